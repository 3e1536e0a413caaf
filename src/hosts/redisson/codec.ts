import { containerTypes } from "../../schema/jdk-containers.js";
import { registry } from "../../schema/registry.js";
import type { SerializerSpec } from "../../schema/serializer.js";
import { rawType, type TypeLike, toType } from "../../schema/type.js";
import * as jdk from "../../serializers/jdk/index.js";
import { checkSettings, type Host, type HostSettings, host } from "../host.js";
import { ClassFinder } from "../support/class-finder.js";
import { OpaqueClass } from "../support/unsupported.js";

const { jdkTypes, JavaSerializer } = jdk;

const DEFAULT_SERIALIZERS: readonly [TypeLike, SerializerSpec][] = [
  [containerTypes.EnumMap, JavaSerializer],
  [containerTypes.KeySetView, jdk.KeySetViewSerializer],
  [jdkTypes.UUID, jdk.UUIDSerializer],
  [jdkTypes.URI, jdk.URISerializer],
  [jdkTypes.Pattern, jdk.PatternSerializer],
  [jdkTypes.AtomicBoolean, jdk.AtomicBooleanSerializer],
  [jdkTypes.AtomicInteger, jdk.AtomicIntegerSerializer],
  [jdkTypes.AtomicLong, jdk.AtomicLongSerializer],
  [jdkTypes.AtomicReference, jdk.AtomicReferenceSerializer],
];

const VIEWS = "Collection List RandomAccessList Set SortedSet NavigableSet Map SortedMap NavigableMap".split(" ");
const THROWABLES = `Throwable Error Exception RuntimeException IllegalArgumentException IllegalStateException
NullPointerException UnsupportedOperationException`.split(/\s/);

/** The usual classes that Redisson hands to Java's own serialization. Any other Throwable is an unknown class. */
const JVM_ONLY = [
  ...["Unmodifiable", "Synchronized", "Checked"].flatMap((kind) =>
    VIEWS.map((view) => `util.Collections$${kind}${view}`),
  ),
  "util.Collections$CheckedQueue",
  "util.Collections$UnmodifiableMap$UnmodifiableEntrySet",
  "util.Collections$UnmodifiableNavigableSet$EmptyNavigableSet",
  "util.Collections$UnmodifiableNavigableMap$EmptyNavigableMap",
  ...THROWABLES.map((name) => `lang.${name}`),
  "io.IOException",
  "net.Inet4Address",
  "net.Inet6Address",
  "net.InetSocketAddress",
].map((name) => registry.builtIn(`java.${name}`) ?? new OpaqueClass(`java.${name}`, JavaSerializer));

const nameOf = (given: TypeLike | string): string => (typeof given === "string" ? given : toType(given).javaClass.name);

/** Redisson's `Kryo5Codec`. From 4.1 it sorts the allowed classes by name; earlier it takes them in their set's order. */
export function redisson(name: string, release: { kryo: string; sorts: boolean }, settings: HostSettings = {}): Host {
  checkSettings(name, settings);
  const { classes = [], register } = settings;
  return host(name, { version: release.kryo, references: false, registrationRequired: classes.length > 0 }, (kryo) => {
    for (const javaClass of JVM_ONLY) kryo.registerByName(rawType(javaClass), JavaSerializer);
    const allowed = release.sorts ? classes.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1)) : classes;
    new ClassFinder(JVM_ONLY).register(kryo, { classes: allowed });
    // These come after the allowed classes, which by then have the serializers of a plain Kryo.
    for (const [type, serializer] of DEFAULT_SERIALIZERS) {
      if (!kryo.isRegistered(type)) kryo.addDefaultSerializer(type, serializer);
    }
    register?.(kryo);
  });
}
