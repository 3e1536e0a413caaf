import { KryoError } from "../errors.js";
import { ArrayInput } from "./array-input.js";
import { copyBytes } from "./bits.js";
import { allocate, type Bytes, NO_BYTES, wrongType } from "./checks.js";
import { chunkMode } from "./mode.js";

/** The longest string that V8 can make. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** How many units go to `String.fromCharCode` at once. */
const UNITS_AT_ONCE = 4096;

/** Reads Kryo's primitives from bytes or a source, under the method names of Java's `Input`. */
export class Input extends ArrayInput {
  /** Whether the buffer is a private copy, in which inner chunks may be joined in place. */
  protected isCopy = false;
  private chunks: InputChunked | undefined = undefined;

  /** Reads what `writeString` or `writeAscii` wrote. */
  readString(): string | null {
    if (!this.readVarIntFlag()) return this.getMarkedAscii();
    const length = this.readVarIntFlag(true) - 1;
    return length > 0 ? this.getCounted(length) : length === 0 ? "" : length === -1 ? null : this.getCounted(length);
  }

  /** A chunked stream that starts at this one's position. The same object serves every call. */
  chunked(): InputChunked {
    if (this.chunks === undefined) this.chunks = new InputChunked(this);
    else this.chunks.reset();
    return this.chunks;
  }

  override release(): void {
    super.release();
    this.chunks = undefined;
  }

  private getMarkedAscii(): string {
    let length = 1;
    for (;;) {
      const { buffer, cursor, stop } = this;
      let last = cursor + length;
      while (last < stop && buffer[last] < 0x80) last++;
      length = last - cursor;
      if (last < stop) return this.getAscii(length + 1);
      this.demand(length + 1);
    }
  }

  private getAscii(length: number): string {
    if (length > MAX_STRING_LENGTH) throw this.tooLong(length);
    const start = this.cursor;
    this.cursor = start + length;
    return this.window.slice(this.buffer, start, start + length, this.stop);
  }

  private getCounted(length: number): string {
    this.require(length);
    const { buffer, cursor } = this;
    let position = cursor;
    while (position < cursor + length && buffer[position] < 0x80) position++;
    if (position === cursor + length) return this.getAscii(length);
    if (length > MAX_STRING_LENGTH) throw this.tooLong(length);
    let text = "";
    for (let left = length; left > 0; left -= UNITS_AT_ONCE) {
      const units = new Array<number>(Math.min(left, UNITS_AT_ONCE));
      for (let index = 0; index < units.length; index++) units[index] = this.getUnit();
      text += String.fromCharCode.apply(null, units);
    }
    return text;
  }

  private getUnit(): number {
    const first = this.readByteUnsigned();
    if (first < 0x80) return first;
    if (first < 0xc0 || first >= 0xf0) throw this.malformed("A string has a byte that starts no character");
    const second = this.getContinuation();
    return first < 0xe0
      ? ((first & 0x1f) << 6) | second
      : ((first & 0x0f) << 12) | (second << 6) | this.getContinuation();
  }

  private getContinuation(): number {
    const bits = this.readByteUnsigned() ^ 0x80;
    if (bits > 0x3f) throw this.malformed("A string has a broken character");
    return bits;
  }

  private tooLong(length: number): KryoError {
    return new KryoError("limit", `A string of ${length} characters is too long for JavaScript.`, {
      offset: this.offset(),
    });
  }
}

/**
 * Reads what an OutputChunked wrote. The first read takes all the chunks up to their end mark from the outer input,
 * so that everything after it runs at the speed of plain bytes.
 */
export class InputChunked extends Input {
  private readonly outer: InputChunked;
  private isLoaded = false;
  /** Where several chunks are joined, unless the outer input is a copy itself. */
  private joined: Uint8Array = NO_BYTES;
  /** For each chunk, its position in this stream and then in the outer one. */
  private readonly starts: number[] = [];
  private startCount = 0;

  constructor(input: Input) {
    if (!(input instanceof Input)) throw wrongType("an Input", input);
    super(NO_BYTES, 0, 0, chunkMode(input.mode));
    // The narrower type only opens the protected members that all inputs have.
    this.outer = input as InputChunked;
  }

  /** Skips what is left of the current chunks. The next read starts on those after their end mark. */
  nextChunk(): void {
    if (!this.isLoaded) this.load();
    this.reset();
  }

  /** The unread bytes of the current chunks, without consuming them. The view is valid until the next read. */
  rest(): Uint8Array {
    if (!this.isLoaded) this.load();
    return this.buffer.subarray(this.cursor, this.stop);
  }

  /** Forgets the current chunks. The next read starts at the outer input's position. */
  override reset(): void {
    this.isLoaded = false;
    this.cursor = this.stop = this.passed = 0;
  }

  override setBuffer(bytes: Bytes, offset?: number, count?: number): void {
    super.setBuffer(bytes, offset, count);
    this.isLoaded = false;
  }

  /** Closes the outer input. */
  override close(): void {
    this.outer.close();
  }

  protected override fill(size: number): boolean {
    if (!this.isLoaded) this.load();
    return this.stop - this.cursor >= size;
  }

  protected override locate(total: number): number {
    let stream: InputChunked = this;
    for (; stream instanceof InputChunked; stream = (stream as InputChunked).outer) {
      const { starts, outer, isLoaded } = stream;
      let index = stream.startCount - 2;
      while (index > 0 && starts[index] > total) index -= 2;
      total = isLoaded ? starts[index + 1] + total - starts[index] : outer.total();
    }
    return total;
  }

  protected override exhausted(): KryoError {
    return this.malformed("A value runs past the end of its chunks");
  }

  private load(): void {
    const outer = this.outer;
    const size = outer.readVarInt(true);
    this.startCount = 0;
    this.noteStart(0);
    if (size !== 0) outer.require(size < 0 ? size : size + 1);
    const start = outer.cursor;
    if (size === 0 || outer.buffer[start + size] === 0) {
      if (size !== 0) outer.cursor = start + size + 1;
      this.show(outer.buffer, start, size, outer.isCopy);
    } else this.join(size);
  }

  private join(firstSize: number): void {
    const outer = this.outer;
    const start = outer.isCopy ? outer.cursor : 0;
    let target = outer.isCopy ? outer.buffer : this.joined;
    let end = start;
    for (let size = firstSize; size !== 0; size = outer.readVarInt(true)) {
      if (end > start) this.noteStart(end - start);
      outer.require(size);
      if (end + size > target.length) {
        this.joined = allocate(Math.max(end + size, end * 2, 1024));
        copyBytes(target, 0, end, this.joined, 0);
        target = this.joined;
      }
      copyBytes(outer.buffer, outer.cursor, outer.cursor + size, target, end);
      outer.cursor += size;
      end += size;
    }
    this.show(target, start, end - start, true);
  }

  private noteStart(position: number): void {
    this.starts[this.startCount++] = position;
    this.starts[this.startCount++] = this.outer.total();
  }

  private show(buffer: Uint8Array, start: number, size: number, isCopy: boolean): void {
    this.buffer = buffer;
    this.cursor = start;
    this.stop = start + size;
    this.passed = 0 - start;
    this.isCopy = isCopy;
    this.isLoaded = true;
    this.window.clear();
  }
}
