import { KryoError } from "../errors.js";
import { HIGH, halves, LOW, splitLong, varIntSize, varLongSize, zigzag, zigzagHalves } from "./bits.js";
import {
  allocate,
  type Bytes,
  checkRange,
  checkSize,
  MAX_SIZE,
  NO_BYTES,
  NO_VIEW,
  notInt,
  notInteger,
  viewBytes,
  wrongType,
} from "./checks.js";
import { chunkMode, hasLittleChars, type StreamOptions } from "./mode.js";
import { type ByteSink, putByte, putBytes, putChunk, useBuffer } from "./output-buffer.js";
import { levelIn, Stream } from "./stream.js";
import { type FixedElements, putFixed, putVarInts } from "./write-arrays.js";
import {
  checkNumber,
  intBits,
  putChar,
  putDouble,
  putFixedInt,
  putFixedLong,
  putFlaggedVarInt,
  putFloat,
  putShort,
  putVarInt,
  putVarLong,
} from "./write-numbers.js";
import { putAsciiString, putCharSequence, putString } from "./write-text.js";

/** From this size on, `slice` loses more by zeroing its result first than it gains by needing no view. */
const LARGE = 4096;
/** Up to this size, copying a buffer costs less than growing a new one. */
const HUGE = 2 ** 24;

type Elements<T> = FixedElements<T, Output>;

const BOOLEANS: Elements<boolean> = { width: 1, put: (output, value) => output.writeBoolean(value) };
const CHARS: Elements<string> = { width: 2, put: (output, value) => putChar(output, value, output.littleEndian) };
const SHORTS: Elements<number> = { width: 2, raw: Int16Array, put: putShort };
const INTS: Elements<number> = { width: 4, raw: Int32Array, put: (output, value) => output.writeInt(value) };
const LONGS: Elements<bigint | number> = {
  width: 8,
  raw: BigInt64Array,
  put: (output, value) => output.writeLong(value),
};
const FLOATS: Elements<number> = { width: 4, raw: Float32Array, put: putFloat };
const DOUBLES: Elements<number> = { width: 8, raw: Float64Array, put: putDouble };

