// Guava's collections, with the classes that kryo-serializers registers for them on Guava 33.

import {
  ContainerClass,
  type ContainerKind,
  type ContainerTraits,
  type Infer,
  JavaClass,
  type JavaClassDefinition,
  java,
  rawType,
  type Serializer,
  Type,
  type TypeLike,
  t,
  wrapperSerializer,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { nested } from "../../internal.js";
import { names } from "../support/class-finder.js";
import { counted, countedAfterComparator } from "../support/counted.js";
import { chooseAmong, declaring, type ListType, type MapType, type SetType } from "../support/families.js";
import { privateClass } from "../support/host-class.js";
import { multimapSerializer, tableSerializer } from "./multimaps.js";
import { idOnly, type PackEntry, packEntry, packOnly, type Row } from "./pack.js";

const PACKAGE = "com.google.common.collect.";

function guavaClass(
  name: string,
  parent: JavaClass,
  facts: Partial<JavaClassDefinition> = {},
  traits?: ContainerTraits,
): JavaClass {
  const definition = { name: PACKAGE + name, supertypes: () => [parent], defaultSerializer: packOnly(name), ...facts };
  return new ContainerClass(parent.kind as ContainerKind, definition, traits);
}

/** A class and the subclasses that are registered with it. A new value goes to the first of `choices` that holds it. */
function family(
  name: string,
  parent: JavaClass,
  subclasses: string,
  choices: Record<string, ContainerTraits["sizes"]>,
) {
  const head = guavaClass(name, parent, {}, { refusesNull: true });
  const members = new Map(
    names("", subclasses).map((each) => [
      each,
      guavaClass(each, head, {}, { refusesNull: true, sizes: choices[each] }),
    ]),
  );
  chooseAmong(
    head,
    Object.keys(choices).map((each) => members.get(each) as JavaClass),
  );
  return [head, ...members.values()];
}

const ONE = [1, 1] as const;
const NONE = [0, 0] as const;

const lists = family(
  "ImmutableList",
  java.List.javaClass,
  "RegularImmutableList SingletonImmutableList ImmutableList$SubList ImmutableList$ReverseImmutableList " +
    "Lists$StringAsImmutableList RegularImmutableTable$Values",
  { SingletonImmutableList: ONE, RegularImmutableList: undefined },
);
const sets = family("ImmutableSet", java.Set.javaClass, "RegularImmutableSet SingletonImmutableSet ImmutableEnumSet", {
  SingletonImmutableSet: ONE,
  RegularImmutableSet: undefined,
});
const maps = family(
  "ImmutableMap",
  java.Map.javaClass,
  "RegularImmutableMap SingletonImmutableBiMap ImmutableEnumMap DenseImmutableTable$RowMap DenseImmutableTable$Row " +
    "DenseImmutableTable$ColumnMap DenseImmutableTable$Column",
  { SingletonImmutableBiMap: ONE, RegularImmutableMap: undefined },
);
const sortedSets = family("ImmutableSortedSet", sets[0], "RegularImmutableSortedSet", {
  RegularImmutableSortedSet: undefined,
});
sortedSets[0].definition.supertypes = () => [sets[0], java.NavigableSet.javaClass];
const sortedMap = guavaClass(
  "ImmutableSortedMap",
  maps[0],
  { final: true, supertypes: () => [maps[0], java.NavigableMap.javaClass] },
  { refusesNull: true },
);
const navigableSet = guavaClass("Sets$UnmodifiableNavigableSet", java.NavigableSet.javaClass);

const root = (name: string): JavaClass => new ContainerClass("map", { name: PACKAGE + name, abstract: true });
const multimap = root("Multimap");
const immutableMultimap = guavaClass("ImmutableMultimap", multimap, {
  runtimeClass: (value) => listMultimaps[0].runtimeClass(value),
});
const [listMultimaps, setMultimaps] = ["List", "Set"].map((kind) =>
  family(`Immutable${kind}Multimap`, immutableMultimap, `EmptyImmutable${kind}Multimap`, {
    [`EmptyImmutable${kind}Multimap`]: NONE,
  }),
);
const arrayListMultimap = guavaClass("ArrayListMultimap", multimap, { final: true });
const hashMultimap = guavaClass("HashMultimap", multimap, { final: true });
const linkedHashMultimap = guavaClass("LinkedHashMultimap", multimap, { final: true });
const linkedListMultimap = guavaClass("LinkedListMultimap", multimap);
const treeMultimap = guavaClass("TreeMultimap", multimap);

const table = root("Table");
const hashBasedTable = guavaClass("HashBasedTable", table);
const treeBasedTable = guavaClass("TreeBasedTable", table);
const tables = family("ImmutableTable", table, "SparseImmutableTable SingletonImmutableTable DenseImmutableTable", {
  SparseImmutableTable: undefined,
});

class NaturalOrdering {}
class ReverseNaturalOrdering {}

const ORDERINGS = Object.entries({ NaturalOrdering, ReverseNaturalOrdering }).map(([name, valueClass]): Row => {
  const definition = {
    name: PACKAGE + name,
    final: true,
    implements: [java.Comparator],
    defaultSerializer: packOnly(name),
  };
  return [rawType(privateClass(valueClass, definition)), "field"];
});
const NATURAL = new NaturalOrdering();

/** Some of the serializers claim to write null themselves, so Kryo puts no marker before them. They then fail on null. */
function unmarked<T>(inner: Serializer<T>): Serializer<T> {
  return nested({
    acceptsNull: true,
    *write(kryo, output, value, type) {
      if (value === null || value === undefined) {
        throw new KryoError(
          "wrong-type",
          `Java cannot write null as ${type.javaClass.simpleName} here. Pass an empty one.`,
        );
      }
      yield inner.write(kryo, output, value, type);
    },
    *read(kryo, input, type) {
      return yield inner.read(kryo, input, type);
    },
  });
}

const rows = (classes: readonly JavaClass[], serializer: Serializer): Row[] =>
  classes.map((each) => [rawType(each), serializer]);
const ofOne = (javaClass: JavaClass, serializer: Serializer, inside?: Row[]): PackEntry =>
  packEntry(rows([javaClass], serializer), inside);
const idsOnly = (list: string, cure: string): Row[] => names(PACKAGE, list).map((name) => idOnly(name, cure));

const REVERSED = idsOnly("Lists$ReverseList Lists$RandomAccessReverseList", "Copy it to an ArrayList in Java.");
const ARRAY_TABLE = idsOnly("ArrayTable", "Copy it to a HashBasedTable in Java.");

/** From 0.45, the entry for ImmutableMap also registers HashMap and the views of a table, and a TreeMultimap keeps its order. */
export function guavaEntries(is045: boolean) {
  const listRows = rows(lists, counted);
  const setRows = rows(sets, counted);
  const asHashMap = rows(maps, unmarked(wrapperSerializer(java.HashMap.javaClass, { withClass: false })));
  const mapRows: Row[] = is045 ? [[java.HashMap], ...asHashMap] : asHashMap.slice(0, 4);
  const multimaps = [immutableMultimap, ...listMultimaps.toReversed(), ...setMultimaps.toReversed()];
  const multimapRows = rows(multimaps, unmarked(wrapperSerializer(maps[0], { withClass: false })));
  // A multimap brings these along. In 0.42, the first class of each then gets no id.
  const parts = [mapRows, listRows, setRows];
  const asTreeMap = unmarked(wrapperSerializer(java.TreeMap.javaClass, { withClass: false, comparator: NATURAL }));
  return {
    ImmutableList: packEntry(listRows),
    ImmutableSet: packEntry(setRows),
    ImmutableMap: packEntry(mapRows),
    ImmutableSortedSet: packEntry(rows(sortedSets, countedAfterComparator(NATURAL)), ORDERINGS),
    ImmutableSortedMap: packEntry([[java.TreeMap], ...rows([sortedMap], asTreeMap)], ORDERINGS),
    ImmutableMultimap: is045
      ? packEntry([...parts.flat(), ...multimapRows])
      : packEntry(
          [...parts.flatMap((part) => part.slice(1)), ...multimapRows],
          parts.map(([head]) => head),
        ),
    UnmodifiableNavigableSet: ofOne(navigableSet, wrapperSerializer(java.TreeSet.javaClass), ORDERINGS),
    ReverseList: packEntry(REVERSED),
    ArrayListMultimap: ofOne(arrayListMultimap, multimapSerializer()),
    HashMultimap: ofOne(hashMultimap, multimapSerializer()),
    LinkedHashMultimap: ofOne(linkedHashMultimap, multimapSerializer()),
    LinkedListMultimap: ofOne(linkedListMultimap, multimapSerializer()),
    TreeMultimap: ofOne(treeMultimap, unmarked(multimapSerializer(is045 ? NATURAL : undefined)), ORDERINGS),
    ArrayTable: packEntry([...listRows, ...ARRAY_TABLE]),
    HashBasedTable: ofOne(hashBasedTable, tableSerializer()),
    ImmutableTable: packEntry(rows(tables, tableSerializer())),
    TreeBasedTable: ofOne(treeBasedTable, tableSerializer(NATURAL), ORDERINGS),
  };
}

const immutableList = declaring<ListType>(lists[0]);
const immutableSet = declaring<SetType>(sets[0]);

const ofLists =
  (javaClass: JavaClass, usual?: JavaClass, list: ListType = t.list) =>
  <K extends TypeLike, V extends TypeLike>(key: K, value: V): Type<Map<Infer<K>, Infer<V>[]>, false> =>
    declaring<MapType>(javaClass, usual)(key, list(value));

const ofRows =
  (javaClass: JavaClass, usual?: JavaClass) =>
  <R extends TypeLike, C extends TypeLike, V extends TypeLike>(
    row: R,
    column: C,
    value: V,
  ): Type<Map<Infer<R>, Map<Infer<C>, Infer<V>>>, false> =>
    declaring<MapType>(javaClass, usual)(row, t.map(column, value));

/** The types of Guava's collections, for a Kryo that uses their entries of `kryoSerializers()`. */
export const guava = {
  /** `ImmutableList`. */
  immutableList,
  /** `ImmutableSet`. */
  immutableSet,
  /** `ImmutableSortedSet`. */
  immutableSortedSet: declaring<SetType>(sortedSets[0]),
  /** `ImmutableMap`. */
  immutableMap: declaring<MapType>(maps[0]),
  /** `ImmutableSortedMap`. */
  immutableSortedMap: declaring<MapType>(sortedMap),
  /** `Multimap`, `ListMultimap` or `SetMultimap`. New values are written as an ArrayListMultimap. */
  multimap: ofLists(multimap, arrayListMultimap),
  /** `ArrayListMultimap`, as a Map of Arrays. */
  arrayListMultimap: ofLists(arrayListMultimap),
  /** `HashMultimap`, as a Map of Arrays. */
  hashMultimap: ofLists(hashMultimap),
  /** `LinkedHashMultimap`, as a Map of Arrays. */
  linkedHashMultimap: ofLists(linkedHashMultimap),
  /** `LinkedListMultimap`, as a Map of Arrays. */
  linkedListMultimap: ofLists(linkedListMultimap),
  /** `TreeMultimap`, as a Map of Arrays. */
  treeMultimap: ofLists(treeMultimap),
  /** `ImmutableListMultimap`, as a Map of Arrays. */
  immutableListMultimap: ofLists(listMultimaps[0], undefined, immutableList),
  /** Its values are Sets, unlike those of the other multimaps. */
  immutableSetMultimap: <K extends TypeLike, V extends TypeLike>(
    key: K,
    value: V,
  ): Type<Map<Infer<K>, Set<Infer<V>>>, false> => declaring<MapType>(setMultimaps[0])(key, immutableSet(value)),
  /** `Table`, as a Map of rows. New values are written as a HashBasedTable. */
  table: ofRows(table, hashBasedTable),
  /** `TreeBasedTable`, as a Map of rows. */
  treeBasedTable: ofRows(treeBasedTable),
  /** `ImmutableTable`, as a Map of rows. */
  immutableTable: ofRows(tables[0]),
};
