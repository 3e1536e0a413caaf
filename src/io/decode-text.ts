import { copyBytes } from "./bits.js";

/** A slice of 13 characters or more keeps its whole window alive in V8, so windows are small. */
const WINDOW_SIZE = 4096;

const decoder = new TextDecoder();
const windowBytes = new Uint8Array(WINDOW_SIZE);
const windowWords = new Int32Array(windowBytes.buffer);

/** Decodes a stretch of input once, so that each ASCII string in it is only a slice. */
export class TextWindow {
  private text = "";
  private start = 0;
  private end = 0;

  clear(): void {
    this.text = "";
    this.end = 0;
  }

  /** The low seven bits of each byte from `start` to `end`. The buffer is readable up to `stop`. */
  slice(buffer: Uint8Array, start: number, end: number, stop: number): string {
    if (start < this.start || end > this.end) {
      if (end - start > WINDOW_SIZE) return decodeLongAscii(buffer, start, end);
      this.start = start;
      this.end = Math.min(stop, start + WINDOW_SIZE);
      this.text = decodeAscii(buffer, start, this.end);
    }
    return this.text.slice(start - this.start, end - this.start);
  }
}

function decodeAscii(buffer: Uint8Array, start: number, end: number): string {
  copyBytes(buffer, start, end, windowBytes, 0);
  for (let word = (end - start - 1) >> 2; word >= 0; word--) windowWords[word] &= 0x7f7f7f7f;
  return decoder.decode(windowBytes.subarray(0, end - start));
}

function decodeLongAscii(buffer: Uint8Array, start: number, end: number): string {
  const bytes = new Uint8Array(buffer.subarray(start, end));
  bytes[bytes.length - 1] &= 0x7f;
  return decoder.decode(bytes);
}
