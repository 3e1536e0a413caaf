import { type InputBuffer, VIEWED_SIZE } from "./input-buffer.js";

/** Lets a small buffer be read several bytes at a time. Copying it here costs less than making a DataView of it. */
export class SpareView {
  private readonly bytes = new Uint8Array(VIEWED_SIZE);
  private readonly view = new DataView(this.bytes.buffer);

  /** Only for bytes that do not change while they are read. It serves one input at a time. */
  lendTo(input: InputBuffer): void {
    const { buffer } = input;
    // An array whose memory was transferred has no length, and cannot be copied.
    if (buffer.length === 0 || buffer.length >= VIEWED_SIZE) return;
    this.bytes.set(buffer);
    input.view = this.view;
    input.viewed = buffer;
  }
}
