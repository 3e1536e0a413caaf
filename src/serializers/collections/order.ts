import { enumOf } from "../../schema/enum-class.js";
import { Box, type Type, unbox } from "../../schema/type.js";

type Rank = string | number | bigint | boolean;

/**
 * Entries in the order in which Java's sorted containers hold them. Those whose order only Java knows stay as they
 * are, and Java sorts them as it reads.
 */
export function inNaturalOrder<E>(entries: readonly E[], type: Type, keyOf: (entry: E) => unknown): readonly E[] {
  const ranked = entries.map((entry) => ({ entry, rank: rankOf(keyOf(entry), type) as Rank }));
  const kind = typeof ranked[0]?.rank;
  if (kind === "undefined" || ranked.some(({ rank }) => typeof rank !== kind)) return entries;
  return ranked.sort((a, b) => compare(a.rank, b.rank)).map(({ entry }) => entry);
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
