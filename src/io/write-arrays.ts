import { LITTLE_ENDIAN_MACHINE, swapBytes } from "./bits.js";
import { encodeVarInts } from "./bulk-varints.js";
import { checkRange } from "./checks.js";
import { claim, type OutputBuffer, reserve } from "./output-buffer.js";
import { intBits, putVarInt } from "./write-numbers.js";

type TypedArray = Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** How the elements of one kind of array are written at a fixed width. */
export interface FixedElements<T, O> {
  readonly width: number;
  /** The typed array whose memory holds just these bytes, apart from their order and the payload of a NaN. */
  readonly raw?: new (
    length: number,
  ) => TypedArray;
  readonly put: (output: O, value: T) => void;
}

export function putFixed<T, O extends OutputBuffer>(
  output: O,
  array: ArrayLike<T>,
  start: number,
  count: number | undefined,
  { width, raw, put }: FixedElements<T, O>,
): void {
  const end = start + checkRange(array, start, count);
  const size = (end - start) * width;
  // Kryo 5 starts a new chunk rather than split an array that fits in one.
  if (!output.drains || (size <= output.capacity && output.format.modernStreams)) reserve(output, size);
  if (raw && array instanceof raw && !mayHaveNaN(array, start, end)) putMemory(output, array, start, end, width);
  else for (let index = start; index < end; index++) put(output, array[index]);
}

function putMemory(output: OutputBuffer, array: TypedArray, start: number, end: number, width: number): void {
  for (let index = start; index < end; ) {
    reserve(output, width);
    const count = Math.min(end - index, Math.floor((output.capacity - output.cursor) / width));
    const position = claim(output, count * width);
    output.buffer.set(new Uint8Array(array.buffer, array.byteOffset + index * width, count * width), position);
    if (output.littleEndian !== LITTLE_ENDIAN_MACHINE) swapBytes(output.buffer, position, output.cursor, width);
    index += count;
  }
}

export function putVarInts(
  output: OutputBuffer,
  array: ArrayLike<number>,
  start: number,
  count: number | undefined,
  optimizePositive: boolean,
): void {
  const end = start + checkRange(array, start, count);
  const isTyped = array instanceof Int32Array;
  if (isTyped && !output.drains) reserve(output, end - start);
  for (let index = start; index < end; ) {
    // The last three cover what the bulk writer puts beyond its end.
    const stop = Math.min(end - 3, index + Math.floor((output.capacity - output.cursor) / 5));
    if (isTyped && stop > index) {
      output.cursor = encodeVarInts(array, index, stop, optimizePositive, output.view, output.cursor);
      index = stop;
    } else putVarInt(output, intBits(array[index++], optimizePositive));
  }
}

/** A NaN in memory may have any payload, and Java writes only one. Summing is the fastest way to rule them out. */
function mayHaveNaN(array: TypedArray, start: number, end: number): boolean {
  if (!(array instanceof Float64Array || array instanceof Float32Array)) return false;
  let even = 0;
  let odd = 0;
  let index = start;
  for (; index + 4 <= end; index += 4) {
    even += array[index] + array[index + 2];
    odd += array[index + 1] + array[index + 3];
  }
  for (; index < end; index++) even += array[index];
  return Number.isNaN(even + odd);
}
