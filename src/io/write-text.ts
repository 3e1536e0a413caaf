import { KryoError, quote } from "../errors.js";
import { wrongType } from "./checks.js";
import { isAscii, NATIVE_LENGTH, putAscii, putUnits } from "./encode-text.js";
import { isModern } from "./mode.js";
import { claim, type OutputBuffer, putByte, reserve } from "./output-buffer.js";
import { putFlaggedVarInt } from "./write-numbers.js";

const NULL_STRING = 0x80;

/** Holds the encoding of one unit. */
const unitBytes = new Uint8Array(3);

export function putString(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else if (value.length < 2 || value.length > output.longestAscii || !putMarkedAscii(output, value))
    putCounted(output, value);
}

export function putAsciiString(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else if (!isAscii(value)) throw new KryoError("out-of-range", `${quote(value)} is not ASCII. Use writeString.`);
  else if (value.length > 1) putMarkedAscii(output, value);
  else {
    if (isModern(output.format)) reserve(output, value.length + 1);
    putCounted(output, value);
  }
}

export function putCharSequence(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else putCounted(output, value);
}

function putNullString(output: OutputBuffer, value: unknown): void {
  if (value !== null && value !== undefined) throw wrongType("a string", value);
  putByte(output, NULL_STRING);
}

/** Writes the text with the top bit of its last byte set, unless it is not ASCII. */
function putMarkedAscii(output: OutputBuffer, text: string): boolean {
  if (text.length <= output.capacity - output.cursor) {
    if (!putAscii(text, output.view, output.cursor)) return false;
    output.cursor += text.length;
  } else if (isAscii(text)) putText(output, text);
  else return false;
  output.buffer[output.cursor - 1] |= 0x80;
  return true;
}

function putCounted(output: OutputBuffer, text: string): void {
  putFlaggedVarInt(output, true, text.length + 1);
  if (text.length * 3 > output.capacity - output.cursor) putText(output, text);
  else if (text.length < NATIVE_LENGTH && putAscii(text, output.view, output.cursor)) output.cursor += text.length;
  else output.cursor = putUnits(text, output.buffer, output.cursor);
}

/** Writes text that may not fit, in pieces that surely do. */
function putText(output: OutputBuffer, text: string): void {
  if (!output.drains) reserve(output, text.length);
  for (let index = 0; index < text.length; ) {
    const fitting = Math.floor((output.capacity - output.cursor) / 3);
    if (fitting === 0) putUnit(output, text[index++]);
    else {
      output.cursor = putUnits(text.slice(index, index + fitting), output.buffer, output.cursor);
      index += fitting;
    }
  }
}

/** Java lets a chunk end after a unit's first byte, but not between the last two of three. */
function putUnit(output: OutputBuffer, unit: string): void {
  const size = putUnits(unit, unitBytes, 0);
  const [first, second, third] = unitBytes;
  putByte(output, first);
  const position = claim(output, size - 1);
  if (size > 1) output.buffer[position] = second;
  if (size > 2) output.buffer[position + 1] = third;
}
