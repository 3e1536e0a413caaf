import { describe, KryoError } from "../errors.js";
import { wrongType } from "./checks.js";

// Eight bytes seen in several ways. Longs and floats cross to 32-bit integers here, with no BigInt arithmetic.
// Every use stores and loads at once, so nothing is held between calls.
const scratch = new ArrayBuffer(8);
export const halves: Int32Array = new Int32Array(scratch);
export const asLong: BigInt64Array = new BigInt64Array(scratch);
export const asDouble: Float64Array = new Float64Array(scratch);
export const asFloat: Float32Array = new Float32Array(scratch);

export const LITTLE_ENDIAN_MACHINE: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
export const LOW: number = LITTLE_ENDIAN_MACHINE ? 0 : 1;
export const HIGH: number = 1 - LOW;

/** The top bit of each byte in a word. */
export const TOP_BITS: number = 0x80808080 | 0;

/** Checks a long and leaves it in `halves`. */
export function splitLong(value: bigint | number): void {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) asLong[0] = value;
  else splitNumber(value);
}

function splitNumber(value: bigint | number): void {
  if (!Number.isSafeInteger(value)) throw notLong(value);
  halves[LOW] = value as number;
  halves[HIGH] = Math.floor((value as number) / 2 ** 32);
}

function notLong(value: unknown): KryoError {
  if (typeof value !== "bigint" && typeof value !== "number") return wrongType("a bigint for a long", value);
  const cure = typeof value === "bigint" ? "A long holds -2^63 to 2^63 - 1" : "Use a safe integer or a bigint";
  return new KryoError("out-of-range", `A long cannot hold ${describe(value)} exactly. ${cure}.`);
}

/** Folds the sign of the long in `halves` into its lowest bit. */
export function zigzagHalves(): void {
  const low = halves[LOW];
  const high = halves[HIGH];
  halves[LOW] = (low << 1) ^ (high >> 31);
  halves[HIGH] = ((high << 1) | (low >>> 31)) ^ (high >> 31);
}

export function zigzag(value: number): number {
  return (value << 1) ^ (value >> 31);
}

export function unzigzag(bits: number): number {
  return (bits >>> 1) ^ -(bits & 1);
}

/** The number of bytes in the varint of these bits. */
export function varIntSize(bits: number): number {
  return ((38 - Math.clz32(bits | 1)) / 7) | 0;
}

/** The number of bytes in the varlong of `halves`. The ninth byte carries eight bits. */
export function varLongSize(): number {
  const high = halves[HIGH];
  return high === 0 ? varIntSize(halves[LOW]) : Math.min(9, ((70 - Math.clz32(high)) / 7) | 0);
}

/** Puts a varint where there is room for it, and gives the position after it. */
export function encodeVarInt(buffer: Uint8Array, position: number, bits: number): number {
  while ((bits & ~0x7f) !== 0) {
    buffer[position++] = bits | 0x80;
    bits >>>= 7;
  }
  buffer[position] = bits;
  return position + 1;
}

/** Puts a varlong where there is room for it, and gives the position after it. */
export function encodeVarLong(buffer: Uint8Array, position: number, low: number, high: number): number {
  if (high === 0) return encodeVarInt(buffer, position, low);
  buffer[position] = low | 0x80;
  buffer[position + 1] = (low >>> 7) | 0x80;
  buffer[position + 2] = (low >>> 14) | 0x80;
  buffer[position + 3] = (low >>> 21) | 0x80;
  const middle = (low >>> 28) | (high << 4);
  if (high >>> 24 === 0) return encodeVarInt(buffer, position + 4, middle);
  for (let index = 0; index < 4; index++) buffer[position + 4 + index] = (middle >>> (7 * index)) | 0x80;
  buffer[position + 8] = high >>> 24;
  return position + 9;
}

/** Reverses each element of `width` bytes, in place. */
export function swapBytes(bytes: Uint8Array, start: number, end: number, width: number): void {
  for (let element = start; element < end; element += width) {
    for (let left = element, right = element + width - 1; left < right; left++, right--) {
      const byte = bytes[left];
      bytes[left] = bytes[right];
      bytes[right] = byte;
    }
  }
}

/** Copies `size` bytes forward, four at a time where it can. `to` may be `from` when the bytes move down. */
export function copyShort(from: DataView, start: number, size: number, to: DataView, position: number): void {
  let index = 0;
  for (; index + 4 <= size; index += 4) to.setInt32(position + index, from.getInt32(start + index, true), true);
  for (; index < size; index++) to.setUint8(position + index, from.getUint8(start + index));
}

/** Copies forward, so `to` may be `from` when the bytes move down. A loop beats a native call on short runs. */
export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, position: number): void {
  if (end - start > 48) to.set(from.subarray(start, end), position);
  else while (start < end) to[position++] = from[start++];
}
