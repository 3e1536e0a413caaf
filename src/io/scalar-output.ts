import {
  HIGH,
  halves,
  LOW,
  putVarInt,
  putVarLong,
  splitLong,
  varIntSize,
  varLongSize,
  zigzag,
  zigzagHalves,
} from "./bits.js";
import { ByteOutput } from "./byte-output.js";
import { checkSize, notInt, notInteger, wrongType } from "./checks.js";
import { hasLittleChars, isModern } from "./mode.js";

/** The part of an Output that writes Java's primitives. */
export class ScalarOutput extends ByteOutput {
  /** The number of bytes that `writeVarInt` would write. */
  static varIntLength(value: number, optimizePositive: boolean): number {
    return varIntSize(intBits(value, optimizePositive));
  }

  /** The number of bytes that `writeVarLong` would write. */
  static varLongLength(value: bigint | number, optimizePositive: boolean): number {
    splitLong(value);
    if (!optimizePositive) zigzagHalves();
    return varLongSize();
  }

  /** The number of bytes that `writeInt(value, optimizePositive)` would write. */
  intLength(value: number, optimizePositive: boolean): number {
    return this.variableLength ? ScalarOutput.varIntLength(value, optimizePositive) : 4;
  }

  /** The number of bytes that `writeLong(value, optimizePositive)` would write. */
  longLength(value: bigint | number, optimizePositive: boolean): number {
    return this.variableLength ? ScalarOutput.varLongLength(value, optimizePositive) : 8;
  }

  /** Writes one byte, 1 or 0. */
  writeBoolean(value: boolean): void {
    if (typeof value !== "boolean") throw wrongType("a boolean", value);
    this.put(value ? 1 : 0);
  }

  /** Writes two bytes, signed or unsigned. */
  writeShort(value: number): void {
    if (typeof value !== "number" || (value | 0) !== value || value < -32768 || value > 65535) {
      throw notInteger("a short", value, -32768, 65535);
    }
    const position = this.claim(2);
    this.view.setInt16(position, value, this.littleEndian);
  }

  /** Writes a string of one UTF-16 unit in two bytes. */
  writeChar(value: string): void {
    this.putChar(value, hasLittleChars(this.mode));
  }

