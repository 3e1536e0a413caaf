// Kryo encodes each UTF-16 unit alone, in 1 to 3 bytes. That is UTF-8 for all text without surrogates.

const encoder = new TextEncoder();
const SURROGATE = /[\ud800-\udfff]/;

/** From this length on, the native encoder repays the cost of calling it. */
const NATIVE_LENGTH = 64;

/** Puts one byte for each unit, where there is room. The bytes are right only if it returns true, for ASCII. */
export function putAscii(text: string, buffer: Uint8Array, position: number): boolean {
  let seen = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    seen |= unit;
    buffer[position + index] = unit;
  }
  return seen < 0x80;
}

/** Puts the units where there is room for three bytes each, and gives the position after them. */
export function putUnits(text: string, buffer: Uint8Array, position: number): number {
  if (text.length >= NATIVE_LENGTH && !SURROGATE.test(text)) {
    return position + encoder.encodeInto(text, buffer.subarray(position, position + text.length * 3)).written;
  }
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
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
