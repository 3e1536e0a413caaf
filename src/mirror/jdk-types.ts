// What the JDK's types become. Those that the library knows are taken from it, so that a new one needs no line here.
import {
  COLLECTION,
  ContainerClass,
  type JavaClass,
  java,
  PRIMITIVES,
  type PrimitiveName,
  Type,
} from "../class-model.js";
import { OBJECT_REF, type TypeRef } from "./model.js";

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
  | { readonly kind: "open" }
  /** An export of `kryo-ts/object-stream`, such as `netTypes.InetAddress`, and the class of its values. */
  | { readonly kind: "stream"; readonly member: string; readonly valueClass: string }
  | { readonly kind: "exception" };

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
  util.EventListener util.Iterator util.RandomAccess time.temporal.TemporalAccessor
  time.temporal.TemporalAmount time.chrono.ChronoLocalDate time.chrono.ChronoLocalDateTime
  time.chrono.ChronoZonedDateTime lang.reflect.Type security.Principal util.Enumeration util.concurrent.Callable
  util.function.BiConsumer util.function.BiFunction util.function.Consumer util.function.Function
  util.function.Predicate util.function.Supplier`.split(/\s+/);

const ADDRESSES = "InetAddress Inet4Address Inet6Address InetSocketAddress SocketAddress".split(" ");

/** Other packages of `javax` are those of libraries. */
const EXCEPTION =
  /^(java\.lang\.Throwable|(java|javax\.(crypto|management|naming|net|script|security|sql|xml))\..*(Exception|Error))$/;

/** Those that a source can name without an import, or through one with a `*`. None adds a field to Throwable. */
const COMMON_EXCEPTIONS = new Set(
  `lang.Throwable lang.Error lang.AssertionError lang.Exception lang.RuntimeException lang.ArithmeticException
  lang.ClassCastException lang.IllegalArgumentException lang.IllegalStateException lang.IndexOutOfBoundsException
  lang.InterruptedException lang.NullPointerException lang.NumberFormatException lang.SecurityException
  lang.UnsupportedOperationException io.IOException io.FileNotFoundException io.UncheckedIOException
  util.NoSuchElementException util.concurrent.ExecutionException util.concurrent.TimeoutException`
    .split(/\s+/)
    .map((name) => `java.${name}`),
);

function shapeOf(javaClass: JavaClass): { shape?: Shape } {
  if (javaClass === COLLECTION) return { shape: "collection" };
  return javaClass instanceof ContainerClass ? { shape: javaClass.kind as Shape } : {};
}

/** Later entries win. */
const JDK_TYPES = new Map<string, JdkType>([
  ...OPEN.map((name) => [`java.${name}`, { kind: "open" }] as const),
  ...ADDRESSES.map((name) => {
    const valueClass = name.includes("Socket") ? "InetSocketAddress" : "InetAddress";
    return [`java.net.${name}`, { kind: "stream", member: `netTypes.${name}`, valueClass }] as const;
  }),
  ["java.lang.StackTraceElement", { kind: "stream", member: "StackTraceElement", valueClass: "StackTraceElement" }],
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
  return JDK_TYPES.get(name) ?? (EXCEPTION.test(name) ? { kind: "exception" } : undefined);
}

/** Whether the JDK surely has a class of this name. */
export function isJdkClass(name: string): boolean {
  return (
    JDK_TYPES.has(name) || COMMON_EXCEPTIONS.has(name) || /^java\.lang\.(Deprecated|Thread|ThreadLocal)$/.test(name)
  );
}

/** Whether a class is Serializable because it extends or implements this one. */
export function bringsSerializable(name: string): boolean {
  const type = jdkType(name);
  const isContainerClass = type?.kind === "named" && type.shape !== undefined && !type.javaClass.abstract;
  const isListed = /^(java\.(io\.Serializable|lang\.Number|util\.EventObject)|scala\.Serializable)$/.test(name);
  return isListed || isContainerClass || type?.kind === "exception";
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

/** The classes that have no serializer of their own and no fields but transient ones, with the types of those. */
const PLAIN_BASES: Readonly<Record<string, Readonly<Record<string, TypeRef>>>> = {
  "java.lang.Number": {},
  "java.util.EventObject": { source: OBJECT_REF },
  "java.util.AbstractCollection": {},
  "java.util.AbstractQueue": {},
  "java.util.AbstractSet": {},
  "java.util.AbstractList": { modCount: { kind: "primitive", name: "int" } },
  "java.util.AbstractSequentialList": { modCount: { kind: "primitive", name: "int" } },
  "java.util.AbstractMap": { keySet: OBJECT_REF, values: OBJECT_REF },
};

/** The transient fields of a class that can be extended without adding any other. */
export function plainBase(name: string): Readonly<Record<string, TypeRef>> | undefined {
  return Object.hasOwn(PLAIN_BASES, name) ? PLAIN_BASES[name] : undefined;
}
