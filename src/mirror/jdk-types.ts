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
  /** An interface or abstract class that is written like List, Set or Map. New values are `implementation`s. */
  | { readonly kind: "family"; readonly shape: Shape; readonly implementation?: string }
  /** An interface whose values are written with their class, as in an Object field. */
  | { readonly kind: "open" };

const FAMILIES: readonly [Shape, implementation: string | undefined, names: string][] = [
  ["collection", undefined, "AbstractCollection SequencedCollection"],
  ["list", undefined, "AbstractList"],
  ["list", "LinkedList", "Queue Deque AbstractSequentialList"],
  ["list", "ConcurrentLinkedQueue", "AbstractQueue"],
  ["list", "LinkedBlockingQueue", "concurrent.BlockingQueue"],
  ["list", "LinkedBlockingDeque", "concurrent.BlockingDeque"],
  ["list", "LinkedTransferQueue", "concurrent.TransferQueue"],
  ["set", undefined, "AbstractSet"],
  ["set", "LinkedHashSet", "SequencedSet"],
  ["set", "TreeSet", "SortedSet NavigableSet"],
  ["map", undefined, "AbstractMap"],
  ["map", "LinkedHashMap", "SequencedMap"],
  ["map", "TreeMap", "SortedMap NavigableMap"],
  ["map", "Hashtable", "Dictionary"],
  ["map", "ConcurrentHashMap", "concurrent.ConcurrentMap"],
  ["map", "ConcurrentSkipListMap", "concurrent.ConcurrentNavigableMap"],
];

const OPEN = `lang.Comparable lang.Iterable lang.Cloneable lang.Appendable lang.Readable lang.Runnable
  lang.AutoCloseable lang.Record lang.Number lang.CharSequence lang.Enum io.Serializable io.Externalizable io.Closeable
  util.Comparator util.EventListener util.Iterator util.Map$Entry util.RandomAccess time.temporal.Temporal
  time.temporal.TemporalAccessor time.temporal.TemporalAmount time.chrono.ChronoLocalDate
  time.chrono.ChronoLocalDateTime time.chrono.ChronoZonedDateTime`.split(/\s+/);

function shapeOf(javaClass: JavaClass): { shape?: Shape } {
  if (javaClass === COLLECTION) return { shape: "collection" };
  return javaClass instanceof ContainerClass ? { shape: javaClass.kind as Shape } : {};
}

/** Later entries win. */
const JDK_TYPES = new Map<string, JdkType>([
  ...OPEN.map((name) => [`java.${name}`, { kind: "open" }] as const),
  ...FAMILIES.flatMap(([shape, implementation, names]) =>
    names.split(" ").map((name) => [`java.util.${name}`, { kind: "family", shape, implementation }] as const),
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

export function containerShape(name: string): Shape | undefined {
  const type = jdkType(name);
  return type?.kind === "named" || type?.kind === "family" ? type.shape : undefined;
}

/** Whether a name lies in one of the JDK's packages. */
export function isJdkName(name: string): boolean {
  return /^(java|javax|jdk|sun)\./.test(name);
}

/** Whether a class can be extended without adding a field or a serializer. */
export function isEmptyBase(name: string): boolean {
  return /^java\.(lang\.Number|util\.(EventObject|Abstract(Collection|List|SequentialList|Queue|Set|Map)))$/.test(name);
}
