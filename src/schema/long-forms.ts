import { describe, KryoError } from "../errors.js";
import { Long } from "./long-package.js";
import type { Conversion } from "./type.js";

/** A long as a number, which throws rather than round. */
export const AS_NUMBER: Conversion<bigint, number> = {
  read(value) {
    const number = Number(value);
    if (Number.isSafeInteger(number)) return number;
    throw new KryoError("out-of-range", `A number cannot hold the long ${value} exactly. Declare it as t.long.`);
  },
  write: (value) => BigInt(checkSafeInteger(value)),
};

export function checkSafeInteger(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new KryoError(
    typeof value === "number" ? "out-of-range" : "wrong-type",
    `t.long.asNumber takes a whole number within ±(2^53 - 1), not ${describe(value)}. For more, declare it as t.long.`,
  );
}

/** A long as an instance of the `long` package's class. */
export const AS_LONG: Conversion<bigint, Long> = {
  read: (value) => Long.fromBigInt(value),
  write(value) {
    const bigint = bigintOfLong(value);
    if (bigint !== undefined) return bigint;
    throw new KryoError("wrong-type", `t.long.asLong takes a Long, not ${describe(value)}. Use Long.fromValue.`);
  },
};

/** The value of a `Long` from any release of its package, or undefined for anything else. */
export function bigintOfLong(value: unknown): bigint | undefined {
  if (!Long.isLong(value)) return undefined;
  return (BigInt(value.unsigned ? value.high >>> 0 : value.high) << 32n) | BigInt(value.low >>> 0);
}
