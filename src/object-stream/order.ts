// Kryo has Java sort a TreeSet as it reads. Java's own serialization trusts the order of the data instead, and keys
// out of order would make a tree that does not find them.

import {
  ANY,
  Box,
  classFor,
  DeclaredClass,
  enumOf,
  fieldsOf,
  getField,
  isPlainObject,
  naturalClassOf,
  recallMember,
  type Type,
  unbox,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import {
  BigDecimal,
  BitSet,
  CaseInsensitiveComparator,
  Duration,
  JavaValue,
  LocalDate,
  LocalDateTime,
  LocalTime,
  NullComparator,
  ReverseComparator,
  ReversedComparator,
  UUID,
  YearMonth,
} from "../values/index.js";
import { Moment } from "../values/instant.js";

/** Takes keys as they are written: in a Box, where the type does not tell their class. */
export type Compare = (a: unknown, b: unknown) => number;

type Rank = readonly (string | number | bigint | boolean)[];

/** Scaling by more digits than this would take too long. */
const LARGEST_SCALE = 1000;

function rankOf(key: unknown, type: Type): Rank | undefined {
  const value = unbox(key);
  const constant = enumOf(key instanceof Box ? key.javaClass : type.javaClass)?.constantOf(value);
  if (constant) return [constant.ordinal];
  // Java puts -0.0 before 0.0, and NaN last.
  if (typeof value === "number") return Number.isNaN(value) ? [Infinity, 1] : [value, Object.is(value, -0) ? -1 : 0];
  if (typeof value === "string" || typeof value === "bigint" || typeof value === "boolean") return [value];
  if (value instanceof Date) return [+value];
  if (value instanceof Moment) return [value.epochSecond, value.nano];
  if (value instanceof Duration) return [value.seconds, value.nano];
  if (value instanceof UUID) return [value.mostSigBits, value.leastSigBits];
  if (value instanceof YearMonth) return [value.year, value.month];
  if (value instanceof LocalDate) return [value.year, value.month, value.day];
  if (value instanceof LocalTime) return [value.hour, value.minute, value.second, value.nano];
  if (value instanceof LocalDateTime) return [value.date, value.time].flatMap((part) => rankOf(part, type) as Rank);
  if (value instanceof BigDecimal && Math.abs(value.scale) <= LARGEST_SCALE)
    return [value.unscaledValue * 10n ** BigInt(LARGEST_SCALE - value.scale)];
  return undefined;
}

function compareRanks(a: Rank, b: Rank): number {
  const index = a.findIndex((part, position) => part < b[position] || part > b[position]);
  return index < 0 ? 0 : a[index] < b[index] ? -1 : 1;
}

function naturalOrder(keys: readonly unknown[], type: Type): Compare | undefined {
  type Comparable = { compareTo(other: unknown): number };
  if (keys.every((key) => typeof (key as Comparable | null)?.compareTo === "function"))
    return (a, b) => (a as Comparable).compareTo(b);
  const ranks = new Map(keys.map((key) => [key, rankOf(key, type)]));
  if ([...ranks.values()].includes(undefined)) return undefined;
  const found = keys.length > 1 ? keys.map((key) => classFor(type, key)) : [];
  const classes = new Set(found.map((javaClass) => enumOf(javaClass) ?? javaClass));
  if (classes.size > 1) {
    const names = Array.from(classes, ({ simpleName }) => simpleName).join(" and ");
    throw new KryoError("wrong-type", `Java cannot sort keys of the classes ${names}. Give them all one class.`);
  }
  return (a, b) => compareRanks(ranks.get(a) as Rank, ranks.get(b) as Rank);
}

/** Each character as Java's CASE_INSENSITIVE_ORDER sees it. Java maps no character to several. */
function foldCase(text: unknown): string {
  const one = (mapped: string, otherwise: string): string => ([...mapped].length === 1 ? mapped : otherwise);
  return Array.from(
    `${unbox(text)}`,
    (character) => [...one(character.toUpperCase(), character).toLowerCase()][0],
  ).join("");
}

/** Comparators from data may wrap each other in a circle. */
const MOST_COMPOSED = 16;

/** How Java orders these keys under a comparator, if that can be known here. */
export function comparison(comparator: unknown, keys: readonly unknown[], type: Type, depth = 0): Compare | undefined {
  if (comparator instanceof ReversedComparator || comparator instanceof NullComparator) {
    const isReversed = comparator instanceof ReversedComparator;
    const inside = isReversed
      ? recallMember(comparator, "cmp", comparator.cmp)
      : recallMember(comparator, "real", comparator.real);
    const present = isReversed ? keys : keys.filter((key) => key !== null);
    const inner = inside && depth < MOST_COMPOSED ? comparison(inside, present, type, depth + 1) : undefined;
    if (inner === undefined) return undefined;
    if (isReversed) return (a, b) => inner(b, a);
    return (a, b) =>
      a === null || b === null ? (+(b === null) - +(a === null)) * (comparator.nullFirst ? 1 : -1) : inner(a, b);
  }
  const own = comparator as { compare?: Compare } | null | undefined;
  if (typeof own?.compare === "function") return (a, b) => own.compare?.(unbox(a), unbox(b)) as number;
  if (comparator instanceof CaseInsensitiveComparator) return (a, b) => compareRanks([foldCase(a)], [foldCase(b)]);
  const isNatural =
    !comparator || (comparator instanceof Box && comparator.javaClass.name.endsWith("$NaturalOrderComparator"));
  const natural = isNatural || comparator instanceof ReverseComparator ? naturalOrder(keys, type) : undefined;
  return natural && !isNatural ? (a, b) => natural(b, a) : natural;
}

/** One huge number may be a key of many containers, and must not cost its size in each. */
function shortened(value: unknown): unknown {
  if (value instanceof BigDecimal) return new BigDecimal(BigInt.asIntN(64, value.unscaledValue), value.scale);
  if (value instanceof BitSet) return new BitSet(value.words.slice(0, 4));
  return typeof value === "bigint" ? BigInt.asIntN(64, value) : value;
}

/** Whether such keys can be sorted here. It is asked of plain values, so one of them stands for all. */
export function isOrderKnown(comparator: unknown, keys: readonly unknown[]): boolean {
  return keys.length === 0 || comparison(comparator, [shortened(keys.at(-1))], ANY) !== undefined;
}

/** The positions of `keys` in their order. */
export function sortedPositions(keys: readonly unknown[], compare: Compare): number[] {
  const positions = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
  if (positions.some((position, index) => index > 0 && compare(keys[positions[index - 1]], keys[position]) === 0)) {
    throw new KryoError("wrong-type", "Two keys are equal in the order of their sorted set or map. Take one out.");
  }
  return positions;
}

/** What a container remembers where its order cannot be worked out. It is plain data, so that copies and JSON keep it. */
export interface SortedHeader {
  /** The fingerprint of each key, in Java's order. */
  sorted: number[];
}

/** How far a fingerprint looks into objects and texts. */
const [FINGERPRINT_DEPTH, FINGERPRINT_LENGTH] = [2, 256];

/** A number that changes with what a comparator is likely to look at. */
export function fingerprint(key: unknown, depth = 0): number {
  const value = shortened(unbox(key) ?? null);
  const mix = (hash: number, part: number): number => (Math.imul(hash, 16777619) ^ part) | 0;
  if (typeof value === "object" && value !== null && !(value instanceof JavaValue || value instanceof Date)) {
    const javaClass = naturalClassOf(value);
    const parts =
      javaClass instanceof DeclaredClass
        ? fieldsOf(javaClass).map((field) => getField(value, field))
        : Array.isArray(value)
          ? value.slice(0, 16)
          : isPlainObject(value)
            ? Object.values(value).slice(0, 16)
            : [];
    return depth < FINGERPRINT_DEPTH
      ? parts.reduce<number>((hash, part) => mix(hash, fingerprint(part, depth + 1)), 1)
      : 1;
  }
  const text = `${value instanceof Date ? +value : value}`;
  let hash = text.length;
  for (let index = 0; index < Math.min(text.length, FINGERPRINT_LENGTH); index++)
    hash = mix(hash, text.charCodeAt(index));
  return hash;
}

/** Whether `keys` are those that were read, in their order, but for some that were taken out. */
export function keptOrder(keys: readonly unknown[], header: unknown): boolean {
  const earlier = (header as Partial<SortedHeader> | undefined)?.sorted;
  const present = keys.map((key) => fingerprint(key));
  let found = 0;
  for (const print of Array.isArray(earlier) ? earlier : []) if (print === present[found]) found++;
  return found === keys.length;
}

export function unknownOrder(comparator: unknown): KryoError {
  const cure = comparator
    ? `Give the class of its comparator, ${(unbox(comparator) as object).constructor.name}, a method compare(a, b)`
    : "Give the class of its keys a method compareTo(other)";
  return new KryoError(
    "unsupported",
    `A sorted set or map has new or changed keys, which must be written in Java's order. ${cure} that does what Java's does.`,
  );
}
