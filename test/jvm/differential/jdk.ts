// The JDK classes that generated code uses.
import { type ClassModel, type JavaType, typeOf, type Variable } from "./model.js";
import type { Features } from "./release.js";

const variables = (...names: string[]): Variable[] => names.map((name) => ({ kind: "variable", name }));

function jdk(name: string, kind: ClassModel["kind"], facts: Partial<ClassModel> = {}): ClassModel {
  return { name: `java.${name}`, kind, jdk: true, params: [], interfaces: [], fields: [], ...facts };
}

export const OBJECT = jdk("lang.Object", "interface", { abstract: true });
export const NUMBER = jdk("lang.Number", "interface", { abstract: true });
export const STRING = jdk("lang.String", "scalar", { final: true });
export const DATE = jdk("util.Date", "scalar");
export const OPTIONAL = jdk("util.Optional", "optional", { final: true, params: variables("T") });

const wrapper = (name: string, numeric = true) =>
  jdk(`lang.${name}`, "scalar", { final: true, interfaces: numeric ? [typeOf(NUMBER)] : [] });

/** By the name of their primitive. */
export const WRAPPERS: Record<string, ClassModel> = {
  boolean: wrapper("Boolean", false),
  char: wrapper("Character", false),
  byte: wrapper("Byte"),
  short: wrapper("Short"),
  int: wrapper("Integer"),
  long: wrapper("Long"),
  float: wrapper("Float"),
  double: wrapper("Double"),
};

export const PRIMITIVES: JavaType[] = Object.keys(WRAPPERS).map((name) => ({ kind: "primitive", name }));
export const SCALARS = [STRING, DATE, ...Object.values(WRAPPERS)];

const below = (parent: ClassModel, name: string, rules: ClassModel["rules"] = {}, facts: Partial<ClassModel> = {}) =>
  jdk(`util.${name}`, parent.kind, {
    params: parent.params,
    parent: typeOf(parent, ...parent.params),
    rules,
    ...facts,
  });

export const COLLECTION = jdk("util.Collection", "list", { abstract: true, params: variables("E") });
export const LIST = below(COLLECTION, "List", {}, { abstract: true });
export const SET = below(COLLECTION, "Set", {}, { abstract: true, kind: "set" });
export const MAP = jdk("util.Map", "map", { abstract: true, params: variables("K", "V") });
export const ARRAY_LIST = below(LIST, "ArrayList");
export const HASH_SET = below(SET, "HashSet");
export const HASH_MAP = below(MAP, "HashMap");
export const ENUM_SET = below(SET, "RegularEnumSet", { sorted: true, refusesNull: true, sizes: [1, 4] });

/** Those that source code can name. */
export const NAMED_CONTAINERS = [
  ARRAY_LIST,
  HASH_SET,
  HASH_MAP,
  below(LIST, "LinkedList"),
  below(LIST, "Vector"),
  below(LIST, "concurrent.CopyOnWriteArrayList"),
  below(COLLECTION, "ArrayDeque", { refusesNull: true }),
  below(COLLECTION, "PriorityQueue", { sorted: true, refusesNull: true }),
  below(HASH_SET, "LinkedHashSet"),
  below(SET, "TreeSet", { sorted: true, refusesNull: true }),
  below(HASH_MAP, "LinkedHashMap"),
  below(MAP, "TreeMap", { sorted: true, refusesNull: true }),
  below(MAP, "concurrent.ConcurrentHashMap", { refusesNull: true }),
  below(MAP, "concurrent.ConcurrentSkipListMap", { sorted: true, refusesNull: true }),
];

const made = (parent: ClassModel, name: string, alias: string, sizes: [number, number], rules = {}) =>
  below(parent, name, { sizes, builtLast: true, ...rules }, { alias });
const IMMUTABLE = { refusesNull: true, since: "5" };

/** Those that only factory methods make. */
const MADE_CONTAINERS = [
  ENUM_SET,
  made(LIST, "Collections$EmptyList", "EmptyList", [0, 0]),
  made(SET, "Collections$EmptySet", "EmptySet", [0, 0]),
  made(MAP, "Collections$EmptyMap", "EmptyMap", [0, 0]),
  made(LIST, "Collections$SingletonList", "SingletonList", [1, 1]),
  made(SET, "Collections$SingletonSet", "SingletonSet", [1, 1]),
  made(MAP, "Collections$SingletonMap", "SingletonMap", [1, 1]),
  made(LIST, "Arrays$ArrayList", "ArraysAsList", [0, 4], { since: "5" }),
  made(LIST, "ImmutableCollections$List12", "List12", [1, 2], IMMUTABLE),
  made(LIST, "ImmutableCollections$ListN", "ListN", [3, 4], IMMUTABLE),
  made(SET, "ImmutableCollections$Set12", "Set12", [1, 1], IMMUTABLE),
  made(MAP, "ImmutableCollections$Map1", "Map1", [1, 1], IMMUTABLE),
];

/** The JDK classes whose instances a release can read back. */
export const jdkClassesOf = ({ since }: Features): ClassModel[] => [
  ...SCALARS,
  ...(since("4") ? [OPTIONAL] : []),
  ...[...NAMED_CONTAINERS, ...MADE_CONTAINERS].filter(({ rules }) => since(rules?.since ?? "2")),
];
