import { integer } from "./java-value.js";

/** The last year of `LocalDate`; the first is its negative. */
export const MAX_YEAR = 999_999_999;

/** `value` with leading zeros. */
export function pad(value: number, width = 2): string {
  return `${value}`.padStart(width, "0");
}

/** Four digits, or a sign and at least the six that Temporal asks for. */
export function yearText(year: number): string {
  return year >= 0 && year <= 9999 ? pad(year, 4) : (year < 0 ? "-" : "+") + pad(Math.abs(year), 6);
}

/** A fraction of a second in 0, 3, 6 or 9 digits, with its point. */
export function fractionText(nano: number): string {
  return nano ? `.${pad(nano, 9).replace(/(000)+$/, "")}` : "";
}

/** The nanoseconds that the digits after a point stand for. */
export function parseFraction(digits = ""): number {
  return Number(digits.padEnd(9, "0"));
}

/** `nano`, if it lies within a second. */
export function checkNano(nano: number): number {
  return integer("A nanosecond", nano, 0, 999_999_999);
}

/** `day`, if that month has it. */
export function checkDay(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return integer("A day", day, 1, month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1));
}

/** The quotient rounded down, and the remainder that goes with it. */
export function floorDivide(value: bigint, divisor: bigint): [quotient: bigint, remainder: number] {
  const remainder = ((value % divisor) + divisor) % divisor;
  return [(value - remainder) / divisor, Number(remainder)];
}
