import { KryoError } from "../errors.js";
import { findTopBit } from "./bits.js";
import { demand, type InputBuffer, malformed, VIEWED_SIZE, viewOf } from "./input-buffer.js";
import { SCRATCH_UNITS, textIfAscii, textOfUnits, units } from "./native-text.js";
import { getFlaggedVarInt } from "./read-numbers.js";
import { WINDOW_SIZE } from "./text-window.js";

/** The longest string that V8 can make. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** Up to this length, a loop finds out whether text is ASCII. Beyond it, a native call is faster. */
const SCANNED_LENGTH = 96;

export function getString(input: InputBuffer): string | null {
  const { buffer, cursor, stop } = input;
  let last = buffer.length < VIEWED_SIZE ? cursor : findTopBit(viewOf(input), cursor, stop);
  while (last < stop && buffer[last] < 0x80) last++;
  if (last === cursor || last === stop || last - cursor >= WINDOW_SIZE) return getOtherString(input, last - cursor);
  input.cursor = last + 1;
  return input.window.slice(buffer, cursor, last + 1);
}

/** `scanned` is how many of the next bytes are known to lack the top bit. */
function getOtherString(input: InputBuffer, scanned: number): string | null {
  if (input.cursor === input.stop) {
    demand(input, 1);
    return getString(input);
  }
  if (scanned > 0) return getMarkedAscii(input, scanned);
  const count = getFlaggedVarInt(input, true);
  if (count === 0) return null;
  return count === 1 ? "" : getCounted(input, count - 1);
}

function getMarkedAscii(input: InputBuffer, scanned: number): string {
  let length = scanned;
  do demand(input, ++length);
  while (input.buffer[input.cursor + length - 1] < 0x80);
  checkLength(input, length);
  let text = "";
  for (; length > 0; length -= WINDOW_SIZE) text += getFromWindow(input, Math.min(length, WINDOW_SIZE));
  return text;
}

function getFromWindow(input: InputBuffer, length: number): string {
  const start = input.cursor;
  input.cursor = start + length;
  return input.window.slice(input.buffer, start, start + length);
}

function getCounted(input: InputBuffer, length: number): string {
  demand(input, length);
  checkLength(input, length);
  const { buffer, cursor } = input;
  const scanEnd = cursor + (length > SCANNED_LENGTH ? 16 : length);
  let position = cursor;
  while (position < scanEnd && buffer[position] < 0x80) position++;
  if (position < scanEnd) return getUnits(input, length);
  if (length <= SCANNED_LENGTH) return getFromWindow(input, length);
  const text = textIfAscii(buffer, cursor, cursor + length);
  if (text === undefined) return getUnits(input, length);
  input.cursor = cursor + length;
  return text;
}

function getUnits(input: InputBuffer, length: number): string {
  let text = "";
  while (text.length < length) {
    const count = loadUnits(input, Math.min(length - text.length, SCRATCH_UNITS));
    if (count > 0) text += textOfUnits(count);
    else demandUnit(input);
  }
  return text;
}

/** Decodes into `units` until there are `count`, or a unit is broken or cut off. Gives their number. */
function loadUnits(input: InputBuffer, count: number): number {
  const { buffer, stop } = input;
  let position = input.cursor;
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
  input.cursor = position;
  return index;
}

/** Gets more bytes for a unit that could not be decoded, unless it is broken. */
function demandUnit(input: InputBuffer): void {
  const available = input.stop - input.cursor;
  const first = available > 0 ? input.buffer[input.cursor] : 0xc0;
  const isCutOff = first >= 0xc0 && first < 0xf0 && available < (first < 0xe0 ? 2 : 3);
  if (!isCutOff) throw malformed(input, "A string has a broken character");
  demand(input, available + 1);
}

function checkLength(input: InputBuffer, length: number): void {
  if (length <= MAX_STRING_LENGTH) return;
  const reason = `A string of ${length} characters is too long for JavaScript.`;
  throw new KryoError("limit", reason, { offset: input.offset() });
}
