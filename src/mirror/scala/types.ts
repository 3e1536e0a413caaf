// What Scala's own classes become: members of `scala212` and `scala213`.
import type { Shape } from "../jdk-types.js";

/** The versions of Scala's library. Scala 3 uses that of 2.13. */
export const SCALA_VERSIONS = ["2.12", "2.13"] as const;

/** How a class of Scala's library is declared. */
export interface ScalaType {
  readonly kind: "scala";
  /** Such as `mutable.buffer`. */
  readonly member: string;
  /** How many types the member takes. With none, it is a type itself. */
  readonly arity: number;
  readonly shape: Shape | "tuple" | "Option" | "Either" | undefined;
  /** Whether the member declares this very class, and not one above it. An array's name depends on that. */
  readonly exact: boolean;
}

/** Classes are relative to a package. Each is the member of its name, unless `=` gives another or `~` a near one. */
const TABLE: readonly [prefix: string, members: string, ScalaType["shape"], arity: number, classes: string][] = [
  ["", "", "Option", 1, "Option"],
  ["", "", undefined, 0, "Symbol math.BigInt math.BigDecimal util.matching.Regex runtime.BoxedUnit=unit.type"],
  ["util.", "", "Either", 2, "Either"],
  ["collection.", "", "collection", 1, "Iterable immutable.Iterable~iterable"],
  ["collection.", "", "list", 1, "IndexedSeq~indexedSeq"],
  ["collection.", "", "set", 1, "SortedSet~sortedSet"],
  ["collection.", "", "map", 2, "SortedMap~sortedMap"],
  ["collection.", "collection.", "list", 1, "Seq"],
  ["collection.", "collection.", "set", 1, "Set"],
  ["collection.", "collection.", "map", 2, "Map"],
  ["collection.immutable.", "", "list", 1, "Seq~seq IndexedSeq~indexedSeq List Vector Queue ArraySeq"],
  ["collection.immutable.", "", "set", 1, "Set HashSet ListSet SortedSet TreeSet"],
  ["collection.immutable.", "", "map", 2, "Map HashMap ListMap SortedMap TreeMap"],
  ["collection.immutable.", "", undefined, 0, "Range BitSet"],
  ["collection.mutable.", "mutable.", "list", 1, "Seq~buffer Buffer ArrayBuffer ListBuffer Queue WrappedArray"],
  ["collection.mutable.", "mutable.", "set", 1, "Set HashSet LinkedHashSet"],
  ["collection.mutable.", "mutable.", "map", 2, "Map HashMap LinkedHashMap"],
];

const TYPES = new Map(
  TABLE.flatMap(([prefix, members, shape, arity, classes]) =>
    classes.split(" ").map((item): [string, ScalaType] => {
      const [name = "", given] = item.split(/[=~]/);
      const member = given ?? name.replace(/^(?:.*\.)?(.)/, (_, first: string) => first.toLowerCase());
      return [
        `scala.${prefix}${name}`,
        { kind: "scala", member: members + member, arity, shape, exact: !item.includes("~") },
      ];
    }),
  ),
);

/** Traits and stateless classes, whose values are written with their class. */
const OPEN =
  /^scala\.(Product\d*|Serializable|Equals|Cloneable|(Partial)?Function\d*|math\.Order(ed|ing)|deriving\..*|Enumeration\$Value|runtime\.(AbstractFunction\d+|Nothing\$|Null\$))$/;

export function scalaType(name: string, version: string = "2.13"): ScalaType | undefined {
  const [, arity] = /^scala\.Tuple(\d+)$/.exec(name) ?? [];
  if (arity !== undefined) return { kind: "scala", member: "tuple", arity: Number(arity), shape: "tuple", exact: true };
  if (name !== "scala.collection.mutable.ArraySeq") return TYPES.get(name);
  return TYPES.get(
    version === "2.12" ? "scala.collection.immutable.ArraySeq" : "scala.collection.mutable.WrappedArray",
  );
}

export function isOpenScalaType(name: string): boolean {
  return OPEN.test(name);
}

/** Whether the hosts declare a class themselves, or write it in another way than by its fields. */
export function isScalaBuiltIn(name: string): boolean {
  return /^scala\.(collection\.|Enumeration|Tuple\d|Some$|None\$|util\.(Left|Right)$|math\.Ordering\$)/.test(name);
}
