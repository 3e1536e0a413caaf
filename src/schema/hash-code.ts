// Java's hashCode, for the classes whose hash is the same in every JVM.
import type { BigDecimal, Duration, Instant, LocalDate, LocalDateTime, LocalTime, UUID } from "../values/index.js";
import { ANY, instanceType } from "./arguments.js";
import { findClass } from "./classify.js";
import { bigintOfLong } from "./long-forms.js";
import { recallElements, recallKeys } from "./memory.js";
import { type Type, unbox } from "./type.js";

type Hash = number | undefined;

/** No real key nests deeper, and one that contains itself has no hash. */
const MAX_DEPTH = 64;

const bits = new DataView(new ArrayBuffer(8));

const ofLong = (value: bigint): number => Number(BigInt.asIntN(32, value ^ (value >> 32n)));
const ofDate = (date: Date | Instant): number => ofLong("epochMilli" in date ? date.epochMilli : BigInt(+date || 0));
const ofDay = ({ year, month, day }: LocalDate): number => (year & -2048) ^ ((year << 11) + (month << 6) + day);
const ofTime = ({ hour, minute, second, nano }: LocalTime): number =>
  ofLong(BigInt(((hour * 60 + minute) * 60 + second) * 1e9 + nano));
const ofDayAndTime = ({ date, time }: LocalDateTime): number => ofDay(date) ^ ofTime(time);
const next = (hash: number, part: number): number => (Math.imul(hash, 31) + part) | 0;

function ofString(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = next(hash, text.charCodeAt(index));
  return hash;
}

function ofBigInteger(value: bigint): number {
  const digits = (value < 0n ? -value : value).toString(16);
  let hash = 0;
  for (let end = digits.length % 8 || 8; end <= digits.length; end += 8)
    hash = next(hash, Number.parseInt(digits.substring(end - 8, end), 16));
  return value < 0n ? -hash : hash;
}

/** By the name of the class, without `java.`. Java has one NaN, whatever bits it has here. */
const HASHES: Record<string, (value: never) => number> = {
  "lang.String": ofString,
  "lang.Character": ofString,
  "lang.Boolean": (flag) => (flag ? 1231 : 1237),
  "lang.Byte": Number,
  "lang.Short": Number,
  "lang.Integer": Number,
  "lang.Long": ofLong,
  "lang.Float"(value: number) {
    bits.setFloat32(0, value);
    return Number.isNaN(value) ? 0x7fc00000 : bits.getInt32(0);
  },
  "lang.Double"(value: number) {
    bits.setFloat64(0, value);
    return Number.isNaN(value) ? 0x7ff80000 : bits.getInt32(0) ^ bits.getInt32(4);
  },
  "math.BigInteger": ofBigInteger,
  "math.BigDecimal": ({ unscaledValue, scale }: BigDecimal) => next(ofBigInteger(unscaledValue), scale),
  "util.UUID": ({ mostSigBits, leastSigBits }: UUID) => ofLong(mostSigBits ^ leastSigBits),
  "util.Date": ofDate,
  "sql.Date": ofDate,
  "sql.Time": ofDate,
  "sql.Timestamp": ofDate,
  "time.Instant": ({ epochSecond, nano }: Instant) => ofLong(epochSecond) + 51 * nano,
  "time.Duration": ({ seconds, nano }: Duration) => ofLong(seconds) + 51 * nano,
  "time.LocalDate": ofDay,
  "time.LocalTime": ofTime,
  "time.LocalDateTime": ofDayAndTime,
  "time.OffsetDateTime": ({ dateTime, offset }: { dateTime: LocalDateTime; offset: { totalSeconds: number } }) =>
    ofDayAndTime(dateTime) ^ offset.totalSeconds,
  "time.Year": ({ year }: LocalDate) => year,
  "time.YearMonth": ({ year, month }: LocalDate) => year ^ (month << 27),
};

/**
 * The hash that Java gives a value where `type` is declared, or undefined if that differs between runs or is unknown.
 * The value may be in a Box, and has already passed through the type's conversion.
 */
export function hashCodeOf(given: unknown, type: Type, seen?: Map<unknown, Hash>, depth = 0): Hash {
  if (given === null || given === undefined) return 0;
  const stored = bigintOfLong(given) ?? given;
  const javaClass = findClass(type, stored);
  if (javaClass === undefined) return undefined;
  const { name, kind } = javaClass;
  const value = unbox(stored) as { hashCode?: unknown };
  const own = name.startsWith("java.") ? HASHES[name.slice(5)] : undefined;
  if (own) return own(value as never) | 0;
  if (typeof value.hashCode === "function") return value.hashCode() | 0;
  if (!name.startsWith("java.") || (kind !== "list" && kind !== "set") || depth > MAX_DEPTH) return undefined;

  // A list that is shared many times over is hashed once.
  const known = seen ?? new Map<unknown, Hash>();
  if (known.has(value)) return known.get(value);
  known.set(value, undefined);
  const [element = ANY] = instanceType(type, javaClass).args;
  const members = Array.isArray(value) ? recallElements(value, element) : recallKeys(value as Set<unknown>, element);
  let hash = kind === "list" ? 1 : 0;
  for (const member of members) {
    const { conversion } = element.parts;
    const converted = conversion && member !== null && member !== undefined ? conversion.write(member) : member;
    const part = hashCodeOf(converted, element, known, depth + 1);
    if (part === undefined) return undefined;
    hash = kind === "list" ? next(hash, part) : (hash + part) | 0;
  }
  known.set(value, hash);
  return hash;
}
