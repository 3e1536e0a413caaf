import { describe, KryoError, quote } from "../errors.js";

/**
 * An immutable value of a JDK class. Each subclass has a static `parse` that reads what `toString()` gives, without loss.
 * `Name` only keeps classes of the same shape apart for the compiler.
 */
export abstract class JavaValue<Name extends string = string> {
  declare protected readonly nominal: Name;

  /** The text that `parse` reads back. */
  abstract toString(): string;

  /** The same text as `toString()`. */
  toJSON(): string {
    return this.toString();
  }

  /** Whether `other` is of the same class and holds the same value. */
  equals(other: unknown): boolean {
    return other instanceof JavaValue && other.constructor === this.constructor && `${other}` === `${this}`;
  }
}

/** Refuses a part of a value. */
export function refuse(what: string, wanted: string, value: unknown, rightType = false): never {
  throw new KryoError(rightType ? "out-of-range" : "wrong-type", `${what} must be ${wanted}, not ${describe(value)}.`);
}

/** `value`, if it is an integer in the range; by default that of a Java int. */
export function integer(what: string, value: number, min = -(2 ** 31), max = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value + 0; // Adding zero turns -0 into 0.
  return refuse(what, `an integer from ${min} to ${max}`, value, typeof value === "number");
}

/** `value` as a bigint, if it is an exact integer in the range; by default that of a Java long. */
export function long(what: string, value: bigint | number, min = -(2n ** 63n), max = 2n ** 63n - 1n): bigint {
  const exact = typeof value === "bigint" || Number.isSafeInteger(value);
  if (exact && value >= min && value <= max) return BigInt(value);
  return refuse(what, `an integer from ${min} to ${max}`, value, exact);
}

/** `value`, if `typeof` calls it `type`. */
export function primitive<T>(what: string, value: T, type: "string" | "boolean" | "number" | "bigint"): T {
  return typeof value === type ? value : refuse(what, `a ${type}`, value);
}

/** `value`, if it is an instance of `type`. */
export function instance<T>(what: string, value: T, type: abstract new (...parts: never[]) => T): T {
  return value instanceof type ? value : refuse(what, `an instance of ${type.name}`, value);
}

/** The match of `pattern` in `text`; groups that took no part are undefined. A failure shows `example`. */
export function match(text: string, pattern: RegExp, example: string): string[] {
  const groups = pattern.exec(primitive("The text", text, "string"));
  if (groups) return groups;
  throw new KryoError("malformed", `Expected text such as "${example}", not ${quote(text)}.`);
}
