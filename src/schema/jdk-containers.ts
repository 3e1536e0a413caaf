import {
  ARRAY_LIST,
  COLLECTION,
  type ContainerClass,
  type ContainerTraits,
  HASH_MAP,
  HASH_SET,
  jdkContainer,
  LIST,
  MAP,
  SET,
} from "./container-class.js";
import type { JavaClass } from "./java-class.js";
import { type Infer, rawType, Type, type TypeLike } from "./type.js";

/** A list or queue class, whose argument shows in the type of its values. */
export type ListType = { of<E extends TypeLike>(element: E): Type<Infer<E>[], false> } & Type<unknown[], false>;
/** A set class, whose argument shows in the type of its values. */
export type SetType = { of<E extends TypeLike>(element: E): Type<Set<Infer<E>>, false> } & Type<Set<unknown>, false>;
/** A map class, whose arguments show in the type of its values. */
export type MapType = {
  of<K extends TypeLike, V extends TypeLike>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>, false>;
} & Type<Map<unknown, unknown>, false>;

const SORTED: ContainerTraits = { comparator: true, sorted: true };
const NO_NULL: ContainerTraits = { refusesNull: true };
const EMPTY: ContainerTraits = { layout: "empty", sizes: [0, 0] };
const SINGLETON: ContainerTraits = { layout: "singleton", sizes: [1, 1] };
const IMMUTABLE: ContainerTraits = { immutable: true, refusesNull: true, since: "kryo5" };

const list = (name: string, traits?: ContainerTraits, parent = LIST): ListType =>
  rawType(jdkContainer(parent, name, traits)) as ListType;
const set = (name: string, traits?: ContainerTraits, parent = SET): SetType =>
  rawType(jdkContainer(parent, name, traits)) as SetType;
const map = (name: string, traits?: ContainerTraits, parent = MAP): MapType =>
  rawType(jdkContainer(parent, name, traits)) as MapType;

/** The two classes behind `List.of`, `Set.of` or `Map.of`, and the choice between them. */
function immutable(parent: ContainerClass, family: string, most: number): [JavaClass, JavaClass, ContainerClass] {
  const name = `ImmutableCollections$${family}`;
  const runtimeClass = (value: unknown): JavaClass => (small.holds(value) ? small : large);
  const either = jdkContainer(parent, `ImmutableCollections$AbstractImmutable${family}`, IMMUTABLE, { runtimeClass });
  const small: JavaClass = jdkContainer(either, `${name}${most === 1 ? "1" : "12"}`, {
    ...IMMUTABLE,
    sizes: [1, most],
  });
  const large: JavaClass = jdkContainer(either, `${name}N`, IMMUTABLE);
  return [small, large, either];
}

const [list12, listN, listOf] = immutable(LIST, "List", 2);
const [set12, setN, setOf] = immutable(SET, "Set", 2);
const [map1, mapN, mapOf] = immutable(MAP, "Map", 1);
const subInterface = (parent: ContainerClass, name: string): ContainerClass =>
  jdkContainer(parent, name, {}, { abstract: true });
const queue = subInterface(LIST, "Queue");
const deque = subInterface(queue, "Deque");
const sortedSet = subInterface(SET, "SortedSet");
const navigableSet = subInterface(sortedSet, "NavigableSet");
const sortedMap = subInterface(MAP, "SortedMap");
const navigableMap = subInterface(sortedMap, "NavigableMap");
const concurrentMap = subInterface(MAP, "concurrent.ConcurrentMap");

const linkedList = jdkContainer(deque, "LinkedList");
const treeSet = jdkContainer(navigableSet, "TreeSet", { ...SORTED, since: "treeSetAndLocale" });
const treeMap = jdkContainer(navigableMap, "TreeMap", SORTED);
const concurrentHashMap = jdkContainer(concurrentMap, "concurrent.ConcurrentHashMap", NO_NULL);
const skipListMap = jdkContainer(
  navigableMap,
  "concurrent.ConcurrentSkipListMap",
  { ...SORTED, ...NO_NULL, since: "kryo5" },
  { supertypes: () => [navigableMap, concurrentMap] },
);
const vector = jdkContainer(LIST, "Vector");
const hashtable = jdkContainer(MAP, "Hashtable", NO_NULL);

