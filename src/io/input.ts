import type { KryoError } from "../errors.js";
import { copyBytes } from "./bits.js";
import { allocate, NO_BYTES, wrongType } from "./checks.js";
import { ChunkMap } from "./chunk-map.js";
import { chunkMode } from "./mode.js";
import { TextInput } from "./text-input.js";
import type { TextWindow } from "./text-window.js";

/** Reads Kryo's primitives from bytes or a source, under the method names of Java's `Input`. */
export class Input extends TextInput {
  /** Whether the buffer is a private copy, in which inner chunks may be joined in place. */
  protected isCopy = false;
  private chunks: InputChunked | undefined = undefined;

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
}

/**
 * Reads what an OutputChunked wrote. The first read takes all the chunks up to their end mark from the outer input,
 * so that everything after it runs at the speed of plain bytes.
 */
export class InputChunked extends Input {
  private readonly outer: InputChunked;
  private readonly ownWindow: TextWindow = this.window;
  private isLoaded = false;
  /** Where several chunks are joined, unless the outer input is a copy itself. */
  private joined: Uint8Array = NO_BYTES;
  private readonly map: ChunkMap = new ChunkMap();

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
      total = stream.isLoaded ? stream.map.outerPosition(total) : stream.outer.total();
    }
    return total;
  }

  protected override exhausted(): KryoError {
    return this.malformed("A value runs past the end of its chunks");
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
    this.window = outer.window;
    this.show(buffer, cursor, size, outer.isCopy);
  }

  private join(firstSize: number): void {
    const { outer, map } = this;
    const start = outer.isCopy ? outer.cursor : 0;
    let target = outer.isCopy ? outer.buffer : this.joined;
    let end = start;
    for (let size = firstSize; size !== 0; size = outer.readVarInt(true)) {
      if (end > start) map.add(end - start, outer.total());
      outer.require(size);
      if (end + size > target.length) {
        this.joined = allocate(Math.max(end + size, end * 2, 64));
        copyBytes(target, 0, end, this.joined, 0);
        target = this.joined;
      }
      copyBytes(outer.buffer, outer.cursor, outer.cursor + size, target, end);
      outer.cursor += size;
      end += size;
    }
    this.window = this.ownWindow;
    this.window.reset(end);
    this.show(target, start, end - start, true);
  }

  private show(buffer: Uint8Array, start: number, size: number, isCopy: boolean): void {
    this.buffer = buffer;
    this.cursor = start;
    this.stop = start + size;
    this.passed = 0 - start;
    this.isCopy = isCopy;
    this.isLoaded = true;
  }
}
