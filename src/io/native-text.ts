// Moves whole runs of characters in and out of strings. Node's Buffer, where there is one, does that fastest.
import { nodeRuns } from "./node-text.js";
import type { Runs } from "./text-runs.js";

/** How many units the scratch area holds. */
export const SCRATCH_UNITS = 4096;

/**
 * Scratch space for UTF-16 units, and a few more for loops that store four at a time. Every use fills and empties it at
 * once, so nothing is held between calls.
 */
export const units: Uint16Array = new Uint16Array(SCRATCH_UNITS + 4);

const scratchBytes = new Uint8Array(units.buffer);
const scratchWords = new Int32Array(units.buffer);

/** V8 stores strings in a dozen ways. Once `text.charCodeAt` has met five of them, it takes four times as long. */
export const { charCodeAt } = String.prototype;

/** Engines answer this at once for the strings that they store with one byte a character. */
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** From this length on, the native encoder repays the cost of calling it. */
export const NATIVE_LENGTH = 44;

// Some test environments, such as jsdom, have neither.
const decoder = typeof TextDecoder === "function" ? new TextDecoder() : undefined;
const encoder = typeof TextEncoder === "function" ? new TextEncoder() : undefined;

const textOfCodes = (codes: ArrayLike<number>): string => String.fromCharCode.apply(null, codes as number[]);

const PORTABLE: Runs = {
  loadUnits(text, length) {
    for (let index = 0; index < length; index++) units[index] = charCodeAt.call(text, index);
  },
  textOfUnits: (count) => textOfCodes(units.subarray(0, count)),
  textOfLowBits(buffer, start, end) {
    scratchBytes.set(buffer.subarray(start, end));
    for (let word = (end - start - 1) >> 2; word >= 0; word--) scratchWords[word] &= 0x7f7f7f7f;
    const bytes = scratchBytes.subarray(0, end - start);
    return decoder ? decoder.decode(bytes) : textOfCodes(bytes);
  },
  textIfAscii(buffer, start, end) {
    // Browsers refuse to decode shared memory, so this is a copy.
    const text = decoder?.decode(new Uint8Array(buffer.subarray(start, end)));
    return text?.length === end - start && !text.includes("\ufffd") ? text : undefined;
  },
  encodeRun: (text, length, buffer, position) =>
    encoder && length >= NATIVE_LENGTH && !BEYOND_LATIN_1.test(text)
      ? position + encoder.encodeInto(text, buffer.subarray(position, position + length * 2)).written
      : -1,
  decodeRun: () => undefined,
};

export const { loadUnits, textOfUnits, textOfLowBits, textIfAscii, encodeRun, decodeRun }: Runs =
  nodeRuns(PORTABLE, scratchBytes, BEYOND_LATIN_1) ?? PORTABLE;
