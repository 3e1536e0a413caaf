import { NO_BYTES } from "./checks.js";
import type { Output } from "./output.js";

const SLAB_SIZE = 16384;

/** A larger result would leave too much of a slab unused, and its own allocation hardly counts. */
const LARGEST_POOLED = SLAB_SIZE / 4;

/** Making a view takes longer than copying this many bytes. */
const KEPT_VIEWS = 512;

/** Views keep their buffer alive, which one that grew for a large value must not stay. */
const LARGEST_VIEWED = 2 ** 20;

/** Gives small results parts of one ArrayBuffer, since allocating one takes longer than encoding 200 bytes. */
export class Slab {
  private bytes = NO_BYTES as Uint8Array<ArrayBuffer>;
  /** Kept apart, because `bytes.buffer` is a slow call. */
  private memory = this.bytes.buffer;
  private used = 0;
  /** The first bytes of the buffer that results come from, by their number. */
  private views: Uint8Array[] = [];
  private viewed = NO_BYTES;

  /** Like `output.takeBytes()`, but a small result is a part of the slab, which is never given out again. */
  takeBytes(output: Output): Uint8Array<ArrayBuffer> {
    const size = output.cursor;
    if (size > LARGEST_POOLED) return output.takeBytes();
    // A slab that was transferred to a worker has no length, and so is replaced too.
    if (this.used + size >= this.bytes.length) {
      this.bytes = new Uint8Array(SLAB_SIZE);
      this.memory = this.bytes.buffer;
      this.used = 0;
    }
    const start = this.used;
    this.bytes.set(this.startOf(output.buffer, size), start);
    output.reset();
    this.used = (start + size + 7) & ~7;
    return new Uint8Array(this.memory, start, size);
  }

  private startOf(buffer: Uint8Array, size: number): Uint8Array {
    if (size >= KEPT_VIEWS || buffer.length > LARGEST_VIEWED) return buffer.subarray(0, size);
    if (buffer !== this.viewed) {
      this.viewed = buffer;
      this.views = new Array(KEPT_VIEWS);
    }
    this.views[size] ??= buffer.subarray(0, size);
    return this.views[size];
  }
}
