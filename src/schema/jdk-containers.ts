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
import { rawType, Type } from "./type.js";

type List = Type<unknown[], false>;
type AnySet = Type<Set<unknown>, false>;
type AnyMap = Type<Map<unknown, unknown>, false>;

const SORTED: ContainerTraits = { comparator: true, sorted: true };
const NO_NULL: ContainerTraits = { refusesNull: true };
const EMPTY: ContainerTraits = { layout: "empty", sizes: [0, 0] };
const SINGLETON: ContainerTraits = { layout: "singleton", sizes: [1, 1] };
const IMMUTABLE: ContainerTraits = { immutable: true, refusesNull: true, since: 50000 };

const list = (name: string, traits?: ContainerTraits, parent = LIST): List =>
  rawType(jdkContainer(parent, name, traits));
const set = (name: string, traits?: ContainerTraits, parent = SET): AnySet =>
  rawType(jdkContainer(parent, name, traits));
const map = (name: string, traits?: ContainerTraits, parent = MAP): AnyMap =>
  rawType(jdkContainer(parent, name, traits));

/** The two classes behind `List.of`, `Set.of` or `Map.of`, and the choice between them. */
function immutable(parent: ContainerClass, family: string, most: number): [JavaClass, JavaClass, JavaClass] {
  const name = `ImmutableCollections$${family}`;
  const small = jdkContainer(parent, `${name}${most === 1 ? "1" : "12"}`, { ...IMMUTABLE, sizes: [1, most] });
  const large = jdkContainer(parent, `${name}N`, IMMUTABLE);
  const runtimeClass = (value: unknown): JavaClass => (small.holds(value) ? small : large);
  return [
    small,
    large,
    jdkContainer(parent, `ImmutableCollections$AbstractImmutable${family}`, IMMUTABLE, { runtimeClass }),
  ];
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
const treeSet = jdkContainer(navigableSet, "TreeSet", { ...SORTED, since: 22300 });
const treeMap = jdkContainer(navigableMap, "TreeMap", SORTED);
const concurrentHashMap = jdkContainer(concurrentMap, "concurrent.ConcurrentHashMap", NO_NULL);
const skipListMap = jdkContainer(
  navigableMap,
  "concurrent.ConcurrentSkipListMap",
  { ...SORTED, ...NO_NULL, since: 50000 },
  { supertypes: () => [navigableMap, concurrentMap] },
);
const vector = jdkContainer(LIST, "Vector");
const hashtable = jdkContainer(MAP, "Hashtable", NO_NULL);

const ENUM_SET_TRAITS: ContainerTraits = { layout: "enumSet", sorted: true, refusesNull: true };
export const ENUM_SET: ContainerClass = jdkContainer(SET, "EnumSet", ENUM_SET_TRAITS, {
  runtimeClass: () => REGULAR_ENUM_SET,
});
export const REGULAR_ENUM_SET = jdkContainer(ENUM_SET, "RegularEnumSet", ENUM_SET_TRAITS, { registeredAs: ENUM_SET });
/** The class of an EnumSet whose enum has more than 64 constants. */
export const JUMBO_ENUM_SET = jdkContainer(ENUM_SET, "JumboEnumSet", ENUM_SET_TRAITS, { registeredAs: ENUM_SET });
export const ENUM_MAP: ContainerClass = jdkContainer(MAP, "EnumMap", { sorted: true });

/** The JDK's containers, as raw types. */
export const containerTypes = {
  Collection: rawType<unknown[] | Set<unknown>>(COLLECTION),
  List: new Type({ javaClass: LIST, implementation: ARRAY_LIST }) as List,
  Set: new Type({ javaClass: SET, implementation: HASH_SET }) as AnySet,
  Map: new Type({ javaClass: MAP, implementation: HASH_MAP }) as AnyMap,
  Queue: new Type({ javaClass: queue, implementation: linkedList }) as List,
  Deque: new Type({ javaClass: deque, implementation: linkedList }) as List,
  SortedSet: new Type({ javaClass: sortedSet, implementation: treeSet }) as AnySet,
  NavigableSet: new Type({ javaClass: navigableSet, implementation: treeSet }) as AnySet,
  SortedMap: new Type({ javaClass: sortedMap, implementation: treeMap }) as AnyMap,
  NavigableMap: new Type({ javaClass: navigableMap, implementation: treeMap }) as AnyMap,
  ConcurrentMap: new Type({ javaClass: concurrentMap, implementation: concurrentHashMap }) as AnyMap,

  ArrayList: rawType(ARRAY_LIST) as List,
  LinkedList: rawType(linkedList) as List,
  Vector: rawType(vector) as List,
  Stack: list("Stack", {}, vector),
  ArrayDeque: list("ArrayDeque", NO_NULL, deque),
  PriorityQueue: list("PriorityQueue", { comparator: true, ...NO_NULL, since: 50000 }, queue),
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
  ListOf: rawType(listOf) as List,
  List12: rawType(list12) as List,
  ListN: rawType(listN) as List,
  /** What `List.of(…).subList` returns. */
  ImmutableSubList: list("ImmutableCollections$SubList", IMMUTABLE),

  HashSet: rawType(HASH_SET) as AnySet,
  LinkedHashSet: set("LinkedHashSet", {}, HASH_SET),
  TreeSet: rawType(treeSet) as AnySet,
  ConcurrentSkipListSet: set("concurrent.ConcurrentSkipListSet", { sorted: true, ...NO_NULL }, navigableSet),
  CopyOnWriteArraySet: set("concurrent.CopyOnWriteArraySet"),
  EnumSet: rawType(ENUM_SET) as AnySet,
  RegularEnumSet: rawType(REGULAR_ENUM_SET) as AnySet,
  JumboEnumSet: rawType(JUMBO_ENUM_SET) as AnySet,
  EmptySet: set("Collections$EmptySet", EMPTY),
  SingletonSet: set("Collections$SingletonSet", SINGLETON),
  /** What `Set.of` returns: a Set12 or a SetN, by size. */
  SetOf: rawType(setOf) as AnySet,
  Set12: rawType(set12) as AnySet,
  SetN: rawType(setN) as AnySet,

  HashMap: rawType(HASH_MAP) as AnyMap,
  LinkedHashMap: map("LinkedHashMap", {}, HASH_MAP),
  TreeMap: rawType(treeMap) as AnyMap,
  Hashtable: rawType(hashtable) as AnyMap,
  Properties: map("Properties", NO_NULL, hashtable),
  IdentityHashMap: map("IdentityHashMap"),
  WeakHashMap: map("WeakHashMap"),
  ConcurrentHashMap: rawType(concurrentHashMap) as AnyMap,
  ConcurrentSkipListMap: rawType(skipListMap) as AnyMap,
  EnumMap: rawType(ENUM_MAP) as AnyMap,
  EmptyMap: map("Collections$EmptyMap", EMPTY),
  SingletonMap: map("Collections$SingletonMap", SINGLETON),
  /** What `Map.of` returns: a Map1 or a MapN, by size. */
  MapOf: rawType(mapOf) as AnyMap,
  Map1: rawType(map1) as AnyMap,
  MapN: rawType(mapN) as AnyMap,

  // Kryo writes the rest like any container, but cannot read them without a serializer from the user.
  ArrayBlockingQueue: list("concurrent.ArrayBlockingQueue", NO_NULL, queue),
  SubList: list("ArrayList$SubList"),
  CopiesList: list("Collections$CopiesList"),
  UnmodifiableCollection: list("Collections$UnmodifiableCollection"),
  UnmodifiableList: list("Collections$UnmodifiableList"),
  UnmodifiableRandomAccessList: list("Collections$UnmodifiableRandomAccessList"),
  UnmodifiableSet: set("Collections$UnmodifiableSet"),
  UnmodifiableSortedSet: set("Collections$UnmodifiableSortedSet", {}, sortedSet),
  UnmodifiableMap: map("Collections$UnmodifiableMap"),
  UnmodifiableSortedMap: map("Collections$UnmodifiableSortedMap", {}, sortedMap),
  SynchronizedCollection: list("Collections$SynchronizedCollection"),
  SynchronizedList: list("Collections$SynchronizedList"),
  SynchronizedRandomAccessList: list("Collections$SynchronizedRandomAccessList"),
  SynchronizedSet: set("Collections$SynchronizedSet"),
  SynchronizedSortedSet: set("Collections$SynchronizedSortedSet", {}, sortedSet),
  SynchronizedMap: map("Collections$SynchronizedMap"),
  SynchronizedSortedMap: map("Collections$SynchronizedSortedMap", {}, sortedMap),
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
