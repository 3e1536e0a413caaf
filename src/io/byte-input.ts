import { KryoError } from "../errors.js";
import { copyBytes } from "./bits.js";
import {
  allocate,
  type Bytes,
  checkRange,
  checkSize,
  dataViewOf,
  MAX_SIZE,
  NO_BYTES,
  NO_VIEW,
  viewBytes,
  wrongType,
} from "./checks.js";
import type { StreamOptions } from "./mode.js";
import { Stream } from "./stream.js";
import { TextWindow } from "./text-window.js";

/** Where an {@link Input} gets more bytes when its buffer is used up: Java's InputStream. */
export interface ByteSource {
  /** Puts at least one byte at the start of `target` and gives their number, or gives 0 at the end. */
  read(target: Uint8Array): number;
  /** Called when the Input is closed. */
  close?(): void;
}

const SOURCE_BUFFER_SIZE = 65536;

/** A DataView reads several bytes at once, but making one costs a smaller buffer more than it saves. */
export const VIEWED_SIZE = 512;

/** The buffer under an Input: bounds, refilling and raw bytes. */
export class ByteInput extends Stream {
  protected buffer: Uint8Array = NO_BYTES;
  protected cursor = 0;
  protected stop = 0;
  /** What to add to a position in the buffer to get one in the stream. */
  protected passed = 0;
  protected window: TextWindow = new TextWindow();
  protected view: DataView = NO_VIEW;
  protected viewed: Uint8Array = NO_BYTES;
  private source: ByteSource | undefined = undefined;

  /** Reads `count` bytes from `offset` on, by default all, or reads from a source. The bytes are never changed. */
  constructor(bytes: Bytes | ByteSource = NO_BYTES, offset?: number, count?: number, options?: StreamOptions) {
    super(options);
    if (typeof (bytes as ByteSource | null)?.read === "function") this.setSource(bytes as ByteSource);
    else this.setBuffer(bytes as Bytes, offset, count);
  }

  /** The live buffer. */
  getBuffer(): Uint8Array {
    return this.buffer;
  }

  /** Starts again on other bytes, with no source. Call it also after changing the bytes in place. */
  setBuffer(bytes: Bytes, offset = 0, count?: number): void {
    const buffer = viewBytes(bytes);
    const stop = offset === 0 && count === undefined ? buffer.length : offset + checkRange(buffer, offset, count);
    this.stop = checkSize("the input's size", stop);
    this.buffer = buffer;
    this.viewed = NO_BYTES;
    this.view = NO_VIEW;
    this.cursor = offset;
    this.passed = 0;
    this.source = undefined;
    this.window.reset(stop);
  }

  /** Starts again, reading from `source`: Java's `setInputStream`. */
  setSource(source: ByteSource): void {
    if (typeof source?.read !== "function") throw wrongType("a source with read()", source);
    this.setBuffer(NO_BYTES);
    this.source = source;
  }

  /** Lets go of the bytes, so that a kept Input does not keep them alive. */
  release(): void {
    this.buffer = this.viewed = NO_BYTES;
    this.view = NO_VIEW;
    this.cursor = this.stop = this.passed = 0;
    this.source = undefined;
    this.window.reset(0);
  }

  /** Closes the source, if there is one. */
  close(): void {
    this.source?.close?.();
  }

  /** Where in the buffer the next byte is. */
  position(): number {
    return this.cursor;
  }

  /** Moves within the buffer. */
  setPosition(position: number): void {
    this.cursor = checkSize("the position", position, this.stop);
    this.window.reset(this.stop);
  }

  /** Where in the buffer the readable bytes end. */
  limit(): number {
    return this.stop;
  }

  /** Moves the end of the readable bytes. */
  setLimit(limit: number): void {
    this.stop = checkSize("the limit", limit, this.buffer.length);
    this.setPosition(Math.min(this.cursor, limit));
  }

  /** The position in the stream, counting bytes that have left the buffer. */
  total(): number {
    return this.passed + this.cursor;
  }

  /** Sets the number of bytes that count as having come before the buffer. */
  setTotal(total: number): void {
    this.passed = total;
  }

  /** The position in the outermost input, also from inside chunks. Errors report it. */
  offset(): number {
    return this.locate(this.total());
  }

  /** Goes back to the start of the buffer. */
  reset(): void {
    this.setPosition(0);
    this.passed = 0;
  }

  /** The number of bytes that can be read without asking a source. */
  available(): number {
    return this.stop - this.cursor;
  }

  /** Whether no byte is left. */
  end(): boolean {
    return !this.has(1);
  }

  /** Throws unless `count` more bytes exist. Call it before allocating for a size that the data states. */
  require(count: number): void {
    if (!(count >= 0 && this.stop - this.cursor >= count)) this.demand(count);
  }

  /** Consumes the next byte if it is `byte` (0 to 255), and says whether it was. */
  take(byte: number): boolean {
    if ((this.cursor === this.stop && !this.fill(1)) || this.buffer[this.cursor] !== byte) return false;
    this.cursor++;
    return true;
  }

