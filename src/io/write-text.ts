import { KryoError, quote } from "../errors.js";
import { wrongType } from "./checks.js";
import { bytesOf, encodeAscii, encodeText, isAscii, LAST } from "./encode-text.js";
import { NATIVE_LENGTH } from "./native-text.js";
import { type OutputBuffer, putByte, reserve } from "./output-buffer.js";
import { putFlaggedVarInt } from "./write-numbers.js";

export const NULL_STRING = 0x80;

export function putString(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else {
    const { length } = value;
    if (length < 2 || length > output.longestAscii || !putMarkedAscii(output, value, length))
      putCounted(output, value, length);
  }
}

export function putAsciiString(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else if (!isAscii(value)) throw new KryoError("out-of-range", `${quote(value)} is not ASCII. Use writeString.`);
  else if (value.length > 1) putMarkedAscii(output, value, value.length);
  else {
    if (output.format.modernStreams) reserve(output, value.length + 1);
    putCounted(output, value, value.length);
  }
}

export function putCharSequence(output: OutputBuffer, value: string | null | undefined): void {
  if (typeof value !== "string") putNullString(output, value);
  else putCounted(output, value, value.length);
}

function putNullString(output: OutputBuffer, value: unknown): void {
  if (value !== null && value !== undefined) throw wrongType("a string", value);
  putByte(output, NULL_STRING);
}

/** Writes the text with the top bit of its last byte set, unless it is not ASCII. */
function putMarkedAscii(output: OutputBuffer, text: string, length: number): boolean {
  const { cursor } = output;
  if (length <= output.capacity - cursor) {
    if (!encodeAscii(text, length, output.view, cursor, LAST)) return false;
    output.cursor = cursor + length;
  } else if (isAscii(text)) {
    putInPieces(output, text);
    output.buffer[output.cursor - 1] |= LAST;
  } else return false;
  return true;
}

export function putCounted(output: OutputBuffer, text: string, length: number): void {
  putFlaggedVarInt(output, true, length + 1);
  const { cursor, view } = output;
  if (length * 3 > output.capacity - cursor) putInPieces(output, text);
  else if (length < NATIVE_LENGTH && encodeAscii(text, length, view, cursor, 0)) output.cursor = cursor + length;
  else output.cursor = encodeText(text, length, output.buffer, view, cursor);
}

/** Writes text that may not fit, in pieces that surely do. */
function putInPieces(output: OutputBuffer, text: string): void {
  if (!output.drains) reserve(output, text.length);
  for (let index = 0; index < text.length; ) {
    const piece = text.slice(index, index + Math.floor((output.capacity - output.cursor) / 3));
    if (piece === "") putUnit(output, bytesOf(text.charCodeAt(index++)));
    else output.cursor = encodeText(piece, piece.length, output.buffer, output.view, output.cursor);
    index += piece.length;
  }
}

/** Java lets a chunk end after a unit's first byte, but not between the last two of three. */
function putUnit(output: OutputBuffer, bytes: number): void {
  putByte(output, bytes);
  reserve(output, bytes >> 27);
  for (let shift = 8; shift <= bytes >> 24; shift += 8) putByte(output, bytes >> shift);
}
