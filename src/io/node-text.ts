// Text through Node's Buffer and WebAssembly. Bundles for browsers leave this file out, so it imports none of theirs.
import { DECODED, ENCODED, KERNEL_UNITS, kernelsFor } from "./text-kernels.js";
import type { Runs, TextSource } from "./text-runs.js";

/** Below this many units, a loop costs less than a native call. */
const NATIVE_UNITS = 24;

/** Up to this length, one way for all text is faster than finding out whether a faster one applies. */
const UNEXAMINED_UNITS = 160;

/** How many bytes of an input the kernels are given at once, for the strings that follow. */
const COPIED_BYTES = 4096;

/** These methods of Buffer are undocumented, and other runtimes imitate them, so they are tried before they are used. */
export function nodeRuns(portable: Runs, scratch: Uint8Array, beyondLatin1: RegExp): Runs | undefined {
  try {
    const runs = bufferRuns(portable, scratch, beyondLatin1);
    const text = "\ufeff\ud800".repeat(NATIVE_UNITS);
    const bytes = Uint8Array.of(0, 0, 0x61, 0xe2).subarray(1);
    const encoded = new Uint8Array(4 * NATIVE_UNITS).subarray(1);
    runs.loadUnits(text, text.length);
    const works =
      portable.textOfUnits(text.length) === text &&
      runs.textOfUnits(text.length) === text &&
      runs.textOfLowBits(bytes, 1, 3) === "ab" &&
      runs.textIfAscii(bytes, 1, 2) === "a" &&
      runs.textIfAscii(bytes, 1, 3) === undefined &&
      runs.encodeRun("c".repeat(NATIVE_UNITS), NATIVE_UNITS, encoded, 1) === NATIVE_UNITS + 1 &&
      encoded.subarray(0, 2).join() === "0,99";
    return works ? runs : undefined;
  } catch {
    return undefined;
  }
}

function bufferRuns(portable: Runs, scratch: Uint8Array, beyondLatin1: RegExp): Runs {
  const { byteLength, prototype } = globalThis.Buffer;
  const { asciiSlice, latin1Slice, latin1Write, ucs2Slice, ucs2Write, utf8Write } = prototype;
  // Node 20 measures and copies ASCII faster than it encodes it. Later ones take up to four times as long that way.
  const measuresFirst = globalThis.process?.version?.startsWith("v20.");
  /** Whose bytes the kernels hold. */
  let copied: TextSource["window"] | undefined;

  return {
    loadUnits(text, length) {
      if (length < NATIVE_UNITS) portable.loadUnits(text, length);
      else ucs2Write.call(scratch, text, 0, scratch.length);
    },
    textOfUnits: (count) => ucs2Slice.call(scratch, 0, count * 2),
    textOfLowBits: (buffer, start, end) => asciiSlice.call(buffer, start, end),
    textIfAscii(buffer, start, end) {
      const text: string = latin1Slice.call(buffer, start, end);
      return byteLength(text) === end - start ? text : undefined;
    },
    encodeRun(text, length, buffer, position) {
      if (length < NATIVE_UNITS) return -1;
      let kernels = measuresFirst && length <= UNEXAMINED_UNITS ? kernelsFor(length) : undefined;
      if (kernels === undefined && !beyondLatin1.test(text)) {
        const isAscii = measuresFirst && byteLength(text) === length;
        return position + (isAscii ? latin1Write : utf8Write).call(buffer, text, position, length * 2);
      }
      kernels ??= kernelsFor(length);
      if (kernels === undefined) return -1;
      for (let start = 0; start < length; start += KERNEL_UNITS) {
        const piece = length > KERNEL_UNITS ? text.slice(start, start + KERNEL_UNITS) : text;
        const size = kernels.encode(0, ucs2Write.call(kernels.bytes, piece, 0, 2 * KERNEL_UNITS), ENCODED) - ENCODED;
        buffer.set(kernels.encoded(size), position);
        position += size;
      }
      return position;
    },
    decodeRun(input, count) {
      const kernels = count < NATIVE_UNITS || count > KERNEL_UNITS ? undefined : kernelsFor(count);
      if (kernels === undefined) return undefined;
      const { buffer, cursor, stop, window } = input;
      const { bytes } = kernels;
      if (copied !== window || cursor < window.copiedStart || Math.min(cursor + 3 * count, stop) > window.copiedEnd) {
        copied = window;
        window.copiedStart = cursor;
        window.copiedEnd = Math.min(cursor + Math.max(3 * count, COPIED_BYTES), stop);
        bytes.set(buffer.subarray(cursor, window.copiedEnd), DECODED);
        bytes[DECODED + window.copiedEnd - cursor] = 0xff;
      }
      const shift = DECODED - window.copiedStart;
      const end = kernels.decode(cursor + shift, count);
      if (end === 0 || end - shift > stop) return undefined;
      input.cursor = end - shift;
      return ucs2Slice.call(bytes, 0, count * 2);
    },
  };
}
