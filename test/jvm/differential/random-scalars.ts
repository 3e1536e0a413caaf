import { type Random, times } from "./random.js";

export type Scalar = string | number | bigint | boolean;

const UNITS = ["a", "Z", "0", " ", "\0", "\x7f", "\x80", "é", "\u07ff", "\u0800", "語", "\ud83d", "\uffff"];
const WORDS = ["", "a", "ab", "NEW", "alpha", "beta", "größe", "😀"];
/** Around the limits of the ASCII form, of one-byte lengths and of a chunk. */
const LENGTHS = [1, 2, 3, 5, 8, 31, 32, 33, 62, 63, 64, 65, 200, 1100];
const FRACTIONS = [0, -0, 1, -1, 1.5, 0.1, 1e10, 1e-30, Number.NaN, Number.POSITIVE_INFINITY];

/** Close to a power of two, where encodings change their length. */
function integer(random: Random, bits: number): bigint {
  const near = (1n << BigInt(random.below(bits))) + BigInt(random.below(3) - 1);
  return BigInt.asIntN(bits, random.chance(35) ? -near : near);
}

function text(random: Random): string {
  if (random.chance(60)) return random.pick(WORDS);
  const units = random.chance(60) ? UNITS.slice(0, 6) : UNITS;
  return times(random.pick(LENGTHS), () => random.pick(units)).join("");
}

const MAKERS: Record<string, (random: Random) => Scalar> = {
  Boolean: (random) => random.chance(50),
  Character: (random) => random.pick(UNITS),
  Byte: (random) => Number(integer(random, 8)),
  Short: (random) => Number(integer(random, 16)),
  Integer: (random) => Number(integer(random, 32)),
  Long: (random) => integer(random, 64),
  Float: (random) => Math.fround(random.pick(FRACTIONS)),
  Double: (random) => random.pick(FRACTIONS),
  Date: (random) => Number(integer(random, 50)),
  String: text,
};

/** A value of the JDK class with this simple name. A Date is its milliseconds. */
export const randomScalar = (random: Random, className: string): Scalar => MAKERS[className](random);
