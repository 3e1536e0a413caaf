import { describe, KryoError } from "../errors.js";

/** Anything that holds bytes. A Node.js Buffer is a Uint8Array. */
export type Bytes = Uint8Array | ArrayBufferLike | ArrayBufferView;

/** The size of the largest buffer, as in Java. */
export const MAX_SIZE = 2 ** 31 - 9;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export const NO_VIEW: DataView = dataViewOf(NO_BYTES);

export function wrongType(expected: string, value: unknown): KryoError {
  return new KryoError("wrong-type", `Expected ${expected}, but got ${describe(value)}.`);
}

/** The error for a value that is not a whole number from `min` to `max`. */
export function notInteger(type: string, value: unknown, min: number, max: number): KryoError {
  if (typeof value !== "number") return wrongType(`a number for ${type}`, value);
  return new KryoError("out-of-range", `${value} does not fit ${type}. Use a whole number from ${min} to ${max}.`);
}

export function notInt(value: unknown): KryoError {
  return notInteger("an int", value, -(2 ** 31), 2 ** 31 - 1);
}

/** Checks a count, size or position. */
export function checkSize(name: string, value: number, max: number = MAX_SIZE): number {
  if (typeof value !== "number" || value >>> 0 !== value || value > max) throw notInteger(name, value, 0, max);
  return value;
}

/** Checks a range of an array, and gives its count, which by default reaches the end. */
export function checkRange(array: ArrayLike<unknown>, offset: number, count: number | undefined): number {
  if (!Array.isArray(array) && !ArrayBuffer.isView(array)) throw wrongType("an array", array);
  const available = array.length - checkSize("the offset", offset, array.length);
  return checkSize("the count", count ?? available, available);
}

/** A Uint8Array over the same memory. */
export function viewBytes(bytes: Bytes): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // The tag also knows buffers from another realm, such as a test runner's sandbox.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(bytes))) return new Uint8Array(bytes);
  const hint = typeof bytes === "string" ? " Kryo data is binary: load it without a text encoding." : "";
  throw new KryoError(
    "wrong-type",
    `Expected a Uint8Array, ArrayBuffer or DataView, but got ${describe(bytes)}.${hint}`,
  );
}

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Allocates a buffer of a size, or a copy, which is not zeroed first. Lack of memory is a KryoError. */
export function allocate(content: number | Uint8Array): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(content as number);
  } catch (cause) {
    const size = typeof content === "number" ? content : content.length;
    throw new KryoError("limit", `There is no memory for ${size} bytes. Use several smaller values.`, { cause });
  }
}
