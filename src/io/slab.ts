import { copyBytes } from "./bits.js";
import { NO_BYTES } from "./checks.js";

const SLAB_SIZE = 16384;

/** A larger result would leave too much of a slab unused, and its own allocation hardly counts. */
export const LARGEST_POOLED: number = SLAB_SIZE / 4;

/** Gives small results parts of one ArrayBuffer, since allocating one takes longer than encoding 200 bytes. */
export class Slab {
  private bytes = NO_BYTES as Uint8Array<ArrayBuffer>;
  /** Kept apart, because `bytes.buffer` is a slow call. */
  private memory = this.bytes.buffer;
  private used = 0;

  /** A copy of the first `size` bytes, in a part that is never given out again. */
  copy(source: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
    // A slab that was transferred to a worker has no length, and so is replaced too.
    if (this.used + size >= this.bytes.length) {
      this.bytes = new Uint8Array(SLAB_SIZE);
      this.memory = this.bytes.buffer;
      this.used = 0;
    }
    const start = this.used;
    copyBytes(source, 0, size, this.bytes, start);
    this.used = (start + size + 7) & ~7;
    return new Uint8Array(this.memory, start, size);
  }
}
