import { copyBytes } from "./bits.js";
import { NO_BYTES } from "./checks.js";
import type { Output } from "./output.js";

const SLAB_SIZE = 16384;

/** A larger result would leave too much of a slab unused, and its own allocation hardly counts. */
const LARGEST_POOLED = SLAB_SIZE / 4;

/** Gives small results parts of one ArrayBuffer, since allocating one takes longer than encoding 200 bytes. */
export class Slab {
  private bytes = NO_BYTES as Uint8Array<ArrayBuffer>;
  /** Kept apart, because `bytes.buffer` is a slow call. */
  private memory = this.bytes.buffer;
  private used = 0;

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
    copyBytes(output.buffer, 0, size, this.bytes, start);
    output.reset();
    this.used = (start + size + 7) & ~7;
    return new Uint8Array(this.memory, start, size);
  }
}
