import { KryoError } from "../errors.js";
import { TOP_BITS } from "./bits.js";
import { demand, hasView, type InputBuffer, malformed, viewOf } from "./input-buffer.js";
import { decodeRun, SCRATCH_UNITS, textIfAscii, textOfUnits, units } from "./native-text.js";
import { getFlaggedVarInt } from "./read-numbers.js";
import { WINDOW_SIZE } from "./text-window.js";

/** The longest string that V8 can make. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** Up to this length, a loop finds out whether text is ASCII. Beyond it, a native call is faster. */
const SCANNED_LENGTH = 256;

/** Decoding more units than this repays making a DataView. */
const VIEWED_UNITS = 12;

/** The usual case, short ASCII that lies in the window, makes no call. */
export function getString(input: InputBuffer): string | null {
  const { cursor, view, window } = input;
  const lastWord = Math.min(input.stop, window.end) - 4;
  if (input.viewed === input.buffer && cursor >= window.start) {
    for (let position = cursor; position <= lastWord; position += 4) {
      const tops = view.getInt32(position, true) & TOP_BITS;
      if (tops === 0) continue;
      const end = position + bytesBelow(tops) + 1;
      if (end === cursor + 1) return getCountedInWindow(input, lastWord);
      input.cursor = end;
      return window.text.substring(cursor - window.start, end - window.start);
    }
  }
  return cursor === input.stop || input.buffer[cursor] >= 0x80 ? getCountedOrNull(input) : getAscii(input);
}

/** The next usual case: null, or ASCII after its length. The window has a word at the cursor, and one at `lastWord`. */
function getCountedInWindow(input: InputBuffer, lastWord: number): string | null {
  const { cursor, view, window } = input;
  const word = view.getInt32(cursor, true);
  const hasTwoBytes = (word & 0x40) !== 0;
  // A third byte makes it too long to be taken here.
  const count = (word & 0x3f) | (hasTwoBytes ? (word >> 2) & 0x3fc0 : 0);
  const start = cursor + (hasTwoBytes ? 2 : 1);
  if (count < 2) {
    input.cursor = start;
    return count === 0 ? null : "";
  }
  const last = start + count - 5;
  if (last < start || last > lastWord || count > SCANNED_LENGTH) return getCountedOrNull(input);
  let bits = view.getInt32(last, true);
  for (let position = start; (bits & TOP_BITS) === 0 && position < last; position += 4)
    bits = view.getInt32(position, true);
  input.cursor = start;
  if ((bits & TOP_BITS) !== 0) return getUnits(input, count - 1);
  input.cursor = last + 4;
  return window.text.substring(start - window.start, last + 4 - window.start);
}

function getAscii(input: InputBuffer): string {
  const { cursor, stop } = input;
  const last = endOfAscii(input, cursor, stop);
  if (last === stop || last - cursor >= WINDOW_SIZE) return getMarkedAscii(input, last - cursor);
  return getFromWindow(input, last + 1 - cursor);
}

/** The position of the first byte with its top bit set, or else `stop`. */
function endOfAscii(input: InputBuffer, position: number, stop: number): number {
  const { buffer } = input;
  if (hasView(input)) {
    for (const { view } = input; position + 4 <= stop; position += 4) {
      const tops = view.getInt32(position, true) & TOP_BITS;
      if (tops !== 0) return position + bytesBelow(tops);
    }
  }
  while (position < stop && buffer[position] < 0x80) position++;
  return position;
}

/** How many bytes of a word come before the first of `tops`, its top bits. */
function bytesBelow(tops: number): number {
  return (32 - Math.clz32(((tops - 1) | 0) & ~tops)) >> 3;
}

function getCountedOrNull(input: InputBuffer): string | null {
  if (input.cursor === input.stop) {
    demand(input, 1);
    return getString(input);
  }
  const count = getFlaggedVarInt(input, true);
  if (count === 0) return null;
  return count === 1 ? "" : getCounted(input, count - 1);
}

/** `scanned` is how many of the next bytes are known to lack the top bit. */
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
  if (length < 0 || input.stop - input.cursor < length) demand(input, length);
  checkLength(input, length);
  const { buffer, cursor } = input;
  const scanEnd = cursor + (length > SCANNED_LENGTH ? 16 : length);
  if (endOfAscii(input, cursor, scanEnd) < scanEnd) return getUnits(input, length);
  if (length <= SCANNED_LENGTH) return getFromWindow(input, length);
  const text = textIfAscii(buffer, cursor, cursor + length);
  if (text === undefined) return getUnits(input, length);
  input.cursor = cursor + length;
  return text;
}

function getUnits(input: InputBuffer, length: number): string {
  let text = "";
  while (text.length < length) {
    const wanted = Math.min(length - text.length, SCRATCH_UNITS);
    const run = decodeRun(input, wanted);
    const count = run ? wanted : decodeUnits(input, wanted);
    if (count > 0) text += run ?? textOfUnits(count);
    else demandUnit(input);
  }
  return text;
}

/** Decodes into `units` until there are `count`, or a unit is broken or cut off. Gives their number. */
function decodeUnits(input: InputBuffer, count: number): number {
  const { buffer, stop } = input;
  const view = count > VIEWED_UNITS ? viewOf(input) : input.view;
  const lastWord = input.viewed === buffer ? stop - 4 : -1;
  let position = input.cursor;
  let index = 0;
  while (index < count) {
    const word = position <= lastWord ? view.getInt32(position, true) : paddedWord(buffer, position, stop);
    if ((word & 0xc0c0f0) === 0x8080e0) {
      units[index++] = (word << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f);
      position = (position + 3) | 0;
    } else if ((word & 0x80) === 0) {
      // All four are stored, and only those that are ASCII are counted.
      units[index] = word & 0x7f;
      units[index + 1] = (word >> 8) & 0x7f;
      units[index + 2] = (word >> 16) & 0x7f;
      units[index + 3] = word >> 24;
      const run = bytesBelow(word & TOP_BITS);
      index = (index + run) | 0;
      position = (position + run) | 0;
    } else if ((word & 0xc0e0) === 0x80c0) {
      units[index++] = ((word << 6) & 0x7c0) | ((word >> 8) & 0x3f);
      position = (position + 2) | 0;
    } else break;
  }
  const tooMany = Math.max(index - count, 0);
  input.cursor = position - tooMany;
  return index - tooMany;
}

/** Four bytes, the first the lowest. Those from `stop` on are 0xff, which no unit has. */
function paddedWord(buffer: Uint8Array, position: number, stop: number): number {
  let word = 0;
  for (let next = position + 3; next >= position; next--) word = (word << 8) | (next < stop ? buffer[next] : 0xff);
  return word;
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
