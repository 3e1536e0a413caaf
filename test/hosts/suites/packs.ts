// kryo-serializers and chill-java, on a plain Kryo.
import { defineClass, java, Kryo, LocalDate, LocalDateTime, LocalTime, t } from "kryo-ts";
import { chillJava, guava, JodaDateTime, JodaInterval, joda, kryoSerializers } from "kryo-ts/hosts";
import { is, map, read, SAMPLE_UUID, type Suite, set } from "../support/case.js";
import { jdkCases } from "../support/jdk-cases.js";
import { Tier } from "../support/model.js";

const declared = {
  names: [guava.immutableList(t.string), ["tea", "milk"]],
  aisles: [guava.immutableSet(t.short), set(3)],
  prices: [guava.immutableMap(t.string, t.double), map({ tea: 2 })],
  brands: [guava.immutableSortedSet(t.string), set("a", "b")],
  stock: [guava.immutableSortedMap(t.string, t.long), map({ a: 1n })],
  sizes: [guava.multimap(t.string, t.double), map({ tea: [1, 2.5] })],
  weights: [guava.immutableListMultimap(t.string, t.double), map({ tea: [1] })],
  shelves: [guava.hashMultimap(t.string, t.short), map({ tea: [1] })],
  bins: [guava.arrayListMultimap(t.string, t.short), map({})],
  racks: [guava.linkedHashMultimap(t.string, t.short), map({})],
  rows: [guava.linkedListMultimap(t.string, t.short), map({})],
  updated: [joda.DateTime, new JodaDateTime(1700000000000)],
  opened: [joda.LocalDate, LocalDate.parse("2024-02-29")],
  season: [joda.Interval, new JodaInterval(0, 1000)],
};
const column = (index) => Object.fromEntries(Object.entries(declared).map(([name, row]) => [name, row[index]]));
const Catalog = defineClass(class Catalog {}, { name: "com.acme.Catalog", fields: column(0) });

const byName = (builder) => builder(t.string, t.int);
const multimap = (builder) => is(map({ a: [1, 3], b: [2] }), byName(builder));
const table = (builder, rows = map({ a: map({ x: 1, y: 2.5 }), b: map({ x: 3 }) }), differs?: string) =>
  is(rows, builder(t.string, t.string, t.double), differs);
const BY_DENSITY = "the JVM's class depends on how full the table is";

const view = [null, "z"] as unknown[];
view[0] = view;

