// How a JSON value starts in the bytes.
import { NULL } from "../../graph/class-resolver.js";
import { jsonClassOf } from "../../schema/json-class.js";
import { recallClass } from "../../schema/memory-store.js";
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from "../../schema/primitives.js";

/** The built-in ids of the scalars, plus two. */
export const INT_CODE = 2;
export const STRING_CODE = 3;
export const BOOLEAN_CODE = 5;
export const LONG_CODE = 9;
export const DOUBLE_CODE = 10;
export const CODES = [
  [INT, INT_CODE],
  [STRING, STRING_CODE],
  [BOOLEAN, BOOLEAN_CODE],
  [LONG, LONG_CODE],
  [DOUBLE, DOUBLE_CODE],
] as const;

/** In place of a code: an object, an array, and what is left to its slot. */
export const MAP = -1;
export const LIST = -2;
export const OTHER = -3;

export function codeOf(value: unknown): number {
  if (typeof value === "string") return STRING_CODE;
  if (typeof value === "number") {
    if ((value | 0) === value && (value !== 0 || 1 / value > 0)) return INT_CODE;
    const javaClass = jsonClassOf(value);
    return javaClass === DOUBLE ? DOUBLE_CODE : javaClass ? LONG_CODE : OTHER;
  }
  if (typeof value === "boolean") return BOOLEAN_CODE;
  if (typeof value !== "object") return OTHER;
  if (value === null) return NULL;
  const { constructor: valueClass } = value;
  const code = valueClass === Object ? MAP : valueClass === Array && Array.isArray(value) ? LIST : OTHER;
  return recallClass(value) === undefined ? code : OTHER;
}
