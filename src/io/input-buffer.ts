// The buffer under an Input: its bounds, and refilling it from a source.
import { KryoError } from "../errors.js";
import { copyBytes } from "./bits.js";
import { allocate, checkSize, dataViewOf, MAX_SIZE, wrongType } from "./checks.js";
import type { TextWindow } from "./text-window.js";

/** Where an {@link Input} gets more bytes when its buffer is used up: Java's InputStream. */
export interface ByteSource {
  /** Puts at least one byte at the start of `target` and gives their number, or gives 0 at the end. */
  read(target: Uint8Array): number;
  /** Called when the Input is closed. */
  close?(): void;
}

/** An Input, as the functions that read from it see it. */
export interface InputBuffer {
  buffer: Uint8Array;
  /** Where in the buffer the next byte is. */
  cursor: number;
  /** Where in the buffer the readable bytes end. */
  stop: number;
  /** What to add to a position in the buffer to get one in the stream. */
  passed: number;
  window: TextWindow;
  /** A view of `viewed`, which {@link viewOf} brings up to date with `buffer`. */
  view: DataView;
  viewed: Uint8Array;
  readonly littleEndian: boolean;
  readonly variableLength: boolean;
  /** Tries to have `size` adjacent unread bytes. It may replace `buffer`. */
  fill(size: number): boolean;
  /** The error for data that ends `missing` bytes too soon. */
  exhausted(missing: number): KryoError;
  offset(): number;
}

export const SOURCE_BUFFER_SIZE = 65536;

/** A DataView reads several bytes at once, but making one costs a smaller buffer more than it saves. */
export const VIEWED_SIZE = 512;

/** Whether `input.view` shows the buffer. A view is made where that pays. */
export function hasView(input: InputBuffer): boolean {
  if (input.viewed !== input.buffer && input.buffer.length >= VIEWED_SIZE) viewOf(input);
  return input.viewed === input.buffer;
}

export function viewOf(input: InputBuffer): DataView {
  if (input.viewed !== input.buffer) {
    input.viewed = input.buffer;
    input.view = dataViewOf(input.buffer);
  }
  return input.view;
}

export function has(input: InputBuffer, size: number): boolean {
  return input.stop - input.cursor >= size || input.fill(size);
}

/** Throws unless `size` more bytes exist. It may replace `buffer`. */
export function demand(input: InputBuffer, size: number): void {
  if (!(size >= 0)) throw malformed(input, `The data states a size of ${size}`);
  if (!has(input, size)) throw input.exhausted(size - (input.stop - input.cursor));
}

/** Like `demand`, for a count that came from the data or from a caller. */
export function demandCounted(input: InputBuffer, count: number, width: number): void {
  if (!Number.isInteger(count)) checkSize("the count", count);
  demand(input, count * width);
}

/** Consumes `size` bytes and gives their position. It may replace `buffer`. */
export function consume(input: InputBuffer, size: number): number {
  if (input.stop - input.cursor < size) demand(input, size);
  const position = input.cursor;
  input.cursor = position + size;
  return position;
}

export function nextByte(input: InputBuffer): number {
  if (input.cursor === input.stop) demand(input, 1);
  return input.buffer[input.cursor++];
}

export function malformed(input: InputBuffer, reason: string): KryoError {
  const cure = "The data is damaged, or the classes or options are not the writer's.";
  return new KryoError("malformed", `${reason}. ${cure}`, { offset: input.offset() });
}

export function truncated(input: InputBuffer, missing: number): KryoError {
  const reason = `The data ends too soon: at least ${missing} more ${missing === 1 ? "byte is" : "bytes are"} needed.`;
  const cure = "Check that it is whole, and that the classes and options are the writer's.";
  return new KryoError("truncated", `${reason} ${cure}`, { offset: input.offset() });
}

/** The buffer grows only as bytes really arrive. */
export function fillFrom(input: InputBuffer, source: ByteSource, size: number): boolean {
  while (input.stop - input.cursor < size) {
    if (input.stop === input.buffer.length) compact(input);
    const count = source.read(input.buffer.subarray(input.stop));
    if (typeof count !== "number") throw wrongType("a count from the source's read(); streams need readValues", count);
    if (count <= 0) return false;
    input.stop += checkSize("the result of a source's read()", count, input.buffer.length - input.stop);
    input.window.reset(input.stop);
  }
  return true;
}

function compact(input: InputBuffer): void {
  const unread = input.stop - input.cursor;
  if (unread === MAX_SIZE) throw new KryoError("limit", "One item is larger than 2 GB.", { offset: input.offset() });
  const size = Math.min(Math.max(unread * 2, SOURCE_BUFFER_SIZE), MAX_SIZE);
  const buffer = size === input.buffer.length ? input.buffer : allocate(size);
  copyBytes(input.buffer, input.cursor, input.stop, buffer, 0);
  input.buffer = buffer;
  input.passed += input.cursor;
  input.cursor = 0;
  input.stop = unread;
  input.window.reset(unread);
}
