import { KryoError } from "../errors.js";
import { asDouble, asFloat, asLong, HIGH, halves, LOW, unzigzag } from "./bits.js";
import { ByteInput, VIEWED_SIZE } from "./byte-input.js";
import { checkSize } from "./checks.js";
import { hasLittleChars, isModern } from "./mode.js";

/** The part of an Input that reads Java's primitives. */
export class ScalarInput extends ByteInput {
  /** Reads one byte, which must be 1 or 0. */
  readBoolean(): boolean {
    const byte = this.readByteUnsigned();
    if (byte > 1) throw this.malformed(`A boolean is ${byte}, not 0 or 1`);
    return byte === 1;
  }

  /** Reads two bytes as -32768 to 32767. */
  readShort(): number {
    return (this.readShortUnsigned() << 16) >> 16;
  }

  /** Reads two bytes as 0 to 65535. */
  readShortUnsigned(): number {
    return this.getUint16(this.littleEndian);
  }

  /** Reads two bytes as a string of one UTF-16 unit. */
  readChar(): string {
    return String.fromCharCode(this.getUint16(hasLittleChars(this.mode)));
  }

  /** Reads what `writeInt` wrote with the same second argument. */
  readInt(optimizePositiveOrCount?: boolean | number): number {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength)
      return this.readVarInt(optimizePositiveOrCount);
    if (typeof optimizePositiveOrCount !== "number") return this.int32At(this.claim(4));
    this.loadLowBytes(checkSize("the count", optimizePositiveOrCount, 4));
    return halves[LOW];
  }

  /** Reads 1 to 5 bytes. */
  readVarInt(optimizePositive: boolean): number {
    const { cursor } = this;
    const first = cursor < this.stop ? this.buffer[cursor] : 0x80;
    if (first >= 0x80) return this.getAnyVarInt(optimizePositive);
    this.cursor = cursor + 1;
    return optimizePositive ? first : unzigzag(first);
  }

  /** With no argument, looks at the flag of a flagged varint. With one, reads its value. */
  readVarIntFlag(): boolean;
  readVarIntFlag(optimizePositive: boolean): number;
  readVarIntFlag(optimizePositive?: boolean): boolean | number {
    const first = this.readByteUnsigned();
    if (optimizePositive === undefined) {
      this.cursor--;
      return first >= 0x80;
    }
    const bits = (first & 0x40) === 0 ? first & 0x3f : this.finishVarInt(first & 0x3f, 6);
    return optimizePositive ? bits : unzigzag(bits);
  }

  /** Reads what `writeLong` wrote with the same second argument. */
  readLong(optimizePositiveOrCount?: boolean | number): bigint {
    this.loadLong(optimizePositiveOrCount);
    return asLong[0];
  }

  /** Like `readLong`, but gives a number, and throws rather than round. */
  readLongAsNumber(optimizePositiveOrCount?: boolean | number): number {
    this.loadLong(optimizePositiveOrCount);
    return this.loadedNumber();
  }

  /** Reads 1 to 9 bytes. */
  readVarLong(optimizePositive: boolean): bigint {
    this.loadVarLong(optimizePositive);
    return asLong[0];
  }

  /** Like `readVarLong`, but gives a number, and throws rather than round. */
  readVarLongAsNumber(optimizePositive: boolean): number {
    this.loadVarLong(optimizePositive);
    return this.loadedNumber();
  }

  /** Reads four bytes. */
  readFloat(): number {
    halves[0] = this.int32At(this.claim(4));
    return asFloat[0];
  }

  /** Reads eight bytes. */
  readDouble(): number {
    const { cursor } = this;
    if (this.viewed !== this.buffer || this.stop - cursor < 8) return this.getAnyDouble();
    this.cursor = cursor + 8;
    return this.view.getFloat64(cursor, this.littleEndian);
  }

  /** Reads what `writeVarFloat` wrote with the same arguments. */
  readVarFloat(precision: number, optimizePositive: boolean): number {
    const scaled = isModern(this.format) ? this.readVarInt(optimizePositive) : this.readInt(optimizePositive);
    return Math.fround(Math.fround(scaled) / Math.fround(precision));
  }

  /** Reads what `writeVarDouble` wrote with the same arguments. */
  readVarDouble(precision: number, optimizePositive: boolean): number {
    return (
      Number(isModern(this.format) ? this.readVarLong(optimizePositive) : this.readLong(optimizePositive)) / precision
    );
  }

  /** Whether enough bytes are left for `readInt(optimizePositive)`. */
  canReadInt(): boolean {
    return this.variableLength ? this.canReadVarInt() : this.has(4);
  }

  /** Whether a whole varint is left. */
  canReadVarInt(): boolean {
    return this.hasVarying(5);
  }

  /** Whether enough bytes are left for `readLong(optimizePositive)`. */
  canReadLong(): boolean {
    return this.variableLength ? this.canReadVarLong() : this.has(8);
  }

  /** Whether a whole varlong is left. */
  canReadVarLong(): boolean {
    return this.hasVarying(9);
  }

  protected getUint16(littleEndian: boolean): number {
    const position = this.claim(2);
    const first = this.buffer[position];
    const second = this.buffer[position + 1];
    return littleEndian ? first | (second << 8) : (first << 8) | second;
  }

  private getAnyDouble(): number {
    this.loadFixedLong();
    if (this.buffer.length >= VIEWED_SIZE) this.viewOfBuffer();
    return asDouble[0];
  }

  private int32At(position: number): number {
    const buffer = this.buffer;
    const a = buffer[position];
    const b = buffer[position + 1];
    const c = buffer[position + 2];
    const d = buffer[position + 3];
    return this.littleEndian ? a | (b << 8) | (c << 16) | (d << 24) : (a << 24) | (b << 16) | (c << 8) | d;
  }

  private getAnyVarInt(optimizePositive: boolean): number {
    const { buffer, cursor } = this;
    let bits = buffer[cursor] & 0x7f;
    // Two and three bytes need no loop.
    if (this.stop - cursor < 3 || (buffer[cursor + 1] & buffer[cursor + 2]) >= 0x80) bits = this.finishVarInt(0, 0);
    else {
      const second = buffer[cursor + 1];
      bits |= second < 0x80 ? second << 7 : ((second & 0x7f) << 7) | (buffer[cursor + 2] << 14);
      this.cursor = cursor + (second < 0x80 ? 2 : 3);
    }
    return optimizePositive ? bits : unzigzag(bits);
  }

  private finishVarInt(bits: number, shift: number): number {
    for (; ; shift += 7) {
      const byte = this.readByteUnsigned();
      if (shift > 25 && byte >>> (32 - shift) !== 0) throw this.malformed("A varint has more than 32 bits");
      bits |= (byte & 0x7f) << shift;
      if (byte < 0x80) return bits;
    }
  }

  private hasVarying(longest: number): boolean {
    for (let size = 1; this.has(size); size++) {
      if (size === longest || this.buffer[this.cursor + size - 1] < 0x80) return true;
    }
    return false;
  }

  // Each load leaves 64 bits in `halves`.

  private loadLong(optimizePositiveOrCount: boolean | number | undefined): void {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength) this.loadVarLong(optimizePositiveOrCount);
    else if (typeof optimizePositiveOrCount !== "number") this.loadFixedLong();
    else this.loadLowBytes(checkSize("the count", optimizePositiveOrCount, 8));
  }

  private loadFixedLong(): void {
    const position = this.claim(8);
    halves[this.littleEndian ? LOW : HIGH] = this.int32At(position);
    halves[this.littleEndian ? HIGH : LOW] = this.int32At(position + 4);
  }

  private loadVarLong(optimizePositive: boolean): void {
    // Looking beyond the end is harmless, and one check afterwards is cheaper than one for each byte.
    const { buffer } = this;
    let position = this.cursor;
    let low = 0;
    let high = 0;
    let byte = 0x80;
    for (let shift = 0; byte >= 0x80 && shift < 35; shift += 7) {
      byte = buffer[position++] | 0;
      low |= (byte & 0x7f) << shift;
      if (shift === 28) high = (byte & 0x7f) >> 4;
    }
    for (let shift = 3; byte >= 0x80 && shift <= 24; shift += 7) {
      byte = buffer[position++] | 0;
      high |= (shift === 24 ? byte : byte & 0x7f) << shift;
    }
    if (position > this.stop) {
      this.demand(this.available() + 1);
      this.loadVarLong(optimizePositive);
      return;
    }
    this.cursor = position;
    const sign = -(low & 1);
    halves[LOW] = optimizePositive ? low : ((low >>> 1) | (high << 31)) ^ sign;
    halves[HIGH] = optimizePositive ? high : (high >>> 1) ^ sign;
  }

  private loadLowBytes(count: number): void {
    const start = this.claim(count);
    let low = count > 0 && this.buffer[start] >= 0x80 ? -1 : 0;
    let high = low;
    for (let position = start; position < start + count; position++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | this.buffer[position];
    }
    halves[LOW] = low;
    halves[HIGH] = high;
  }

  private loadedNumber(): number {
    const low = halves[LOW];
    if (halves[HIGH] === low >> 31) return low;
    const value = halves[HIGH] * 2 ** 32 + (low >>> 0);
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    const reason = `The long ${asLong[0]} does not fit a number exactly. Read it as a bigint (t.long).`;
    throw new KryoError("out-of-range", reason, { offset: this.offset() });
  }
}
