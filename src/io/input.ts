import type { KryoError } from "../errors.js";
import { asFloat, asLong, halves, unzigzag } from "./bits.js";
import { type Bytes, checkRange, checkSize, NO_BYTES, NO_VIEW, viewBytes, wrongType } from "./checks.js";
import { ChunkMap } from "./chunk-map.js";
import {
  type ByteSource,
  consume,
  demand,
  demandCounted,
  fillFrom,
  has,
  malformed,
  nextByte,
  SOURCE_BUFFER_SIZE,
  truncated,
} from "./input-buffer.js";
import { joinChunks } from "./join-chunks.js";
import { chunkMode, hasLittleChars, type StreamOptions } from "./mode.js";
import { getBytes, getEach, getFixed, getVarInts, getVarLongs } from "./read-arrays.js";
import {
  getBoolean,
  getDouble,
  getFixedInt,
  getFlaggedVarInt,
  getUint16,
  getVarInt,
  hasVarying,
  loadedNumber,
  loadLong,
  loadVarLong,
} from "./read-numbers.js";
import { getString } from "./read-text.js";
import { levelIn, Stream } from "./stream.js";
import { TextWindow } from "./text-window.js";

/** Reads Kryo's primitives from bytes or a source, under the method names of Java's `Input`. */
export class Input extends Stream {
  /** @internal */
  buffer: Uint8Array = NO_BYTES;
  /** @internal */
  cursor = 0;
  /** @internal */
  stop = 0;
  /** @internal */
  passed = 0;
  /** @internal */
  window: TextWindow = new TextWindow();
  /** @internal */
  view: DataView = NO_VIEW;
  /** @internal */
  viewed: Uint8Array = NO_BYTES;
  /** @internal Whether the buffer is a private copy, in which inner chunks may be joined in place. */
  isCopy = false;
  /** @internal Whether this is a chunked stream that has taken its chunks from the outer one. */
  isLoaded = false;
  private source: ByteSource | undefined = undefined;
  private chunks: InputChunked | undefined = undefined;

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
    this.source = this.chunks = undefined;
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
    return this.total();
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
    return !has(this, 1);
  }

  /** Throws unless `count` more bytes exist. Call it before allocating for a size that the data states. */
  require(count: number): void {
    if (!(count >= 0 && this.stop - this.cursor >= count)) demand(this, count);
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
    for (; this.source !== undefined && rest > SOURCE_BUFFER_SIZE; rest -= SOURCE_BUFFER_SIZE) {
      consume(this, SOURCE_BUFFER_SIZE);
    }
    demandCounted(this, rest, 1);
    this.cursor += rest;
  }

  /** Reads a byte as -128 to 127. */
  readByte(): number {
    return (nextByte(this) << 24) >> 24;
  }

  /** Reads a byte as 0 to 255. */
  readByteUnsigned(): number {
    return nextByte(this);
  }

  /** Reads `count` bytes into a new array, or fills a range of `target`. */
  readBytes(count: number): Uint8Array<ArrayBuffer>;
  readBytes(target: Uint8Array, offset?: number, count?: number): Uint8Array;
  readBytes(target: number | Uint8Array, offset = 0, count?: number): Uint8Array {
    if (typeof target === "number") return getBytes(this, target);
    const bytes = viewBytes(target);
    return getBytes(this, checkRange(bytes, offset, count), bytes, offset);
  }

  /** Reads one unsigned byte, or as many as there are into `target` and gives their number. Gives -1 at the end. */
  read(target?: Uint8Array, offset = 0, count?: number): number {
    if (target === undefined) return this.end() ? -1 : this.readByteUnsigned();
    const wanted = checkRange(target, offset, count);
    const size = has(this, wanted) ? wanted : this.available();
    this.readBytes(target, offset, size);
    return size === 0 && wanted > 0 ? -1 : size;
  }

  /** Reads one byte, which must be 1 or 0. */
  readBoolean(): boolean {
    return getBoolean(this);
  }

  /** Reads two bytes as -32768 to 32767. */
  readShort(): number {
    return (this.readShortUnsigned() << 16) >> 16;
  }

  /** Reads two bytes as 0 to 65535. */
  readShortUnsigned(): number {
    return getUint16(this, this.littleEndian);
  }

  /** Reads two bytes as a string of one UTF-16 unit. */
  readChar(): string {
    return String.fromCharCode(getUint16(this, hasLittleChars(this.mode)));
  }

  /** Reads what `writeInt` wrote with the same second argument. */
  readInt(optimizePositiveOrCount?: boolean | number): number {
    return typeof optimizePositiveOrCount === "boolean" && this.variableLength
      ? this.readVarInt(optimizePositiveOrCount)
      : getFixedInt(this, optimizePositiveOrCount);
  }

  /** Reads 1 to 5 bytes. */
  readVarInt(optimizePositive: boolean): number {
    const { cursor } = this;
    const first = cursor < this.stop ? this.buffer[cursor] : 0x80;
    if (first >= 0x80) return getVarInt(this, optimizePositive);
    this.cursor = cursor + 1;
    return optimizePositive ? first : unzigzag(first);
  }

  /** With no argument, looks at the flag of a flagged varint. With one, reads its value. */
  readVarIntFlag(): boolean;
  readVarIntFlag(optimizePositive: boolean): number;
  readVarIntFlag(optimizePositive?: boolean): boolean | number {
    if (optimizePositive !== undefined) return getFlaggedVarInt(this, optimizePositive);
    this.require(1);
    return this.buffer[this.cursor] >= 0x80;
  }

  /** Reads what `writeLong` wrote with the same second argument. */
  readLong(optimizePositiveOrCount?: boolean | number): bigint {
    loadLong(this, optimizePositiveOrCount);
    return asLong[0];
  }

  /** Like `readLong`, but gives a number, and throws rather than round. */
  readLongAsNumber(optimizePositiveOrCount?: boolean | number): number {
    loadLong(this, optimizePositiveOrCount);
    return loadedNumber(this);
  }

  /** Reads 1 to 9 bytes. */
  readVarLong(optimizePositive: boolean): bigint {
    loadVarLong(this, optimizePositive);
    return asLong[0];
  }

  /** Like `readVarLong`, but gives a number, and throws rather than round. */
  readVarLongAsNumber(optimizePositive: boolean): number {
    loadVarLong(this, optimizePositive);
    return loadedNumber(this);
  }

  /** Reads four bytes. */
  readFloat(): number {
    halves[0] = getFixedInt(this);
    return asFloat[0];
  }

  /** Reads eight bytes. */
  readDouble(): number {
    const { cursor } = this;
    if (this.viewed !== this.buffer || this.stop - cursor < 8) return getDouble(this);
    this.cursor = cursor + 8;
    return this.view.getFloat64(cursor, this.littleEndian);
  }

  /** Reads what `writeVarFloat` wrote with the same arguments. */
  readVarFloat(precision: number, optimizePositive: boolean): number {
    const scaled = this.format.modernStreams ? this.readVarInt(optimizePositive) : this.readInt(optimizePositive);
    return Math.fround(Math.fround(scaled) / Math.fround(precision));
  }

  /** Reads what `writeVarDouble` wrote with the same arguments. */
  readVarDouble(precision: number, optimizePositive: boolean): number {
    return (
      Number(this.format.modernStreams ? this.readVarLong(optimizePositive) : this.readLong(optimizePositive)) /
      precision
    );
  }

  /** Whether enough bytes are left for `readInt(optimizePositive)`. */
  canReadInt(): boolean {
    return this.variableLength ? this.canReadVarInt() : has(this, 4);
  }

  /** Whether a whole varint is left. */
  canReadVarInt(): boolean {
    return hasVarying(this, 5);
  }

  /** Whether enough bytes are left for `readLong(optimizePositive)`. */
  canReadLong(): boolean {
    return this.variableLength ? this.canReadVarLong() : has(this, 8);
  }

  /** Whether a whole varlong is left. */
  canReadVarLong(): boolean {
    return hasVarying(this, 9);
  }

  /** Reads what `writeInts` wrote with the same `optimizePositive`. */
  readInts(count: number, optimizePositive?: boolean): Int32Array<ArrayBuffer> {
    return optimizePositive === undefined || !this.variableLength
      ? new Int32Array(getFixed(this, count, 4))
      : getVarInts(this, count, optimizePositive);
  }

  /** Reads what `writeLongs` wrote with the same `optimizePositive`. */
  readLongs(count: number, optimizePositive?: boolean): BigInt64Array<ArrayBuffer> {
    return optimizePositive === undefined || !this.variableLength
      ? new BigInt64Array(getFixed(this, count, 8))
      : getVarLongs(this, count, optimizePositive);
  }

  /** Reads `count` shorts. */
  readShorts(count: number): Int16Array<ArrayBuffer> {
    return new Int16Array(getFixed(this, count, 2));
  }

  /** Reads `count` floats. */
  readFloats(count: number): Float32Array<ArrayBuffer> {
    return new Float32Array(getFixed(this, count, 4));
  }

  /** Reads `count` doubles. */
  readDoubles(count: number): Float64Array<ArrayBuffer> {
    return new Float64Array(getFixed(this, count, 8));
  }

  /** Reads `count` booleans. */
  readBooleans(count: number): boolean[] {
    return getEach(this, count, 1, getBoolean);
  }

  /** Reads `count` strings of one UTF-16 unit. */
  readChars(count: number): string[] {
    return getEach(this, count, 2, () => String.fromCharCode(this.readShortUnsigned()));
  }

  /** Reads what `writeString` or `writeAscii` wrote. */
  readString(): string | null {
    return getString(this);
  }

  /** A chunked stream that starts at this one's position. The same object serves every call. */
  chunked(): InputChunked {
    if (this.chunks === undefined) this.chunks = new InputChunked(this);
    else this.chunks.reset();
    return this.chunks;
  }

  /**
   * Gives up the chunks that a failure left open, and tells the offset that reading had reached inside them.
   * @internal
   */
  abandon(): number {
    let innermost: Input = this;
    while (innermost.chunks?.isLoaded) innermost = innermost.chunks;
    this.chunks = undefined;
    return innermost.offset();
  }

  /** @internal */
  fill(size: number): boolean {
    return this.source !== undefined && fillFrom(this, this.source, size);
  }

  /** @internal */
  exhausted(missing: number): KryoError {
    return truncated(this, missing);
  }
}