/** Writes Kryo's primitives to a growing buffer or a sink, under the method names of Java's `Output`. */
export class Output extends Stream {
  /** @internal */
  buffer: Uint8Array = NO_BYTES;
  /** @internal */
  view: DataView = NO_VIEW;
  /** @internal */
  cursor = 0;
  /** @internal */
  capacity = 0;
  /** @internal */
  maxCapacity = 0;
  /** @internal */
  reached = 0;
  /** @internal */
  hasGrown = false;
  /** @internal */
  drains = false;
  /** @internal */
  drained = 0;
  private sink: ByteSink | undefined = undefined;
  private chunks: OutputChunked | undefined = undefined;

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
    useBuffer(this, bytes);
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
    if (isSpare) useBuffer(this, allocate(4096));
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
    putByte(this, value);
  }

  /** Writes bytes as they are, with no length. */
  writeBytes(bytes: Bytes, offset = 0, count?: number): void {
    const source = viewBytes(bytes);
    putBytes(this, source, offset, offset + checkRange(source, offset, count));
  }

  /** Writes a byte or bytes, as Java's OutputStream does. */
  write(value: number | Bytes, offset?: number, count?: number): void {
    if (typeof value === "number") this.writeByte(value);
    else this.writeBytes(value, offset, count);
  }

  /** The number of bytes that `writeVarInt` would write. */
  static varIntLength(value: number, optimizePositive: boolean): number {
    return varIntSize(intBits(value, optimizePositive));
  }

  /** The number of bytes that `writeVarLong` would write. */
  static varLongLength(value: bigint | number, optimizePositive: boolean): number {
    splitLong(value);
    if (!optimizePositive) zigzagHalves();
    return varLongSize();
  }

  /** The number of bytes that `writeInt(value, optimizePositive)` would write. */
  intLength(value: number, optimizePositive: boolean): number {
    return this.variableLength ? Output.varIntLength(value, optimizePositive) : 4;
  }

  /** The number of bytes that `writeLong(value, optimizePositive)` would write. */
  longLength(value: bigint | number, optimizePositive: boolean): number {
    return this.variableLength ? Output.varLongLength(value, optimizePositive) : 8;
  }

  /** Writes one byte, 1 or 0. */
  writeBoolean(value: boolean): void {
    if (typeof value !== "boolean") throw wrongType("a boolean", value);
    putByte(this, value ? 1 : 0);
  }

  /** Writes two bytes, signed or unsigned. */
  writeShort(value: number): void {
    putShort(this, value);
  }

  /** Writes a string of one UTF-16 unit in two bytes. */
  writeChar(value: string): void {
    putChar(this, value, hasLittleChars(this.mode));
  }

  /**
   * Writes four bytes, and gives the number written. With `optimizePositive`, it writes a varint unless
   * variable-length encoding is off. With a count instead, it writes that many low bytes, the highest first.
   */
  writeInt(value: number, optimizePositiveOrCount?: boolean | number): number {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength) {
      return this.writeVarInt(value, optimizePositiveOrCount);
    }
    return putFixedInt(this, intBits(value, true), optimizePositiveOrCount);
  }

  /** Writes 1 to 5 bytes, and gives their number. Without `optimizePositive`, small negative values are short too. */
  writeVarInt(value: number, optimizePositive: boolean): number {
    const { cursor } = this;
    if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
    const bits = optimizePositive ? value : zigzag(value);
    if (bits >>> 7 !== 0 || cursor === this.capacity) return putVarInt(this, bits);
    this.buffer[cursor] = bits;
    this.cursor = cursor + 1;
    return 1;
  }

  /** Writes a varint whose first byte also carries a flag, and gives the number of bytes. */
  writeVarIntFlag(flag: boolean, value: number, optimizePositive: boolean): number {
    return putFlaggedVarInt(this, flag, intBits(value, optimizePositive));
  }

  /** Writes a bigint or a safe integer in eight bytes. The second argument works as in `writeInt`. */
  writeLong(value: bigint | number, optimizePositiveOrCount?: boolean | number): number {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength) {
      return this.writeVarLong(value, optimizePositiveOrCount);
    }
    splitLong(value);
    return putFixedLong(this, halves[LOW], halves[HIGH], optimizePositiveOrCount);
  }

  /** Writes a bigint or a safe integer in 1 to 9 bytes, and gives their number. */
  writeVarLong(value: bigint | number, optimizePositive: boolean): number {
    return putVarLong(this, value, optimizePositive);
  }

  /** Writes the nearest 32-bit float. */
  writeFloat(value: number): void {
    putFloat(this, value);
  }

  /** Writes eight bytes. Like Java, it writes every NaN the same way. */
  writeDouble(value: number): void {
    const { cursor } = this;
    if (typeof value !== "number" || Number.isNaN(value) || this.capacity - cursor < 8) putDouble(this, value);
    else {
      this.view.setFloat64(cursor, value, this.littleEndian);
      this.cursor = cursor + 8;
    }
  }

  /** Writes `value * precision` as a varint, cut toward zero. A product that does not fit an int is refused. */
  writeVarFloat(value: number, precision: number, optimizePositive: boolean): number {
    const scaled = Math.trunc(Math.fround(Math.fround(checkNumber(value)) * Math.fround(checkNumber(precision))));
    return this.format.modernStreams
      ? this.writeVarInt(scaled, optimizePositive)
      : this.writeInt(scaled, optimizePositive);
  }

  /** Writes `value * precision` as a varlong, cut toward zero. A product that does not fit a long is refused. */
  writeVarDouble(value: number, precision: number, optimizePositive: boolean): number {
    const product = Math.trunc(checkNumber(value) * checkNumber(precision));
    const scaled = Number.isFinite(product) ? BigInt(product) : product;
    return this.format.modernStreams
      ? this.writeVarLong(scaled, optimizePositive)
      : this.writeLong(scaled, optimizePositive);
  }

  /** Writes each element as `writeInt` does. */
  writeInts(array: ArrayLike<number>, offset = 0, count?: number, optimizePositive?: boolean): void {
    if (optimizePositive === undefined || !this.variableLength) putFixed(this, array, offset, count, INTS);
    else putVarInts(this, array, offset, count, optimizePositive);
  }

  /** Writes each element as `writeLong` does. */
  writeLongs(array: ArrayLike<bigint | number>, offset = 0, count?: number, optimizePositive?: boolean): void {
    if (optimizePositive === undefined || !this.variableLength) putFixed(this, array, offset, count, LONGS);
    else {
      const end = offset + checkRange(array, offset, count);
      for (let index = offset; index < end; index++) putVarLong(this, array[index], optimizePositive);
    }
  }

  /** Writes each element as `writeShort` does. */
  writeShorts(array: ArrayLike<number>, offset = 0, count?: number): void {
    putFixed(this, array, offset, count, SHORTS);
  }

  /** Writes each element as `writeFloat` does. */
  writeFloats(array: ArrayLike<number>, offset = 0, count?: number): void {
    putFixed(this, array, offset, count, FLOATS);
  }

  /** Writes each element as `writeDouble` does. */
  writeDoubles(array: ArrayLike<number>, offset = 0, count?: number): void {
    putFixed(this, array, offset, count, DOUBLES);
  }

  /** Writes each element as `writeBoolean` does. */
  writeBooleans(array: readonly boolean[], offset = 0, count?: number): void {
    putFixed(this, array, offset, count, BOOLEANS);
  }

  /** Writes each element, a string of one UTF-16 unit, in two bytes. */
  writeChars(array: readonly string[], offset = 0, count?: number): void {
    putFixed(this, array, offset, count, CHARS);
  }

  /** Writes a string or null. Short ASCII has no length; other text has its number of UTF-16 units first. */
  writeString(value: string | null | undefined): void {
    putString(this, value);
  }

  /** Writes ASCII text of any length with no length before it. `readString` reads it. */
  writeAscii(value: string | null | undefined): void {
    putAsciiString(this, value);
  }

  /** Writes a string with its length first even if it is short ASCII: `writeString(CharSequence)` before Kryo 5. */
  writeCharSequence(value: string | null | undefined): void {
    putCharSequence(this, value);
  }

  /** An empty chunked stream that writes to this one. The same object serves every call with the same size. */
  chunked(chunkSize = 1024): OutputChunked {
    if (this.chunks === undefined || this.chunks.capacity !== chunkSize)
      this.chunks = new OutputChunked(this, chunkSize);
    else this.chunks.reset();
    return this.chunks;
  }

  /** @internal */
  drain(): void {
    if (this.sink === undefined || this.cursor === 0) return;
    this.sink.write(this.toBytes());
    this.drained += this.cursor;
    this.cursor = 0;
    this.reached = 0;
  }
}

