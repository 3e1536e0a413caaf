import { dataViewOf } from "../io/checks.js";

export const SHORTEST_COPY = 4;
const FARTHEST_COPY = 0xffff;
/** LZ4's decoders count on the last copy starting, and ending, this far before the end. */
const LAST_COPY_START = 12;
const LAST_COPY_END = 5;

/**
 * Reports each run that repeats earlier bytes, with the literals before it, and gives the literals after the last.
 * The hash and the strides are those of LZ4's reference library, so that a value under 64 kB gets Java's very bytes.
 */
export function findCopies(
  bytes: Uint8Array,
  onCopy: (literals: Uint8Array, length: number, distance: number) => void,
): Uint8Array {
  const view = dataViewOf(bytes);
  const lastSeen = new Uint32Array(1 << 13);
  const wordAt = (at: number): number => view.getInt32(at, true);
  const visit = (at: number): number => {
    const hash = Math.imul(wordAt(at), 0x9e3779b1) >>> 19;
    const earlier = lastSeen[hash] as number;
    lastSeen[hash] = at;
    return earlier;
  };
  let reported = 0;
  for (let at = 0, misses = 0; ; ) {
    // The longer nothing matches, the faster the search moves on.
    const stride = Math.max(1, (62 + misses++) >> 6);
    if (at + stride > bytes.length - LAST_COPY_START + 1) return bytes.subarray(reported);
    const distance = at - visit(at);
    if (distance === 0 || distance > FARTHEST_COPY || wordAt(at - distance) !== wordAt(at)) {
      at += stride;
      continue;
    }
    let end = at + SHORTEST_COPY;
    while (at > reported && at > distance && bytes[at - 1] === bytes[at - 1 - distance]) at--;
    while (end < bytes.length - LAST_COPY_END && bytes[end] === bytes[end - distance]) end++;
    onCopy(bytes.subarray(reported, at), end - at, distance);
    visit(end - 2);
    [at, reported, misses] = [end, end, 0];
  }
}
