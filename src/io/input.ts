import type { KryoError } from "../errors.js";
import { copyBytes, copyShort } from "./bits.js";
import { allocate, NO_BYTES, wrongType } from "./checks.js";
import { ChunkMap } from "./chunk-map.js";
import { chunkMode } from "./mode.js";
import { TextInput } from "./text-input.js";
import type { TextWindow } from "./text-window.js";

/** Joined chunks get this much room at once, if the input has as much left, which saves many small allocations. */
const FIRST_JOINED_SIZE = 65536;

/** Reads Kryo's primitives from bytes or a source, under the method names of Java's `Input`. */
export class Input extends TextInput {
  /** Whether the buffer is a private copy, in which inner chunks may be joined in place. */
  protected isCopy = false;
  /** Whether this is a chunked stream that has taken its chunks from the outer one. */
  protected isLoaded = false;
  private chunks: InputChunked | undefined = undefined;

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
  /** Where several chunks are joined, unless the outer input is a copy itself. */
  private joined: Uint8Array = NO_BYTES;
  private readonly map: ChunkMap = new ChunkMap();

  constructor(input: Input) {
    if (!(input instanceof Input)) throw wrongType("an Input", input);
    super(NO_BYTES, 0, 0, chunkMode(input.mode));
    // The narrower type only opens the protected members that all inputs have.
    this.outer = input as InputChunked;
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

  protected override fill(size: number): boolean {
    return this.open().available() >= size;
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
    // They seldom change from one field to the next, and comparing is cheaper than storing a reference.
    if (this.window !== outer.window) this.window = outer.window;
    if (this.buffer !== buffer) this.buffer = buffer;
    this.show(cursor, size, outer.isCopy);
  }

  private join(firstSize: number): void {
    const { outer, map } = this;
    const start = outer.isCopy ? outer.cursor : 0;
    this.buffer = outer.isCopy ? outer.buffer : this.joined;
    let end = start;
    for (let size = firstSize; size !== 0; size = outer.readVarInt(true)) {
      if (end > start) map.add(end - start, outer.total());
      outer.require(size);
      if (end + size > this.buffer.length) this.grow(end, size);
      copyBytes(outer.buffer, outer.cursor, outer.cursor + size, this.buffer, end);
      outer.cursor += size;
      end = this.joinShort(start, end + size);
    }
    this.window = this.ownWindow;
    this.window.reset(end);
    this.show(start, end - start, true);
  }

  /** Goes on with the chunks that are short and already there, as those cut by nested fields are. Gives the new end. */
  private joinShort(start: number, end: number): number {
    const { outer, map } = this;
    const { stop, passed } = outer;
    const from = outer.viewOfBuffer();
    const to = this.viewOfBuffer();
    const room = this.buffer.length;
    let position = outer.cursor;
    while (position < stop) {
      const size = from.getInt8(position);
      if (size <= 0 || position + size >= stop || end + size > room) break;
      map.add(end - start, passed + ++position);
      copyShort(from, position, size, to, end);
      position += size;
      end += size;
    }
    outer.cursor = position;
    return end;
  }

  private grow(used: number, more: number): void {
    this.joined = allocate(Math.max(used + more, used * 2, Math.min(this.outer.available(), FIRST_JOINED_SIZE)));
    copyBytes(this.buffer, 0, used, this.joined, 0);
    this.buffer = this.joined;
  }

  private show(start: number, size: number, isCopy: boolean): void {
    this.cursor = start;
    this.stop = start + size;
    this.passed = 0 - start;
    this.isCopy = isCopy;
    this.isLoaded = true;
  }
}
