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
  notInteger,
  viewBytes,
  wrongType,
} from "./checks.js";
import type { StreamOptions } from "./mode.js";
import { Stream } from "./stream.js";

/** Where an {@link Output} sends its bytes when its buffer is full: Java's OutputStream. */
export interface ByteSink {
  /** Takes all the bytes, which are its own to keep. */
  write(bytes: Uint8Array): unknown;
  /** Called when the Output is closed. */
  close?(): void;
}

const LARGE = 2 ** 20;
/** Up to this size, copying a buffer costs less than growing a new one. */
const HUGE = 2 ** 24;

/** The buffer under an Output: growth, flushing and raw bytes. */
export class ByteOutput extends Stream {
  protected buffer: Uint8Array = NO_BYTES;
  protected view: DataView = NO_VIEW;
  protected cursor = 0;
  protected capacity = 0;
  /** Whether a full buffer is emptied rather than grown. */
  protected drains = false;
  /** The bytes that have left the buffer. */
  protected drained = 0;
  private maxCapacity = 0;
  /** Whether the buffer is this stream's own, not one that it was given. */
  private hasGrown = false;
  /** How far this message had come before its position was moved back. */
  private reached = 0;
  private sink: ByteSink | undefined = undefined;

  /**
   * @param target The first size of the buffer, a buffer to write into, or a sink to flush to.
   * @param maxSize The size to which the buffer may grow; -1 for no limit.
   */
  constructor(target?: number | Uint8Array | ByteSink, maxSize = -1, options?: StreamOptions) {
    super(options);
    if (ArrayBuffer.isView(target)) this.setBuffer(target, maxSize);
    else {
      const hasSink = typeof target === "object";
      const usual = Math.min(hasSink ? 65536 : 4096, maxSize >= 0 ? maxSize : MAX_SIZE);
      this.setBuffer(allocate(checkSize("the buffer's size", hasSink ? usual : (target ?? usual))), maxSize);
      if (hasSink) this.setSink(target);
    }
  }

  /** The live buffer. Only the bytes before `position()` are this message's. */
  getBuffer(): Uint8Array {
    return this.buffer;
  }

  /** Starts again in `buffer`, with no sink. By default the buffer may not grow. */
  setBuffer(buffer: Uint8Array, maxSize?: number): void {
    const bytes = viewBytes(buffer);
    const max = maxSize === -1 ? MAX_SIZE : Math.min(maxSize ?? bytes.length, MAX_SIZE);
    if (!(max >= bytes.length)) {
      throw new KryoError("option", `maxSize is less than the buffer's ${bytes.length} bytes. Raise it, or use -1.`);
    }
    this.maxCapacity = max | 0;
    this.adopt(bytes);
    this.hasGrown = false;
    this.sink = undefined;
    this.drains = false;
    this.reset();
    this.reached = bytes.length;
  }

  /** Starts again, flushing to `sink`: Java's `setOutputStream`. */
  setSink(sink: ByteSink): void {
    if (typeof sink?.write !== "function") throw wrongType("a size, a Uint8Array or a sink with write()", sink);
    this.sink = sink;
    this.drains = true;
    this.reset();
  }

  /** The size to which the buffer may grow. */
  getMaxCapacity(): number {
    return this.maxCapacity;
  }

  /** Where in the buffer the next byte goes. */
  position(): number {
    return this.cursor;
  }

  /** Moves within the buffer. Bytes that this message has not written become zero. */
  setPosition(position: number): void {
    checkSize("the position", position, this.capacity);
    this.reached = Math.max(this.reached, this.cursor);
    if (position > this.reached) this.buffer.fill(0, this.reached, position);
    this.cursor = position;
  }

  /** The number of bytes written, flushed ones included. */
  total(): number {
    return this.drained + this.cursor;
  }

  /** Forgets what was written, and keeps the buffer for the next message. */
  reset(): void {
    this.cursor = 0;
    this.drained = 0;
    this.reached = 0;
  }