/** Writes to another Output in chunks, each with its size first, so that a reader can skip what it does not know. */
export class OutputChunked extends Output {
  private readonly outer: Output;
  /** Whether each chunk also ends the outer stream's chunk, as it does from Kryo 4 on. */
  private readonly cascades: boolean;

  /** @param chunkSize The most bytes in one chunk. The default is Java's: 4096, or 2048 before Kryo 5. */
  constructor(output: Output, chunkSize?: number) {
    if (!(output instanceof Output)) throw wrongType("an Output", output);
    const size = checkSize("chunkSize", chunkSize ?? (output.format.modernStreams ? 4096 : 2048));
    super(size, size, chunkMode(output.mode));
    this.outer = output;
    this.level = levelIn(output);
    this.cascades = output instanceof OutputChunked && output.format.cascadesChunks;
    this.drains = true;
  }

  /** Writes what is buffered and the mark that ends these chunks. The next write starts new ones. */
  endChunk(): void {
    this.drain();
    putByte(this.outer, 0);
  }

  /** Writes what is buffered as a chunk. From Kryo 4 on, it flushes the outer stream too. */
  override flush(): void {
    this.drain();
    if (this.format.cascadesChunks) this.outer.flush();
  }

  /** Flushes, and closes the outer stream. */
  override close(): void {
    this.drain();
    this.outer.close();
  }

  /** @internal */
  override drain(): void {
    for (let stream: OutputChunked = this; ; stream = stream.outer as OutputChunked) {
      if (stream.cursor > 0) putChunk(stream.outer, stream);
      if (!stream.cascades) return;
    }
  }
}
