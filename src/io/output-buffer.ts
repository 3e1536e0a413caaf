// The buffer under an Output: making room in it, and raw bytes.
import { KryoError } from "../errors.js";
import type { Format } from "../format.js";
import { copyBytes, copyShort } from "./bits.js";
import { allocate, dataViewOf } from "./checks.js";

/** Where an {@link Output} sends its bytes when its buffer is full: Java's OutputStream. */
export interface ByteSink {
  /** Takes all the bytes, which are its own to keep. */
  write(bytes: Uint8Array): unknown;
  /** Called when the Output is closed. */
  close?(): void;
}

/** An Output, as the functions that write to it see it. */
export interface OutputBuffer {
  buffer: Uint8Array;
  view: DataView;
  /** Where in the buffer the next byte goes. */
  cursor: number;
  capacity: number;
  readonly maxCapacity: number;
  /** How far this message had come before its position was moved back. */
  readonly reached: number;
  /** Whether the buffer is the stream's own, not one that it was given. */
  hasGrown: boolean;
  /** Whether a full buffer is emptied rather than grown. */
  readonly drains: boolean;
  /** How many bytes have left the buffer. */
  drained: number;
  readonly format: Format;
  readonly littleEndian: boolean;
  readonly longestAscii: number;
  /** Empties the buffer, if the stream has somewhere to send it. */
  drain(): void;
}

export function useBuffer(output: OutputBuffer, buffer: Uint8Array): void {
  output.buffer = buffer;
  output.view = dataViewOf(buffer);
  output.capacity = buffer.length;
}

/** Makes sure of `size` adjacent free bytes. It may replace `buffer` and `view`. */
export function reserve(output: OutputBuffer, size: number): void {
  if (output.capacity - output.cursor < size) makeRoom(output, size);
}

/** Like `reserve`, but also takes the bytes, and gives their position. */
export function claim(output: OutputBuffer, size: number): number {
  reserve(output, size);
  const position = output.cursor;
  output.cursor = position + size;
  return position;
}

export function putByte(output: OutputBuffer, byte: number): void {
  if (output.cursor === output.capacity) makeRoom(output, 1);
  output.buffer[output.cursor++] = byte;
}

/** Fills a draining buffer to the brim before each flush, as Java does. */
export function putBytes(output: OutputBuffer, bytes: Uint8Array, start: number, end: number): void {
  while (end - start > output.capacity - output.cursor && output.drains) {
    const stop = start + output.capacity - output.cursor;
    copyBytes(bytes, start, stop, output.buffer, output.cursor);
    start = stop;
    output.cursor = output.capacity;
    makeRoom(output, 1);
  }
  const position = claim(output, end - start);
  copyBytes(bytes, start, end, output.buffer, position);
}

/** Moves what a chunked stream holds to the stream around it, as one chunk. */
export function putChunk(output: OutputBuffer, from: OutputBuffer): void {
  const size = from.cursor;
  const position = output.cursor;
  if (size < 0x80 && size < output.capacity - position) {
    output.buffer[position] = size;
    copyShort(from.view, 0, size, output.view, position + 1);
    output.cursor = position + 1 + size;
  } else {
    // The size goes byte by byte, so an outer chunk may end inside it.
    let rest = size;
    for (; rest > 0x7f; rest >>>= 7) putByte(output, rest | 0x80);
    putByte(output, rest);
    putBytes(output, from.buffer, 0, size);
  }
  from.drained += size;
  from.cursor = 0;
}

function makeRoom(output: OutputBuffer, size: number): void {
  output.drain();
  const { cursor, capacity, maxCapacity } = output;
  const needed = cursor + size;
  if (needed <= capacity) return;
  if (needed > maxCapacity) {
    const reason = `The output needs ${needed} bytes, and may hold ${maxCapacity}.`;
    throw new KryoError("limit", `${reason} Raise its maximum (limits.maxBytes, maxSize or chunkSize), or write less.`);
  }
  const grown = allocate(Math.min(Math.max(needed, capacity * 2, 16), maxCapacity));
  grown.set(output.buffer.subarray(0, Math.max(cursor, output.reached)));
  useBuffer(output, grown);
  output.hasGrown = true;
}