for (const parent of [LIST, SET, MAP])
  jdkContainer(parent, "", {}, { name: `kotlin.collections.Empty${parent.simpleName}` });

const ENUM_SET_TRAITS: ContainerTraits = { layout: "enumSet", sorted: true, refusesNull: true };
export const ENUM_SET: ContainerClass = jdkContainer(SET, "EnumSet", ENUM_SET_TRAITS, {
  runtimeClass: () => REGULAR_ENUM_SET,
});
export const REGULAR_ENUM_SET = jdkContainer(ENUM_SET, "RegularEnumSet", ENUM_SET_TRAITS, { registeredAs: ENUM_SET });
/** The class of an EnumSet whose enum has more than 64 constants. */
export const JUMBO_ENUM_SET = jdkContainer(ENUM_SET, "JumboEnumSet", ENUM_SET_TRAITS, { registeredAs: ENUM_SET });
const ENUM_MAP: ContainerClass = jdkContainer(MAP, "EnumMap", { sorted: true });

/** The JDK's containers, as raw types. */
export const containerTypes = {
  Collection: rawType<unknown[] | Set<unknown>>(COLLECTION),
  List: new Type({ javaClass: LIST, implementation: ARRAY_LIST }) as ListType,
  Set: new Type({ javaClass: SET, implementation: HASH_SET }) as SetType,
  Map: new Type({ javaClass: MAP, implementation: HASH_MAP }) as MapType,
  Queue: new Type({ javaClass: queue, implementation: linkedList }) as ListType,
  Deque: new Type({ javaClass: deque, implementation: linkedList }) as ListType,
  SortedSet: new Type({ javaClass: sortedSet, implementation: treeSet }) as SetType,
  NavigableSet: new Type({ javaClass: navigableSet, implementation: treeSet }) as SetType,
  SortedMap: new Type({ javaClass: sortedMap, implementation: treeMap }) as MapType,
  NavigableMap: new Type({ javaClass: navigableMap, implementation: treeMap }) as MapType,
  ConcurrentMap: new Type({ javaClass: concurrentMap, implementation: concurrentHashMap }) as MapType,

  ArrayList: rawType(ARRAY_LIST) as ListType,
  LinkedList: rawType(linkedList) as ListType,
  Vector: rawType(vector) as ListType,
  Stack: list("Stack", {}, vector),
  ArrayDeque: list("ArrayDeque", NO_NULL, deque),
  PriorityQueue: list("PriorityQueue", { comparator: true, ...NO_NULL, since: "kryo5" }, queue),
  CopyOnWriteArrayList: list("concurrent.CopyOnWriteArrayList"),
  ConcurrentLinkedQueue: list("concurrent.ConcurrentLinkedQueue", NO_NULL, queue),
  ConcurrentLinkedDeque: list("concurrent.ConcurrentLinkedDeque", NO_NULL, deque),
  LinkedBlockingQueue: list("concurrent.LinkedBlockingQueue", NO_NULL, queue),
  LinkedBlockingDeque: list("concurrent.LinkedBlockingDeque", NO_NULL, deque),
  LinkedTransferQueue: list("concurrent.LinkedTransferQueue", NO_NULL, queue),
  PriorityBlockingQueue: list("concurrent.PriorityBlockingQueue", NO_NULL, queue),
  /** What `Arrays.asList` returns. */
  ArraysAsList: list("Arrays$ArrayList"),
  EmptyList: list("Collections$EmptyList", EMPTY),
  SingletonList: list("Collections$SingletonList", SINGLETON),
  /** What `List.of` returns: a List12 or a ListN, by size. */
  ListOf: rawType(listOf) as ListType,
  List12: rawType(list12) as ListType,
  ListN: rawType(listN) as ListType,
  /** What `List.of(…).subList` returns. */
  ImmutableSubList: list("ImmutableCollections$SubList", IMMUTABLE, listOf),

  HashSet: rawType(HASH_SET) as SetType,
  LinkedHashSet: set("LinkedHashSet", {}, HASH_SET),
  TreeSet: rawType(treeSet) as SetType,
  ConcurrentSkipListSet: set("concurrent.ConcurrentSkipListSet", { sorted: true, ...NO_NULL }, navigableSet),
  CopyOnWriteArraySet: set("concurrent.CopyOnWriteArraySet"),
  EnumSet: rawType(ENUM_SET) as SetType,
  RegularEnumSet: rawType(REGULAR_ENUM_SET) as SetType,
  JumboEnumSet: rawType(JUMBO_ENUM_SET) as SetType,
  EmptySet: set("Collections$EmptySet", EMPTY),
  SingletonSet: set("Collections$SingletonSet", SINGLETON),
  /** What `Set.of` returns: a Set12 or a SetN, by size. */
  SetOf: rawType(setOf) as SetType,
  Set12: rawType(set12) as SetType,
  SetN: rawType(setN) as SetType,

  HashMap: rawType(HASH_MAP) as MapType,
  LinkedHashMap: map("LinkedHashMap", {}, HASH_MAP),
  TreeMap: rawType(treeMap) as MapType,
  Hashtable: rawType(hashtable) as MapType,
  Properties: map("Properties", NO_NULL, hashtable),
  IdentityHashMap: map("IdentityHashMap"),
  WeakHashMap: map("WeakHashMap"),
  ConcurrentHashMap: rawType(concurrentHashMap) as MapType,
  ConcurrentSkipListMap: rawType(skipListMap) as MapType,
  EnumMap: rawType(ENUM_MAP) as MapType,
  EmptyMap: map("Collections$EmptyMap", EMPTY),
  SingletonMap: map("Collections$SingletonMap", SINGLETON),
  /** What `Map.of` returns: a Map1 or a MapN, by size. */
  MapOf: rawType(mapOf) as MapType,
  Map1: rawType(map1) as MapType,
  MapN: rawType(mapN) as MapType,

  // Kryo writes the rest like any container, but cannot read them without a serializer from the user.
  ArrayBlockingQueue: list("concurrent.ArrayBlockingQueue", NO_NULL, queue),
  SubList: list("ArrayList$SubList"),
  CopiesList: list("Collections$CopiesList"),
  UnmodifiableCollection: list("Collections$UnmodifiableCollection"),
  UnmodifiableList: list("Collections$UnmodifiableList"),
  UnmodifiableRandomAccessList: list("Collections$UnmodifiableRandomAccessList"),
  UnmodifiableSet: set("Collections$UnmodifiableSet"),
  UnmodifiableSortedSet: set("Collections$UnmodifiableSortedSet", {}, sortedSet),
  UnmodifiableNavigableSet: set("Collections$UnmodifiableNavigableSet", {}, navigableSet),
  UnmodifiableMap: map("Collections$UnmodifiableMap"),
  UnmodifiableSortedMap: map("Collections$UnmodifiableSortedMap", {}, sortedMap),
  UnmodifiableNavigableMap: map("Collections$UnmodifiableNavigableMap", {}, navigableMap),
  SynchronizedCollection: list("Collections$SynchronizedCollection"),
  SynchronizedList: list("Collections$SynchronizedList"),
  SynchronizedRandomAccessList: list("Collections$SynchronizedRandomAccessList"),
  SynchronizedSet: set("Collections$SynchronizedSet"),
  SynchronizedSortedSet: set("Collections$SynchronizedSortedSet", {}, sortedSet),
  SynchronizedNavigableSet: set("Collections$SynchronizedNavigableSet", {}, navigableSet),
  SynchronizedMap: map("Collections$SynchronizedMap"),
  SynchronizedSortedMap: map("Collections$SynchronizedSortedMap", {}, sortedMap),
  SynchronizedNavigableMap: map("Collections$SynchronizedNavigableMap", {}, navigableMap),
  SetFromMap: set("Collections$SetFromMap"),
  /** What `ConcurrentHashMap.newKeySet` returns. */
  KeySetView: set("concurrent.ConcurrentHashMap$KeySetView", NO_NULL),
  HashMapKeySet: set("HashMap$KeySet"),
  HashMapValues: list("HashMap$Values"),
  LinkedHashMapKeySet: set("LinkedHashMap$LinkedKeySet"),
  LinkedHashMapValues: list("LinkedHashMap$LinkedValues"),
  TreeMapKeySet: set("TreeMap$KeySet", {}, navigableSet),
  TreeMapValues: list("TreeMap$Values"),
};
