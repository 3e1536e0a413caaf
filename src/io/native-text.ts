// Moves whole runs of characters in and out of strings. Node's Buffer, where there is one, does that fastest.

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

interface Runs {
  /** Puts the text, which must fit, in `units`. */
  loadUnits(text: string, length: number): void;
  /** The first `count` of `units`, lone surrogates included. */
  textOfUnits(count: number): string;
  /** The low seven bits of each byte, for at most `SCRATCH_UNITS` bytes. */
  textOfLowBits(buffer: Uint8Array, start: number, end: number): string;
  /** The text of the bytes if they are all ASCII, and if there is a fast way to find out. */
  textIfAscii(buffer: Uint8Array, start: number, end: number): string | undefined;
  /** Puts Latin-1 text as UTF-8, where there is room for two bytes a unit. Gives the number of bytes. */
  encodeLatin1: ((text: string, length: number, buffer: Uint8Array, position: number) => number) | undefined;
}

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
  encodeLatin1:
    encoder &&
    ((text, length, buffer, position) =>
      encoder.encodeInto(text, buffer.subarray(position, position + length * 2)).written),
};

/** Below this many units, a loop costs less than a native call. */
const NATIVE_UNITS = 24;

/** These methods of Buffer are undocumented, and other runtimes imitate them, so they are tried before they are used. */
function nativeRuns(): Runs | undefined {
  try {
    const { byteLength, prototype } = globalThis.Buffer;
    const { asciiSlice, latin1Slice, latin1Write, ucs2Slice, ucs2Write, utf8Write } = prototype;
    // Node 20 measures and copies ASCII faster than it encodes it. Later ones take up to four times as long that way.
    const measuresFirst = globalThis.process?.version?.startsWith("v20.");
    const native: Runs = {
      loadUnits(text, length) {
        if (length < NATIVE_UNITS) PORTABLE.loadUnits(text, length);
        else ucs2Write.call(scratchBytes, text, 0, scratchBytes.length);
      },
      textOfUnits: (count) => ucs2Slice.call(scratchBytes, 0, count * 2),
      textOfLowBits: (buffer, start, end) => asciiSlice.call(buffer, start, end),
      textIfAscii(buffer, start, end) {
        const text: string = latin1Slice.call(buffer, start, end);
        return byteLength(text) === end - start ? text : undefined;
      },
      encodeLatin1: (text, length, buffer, position) =>
        measuresFirst && byteLength(text) === length
          ? latin1Write.call(buffer, text, position, length)
          : utf8Write.call(buffer, text, position, length * 2),
    };
    const text = "\ufeff\ud800".repeat(NATIVE_UNITS);
    const bytes = Uint8Array.of(0, 0, 0x61, 0xe2).subarray(1);
    native.loadUnits(text, text.length);
    const works =
      PORTABLE.textOfUnits(text.length) === text &&
      native.textOfUnits(text.length) === text &&
      native.textOfLowBits(bytes, 1, 3) === "ab" &&
      native.textIfAscii(bytes, 1, 2) === "a" &&
      native.textIfAscii(bytes, 1, 3) === undefined &&
      native.encodeLatin1?.("c", 1, bytes, 1) === 1 &&
      bytes.join() === "0,99,226";
    return works ? native : undefined;
  } catch {
    return undefined;
  }
}

export const { loadUnits, textOfUnits, textOfLowBits, textIfAscii, encodeLatin1 }: Runs = nativeRuns() ?? PORTABLE;