  /** A copy of the bytes before `position()`, in a buffer of its own. */
  toBytes(): Uint8Array<ArrayBuffer> {
    // A Buffer's slice would be a view.
    if (this.cursor < LARGE && this.buffer.constructor === Uint8Array) return this.buffer.slice(0, this.cursor);
    return allocate(this.buffer.subarray(0, this.cursor));
  }

  /** Like `toBytes` and then `reset`, but a huge buffer that grew to just the right size is given, not copied. */
  takeBytes(): Uint8Array<ArrayBuffer> {
    const isSpare = this.hasGrown && this.cursor === this.capacity && this.cursor > HUGE && !this.drains;
    const bytes = isSpare ? (this.buffer as Uint8Array<ArrayBuffer>) : this.toBytes();
    if (isSpare) this.adopt(allocate(4096));
    this.reset();
    return bytes;
  }

  /** Sends the buffered bytes to the sink, if there is one. */
  flush(): void {
    this.drain();
  }

  /** Flushes, and closes the sink. */
  close(): void {
    this.flush();
    this.sink?.close?.();
  }

  /** Writes one byte, signed or unsigned. */
  writeByte(value: number): void {
    if (typeof value !== "number" || (value | 0) !== value || value < -128 || value > 255) {
      throw notInteger("a byte", value, -128, 255);
    }
    this.put(value);
  }

  /** Writes bytes as they are, with no length. */
  writeBytes(bytes: Bytes, offset = 0, count?: number): void {
    const source = viewBytes(bytes);
    this.putBytes(source, offset, offset + checkRange(source, offset, count));
  }

  /** Writes a byte or bytes, as Java's OutputStream does. */
  write(value: number | Bytes, offset?: number, count?: number): void {
    if (typeof value === "number") this.writeByte(value);
    else this.writeBytes(value, offset, count);
  }

  protected put(byte: number): void {
    if (this.cursor === this.capacity) this.makeRoom(1);
    this.buffer[this.cursor++] = byte;
  }

  /** Fills a draining buffer to the brim before each flush, as Java does. */
  protected putBytes(bytes: Uint8Array, start: number, end: number): void {
    while (end - start > this.capacity - this.cursor && this.drains) {
      const stop = start + this.capacity - this.cursor;
      copyBytes(bytes, start, stop, this.buffer, this.cursor);
      start = stop;
      this.cursor = this.capacity;
      this.makeRoom(1);
    }
    const position = this.claim(end - start);
    copyBytes(bytes, start, end, this.buffer, position);
  }

  /** Takes `size` adjacent bytes and gives their position. It may replace `buffer` and `view`. */
  protected claim(size: number): number {
    this.reserve(size);
    const position = this.cursor;
    this.cursor = position + size;
    return position;
  }

  protected reserve(size: number): void {
    if (this.capacity - this.cursor < size) this.makeRoom(size);
  }

  private makeRoom(size: number): void {
    this.drain();
    const needed = this.cursor + size;
    if (needed <= this.capacity) return;
    if (needed > this.maxCapacity) {
      const reason = `The output needs ${needed} bytes, and may hold ${this.maxCapacity}.`;
      throw new KryoError(
        "limit",
        `${reason} Raise its maximum (limits.maxBytes, maxSize or chunkSize), or write less.`,
      );
    }
    const grown = allocate(Math.min(Math.max(needed, this.capacity * 2, 16), this.maxCapacity));
    grown.set(this.buffer.subarray(0, Math.max(this.cursor, this.reached)));
    this.adopt(grown);
    this.hasGrown = true;
  }

  protected drain(): void {
    if (this.sink === undefined || this.cursor === 0) return;
    this.sink.write(this.toBytes());
    this.drained += this.cursor;
    this.cursor = 0;
    this.reached = 0;
  }

  private adopt(buffer: Uint8Array): void {
    this.buffer = buffer;
    this.view = dataViewOf(buffer);
    this.capacity = buffer.length;
  }
}
