// The functions that put a varint, an int or a long give the number of bytes.
import {
  encodeVarInt,
  encodeVarLong,
  HIGH,
  halves,
  LOW,
  splitLong,
  varIntSize,
  varLongSize,
  zigzag,
  zigzagHalves,
} from "./bits.js";
import { checkSize, notInt, notInteger, wrongType } from "./checks.js";
import { claim, type OutputBuffer, putByte, reserve } from "./output-buffer.js";

/** Checks an int, and gives the bits that its varint holds. */
export function intBits(value: number, optimizePositive: boolean): number {
  if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
  return optimizePositive ? value | 0 : zigzag(value);
}

export function checkNumber(value: number): number {
  if (typeof value !== "number") throw wrongType("a number", value);
  return value;
}

export function putShort(output: OutputBuffer, value: number): void {
  if (typeof value !== "number" || (value | 0) !== value || value < -32768 || value > 65535) {
    throw notInteger("a short", value, -32768, 65535);
  }
  const position = claim(output, 2);
  output.view.setInt16(position, value, output.littleEndian);
}

export function putChar(output: OutputBuffer, value: string, littleEndian: boolean): void {
  if (typeof value !== "string" || value.length !== 1) throw wrongType("a string of one UTF-16 unit for a char", value);
  const position = claim(output, 2);
  output.view.setUint16(position, value.charCodeAt(0), littleEndian);
}

export function putVarInt(output: OutputBuffer, bits: number): number {
  if (output.capacity - output.cursor < 5) reserve(output, varIntSize(bits));
  const start = output.cursor;
  output.cursor = encodeVarInt(output.buffer, start, bits);
  return output.cursor - start;
}

export function putFlaggedVarInt(output: OutputBuffer, flag: boolean, bits: number): number {
  const first = (bits & 0x3f) | (flag ? 0x80 : 0);
  const rest = bits >>> 6;
  if (rest === 0) {
    putByte(output, first);
    return 1;
  }
  const size = 1 + varIntSize(rest);
  const position = claim(output, size);
  output.buffer[position] = first | 0x40;
  encodeVarInt(output.buffer, position + 1, rest);
  return size;
}

export function putVarLong(output: OutputBuffer, value: bigint | number, optimizePositive: boolean): number {
  splitLong(value);
  if (!optimizePositive) zigzagHalves();
  // Making room may run a sink, which may write longs of its own.
  const low = halves[LOW];
  const high = halves[HIGH];
  if (output.capacity - output.cursor < 9) reserve(output, varLongSize());
  const start = output.cursor;
  output.cursor = encodeVarLong(output.buffer, start, low, high);
  return output.cursor - start;
}

export function putFixedInt(output: OutputBuffer, value: number, count?: boolean | number): number {
  if (typeof count === "number") return putLowBytes(output, value, 0, checkSize("the count", count, 4));
  const position = claim(output, 4);
  output.view.setInt32(position, value, output.littleEndian);
  return 4;
}

export function putFixedLong(output: OutputBuffer, low: number, high: number, count?: boolean | number): number {
  if (typeof count === "number") return putLowBytes(output, low, high, checkSize("the count", count, 8));
  const position = claim(output, 8);
  const { view, littleEndian } = output;
  view.setInt32(position, littleEndian ? low : high, littleEndian);
  view.setInt32(position + 4, littleEndian ? high : low, littleEndian);
  return 8;
}

export function putFloat(output: OutputBuffer, value: number): void {
  if (Number.isNaN(checkNumber(value))) putFixedInt(output, 0x7fc00000);
  else {
    const position = claim(output, 4);
    output.view.setFloat32(position, value, output.littleEndian);
  }
}

export function putDouble(output: OutputBuffer, value: number): void {
  if (Number.isNaN(checkNumber(value))) putFixedLong(output, 0, 0x7ff80000);
  else {
    const position = claim(output, 8);
    output.view.setFloat64(position, value, output.littleEndian);
  }
}

function putLowBytes(output: OutputBuffer, low: number, high: number, count: number): number {
  const last = claim(output, count) + count - 1;
  for (let index = 0; index < count; index++)
    output.buffer[last - index] = (index < 4 ? low : high) >> (8 * (index & 3));
  return count;
}
