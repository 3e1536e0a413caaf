import { SCRATCH_UNITS, textOfLowBits } from "./native-text.js";

/** A slice of 13 characters or more keeps its whole window alive in V8, so windows are small. */
export const WINDOW_SIZE: number = SCRATCH_UNITS;

/** Decodes a stretch of input once, so that each ASCII string in it is only a slice. */
export class TextWindow {
  text = "";
  start = 0;
  end = 0;
  /** The same for a decoder that keeps a copy of the bytes. */
  copiedStart = 0;
  copiedEnd = 0;
  private stop = 0;

  /** Forgets what was decoded. From now on it looks ahead as far as `stop`. */
  reset(stop: number): void {
    this.text = "";
    this.end = this.copiedEnd = 0;
    this.stop = stop;
  }

  /** The low seven bits of each byte from `start` to `end`, which are at most a window apart. */
  slice(buffer: Uint8Array, start: number, end: number): string {
    if (start < this.start || end > this.end) this.decode(buffer, start, end);
    return this.text.substring(start - this.start, end - this.start);
  }

  private decode(buffer: Uint8Array, start: number, end: number): void {
    this.start = start;
    this.end = Math.max(end, Math.min(this.stop, start + WINDOW_SIZE));
    this.text = textOfLowBits(buffer, start, this.end);
  }
}