  /** Passes over `count` bytes. */
  skip(count: number): void {
    let rest = count;
    for (; this.source !== undefined && rest > SOURCE_BUFFER_SIZE; rest -= SOURCE_BUFFER_SIZE)
      this.claim(SOURCE_BUFFER_SIZE);
    this.claimCounted(rest, 1);
  }

  /** Reads a byte as -128 to 127. */
  readByte(): number {
    return (this.readByteUnsigned() << 24) >> 24;
  }

  /** Reads a byte as 0 to 255. */
  readByteUnsigned(): number {
    if (this.cursor === this.stop) this.demand(1);
    return this.buffer[this.cursor++];
  }

  /** Reads `count` bytes into a new array, or fills a range of `target`. */
  readBytes(count: number): Uint8Array<ArrayBuffer>;
  readBytes(target: Uint8Array, offset?: number, count?: number): Uint8Array;
  readBytes(target: number | Uint8Array, offset = 0, count?: number): Uint8Array {
    const size = typeof target === "number" ? target : checkRange(viewBytes(target), offset, count);
    const start = this.claimCounted(size, 1);
    if (typeof target === "number" && size > VIEWED_SIZE) return allocate(this.buffer.subarray(start, start + size));
    const bytes = typeof target === "number" ? allocate(size) : viewBytes(target);
    copyBytes(this.buffer, start, start + size, bytes, offset);
    return bytes;
  }

  /** Reads one unsigned byte, or as many as there are into `target` and gives their number. Gives -1 at the end. */
  read(target?: Uint8Array, offset = 0, count?: number): number {
    if (target === undefined) return this.end() ? -1 : this.readByteUnsigned();
    const wanted = checkRange(target, offset, count);
    const size = this.has(wanted) ? wanted : this.available();
    this.readBytes(target, offset, size);
    return size === 0 && wanted > 0 ? -1 : size;
  }

  protected viewOfBuffer(): DataView {
    if (this.viewed !== this.buffer) {
      this.viewed = this.buffer;
      this.view = dataViewOf(this.buffer);
    }
    return this.view;
  }

  protected has(size: number): boolean {
    return this.stop - this.cursor >= size || this.fill(size);
  }

  /** Consumes `size` bytes and gives their position. It may replace `buffer`. */
  protected claim(size: number): number {
    if (this.stop - this.cursor < size) this.demand(size);
    const position = this.cursor;
    this.cursor = position + size;
    return position;
  }

  /** Like `claim`, for a count that came from the data or from a caller. */
  protected claimCounted(count: number, width: number): number {
    this.requireCounted(count, width);
    return this.claim(count * width);
  }

  protected requireCounted(count: number, width: number): void {
    if (!Number.isInteger(count)) checkSize("the count", count);
    this.require(count * width);
  }

  protected demand(size: number): void {
    if (!(size >= 0)) throw this.malformed(`The data states a size of ${size}`);
    if (!this.fill(size)) throw this.exhausted(size - this.available());
  }

  /** Tries to have `size` adjacent unread bytes. The buffer grows only as bytes really arrive. */
  protected fill(size: number): boolean {
    if (this.source === undefined) return false;
    while (this.stop - this.cursor < size) {
      if (this.stop === this.buffer.length) this.compact();
      const count = this.source.read(this.buffer.subarray(this.stop));
      if (typeof count !== "number")
        throw wrongType("a count from the source's read(); streams need readValues", count);
      if (count <= 0) return false;
      this.stop += checkSize("the result of a source's read()", count, this.buffer.length - this.stop);
      this.window.reset(this.stop);
    }
    return true;
  }

  protected locate(total: number): number {
    return total;
  }

  protected exhausted(missing: number): KryoError {
    const reason = `The data ends too soon: at least ${missing} more ${missing === 1 ? "byte is" : "bytes are"} needed.`;
    const cure = "Check that it is whole, and that the classes and options are the writer's.";
    return new KryoError("truncated", `${reason} ${cure}`, { offset: this.offset() });
  }

  protected malformed(reason: string): KryoError {
    const cure = "The data is damaged, or the classes or options are not the writer's.";
    return new KryoError("malformed", `${reason}. ${cure}`, { offset: this.offset() });
  }

  private compact(): void {
    const unread = this.available();
    if (unread === MAX_SIZE) throw new KryoError("limit", "One item is larger than 2 GB.", { offset: this.offset() });
    const size = Math.min(Math.max(unread * 2, SOURCE_BUFFER_SIZE), MAX_SIZE);
    const buffer = size === this.buffer.length ? this.buffer : allocate(size);
    copyBytes(this.buffer, this.cursor, this.stop, buffer, 0);
    this.buffer = buffer;
    this.passed += this.cursor;
    this.cursor = 0;
    this.stop = unread;
    this.window.reset(unread);
  }
}
