// Kryo encodes each UTF-16 unit alone, in 1 to 3 bytes. That is UTF-8 for all text without surrogates.
import { charCodeAt, encodeRun, loadUnits, SCRATCH_UNITS, units } from "./native-text.js";

/**
 * For each run of 64 units, what {@link bytesOf} gives for the first.
 * Text that mixes scripts would make a branch on the size a guess that the processor often gets wrong.
 */
const FIRST_OF_RUN = new Int32Array(1024).map((_, run) => {
  if (run < 2) return run << 6;
  return run < 32 ? (8 << 24) | 0x80c0 | run : (16 << 24) | 0x8080e0 | ((run & 0x3f) << 8) | (run >> 6);
});

/** The bit that marks the last byte of ASCII text that has no length before it. */
export const LAST = 0x80;

/**
 * Puts one byte for each unit where there is room, the last one with `mark`. The bytes are right only if it returns
 * true, for ASCII.
 */
export function encodeAscii(text: string, length: number, view: DataView, position: number, mark: number): boolean {
  const last = length - 4;
  if (last < 0) return encodeFewAscii(text, length, view, position, mark);
  // Four at a time; the last four may overlap those before.
  for (let index = 0; ; index = Math.min(index + 4, last)) {
    const a = charCodeAt.call(text, index);
    const b = charCodeAt.call(text, index + 1);
    const c = charCodeAt.call(text, index + 2);
    const d = charCodeAt.call(text, index + 3);
    if ((a | b | c | d) > 0x7f) return false;
    // V8 does not inline a DataView's method whose arguments have a branch.
    const top = index === last ? d | mark : d;
    view.setInt32(position + index, a | (b << 8) | (c << 16) | (top << 24), true);
    if (index === last) return true;
  }
}

function encodeFewAscii(text: string, length: number, view: DataView, position: number, mark: number): boolean {
  for (let index = 0; index < length; index++) {
    const unit = charCodeAt.call(text, index);
    if (unit > 0x7f) return false;
    const byte = index === length - 1 ? unit | mark : unit;
    view.setUint8(position + index, byte);
  }
  return true;
}

/** Puts the text where there is room for three bytes a unit, and gives the position after it. */
export function encodeText(text: string, length: number, buffer: Uint8Array, view: DataView, position: number): number {
  const end = encodeRun(text, length, buffer, position);
  if (end >= 0) return end;
  for (let start = 0; start < length; start += SCRATCH_UNITS) {
    const count = Math.min(length - start, SCRATCH_UNITS);
    loadUnits(count === length ? text : text.slice(start, start + count), count);
    position = encodeUnits(count, view, position);
  }
  return position;
}

function encodeUnits(count: number, view: DataView, position: number): number {
  let index = 0;
  // Each store is four bytes wide, and the three units that follow cover what it puts too much.
  for (; index < count - 4; index += 2) {
    const first = bytesOf(units[index]);
    const second = bytesOf(units[index + 1]);
    view.setInt32(position, first, true);
    position = (position + 1 + (first >> 27)) | 0;
    view.setInt32(position, second, true);
    position = (position + 1 + (second >> 27)) | 0;
  }
  for (; index < count; index++) {
    const bytes = bytesOf(units[index]);
    for (let shift = 0; shift <= bytes >> 24; shift += 8) view.setUint8(position++, bytes >> shift);
  }
  return position;
}

/** A unit's bytes, the first the lowest. The top byte is 0, 8 or 16: the bit at which the last of them starts. */
export function bytesOf(unit: number): number {
  const first = FIRST_OF_RUN[unit >> 6];
  return first | ((unit & 0x3f) << (first >> 24));
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
