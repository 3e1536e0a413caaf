// Kryo encodes each UTF-16 unit alone, in 1 to 3 bytes. That is UTF-8 for all text without surrogates.
import { loadUnits, putLatin1, SCRATCH_UNITS, units } from "./native-text.js";

/** Engines answer this at once for the strings that they store with one byte a character. */
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** From this length on, the native encoder repays the cost of calling it. */
export const NATIVE_LENGTH = 48;

/** Puts one byte for each unit, where there is room. The bytes are right only if it returns true, for ASCII. */
export function putAscii(text: string, view: DataView, position: number): boolean {
  const last = text.length - 4;
  if (last < 0) return putFewAscii(text, view, position);
  // Four at a time; the last four may overlap those before.
  for (let index = 0; ; index = Math.min(index + 4, last)) {
    const a = text.charCodeAt(index);
    const b = text.charCodeAt(index + 1);
    const c = text.charCodeAt(index + 2);
    const d = text.charCodeAt(index + 3);
    if ((a | b | c | d) > 0x7f) return false;
    view.setInt32(position + index, a | (b << 8) | (c << 16) | (d << 24), true);
    if (index === last) return true;
  }
}

function putFewAscii(text: string, view: DataView, position: number): boolean {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return false;
    view.setUint8(position + index, unit);
  }
  return true;
}

/** Puts the text where there is room for three bytes a unit, and gives the position after it. */
export function putUnits(text: string, buffer: Uint8Array, position: number): number {
  if (putLatin1 && text.length >= NATIVE_LENGTH && !BEYOND_LATIN_1.test(text))
    return position + putLatin1(text, buffer, position);
  for (let start = 0; start < text.length; start += SCRATCH_UNITS) {
    const run = text.slice(start, start + SCRATCH_UNITS);
    loadUnits(run);
    position = putLoadedUnits(run.length, buffer, position);
  }
  return position;
}

function putLoadedUnits(count: number, buffer: Uint8Array, position: number): number {
  for (let index = 0; index < count; index++) {
    const unit = units[index];
    if (unit < 0x80) buffer[position++] = unit;
    else {
      if (unit < 0x800) buffer[position++] = 0xc0 | (unit >> 6);
      else {
        buffer[position++] = 0xe0 | (unit >> 12);
        buffer[position++] = 0x80 | ((unit >> 6) & 0x3f);
      }
      buffer[position++] = 0x80 | (unit & 0x3f);
    }
  }
  return position;
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
