import { copyShort } from "./bits.js";
import { encodeAscii, LAST } from "./encode-text.js";
import { hasView, type InputBuffer } from "./input-buffer.js";
import type { OutputBuffer } from "./output-buffer.js";

/** The bytes that `writeAscii` gives a name, kept so that it can be written and recognised without a string. */
export class KnownName {
  private readonly view: DataView;
  /** Zero for a name that has no such bytes: one that is not ASCII, or shorter than two characters. */
  private readonly size: number;

  constructor(name: string) {
    const { length } = name;
    this.view = new DataView(new ArrayBuffer(length));
    this.size = length > 1 && encodeAscii(name, length, this.view, 0, LAST) ? length : 0;
  }

  /** Writes the name if that is plain copying, and says whether it did. */
  put(output: OutputBuffer): boolean {
    const { size } = this;
    if (size === 0 || size > output.capacity - output.cursor) return false;
    copyShort(this.view, 0, size, output.view, output.cursor);
    output.cursor += size;
    return true;
  }

  /** Consumes the name if it comes next in the buffer, and says whether it did. */
  take(input: InputBuffer): boolean {
    const { size, view } = this;
    const { buffer, cursor } = input;
    if (size === 0 || size > input.stop - cursor) return false;
    let index = 0;
    if (hasView(input)) {
      const next = input.view;
      while (index + 4 <= size && next.getInt32(cursor + index, true) === view.getInt32(index, true)) index += 4;
    }
    for (; index < size; index++) if (buffer[cursor + index] !== view.getUint8(index)) return false;
    input.cursor = cursor + size;
    return true;
  }
}