  /**
   * Writes four bytes, and gives the number written. With `optimizePositive`, it writes a varint unless
   * variable-length encoding is off. With a count instead, it writes that many low bytes, the highest first.
   */
  writeInt(value: number, optimizePositiveOrCount?: boolean | number): number {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength) {
      return this.writeVarInt(value, optimizePositiveOrCount);
    }
    return this.putFixedInt(intBits(value, true), optimizePositiveOrCount);
  }

  /** Writes 1 to 5 bytes, and gives their number. Without `optimizePositive`, small negative values are short too. */
  writeVarInt(value: number, optimizePositive: boolean): number {
    const { cursor } = this;
    if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
    const bits = optimizePositive ? value : zigzag(value);
    if (bits >>> 7 !== 0 || cursor === this.capacity) return this.putAnyVarInt(bits);
    this.buffer[cursor] = bits;
    this.cursor = cursor + 1;
    return 1;
  }

  /** Writes a varint whose first byte also carries a flag, and gives the number of bytes. */
  writeVarIntFlag(flag: boolean, value: number, optimizePositive: boolean): number {
    const bits = intBits(value, optimizePositive);
    const first = (bits & 0x3f) | (flag ? 0x80 : 0);
    const rest = bits >>> 6;
    if (rest === 0) {
      this.put(first);
      return 1;
    }
    const size = 1 + varIntSize(rest);
    const position = this.claim(size);
    this.buffer[position] = first | 0x40;
    putVarInt(this.buffer, position + 1, rest);
    return size;
  }

  /** Writes a bigint or a safe integer in eight bytes. The second argument works as in `writeInt`. */
  writeLong(value: bigint | number, optimizePositiveOrCount?: boolean | number): number {
    if (typeof optimizePositiveOrCount === "boolean" && this.variableLength) {
      return this.writeVarLong(value, optimizePositiveOrCount);
    }
    splitLong(value);
    return this.putFixedLong(halves[LOW], halves[HIGH], optimizePositiveOrCount);
  }

  /** Writes a bigint or a safe integer in 1 to 9 bytes, and gives their number. */
  writeVarLong(value: bigint | number, optimizePositive: boolean): number {
    splitLong(value);
    if (!optimizePositive) zigzagHalves();
    if (this.capacity - this.cursor < 9) this.reserve(varLongSize());
    const start = this.cursor;
    this.cursor = putVarLong(this.buffer, start, halves[LOW], halves[HIGH]);
    return this.cursor - start;
  }

  /** Writes the nearest 32-bit float. */
  writeFloat(value: number): void {
    if (Number.isNaN(checkNumber(value))) this.putFixedInt(0x7fc00000);
    else {
      const position = this.claim(4);
      this.view.setFloat32(position, value, this.littleEndian);
    }
  }

  /** Writes eight bytes. Like Java, it writes every NaN the same way. */
  writeDouble(value: number): void {
    if (typeof value !== "number" || Number.isNaN(value)) {
      checkNumber(value);
      this.putFixedLong(0, 0x7ff80000);
      return;
    }
    if (this.capacity - this.cursor < 8) this.reserve(8);
    this.view.setFloat64(this.cursor, value, this.littleEndian);
    this.cursor += 8;
  }

  /** Writes `value * precision` as a varint, cut toward zero. A product that does not fit an int is refused. */
  writeVarFloat(value: number, precision: number, optimizePositive: boolean): number {
    const scaled = Math.trunc(Math.fround(Math.fround(checkNumber(value)) * Math.fround(checkNumber(precision))));
    return isModern(this.format) ? this.writeVarInt(scaled, optimizePositive) : this.writeInt(scaled, optimizePositive);
  }

  /** Writes `value * precision` as a varlong, cut toward zero. A product that does not fit a long is refused. */
  writeVarDouble(value: number, precision: number, optimizePositive: boolean): number {
    const product = Math.trunc(checkNumber(value) * checkNumber(precision));
    const scaled = Number.isFinite(product) ? BigInt(product) : product;
    return isModern(this.format)
      ? this.writeVarLong(scaled, optimizePositive)
      : this.writeLong(scaled, optimizePositive);
  }

  protected putChar(value: string, littleEndian: boolean): void {
    if (typeof value !== "string" || value.length !== 1)
      throw wrongType("a string of one UTF-16 unit for a char", value);
    const position = this.claim(2);
    this.view.setUint16(position, value.charCodeAt(0), littleEndian);
  }

  private putAnyVarInt(bits: number): number {
    if (this.capacity - this.cursor < 5) this.reserve(varIntSize(bits));
    const start = this.cursor;
    this.cursor = putVarInt(this.buffer, start, bits);
    return this.cursor - start;
  }

  private putFixedInt(value: number, count?: boolean | number): number {
    if (typeof count === "number") return this.putLowBytes(value, 0, checkSize("the count", count, 4));
    const position = this.claim(4);
    this.view.setInt32(position, value, this.littleEndian);
    return 4;
  }

  private putFixedLong(low: number, high: number, count?: boolean | number): number {
    if (typeof count === "number") return this.putLowBytes(low, high, checkSize("the count", count, 8));
    const position = this.claim(8);
    const { view, littleEndian } = this;
    view.setInt32(position, littleEndian ? low : high, littleEndian);
    view.setInt32(position + 4, littleEndian ? high : low, littleEndian);
    return 8;
  }

  private putLowBytes(low: number, high: number, count: number): number {
    const last = this.claim(count) + count - 1;
    for (let index = 0; index < count; index++)
      this.buffer[last - index] = (index < 4 ? low : high) >> (8 * (index & 3));
    return count;
  }
}

function intBits(value: number, optimizePositive: boolean): number {
  if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
  return optimizePositive ? value | 0 : zigzag(value);
}

function checkNumber(value: number): number {
  if (typeof value !== "number") throw wrongType("a number", value);
  return value;
}
