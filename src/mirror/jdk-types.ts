// What the JDK's types become. Those that the library knows are taken from it, so that a new one needs no line here.
import { COLLECTION, ContainerClass } from "../schema/container-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { PRIMITIVES, type PrimitiveName } from "../schema/primitives.js";
import { Type } from "../schema/type.js";
import { java } from "../serializers/java.js";

/** What the values of a container are. */
export type Shape = "list" | "set" | "map" | "collection";

/** How a type of the JDK is declared. */
export type JdkType =
  /** A member of `t`. */
  | { readonly kind: "basic"; readonly member: "string" | "date" | "any" }
  | { readonly kind: "wrapper"; readonly primitive: PrimitiveName }
  /** A member of `java`. */
  | { readonly kind: "named"; readonly member: string; readonly javaClass: JavaClass; readonly shape?: Shape }
  /** A container type that `java` lacks. It counts as a `member`, and new values are `implementation`s. */
  | { readonly kind: "family"; readonly shape: Shape; readonly member: string; readonly implementation?: string }
  /** An interface whose values are written with their class, as in an Object field. */
  | { readonly kind: "open" };

const FAMILIES: readonly [Shape, base: string, implementation: string | undefined, names: string][] = [
  ["collection", "Collection", undefined, "AbstractCollection SequencedCollection"],
  ["list", "List", undefined, "AbstractList"],
  ["list", "List", "LinkedList", "AbstractSequentialList"],
  ["list", "Queue", "ConcurrentLinkedQueue", "AbstractQueue"],
  ["list", "Queue", "LinkedBlockingQueue", "concurrent.BlockingQueue"],
  ["list", "Deque", "LinkedBlockingDeque", "concurrent.BlockingDeque"],
  ["list", "Queue", "LinkedTransferQueue", "concurrent.TransferQueue"],
  ["set", "Set", undefined, "AbstractSet"],
  ["set", "Set", "LinkedHashSet", "SequencedSet"],
  ["map", "Map", undefined, "AbstractMap"],
  ["map", "Map", "LinkedHashMap", "SequencedMap"],
  ["map", "Map", "Hashtable", "Dictionary"],
  ["map", "NavigableMap", "ConcurrentSkipListMap", "concurrent.ConcurrentNavigableMap"],
];

const OPEN = `lang.Appendable lang.Readable lang.Runnable lang.AutoCloseable lang.Record io.Externalizable io.Closeable
  util.EventListener util.Iterator util.Map$Entry util.RandomAccess time.temporal.TemporalAccessor
  time.temporal.TemporalAmount time.chrono.ChronoLocalDate time.chrono.ChronoLocalDateTime
  time.chrono.ChronoZonedDateTime`.split(/\s+/);

function shapeOf(javaClass: JavaClass): { shape?: Shape } {
  if (javaClass === COLLECTION) return { shape: "collection" };
  return javaClass instanceof ContainerClass ? { shape: javaClass.kind as Shape } : {};
}

/** Later entries win. */
const JDK_TYPES = new Map<string, JdkType>([
  ...OPEN.map((name) => [`java.${name}`, { kind: "open" }] as const),
  ...FAMILIES.flatMap(([shape, member, implementation, names]) =>
    names.split(" ").map((name) => [`java.util.${name}`, { kind: "family", shape, member, implementation }] as const),
  ),
  ...Object.entries<unknown>(java).flatMap(([member, type]) => {
    if (!(type instanceof Type)) return [];
    const { javaClass } = type;
    return [[javaClass.name, { kind: "named", member, javaClass, ...shapeOf(javaClass) }] as const];
  }),
  ...PRIMITIVES.map(({ name, primitiveName }) => [name, { kind: "wrapper", primitive: primitiveName }] as const),
  ["java.lang.Object", { kind: "basic", member: "any" }],
  ["java.lang.String", { kind: "basic", member: "string" }],
  ["java.util.Date", { kind: "basic", member: "date" }],
]);

export function jdkType(name: string): JdkType | undefined {
  return JDK_TYPES.get(name);
}

/** The shape of a container's values, and the member of `java` that stands for it as a supertype. */
export function jdkContainer(name: string): { shape: Shape; member: string } | undefined {
  const type = jdkType(name);
  if (type?.kind !== "named" && type?.kind !== "family") return undefined;
  return type.shape && { shape: type.shape, member: type.member };
}

/** Whether a name lies in one of the JDK's packages. */
export function isJdkName(name: string): boolean {
  return /^(java|javax|jdk|sun)\./.test(name);
}

/** Whether a class can be extended without adding a field or a serializer. */
export function isEmptyBase(name: string): boolean {
  return /^java\.(lang\.Number|util\.(EventObject|Abstract(Collection|List|SequentialList|Queue|Set|Map)))$/.test(name);
}