/**
 * Reads what an OutputChunked wrote. The first read takes all the chunks up to their end mark from the outer input,
 * so that everything after it runs at the speed of plain bytes.
 */
export class InputChunked extends Input {
  private readonly outer: Input;
  private readonly ownWindow: TextWindow = this.window;
  /** Where several chunks are joined, unless the outer input is a copy itself. */
  private joined: Uint8Array = NO_BYTES;
  private readonly map: ChunkMap = new ChunkMap();

  constructor(input: Input) {
    if (!(input instanceof Input)) throw wrongType("an Input", input);
    super(NO_BYTES, 0, 0, chunkMode(input.mode));
    this.outer = input;
    this.level = levelIn(input);
  }

  /**
   * Takes the chunks now, which spares the first read its slow path.
   * @internal
   */
  open(): this {
    if (!this.isLoaded) this.load();
    return this;
  }

  /**
   * If one short chunk and its end mark come next, makes its end this stream's, so that it is read where it lies.
   * Gives the end to pass to {@link leaveChunk}, or -1 for any other chunks.
   * @internal
   */
  enterChunk(): number {
    const { buffer, cursor, stop } = this;
    const size = cursor < stop ? buffer[cursor] : 0;
    const end = cursor + 1 + size;
    if (size === 0 || size > 0x7f || end >= stop || buffer[end] !== 0) return -1;
    this.cursor = cursor + 1;
    this.stop = end;
    return stop;
  }

