// LZ4's block format: sequences of literals, each but the last followed by a copy of earlier bytes.
// npm's one portable package for it takes damaged blocks for good, and writes some that lz4-java refuses.
import { type Cursor, Inflated } from "./bytes.js";
import { findCopies, SHORTEST_COPY } from "./copies.js";
import { damaged } from "./layer.js";

/** A length of this much in a token goes on in further bytes. */
const LONG = 15;

/** Appends a block's content. Its copies may reach back to `floor`. */
export function inflateBlock(block: Cursor, inflated: Inflated, floor: number): void {
  const length = (nibble: number): number => {
    let total = nibble;
    for (let more = nibble === LONG ? 255 : 0; more === 255; total += more) more = block.byte();
    return total;
  };
  for (;;) {
    const token = block.byte();
    inflated.add(block.take(length(token >> 4)));
    if (block.remaining === 0) return;
    const distance = block.littleEndian(2);
    if (distance === 0 || distance > inflated.size - floor)
      throw damaged("A copy points outside the data.", block.offset - 2);
    const start = inflated.extend(length(token & LONG) + SHORTEST_COPY);
    const { buffer, size } = inflated;
    for (let at = start; at < size; at++) buffer[at] = buffer[at - distance] as number;
  }
}

export function deflateBlock(bytes: Uint8Array): Uint8Array {
  const block = new Inflated(Number.POSITIVE_INFINITY);
  const rest = findCopies(bytes, (literals, length, distance) =>
    addSequence(block, literals, length - SHORTEST_COPY, distance),
  );
  addSequence(block, rest, 0, 0);
  return block.from(0);
}

function addSequence(block: Inflated, literals: Uint8Array, extraCopy: number, distance: number): void {
  const add = (byte: number): void => {
    const at = block.extend(1);
    block.buffer[at] = byte;
  };
  const addRest = (length: number): void => {
    for (let rest = length - LONG; rest >= 0; rest -= 255) add(Math.min(rest, 255));
  };
  add((Math.min(literals.length, LONG) << 4) | Math.min(extraCopy, LONG));
  addRest(literals.length);
  block.add(literals);
  if (distance === 0) return;
  add(distance);
  add(distance >> 8);
  addRest(extraCopy);
}
