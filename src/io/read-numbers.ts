import { KryoError } from "../errors.js";
import { asDouble, asLong, HIGH, halves, LOW, unzigzag } from "./bits.js";
import { checkSize } from "./checks.js";
import { consume, demand, has, hasView, type InputBuffer, malformed, nextByte } from "./input-buffer.js";

export function getBoolean(input: InputBuffer): boolean {
  const byte = nextByte(input);
  if (byte > 1) throw malformed(input, `A boolean is ${byte}, not 0 or 1`);
  return byte === 1;
}

export function getUint16(input: InputBuffer, littleEndian: boolean): number {
  const position = consume(input, 2);
  const first = input.buffer[position];
  const second = input.buffer[position + 1];
  return littleEndian ? first | (second << 8) : (first << 8) | second;
}

/** Four bytes, or as many as a `count` says. */
export function getFixedInt(input: InputBuffer, count?: boolean | number): number {
  if (typeof count !== "number") return int32At(input, consume(input, 4));
  loadLowBytes(input, checkSize("the count", count, 4));
  return halves[LOW];
}

export function getDouble(input: InputBuffer): number {
  loadFixedLong(input);
  // With a view, the next double is read at once.
  hasView(input);
  return asDouble[0];
}

export function getVarInt(input: InputBuffer, optimizePositive: boolean): number {
  const { buffer, cursor } = input;
  let bits: number;
  // Two and three bytes need no loop.
  if (input.stop - cursor < 3 || (buffer[cursor + 1] & buffer[cursor + 2]) >= 0x80 || buffer[cursor] < 0x80) {
    bits = finishVarInt(input, 0, 0);
  } else {
    const second = buffer[cursor + 1];
    bits =
      (buffer[cursor] & 0x7f) | (second < 0x80 ? second << 7 : ((second & 0x7f) << 7) | (buffer[cursor + 2] << 14));
    input.cursor = cursor + (second < 0x80 ? 2 : 3);
  }
  return optimizePositive ? bits : unzigzag(bits);
}

/** The value of a varint whose first byte also carries a flag. */
export function getFlaggedVarInt(input: InputBuffer, optimizePositive: boolean): number {
  const first = nextByte(input);
  const bits = (first & 0x40) === 0 ? first & 0x3f : finishVarInt(input, first & 0x3f, 6);
  return optimizePositive ? bits : unzigzag(bits);
}

function finishVarInt(input: InputBuffer, bits: number, shift: number): number {
  for (; ; shift += 7) {
    const byte = nextByte(input);
    if (shift > 25 && byte >>> (32 - shift) !== 0) throw malformed(input, "A varint has more than 32 bits");
    bits |= (byte & 0x7f) << shift;
    if (byte < 0x80) return bits;
  }
}

/** Whether a whole varint or varlong, of at most `longest` bytes, is left. */
export function hasVarying(input: InputBuffer, longest: number): boolean {
  for (let size = 1; has(input, size); size++) {
    if (size === longest || input.buffer[input.cursor + size - 1] < 0x80) return true;
  }
  return false;
}

function int32At({ buffer, littleEndian }: InputBuffer, position: number): number {
  const a = buffer[position];
  const b = buffer[position + 1];
  const c = buffer[position + 2];
  const d = buffer[position + 3];
  return littleEndian ? a | (b << 8) | (c << 16) | (d << 24) : (a << 24) | (b << 16) | (c << 8) | d;
}

// Each load leaves 64 bits in `halves`.

export function loadLong(input: InputBuffer, optimizePositiveOrCount: boolean | number | undefined): void {
  if (typeof optimizePositiveOrCount === "boolean" && input.variableLength) loadVarLong(input, optimizePositiveOrCount);
  else if (typeof optimizePositiveOrCount !== "number") loadFixedLong(input);
  else loadLowBytes(input, checkSize("the count", optimizePositiveOrCount, 8));
}

function loadFixedLong(input: InputBuffer): void {
  const position = consume(input, 8);
  halves[input.littleEndian ? LOW : HIGH] = int32At(input, position);
  halves[input.littleEndian ? HIGH : LOW] = int32At(input, position + 4);
}

export function loadVarLong(input: InputBuffer, optimizePositive: boolean): void {
  // Looking beyond the end is harmless, and one check afterwards is cheaper than one for each byte.
  const { buffer } = input;
  let position = input.cursor;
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
  if (position > input.stop) {
    demand(input, input.stop - input.cursor + 1);
    loadVarLong(input, optimizePositive);
    return;
  }
  input.cursor = position;
  const sign = -(low & 1);
  halves[LOW] = optimizePositive ? low : ((low >>> 1) | (high << 31)) ^ sign;
  halves[HIGH] = optimizePositive ? high : (high >>> 1) ^ sign;
}

function loadLowBytes(input: InputBuffer, count: number): void {
  const start = consume(input, count);
  let low = count > 0 && input.buffer[start] >= 0x80 ? -1 : 0;
  let high = low;
  for (let position = start; position < start + count; position++) {
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | input.buffer[position];
  }
  halves[LOW] = low;
  halves[HIGH] = high;
}

/** The long that was loaded last, if a number holds it exactly. */
export function loadedNumber(input: InputBuffer): number {
  const low = halves[LOW];
  if (halves[HIGH] === low >> 31) return low;
  const value = halves[HIGH] * 2 ** 32 + (low >>> 0);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw inexact(input);
}

function inexact(input: InputBuffer): KryoError {
  const reason = `The long ${asLong[0]} does not fit a number exactly. Read it as a bigint (t.long).`;
  return new KryoError("out-of-range", reason, { offset: input.offset() });
}
