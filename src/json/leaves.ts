// The values that hold no others: primitives, text, enums, bytes and the JDK's values.

import {
  AS_NUMBER,
  arrayOf,
  BYTE,
  DATE,
  DOUBLE,
  dateOf,
  type EnumClass,
  enumOf,
  FLOAT,
  type JavaClass,
  JSON_LONG,
  java,
  LONG,
  PrimitiveClass,
  STRING,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { toBigInt } from "../values/big-decimal.js";
import { DistantDate, parseMilli } from "../values/instant.js";
import { type Json, unexpected } from "./form.js";

const BYTES = arrayOf(BYTE, true);
const BIG_INTEGER = java.BigInteger.javaClass;
const NOT_IN_JSON = ["NaN", "Infinity", "-Infinity", "-0"];

type Parser = { parse?: (text: string) => unknown };

const parserOf = (javaClass: JavaClass): Parser | undefined => javaClass.definition.valueClass as Parser | undefined;

export function isLeaf(javaClass: JavaClass): boolean {
  const { kind } = javaClass;
  if (kind === "value") return javaClass === BIG_INTEGER || parserOf(javaClass)?.parse !== undefined;
  return kind === "primitive" || kind === "string" || kind === "enum" || javaClass === BYTES;
}

export function leafToJson(javaClass: JavaClass, value: unknown): Json {
  if (javaClass.kind === "enum") return enumOf(javaClass)?.constantOf(value)?.name as string;
  if (typeof value === "number") {
    if (javaClass !== FLOAT && javaClass !== DOUBLE) return value + 0;
    if (!Number.isFinite(value)) return `${value}`;
    return Object.is(value, -0) ? "-0" : javaClass === FLOAT ? shortestFloat(value) : value;
  }
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (javaClass === BYTES) return toBase64(value as Uint8Array);
  if (javaClass !== DATE || value instanceof DistantDate) return `${value}`;
  if (Number.isNaN(Number(value)))
    throw new KryoError("out-of-range", "This Date is invalid. Pass a valid one, or null.");
  return (value as Date).toISOString();
}

export function leafFromJson(javaClass: JavaClass, json: Json): unknown {
  if (javaClass === JSON_LONG) return AS_NUMBER.read(integerFrom(LONG, json));
  if (javaClass === LONG || javaClass === BIG_INTEGER) return integerFrom(javaClass, json);
  if (javaClass instanceof PrimitiveClass || javaClass === STRING) {
    const isSpelt = (javaClass === FLOAT || javaClass === DOUBLE) && NOT_IN_JSON.includes(json as string);
    const value = isSpelt ? Number(json) : json;
    if (!javaClass.holds(value)) throw unexpected(expectation(javaClass), json);
    return javaClass === FLOAT ? Math.fround(value as number) : value;
  }
  if (javaClass.kind === "enum") return constantFrom(enumOf(javaClass) as EnumClass, json);
  if (javaClass === DATE) return dateFrom(json);
  if (typeof json !== "string")
    throw unexpected(javaClass === BYTES ? "base64" : `${javaClass.simpleName} as text`, json);
  return javaClass === BYTES ? fromBase64(json) : parserOf(javaClass)?.parse?.(json);
}

function expectation(javaClass: JavaClass): string {
  const name = javaClass instanceof PrimitiveClass ? javaClass.primitiveName : javaClass.simpleName;
  return `${name} (${javaClass.definition.expects})`;
}

/** 0.1 rather than 0.10000000149011612. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return Number(float.toPrecision(9));
}

function integerFrom(javaClass: JavaClass, json: unknown): bigint {
  const isExact =
    typeof json === "string" ? /^-?\d+$/.test(json) : typeof json === "bigint" || Number.isSafeInteger(json);
  if (!isExact) {
    const cure = Number.isInteger(json)
      ? "A JSON number that large may have been rounded: put it in quotes."
      : undefined;
    throw unexpected('a whole number such as "42"', json, cure);
  }
  const value = toBigInt(`${json}`);
  if (javaClass.holds(value)) return value;
  throw new KryoError("out-of-range", `A long cannot hold ${quote(`${json}`)}. Use java.math.BigInteger for more.`);
}

function constantFrom(enumClass: EnumClass, json: Json): unknown {
  const constant = enumClass.constants.find(({ name }) => name === json);
  if (constant) return constant.value;
  const names = enumClass.constants.slice(0, 12).map(({ name }) => quote(name));
  const more = enumClass.constants.length > names.length ? ", …" : "";
  throw unexpected(`a constant of ${enumClass.simpleName}`, json, `Use one of ${names.join(", ")}${more}.`);
}

function dateFrom(json: unknown): Date | DistantDate {
  const text = typeof json === "string" ? json.replace(/^\d{4}-\d\d-\d\d$/, "$&T00:00:00Z") : undefined;
  if (text !== undefined) return dateOf(parseMilli(text));
  const isTime = json instanceof Date || Number.isInteger(json);
  const date = new Date(isTime ? Number(json) : Number.NaN);
  if (Number.isNaN(+date)) throw unexpected('a date such as "2024-02-29T10:15:30Z"', json);
  return date;
}

/** As many bytes as a call can take as arguments. */
const PIECE = 0x2000;

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let binary = "";
  for (let start = 0; start < bytes.length; start += PIECE) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE));
  }
  return btoa(binary);
}

/** Takes the URL-safe alphabet too. */
export function fromBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    throw unexpected('bytes as base64, such as "AQID"', text);
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
