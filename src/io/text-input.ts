import { KryoError } from "../errors.js";
import { ArrayInput } from "./array-input.js";
import { findTopBit } from "./bits.js";
import { VIEWED_SIZE } from "./byte-input.js";
import { SCRATCH_UNITS, textIfAscii, textOfUnits, units } from "./native-text.js";
import { WINDOW_SIZE } from "./text-window.js";

/** The longest string that V8 can make. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** Up to this length, a loop finds out whether text is ASCII. Beyond it, a native call is faster. */
const SCANNED_LENGTH = 96;

/** The part of an Input that reads strings. */
export class TextInput extends ArrayInput {
  /** Reads what `writeString` or `writeAscii` wrote. */
  readString(): string | null {
    const { buffer, cursor, stop } = this;
    let last = buffer.length < VIEWED_SIZE ? cursor : findTopBit(this.viewOfBuffer(), cursor, stop);
    while (last < stop && buffer[last] < 0x80) last++;
    if (last === cursor || last === stop || last - cursor >= WINDOW_SIZE) return this.getOtherString(last - cursor);
    this.cursor = last + 1;
    return this.window.slice(buffer, cursor, last + 1);
  }

  /** `scanned` is how many of the next bytes are known to lack the top bit. */
  private getOtherString(scanned: number): string | null {
    if (this.cursor === this.stop) {
      this.demand(1);
      return this.readString();
    }
    if (scanned > 0) return this.getMarkedAscii(scanned);
    const count = this.readVarIntFlag(true);
    if (count === 0) return null;
    return count === 1 ? "" : this.getCounted(count - 1);
  }

  private getMarkedAscii(scanned: number): string {
    let length = scanned;
    do this.require(++length);
    while (this.buffer[this.cursor + length - 1] < 0x80);
    this.checkLength(length);
    let text = "";
    for (; length > 0; length -= WINDOW_SIZE) text += this.getFromWindow(Math.min(length, WINDOW_SIZE));
    return text;
  }

  private getFromWindow(length: number): string {
    const start = this.cursor;
    this.cursor = start + length;
    return this.window.slice(this.buffer, start, start + length);
  }

  private getCounted(length: number): string {
    this.require(length);
    this.checkLength(length);
    const { buffer, cursor } = this;
    const scanEnd = cursor + (length > SCANNED_LENGTH ? 16 : length);
    let position = cursor;
    while (position < scanEnd && buffer[position] < 0x80) position++;
    if (position < scanEnd) return this.getUnits(length);
    if (length <= SCANNED_LENGTH) return this.getFromWindow(length);
    const text = textIfAscii(buffer, cursor, cursor + length);
    if (text === undefined) return this.getUnits(length);
    this.cursor = cursor + length;
    return text;
  }

  private getUnits(length: number): string {
    let text = "";
    while (text.length < length) {
      const count = this.loadUnits(Math.min(length - text.length, SCRATCH_UNITS));
      if (count > 0) text += textOfUnits(count);
      else this.demandUnit();
    }
    return text;
  }

  /** Decodes into `units` until there are `count`, or a unit is broken or cut off. Gives their number. */
  private loadUnits(count: number): number {
    const { buffer, stop } = this;
    let position = this.cursor;
    let index = 0;
    for (; index < count && position < stop; index++) {
      const first = buffer[position];
      if (first < 0x80) {
        units[index] = first;
        position++;
      } else if (first >= 0xe0) {
        if (position + 2 >= stop) break;
        const second = buffer[position + 1] ^ 0x80;
        const third = buffer[position + 2] ^ 0x80;
        if (first >= 0xf0 || (second | third) > 0x3f) break;
        units[index] = (first << 12) | (second << 6) | third;
        position += 3;
      } else {
        if (position + 1 >= stop) break;
        const second = buffer[position + 1] ^ 0x80;
        if (first < 0xc0 || second > 0x3f) break;
        units[index] = ((first & 0x1f) << 6) | second;
        position += 2;
      }
    }
    this.cursor = position;
    return index;
  }

  /** Gets more bytes for a unit that could not be decoded, unless it is broken. */
  private demandUnit(): void {
    const available = this.available();
    const first = available > 0 ? this.buffer[this.cursor] : 0xc0;
    const isCutOff = first >= 0xc0 && first < 0xf0 && available < (first < 0xe0 ? 2 : 3);
    if (!isCutOff) throw this.malformed("A string has a broken character");
    this.demand(available + 1);
  }

  private checkLength(length: number): void {
    if (length <= MAX_STRING_LENGTH) return;
    const reason = `A string of ${length} characters is too long for JavaScript.`;
    throw new KryoError("limit", reason, { offset: this.offset() });
  }
}
