import { describe, KryoError } from "../../errors.js";
import { findClass } from "../../schema/classify.js";
import { enumOf } from "../../schema/enum-class.js";
import { Box, type Type, unbox } from "../../schema/type.js";

/** Puts entries into an order. `keyOf` gives a key in the form that is written, and `type` is declared for that. */
export type Ordering = <E>(entries: readonly E[], type: Type, keyOf: (entry: E) => unknown) => readonly E[];

type Rank = string | number | bigint | boolean;

/**
 * Entries in the order in which Java's sorted containers hold them. Those whose order only Java knows stay as they
 * are, and Java sorts them as it reads.
 */
export function inNaturalOrder<E>(entries: readonly E[], type: Type, keyOf: (entry: E) => unknown): readonly E[] {
  const keys = entries.map(keyOf);
  checkComparable(keys, type);
  const ranked = entries.map((entry, index) => ({ entry, rank: rankOf(keys[index], type) as Rank }));
  const kind = typeof ranked[0]?.rank;
  if (kind === "undefined" || ranked.some(({ rank }) => typeof rank !== kind)) return entries;
  return ranked.sort((a, b) => compare(a.rank, b.rank)).map(({ entry }) => entry);
}

/** Java would throw while it reads null, or a scalar beside a key of another class. */
function checkComparable(keys: readonly unknown[], type: Type): void {
  const classOf = (key: unknown): unknown => {
    const found =
      typeof unbox(key) === "object" || type.javaClass.kind !== "abstract" ? undefined : findClass(type, key);
    return found && (enumOf(found) ?? found);
  };
  const first = classOf(keys[0]);
  const index = keys.findIndex((key) => key === null || key === undefined || classOf(key) !== first);
  if (index < 0) return;
  throw new KryoError(
    "wrong-type",
    `This container is sorted, and Java cannot compare ${describe(unbox(keys[index]))} to its other keys. ` +
      "Give them all one class and leave null out, or write it as a class that is not sorted.",
  );
}

function rankOf(key: unknown, type: Type): Rank | undefined {
  const plain = unbox(key);
  const enumClass = enumOf(key instanceof Box ? key.javaClass : type.javaClass);
  if (enumClass) return enumClass.constantOf(plain)?.ordinal;
  if (plain instanceof Date) return plain.getTime();
  return ["string", "number", "bigint", "boolean"].includes(typeof plain) ? (plain as Rank) : undefined;
}

function compare(a: Rank, b: Rank): number {
  if (a < b || a > b) return a < b ? -1 : 1;
  // Java puts -0.0 before 0.0, and NaN last.
  const tieBreak = (rank: Rank): number => (Object.is(rank, Number.NaN) ? 1 : Object.is(rank, -0) ? -1 : 0);
  return tieBreak(a) - tieBreak(b);
}
