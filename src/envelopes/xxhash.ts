import { dataViewOf } from "../io/checks.js";

const [P1, P2, P3, P4, P5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1] as const;

const rotated = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));

/** XXH32, the checksum of LZ4's streams. */
export function xxhash(bytes: Uint8Array, seed = 0): number {
  const view = dataViewOf(bytes);
  const stripesEnd = bytes.length - (bytes.length % 16);
  const lane = (start: number, index: number): number => {
    let sum = start | 0;
    for (let at = index * 4; at < stripesEnd; at += 16)
      sum = Math.imul(rotated(sum + Math.imul(view.getInt32(at, true), P2), 13), P1);
    return rotated(sum, [1, 7, 12, 18][index] as number);
  };
  const lanes = stripesEnd === 0 ? [seed + P5] : [seed + P1 + P2, seed + P2, seed, seed - P1].map(lane);
  let hash = lanes.reduce((sum, next) => sum + next, bytes.length) | 0;
  let at = stripesEnd;
  for (; at + 4 <= bytes.length; at += 4)
    hash = Math.imul(rotated(hash + Math.imul(view.getInt32(at, true), P3), 17), P4);
  for (; at < bytes.length; at++) hash = Math.imul(rotated(hash + Math.imul(view.getUint8(at), P5), 11), P1);
  hash = Math.imul(hash ^ (hash >>> 15), P2);
  hash = Math.imul(hash ^ (hash >>> 13), P3);
  return (hash ^ (hash >>> 16)) >>> 0;
}