  /** @internal */
  leaveChunk(stop: number): void {
    this.cursor = this.stop + 1;
    this.stop = stop;
  }

  /** Skips what is left of the current chunks. The next read starts on those after their end mark. */
  nextChunk(): void {
    this.open().reset();
  }

  /** The unread bytes of the current chunks, without consuming them. The view is valid until the next read. */
  rest(): Uint8Array {
    this.open();
    return this.buffer.subarray(this.cursor, this.stop);
  }

  /** Forgets the current chunks. The next read starts at the outer input's position. */
  override reset(): void {
    this.isLoaded = false;
    this.cursor = this.stop = this.passed = 0;
  }

  /** Closes the outer input. */
  override close(): void {
    this.outer.close();
  }

  /** @internal */
  override fill(size: number): boolean {
    return this.open().available() >= size;
  }

  /** The position in the outermost input. */
  override offset(): number {
    let total = this.total();
    for (let stream: Input = this; stream instanceof InputChunked; stream = stream.outer) {
      total = stream.isLoaded ? stream.map.outerPosition(total) : stream.outer.total();
    }
    return total;
  }

  /** @internal */
  override exhausted(): KryoError {
    return malformed(this, "A value runs past the end of its chunks");
  }

  private load(): void {
    const outer = this.outer;
    const size = outer.readVarInt(true);
    this.map.reset(outer.total());
    // The byte after a chunk is the next one's size, or the end mark.
    const span = size > 0 ? size + 1 : size;
    outer.require(span);
    const { buffer, cursor } = outer;
    if (size !== 0 && buffer[cursor + size] !== 0) {
      this.join(size);
      return;
    }
    outer.cursor = cursor + span;
    // They seldom change from one field to the next, and comparing is cheaper than storing a reference.
    if (this.window !== outer.window) this.window = outer.window;
    if (this.buffer !== buffer) this.buffer = buffer;
    this.show(cursor, size, outer.isCopy);
  }

  private join(firstSize: number): void {
    const { outer } = this;
    const start = outer.isCopy ? outer.cursor : 0;
    this.buffer = outer.isCopy ? outer.buffer : this.joined;
    const end = joinChunks(outer, this, start, firstSize, this.map);
    if (!outer.isCopy) this.joined = this.buffer;
    this.window = this.ownWindow;
    this.window.reset(end);
    this.show(start, end - start, true);
  }

  private show(start: number, size: number, isCopy: boolean): void {
    this.cursor = start;
    this.stop = start + size;
    this.passed = 0 - start;
    this.isCopy = isCopy;
    this.isLoaded = true;
  }
}
