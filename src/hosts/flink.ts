import {
  java,
  PatternSerializer,
  rawType,
  type SerializerSpec,
  TimestampSerializer,
  Type,
  UUIDSerializer,
  VOID,
} from "../class-model.js";
import type { Kryo } from "../kryo.js";
import { JavaSerializer, Throwable } from "../object-stream/index.js";
import { firstScalaNames } from "./chill/ids.js";
import { KRYO_BASE } from "./chill/registrar.js";
import { checkSettings, type Host, host } from "./host.js";
import { CHILL_JAVA_ROWS } from "./packs/chill-java.js";
import { nameAt, type ReleaseSettings, releaseOf } from "./release.js";
import { SCALA_212 } from "./scala/library.js";
import { emptyObject } from "./scala/traversable.js";
import { ClassFinder } from "./support/class-finder.js";
import type { HostClass } from "./support/host-class.js";
import { refusal } from "./support/unsupported.js";

/** The settings of the host `flink`. The first of `classes` is the generic type itself. */
export interface FlinkSettings extends ReleaseSettings {
  /** Whether the JVM has flink-core alone, unlike a job. Flink then registers no classes before yours. */
  coreOnly?: boolean | undefined;
}

const SCALA_NAMES = firstScalaNames("2.12");

/** Flink has chill-java's classes up to the unmodifiable views, always from id 73. */
const JDK_ROWS = CHILL_JAVA_ROWS.slice(0, 12);

/** From Flink 2, most of those have Kryo's own serializers. */
const KRYO_5_SERIALIZERS = new Map<Type, SerializerSpec>([
  ...[java.ArraysAsList, java.BitSet, java.PriorityQueue, java.SqlDate, java.SqlTime, java.Locale].map(
    (type) => [type, "default"] as const,
  ),
  [java.Pattern, new PatternSerializer()],
  [java.Timestamp, new TimestampSerializer()],
  [java.UUID, new UUIDSerializer()],
]);

/** Whether Flink writes a class of Scala as chill does. It writes the others by their private fields. */
function isLikeChill(name: string, line: 1 | 2): boolean {
  if (line === 1) return !/math\.BigDecimal|HashSet1|KeySet|mutable\.ArraySeq|Stream\$Cons/.test(name);
  return SCALA_NAMES.includes(name) ? !/Wrapper|BitSet/.test(name) : /Tuple|Range|None|BigInt/.test(name);
}

function scalaSerializer({ javaClass: { name }, serializer }: HostClass, line: 1 | 2): SerializerSpec | undefined {
  if (/Empty(Hash)?Set\$$/.test(name) || (line === 2 && name.endsWith("EmptyMap$"))) return emptyObject;
  if (serializer === undefined || isLikeChill(name, line)) return serializer;
  return refusal(`Flink writes ${name} by its private fields. Use a Vector or a collection of Java on the JVM.`);
}

function registerOwn(kryo: Kryo, line: 1 | 2): ClassFinder {
  const { classes } = SCALA_212;
  const finder = new ClassFinder([
    ...classes.map(({ javaClass }) => javaClass),
    ...JDK_ROWS.map(([type]) => type.javaClass),
  ]);
  for (const each of classes) kryo.registerByName(rawType(each.javaClass), scalaSerializer(each, line));
  if (line === 2) kryo.register(rawType(VOID));
  finder.register(kryo, { classes: SCALA_NAMES });
  for (const [type, serializer] of JDK_ROWS) {
    kryo.register(type, undefined, (line === 2 && KRYO_5_SERIALIZERS.get(type)) || serializer);
  }
  return finder;
}

/** Flink's `KryoSerializer`, which writes its generic types. */
export function flink(settings: FlinkSettings = {}): Host {
  checkSettings("flink", settings, "release coreOnly");
  const line = releaseOf("flink", settings.release, "1.20.0", "2")("2.0.0") ? 2 : 1;
  const base = line === 1 && !settings.coreOnly ? KRYO_BASE : { references: true };
  return host(nameAt("flink", settings), { version: line === 2 ? "5.6.2" : "2.24.0", ...base }, (kryo) => {
    kryo.addDefaultSerializer(Throwable, new JavaSerializer());
    (settings.coreOnly ? new ClassFinder() : registerOwn(kryo, line)).register(kryo, settings);
  });
}
