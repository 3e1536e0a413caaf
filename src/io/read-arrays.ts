// Each count is checked against the data before allocating.
import { asLong, copyBytes, LITTLE_ENDIAN_MACHINE, swapBytes } from "./bits.js";
import { decodeVarInts } from "./bulk-varints.js";
import { allocate } from "./checks.js";
import { consume, demandCounted, type InputBuffer, VIEWED_SIZE, viewOf } from "./input-buffer.js";
import { getVarInt, loadVarLong } from "./read-numbers.js";

/** From this many varints on, reading them in bulk repays its set-up. */
const BULK_COUNT = 32;

/** Copies `count` bytes into `target`, or into a new array. */
export function getBytes(input: InputBuffer, count: number, target?: Uint8Array, offset = 0): Uint8Array {
  demandCounted(input, count, 1);
  const start = consume(input, count);
  if (target === undefined && count > VIEWED_SIZE) return allocate(input.buffer.subarray(start, start + count));
  const bytes = target ?? allocate(count);
  copyBytes(input.buffer, start, start + count, bytes, offset);
  return bytes;
}

/** The memory for a typed array of `count` numbers, each `width` bytes wide. */
export function getFixed(input: InputBuffer, count: number, width: number): ArrayBuffer {
  demandCounted(input, count, width);
  const bytes = getBytes(input, count * width);
  if (input.littleEndian !== LITTLE_ENDIAN_MACHINE) swapBytes(bytes, 0, bytes.length, width);
  return bytes.buffer as ArrayBuffer;
}

export function getEach<T>(input: InputBuffer, count: number, width: number, get: (input: InputBuffer) => T): T[] {
  demandCounted(input, count, width);
  const array = new Array<T>(count);
  for (let index = 0; index < count; index++) array[index] = get(input);
  return array;
}

export function getVarInts(input: InputBuffer, count: number, optimizePositive: boolean): Int32Array<ArrayBuffer> {
  demandCounted(input, count, 1);
  const array = new Int32Array(allocate(count * 4).buffer);
  for (let index = 0; index < count; ) {
    const stop = Math.min(count, index + Math.floor((input.stop - input.cursor) / 5));
    const position =
      stop - index < BULK_COUNT ? -1 : decodeVarInts(viewOf(input), input.cursor, optimizePositive, array, index, stop);
    if (position >= 0) [input.cursor, index] = [position, stop];
    else
      do array[index++] = getVarInt(input, optimizePositive);
      while (index < stop);
  }
  return array;
}

export function getVarLongs(input: InputBuffer, count: number, optimizePositive: boolean): BigInt64Array<ArrayBuffer> {
  demandCounted(input, count, 1);
  const array = new BigInt64Array(allocate(count * 8).buffer);
  for (let index = 0; index < count; index++) {
    loadVarLong(input, optimizePositive);
    array[index] = asLong[0];
  }
  return array;
}