const cases = {
  ...jdkCases,
  "list with its own view": { ...read([view, "z"]), rebuilt: true },
  catalog: is(Object.assign(new Catalog(), column(1))),
  "empty ones": read([[], map({}), set()]),
  singletons: read([[2], map({ a: 1n }), set("b")]),
  EnumMap: is(map({ GOLD: 2 }), t.map(Tier, t.double, java.EnumMap)),
  "empty EnumMap": is(map({}), t.map(Tier, t.double, java.EnumMap)),
  EnumSet: is(set("GOLD", "FREE"), t.set(Tier, java.EnumSet)),
  "empty EnumSet": is(set(), t.set(Tier, java.EnumSet)),
  DateTime: is(new JodaDateTime(1700000000123, "Europe/Paris")),
  "Joda LocalDate": is(LocalDate.parse("2024-02-29"), joda.LocalDate),
  "Joda LocalDateTime": is(LocalDateTime.parse("2024-12-31T23:59:58.007"), joda.LocalDateTime),
  "Joda LocalTime": is(LocalTime.parse("23:59:58.007"), joda.LocalTime),
  Interval: is(new JodaInterval(-5, 1700000000000)),
  "empty ImmutableList": is([], guava.immutableList(t.int)),
  "ImmutableList of 1": is([2], guava.immutableList(t.double)),
  ImmutableList: is(["a", 1n], guava.immutableList(t.any)),
  "ImmutableList.reverse": read([2, 1], t.list(t.int)),
  "empty ImmutableSet": is(set(), guava.immutableSet(t.int)),
  "ImmutableSet of 1": is(set("a"), guava.immutableSet(t.string)),
  ImmutableSet: is(set("b", "a"), guava.immutableSet(t.string)),
  immutableEnumSet: read(set("FREE", "GOLD"), t.set(Tier)),
  "empty ImmutableMap": is(map({}), byName(guava.immutableMap)),
  "ImmutableMap of 1": is(map({ a: 2 }), guava.immutableMap(t.string, t.double)),
  ImmutableMap: is(map({ a: 1, b: 2 }), byName(guava.immutableMap)),
  ImmutableSortedSet: is(set(1, 2), guava.immutableSortedSet(t.int)),
  "reversed ImmutableSortedSet": read(set(2, 1), java.SortedSet),
  ImmutableSortedMap: is(map({ a: 1, b: 2 }), byName(guava.immutableSortedMap)),
  unmodifiableNavigableSet: read(set(1, 2), java.NavigableSet),
  "empty ImmutableListMultimap": is(map({}), byName(guava.immutableListMultimap)),
  ImmutableListMultimap: multimap(guava.immutableListMultimap),
  ImmutableSetMultimap: is(map({ a: set(1, 3), b: set(2) }), byName(guava.immutableSetMultimap)),
  ArrayListMultimap: multimap(guava.multimap),
  HashMultimap: multimap(guava.hashMultimap),
  LinkedHashMultimap: read(map({ a: [1, 3], b: [2] }), byName(guava.linkedHashMultimap)),
  LinkedListMultimap: read(map({ a: [1, 3], b: [2] }), byName(guava.multimap)),
  TreeMultimap: multimap(guava.treeMultimap),
  "multimap by UUID": is(new Map([[SAMPLE_UUID, [1, 2]]]), guava.multimap(java.UUID, t.double)),
  HashBasedTable: table(guava.table),
  TreeBasedTable: table(guava.treeBasedTable),
  "empty ImmutableTable": table(guava.immutableTable, map({})),
  "ImmutableTable of 1": table(guava.immutableTable, map({ a: map({ x: 1 }) }), BY_DENSITY),
  ImmutableTable: table(guava.immutableTable, undefined, BY_DENSITY),
};

const ENTRIES = `ArraysAsList GregorianCalendar JdkProxy Regex BitSet URI UUID EnumMap EnumSet CollectionsEmptyList
CollectionsEmptyMap CollectionsEmptySet CollectionsSingletonList CollectionsSingletonMap CollectionsSingletonSet
UnmodifiableCollections SynchronizedCollections JodaDateTime JodaLocalDate JodaLocalDateTime JodaInterval JodaLocalTime?
ImmutableList ImmutableSet ImmutableMultimap ImmutableSortedSet ReverseList UnmodifiableNavigableSet ArrayListMultimap
HashMultimap LinkedHashMultimap LinkedListMultimap TreeMultimap ImmutableSortedMap? ArrayTable? HashBasedTable?
ImmutableTable? TreeBasedTable?`;

/** The entries that the Java side uses, in its order. Those with a question mark came after 0.42. */
function entriesOf(release) {
  const used = ENTRIES.split(/\s/).filter((name) => release !== "0.42" || !name.endsWith("?"));
  return used.map((name) => kryoSerializers(release)[name.replace("?", "")]);
}

export const packs: Suite = {
  targets: [
    { name: "packs-0.45", kind: "packs", version: "0.45", kryo: "5.6.2" },
    { name: "packs-0.42", kind: "packs", version: "0.42", kryo: "4.0.2" },
  ],
  create: ({ kryo, version }, setup, options) =>
    new Kryo({ version: kryo, references: setup !== "untracked", ...options }).use(
      ...(setup === "chill-java" ? [chillJava.all] : entriesOf(version)),
    ),
  cases: () => cases,
  refusals: () => ({
    "Coptic DateTime": /Convert to ISO/,
    "Lists.reverse": /Copy it to an ArrayList/,
    ArrayTable: /Copy it to a HashBasedTable/,
  }),
};
