// The containers that only wrap another one: unmodifiable, synchronized and checked views, and sets made of a map.
// A view and what it wraps are one Array, Set or Map here.
import { type ContainerClass, containerTypes, JavaClass, jdkContainer, registry, type Type } from "../class-model.js";
import { lockFields } from "./containers.js";
import type { ClassDescriptor } from "./descriptor.js";
import { JDK_DESCRIPTORS, jdkDescriptor } from "./jdk-descriptors.js";
import { damaged, type Item, ObjectNode } from "./nodes.js";

/** The serialized form of a view. */
export interface ViewForm {
  readonly descriptor: ClassDescriptor;
  /** What a new view wraps. */
  readonly usual: JavaClass;
  /** Whether it is only a Collection, and so may wrap a set although it is an Array here. */
  readonly wrapsAny: boolean;
  /** The fields that all hold the wrapped container. */
  readonly wrapping: readonly string[];
  /** The fields that hold the classes which a checked view allows. */
  readonly checking: readonly string[];
  /** The other fields of a new one. */
  readonly newFields?: (() => Record<string, Item>) | undefined;
}

/** What a view remembers, in a shape that `copy` and JSON keep. */
export interface ViewHeader {
  /** The class of the wrapped container, and what that remembers. */
  javaClass: JavaClass;
  header?: unknown;
  /** The names of the classes that a checked view allows. */
  allows?: string[] | undefined;
}

export function isViewHeader(header: unknown): header is ViewHeader {
  return (header as ViewHeader | undefined)?.javaClass instanceof JavaClass;
}

const { ArrayList, LinkedList, LinkedHashSet, TreeSet, LinkedHashMap, TreeMap, ...types } = containerTypes;

/** By the end of a view's name: the interface that it has, and what a new one wraps, which keeps the order. */
const FAMILIES: readonly [RegExp, Type, Type][] = [
  [/(RandomAccessList|Collection)$/, types.List, ArrayList],
  [/List$/, types.List, LinkedList],
  [/Queue$/, types.Queue, LinkedList],
  [/NavigableSet$/, types.NavigableSet, TreeSet],
  [/SortedSet$/, types.SortedSet, TreeSet],
  [/Set$/, types.Set, LinkedHashSet],
  [/NavigableMap$/, types.NavigableMap, TreeMap],
  [/SortedMap$/, types.SortedMap, TreeMap],
  [/Map$/, types.Map, LinkedHashMap],
];

function formOf(descriptor: ClassDescriptor, usual: Type, newFields?: ViewForm["newFields"]): [string, ViewForm] {
  const { name } = descriptor;
  const named = (pattern: RegExp): string[] =>
    descriptor.fields.map((field) => field.name).filter((field) => pattern.test(field));
  // Java writes these two as their base classes, and tells by the wrapped list as it reads.
  const written = JDK_DESCRIPTORS.get(name.replace(/(Unmodifiable|Synchronized)RandomAccess/, "$1")) as ClassDescriptor;
  const wrapping = named(/^(c|list|queue|[sn]?[sm]|al|map|q)$/);
  const checking = named(/^(type|keyType|valueType)$/);
  return [
    name,
    {
      descriptor: written,
      usual: usual.javaClass,
      wrapsAny: name.endsWith("Collection"),
      wrapping,
      checking,
      newFields,
    },
  ];
}

const collections = [...JDK_DESCRIPTORS.values()]
  .filter(({ name }) => /^java\.util\.Collections\$(Unmodifiable|Synchronized|Checked)/.test(name))
  .map((descriptor) => {
    const { name } = descriptor;
    const [, parent, usual] = FAMILIES.find(([ending]) => ending.test(name)) as (typeof FAMILIES)[number];
    const traits = name.includes("$Empty") ? { sizes: [0, 0] as const } : {};
    if (!registry.builtIn(name))
      jdkContainer(parent.javaClass as ContainerClass, name.slice("java.util.".length), traits);
    return formOf(descriptor, usual);
  });

/** The unmodifiable, synchronized and checked views of `java.util.Collections`. */
export const COLLECTIONS_VIEWS: readonly JavaClass[] = collections.map(([name]) => registry.builtIn(name) as JavaClass);

/** By the name of the view's class. */
export const VIEWS: ReadonlyMap<string, ViewForm> = new Map([
  ...collections,
  formOf(jdkDescriptor("concurrent.PriorityBlockingQueue"), types.PriorityQueue, () => lockFields("lock", "notEmpty")),
  formOf(jdkDescriptor("$SetFromMap"), LinkedHashMap),
  formOf(jdkDescriptor("concurrent.CopyOnWriteArraySet"), types.CopyOnWriteArrayList),
  formOf(jdkDescriptor("concurrent.ConcurrentSkipListSet"), types.ConcurrentSkipListMap),
  formOf(jdkDescriptor("concurrent.ConcurrentHashMap$KeySetView"), types.ConcurrentHashMap),
]);

/** The container in a view. */
export function wrappedIn(node: ObjectNode, { wrapping }: ViewForm): ObjectNode {
  const wrapped = node.get(wrapping[0]);
  if (!(wrapped instanceof ObjectNode) || wrapping.some((field) => node.get(field) !== wrapped)) throw damaged(node);
  return wrapped;
}

export function canWrap({ usual, wrapsAny }: ViewForm, { kind }: JavaClass): boolean {
  return kind === usual.kind || (wrapsAny && kind === "set");
}

const AMBIGUOUS = /^java\.util\.Collections\$(Unmodifiable|Synchronized)List$/;

/** Far more views than any program puts around one list. */
const MOST_LAYERS = 64;

/** The name of the class that Java makes of a view. */
export function viewClassName(node: ObjectNode): string {
  const { name } = node.descriptor;
  if (!AMBIGUOUS.test(name)) return name;
  let list = node;
  for (let layers = 0; layers < MOST_LAYERS && AMBIGUOUS.test(list.descriptor.name); layers++) {
    const wrapped = list.get("list");
    if (!(wrapped instanceof ObjectNode)) throw damaged(node);
    list = wrapped;
  }
  const isSequential = list.descriptor.extends("java.util.LinkedList") || list.descriptor.name.endsWith("$CheckedList");
  return isSequential ? name : name.replace(/List$/, "RandomAccessList");
}
