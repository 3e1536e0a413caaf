// In an array, the size of each varint is a guess that the processor often gets wrong. These loops handle four bytes as
// one word, and so need no branch for it.
import { TOP_BITS, unzigzag, zigzag } from "./bits.js";

/** Needs room for five bytes an element, and may put three beyond its end. Gives the position after the last. */
export function encodeVarInts(
  array: Int32Array,
  start: number,
  end: number,
  optimizePositive: boolean,
  view: DataView,
  position: number,
): number {
  for (let index = start; index < end; index++) {
    const bits = optimizePositive ? array[index] : zigzag(array[index]);
    const groups = (bits & 0x7f) | ((bits << 1) & 0x7f00) | ((bits << 2) & 0x7f0000) | ((bits << 3) & 0x7f000000);
    if (bits >>> 28 === 0) {
      const lastShift = (31 - Math.clz32(groups | 1)) & 24;
      view.setInt32(position, groups | (TOP_BITS & ~(-1 << lastShift)), true);
      position += 1 + (lastShift >> 3);
    } else {
      view.setInt32(position, groups | TOP_BITS, true);
      view.setUint8(position + 4, bits >>> 28);
      position += 5;
    }
  }
  return position;
}

/** Needs five readable bytes an element. Gives the position after the last, or -1 if one has more than 32 bits. */
export function decodeVarInts(
  view: DataView,
  position: number,
  optimizePositive: boolean,
  array: Int32Array,
  start: number,
  end: number,
): number {
  for (let index = start; index < end; index++) {
    const word = view.getInt32(position, true);
    const ends = ~word & TOP_BITS;
    const own = ends ^ ((ends - 1) | 0);
    const groups = word & own;
    let bits = (groups & 0x7f) | ((groups >> 1) & 0x3f80) | ((groups >> 2) & 0x1fc000) | ((groups >> 3) & 0xfe00000);
    position += 4 - (Math.clz32(own) >> 3);
    if (ends === 0) {
      const fifth = view.getUint8(position++);
      if (fifth > 0xf) return -1;
      bits |= fifth << 28;
    }
    array[index] = optimizePositive ? bits : unzigzag(bits);
  }
  return position;
}
