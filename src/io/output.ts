import { KryoError, quote } from "../errors.js";
import { ArrayOutput } from "./array-output.js";
import { copyShort } from "./bits.js";
import { checkSize, wrongType } from "./checks.js";
import { isAscii, NATIVE_LENGTH, putAscii, putUnits } from "./encode-text.js";
import { chunkMode, isModern } from "./mode.js";

const NULL_STRING = 0x80;

/** Holds the encoding of one unit. */
const unitBytes = new Uint8Array(3);

/** Writes Kryo's primitives to a growing buffer or a sink, under the method names of Java's `Output`. */
export class Output extends ArrayOutput {
  private chunks: OutputChunked | undefined = undefined;

  /** Writes a string or null. Short ASCII has no length; other text has its number of UTF-16 units first. */
  writeString(value: string | null | undefined): void {
    if (typeof value !== "string") this.putNullString(value);
    else if (value.length < 2 || value.length > this.longestAscii || !this.putMarkedAscii(value))
      this.putCounted(value);
  }

  /** Writes ASCII text of any length with no length before it. `readString` reads it. */
  writeAscii(value: string | null | undefined): void {
    if (typeof value !== "string") this.putNullString(value);
    else if (!isAscii(value)) throw new KryoError("out-of-range", `${quote(value)} is not ASCII. Use writeString.`);
    else if (value.length > 1) this.putMarkedAscii(value);
    else {
      if (isModern(this.format)) this.reserve(value.length + 1);
      this.putCounted(value);
    }
  }

  /** Writes a string with its length first even if it is short ASCII: `writeString(CharSequence)` before Kryo 5. */
  writeCharSequence(value: string | null | undefined): void {
    if (typeof value !== "string") this.putNullString(value);
    else this.putCounted(value);
  }

  /** An empty chunked stream that writes to this one. The same object serves every call with the same size. */
  chunked(chunkSize = 1024): OutputChunked {
    if (this.chunks === undefined || this.chunks.capacity !== chunkSize)
      this.chunks = new OutputChunked(this, chunkSize);
    else this.chunks.reset();
    return this.chunks;
  }

  /** Takes one chunk from a chunked stream over this one. */
  protected putChunk(from: Output): void {
    const size = from.cursor;
    const position = this.cursor;
    if (size < 0x80 && size < this.capacity - position) {
      this.buffer[position] = size;
      copyShort(from.view, 0, size, this.view, position + 1);
      this.cursor = position + 1 + size;
    } else {
      // The size goes byte by byte, so an outer chunk may end inside it.
      let rest = size;
      for (; rest > 0x7f; rest >>>= 7) this.put(rest | 0x80);
      this.put(rest);
      this.putBytes(from.buffer, 0, size);
    }
    from.drained += size;
    from.cursor = 0;
  }

  private putNullString(value: unknown): void {
    if (value !== null && value !== undefined) throw wrongType("a string", value);
    this.put(NULL_STRING);
  }

  /** Writes the text with the top bit of its last byte set, unless it is not ASCII. */
  private putMarkedAscii(text: string): boolean {
    if (text.length <= this.capacity - this.cursor) {
      if (!putAscii(text, this.view, this.cursor)) return false;
      this.cursor += text.length;
    } else if (isAscii(text)) this.putText(text);
    else return false;
    this.buffer[this.cursor - 1] |= 0x80;
    return true;
  }

  private putCounted(text: string): void {
    this.writeVarIntFlag(true, text.length + 1, true);
    if (text.length * 3 > this.capacity - this.cursor) this.putText(text);
    else if (text.length < NATIVE_LENGTH && putAscii(text, this.view, this.cursor)) this.cursor += text.length;
    else this.cursor = putUnits(text, this.buffer, this.cursor);
  }

  /** Writes text that may not fit, in pieces that surely do. */
  private putText(text: string): void {
    if (!this.drains) this.reserve(text.length);
    for (let index = 0; index < text.length; ) {
      const fitting = Math.floor((this.capacity - this.cursor) / 3);
      if (fitting === 0) this.putUnit(text[index++]);
      else {
        this.cursor = putUnits(text.slice(index, index + fitting), this.buffer, this.cursor);
        index += fitting;
      }
    }
  }

  /** Java lets a chunk end after a unit's first byte, but not between the last two of three. */
  private putUnit(unit: string): void {
    const size = putUnits(unit, unitBytes, 0);
    const [first, second, third] = unitBytes;
    this.put(first);
    const position = this.claim(size - 1);
    if (size > 1) this.buffer[position] = second;
    if (size > 2) this.buffer[position + 1] = third;
  }
}

/** Writes to another Output in chunks, each with its size first, so that a reader can skip what it does not know. */
export class OutputChunked extends Output {
  private readonly outer: OutputChunked;
  /** Whether each chunk also ends the outer stream's chunk, as it does from Kryo 4 on. */
  private readonly cascades: boolean;

  /** @param chunkSize The most bytes in one chunk. The default is Java's: 4096, or 2048 before Kryo 5. */
  constructor(output: Output, chunkSize?: number) {
    if (!(output instanceof Output)) throw wrongType("an Output", output);
    const size = checkSize("chunkSize", chunkSize ?? (isModern(output.format) ? 4096 : 2048));
    super(size, size, chunkMode(output.mode));
    // The narrower type only opens the protected members that all outputs have.
    this.outer = output as OutputChunked;
    this.cascades = output instanceof OutputChunked && output.format.release >= 40000;
    this.drains = true;
  }

  /** Writes what is buffered and the mark that ends these chunks. The next write starts new ones. */
  endChunk(): void {
    this.drain();
    this.outer.put(0);
  }

  /** Writes what is buffered as a chunk. From Kryo 4 on, it flushes the outer stream too. */
  override flush(): void {
    this.drain();
    if (this.format.release >= 40000) this.outer.flush();
  }

  /** Flushes, and closes the outer stream. */
  override close(): void {
    this.drain();
    this.outer.close();
  }

  protected override drain(): void {
    for (let stream: OutputChunked = this; ; stream = stream.outer) {
      if (stream.cursor > 0) stream.outer.putChunk(stream);
      if (!stream.cascades) return;
    }
  }
}
