import { allocate, MAX_SIZE, NO_BYTES } from "../io/checks.js";
import type { Input } from "../io/index.js";

const SMALLEST_BUFFER = 1 << 16;

/** The bytes of a stream that have arrived and are not read yet. */
export class Backlog {
  /** Where in the stream the first of them is. */
  offset = 0;
  size = 0;
  private buffer: Uint8Array = NO_BYTES;
  private start = 0;

  add(piece: Uint8Array): void {
    const needed = this.size + piece.length;
    if (this.start + needed > this.buffer.length) this.move(Math.max(needed, Math.min(needed * 2, MAX_SIZE)));
    this.buffer.set(piece, this.start + this.size);
    this.size = needed;
  }

  drop(count: number): void {
    this.offset += count;
    this.start += count;
    this.size -= count;
    if (this.buffer.length > Math.max(this.size, SMALLEST_BUFFER) * 16) this.move(this.size * 2);
  }

  /** Points the input at the bytes, so that its errors give offsets in the whole stream. */
  show(input: Input): void {
    input.setBuffer(this.buffer, this.start, this.size);
    input.setTotal(this.offset - this.start);
  }

  isIn(buffer: Uint8Array): boolean {
    return buffer === this.buffer;
  }

  private move(capacity: number): void {
    const bytes = this.buffer.subarray(this.start, this.start + this.size);
    const fits = capacity <= this.buffer.length && capacity * 4 > this.buffer.length;
    if (!fits) this.buffer = allocate(Math.max(capacity, SMALLEST_BUFFER));
    this.buffer.set(bytes);
    this.start = 0;
  }
}
