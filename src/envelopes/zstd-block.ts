// A compressed block of RFC 8878 in its simplest form: plain literals, and sequences under the predefined tables.
// It saves about as much as LZ4 does. The reference compressor is larger than this whole package.
import { joined, littleEndian } from "./bytes.js";
import { findCopies } from "./copies.js";

/** A value, and the number of bits that hold it. */
type Bits = readonly [value: number, count: number];

/** A state of the decoder: after giving its code, it adds `bits` more bits to `base` for the next state. */
interface State {
  readonly index: number;
  readonly bits: number;
  readonly base: number;
}

/** One of a sequence's three numbers, as a code and the bits that refine it. */
class Alphabet {
  readonly accuracy: number;
  private readonly statesOf: State[][];
  private readonly extraBits: number[];
  private readonly least: number[];

  /** `shares` are each code's number of states, with 0 for the RFC's "less than one". */
  constructor(shares: string, extraBits: number[], first: number) {
    const counts = Array.from(shares, Number);
    const size = counts.reduce((sum, count) => sum + (count || 1), 0);
    const codes: number[] = [];
    let [free, place] = [size, 0];
    for (const [code, count] of counts.entries()) if (count === 0) codes[--free] = code;
    for (const code of counts.flatMap((count, each) => Array(count).fill(each))) {
      codes[place] = code;
      do place = (place + size / 2 + size / 8 + 3) % size;
      while (place >= free);
    }
    this.accuracy = Math.log2(size);
    this.statesOf = counts.map(() => []);
    for (const [index, code] of codes.entries()) {
      const states = this.statesOf[code] as State[];
      const rank = (counts[code] || 1) + states.length;
      const bits = this.accuracy - (31 - Math.clz32(rank));
      states.push({ index, bits, base: (rank << bits) - size });
    }
    this.extraBits = extraBits;
    this.least = [first];
    for (const bits of extraBits.slice(0, -1)) this.least.push((this.least.at(-1) as number) + 2 ** bits);
  }

  /** The state that gives `value` and leads to the state `next`, with the bits for both. */
  encode(value: number, next: number): { state: number; extra: Bits; step: Bits } {
    const code = this.least.findLastIndex((least) => least <= value);
    const leadsOn = ({ base, bits }: State): boolean => next >= base && next < base + 2 ** bits;
    const { index, base, bits } = (this.statesOf[code] as State[]).find(leadsOn) as State;
    const extra: Bits = [value - (this.least[code] as number), this.extraBits[code] as number];
    return { state: index, extra, step: [next - base, bits] };
  }
}

const upTo16 = (from: number): number[] => Array.from({ length: 17 - from }, (_, index) => from + index);
const lengthBits = (exact: number, ...more: number[]): number[] => [
  ...Array(exact).fill(0),
  1,
  1,
  1,
  1,
  2,
  2,
  3,
  3,
  4,
  ...more,
];

const LITERALS = new Alphabet("432222222222211122222222232111110000", lengthBits(16, ...upTo16(6)), 0);
const LENGTHS = new Alphabet(`143222222${"1".repeat(37)}0000000`, lengthBits(32, 4, 5, ...upTo16(7)), 3);
const DISTANCES = new Alphabet(`111111222${"1".repeat(15)}00000`, upTo16(0), 1);

/** Distances 1 to 3 stand for recent ones. */
const DISTANCE_SHIFT = 3;

/** The block for at most 64 kB, or undefined if nothing in them repeats. */
export function deflateBlock(bytes: Uint8Array): Uint8Array | undefined {
  const sequences: { literals: Uint8Array; length: number; distance: number }[] = [];
  const rest = findCopies(bytes, (literals, length, distance) => sequences.push({ literals, length, distance }));
  const count = sequences.length;
  if (count === 0) return undefined;

  // The decoder takes the bits from their end, so the last sequence goes first.
  const stream: number[] = [];
  let [pending, filled] = [0, 0];
  const put = (...all: Bits[]): void => {
    for (const [value, bits] of all) {
      pending |= value << filled;
      for (filled += bits; filled >= 8; filled -= 8, pending >>>= 8) stream.push(pending & 0xff);
    }
  };
  let next = { literals: 0, length: 0, distance: 0 };
  for (const [index, sequence] of sequences.toReversed().entries()) {
    const literals = LITERALS.encode(sequence.literals.length, next.literals);
    const length = LENGTHS.encode(sequence.length, next.length);
    const distance = DISTANCES.encode(sequence.distance + DISTANCE_SHIFT, next.distance);
    if (index > 0) put(distance.step, length.step, literals.step);
    put(literals.extra, length.extra, distance.extra);
    next = { literals: literals.state, length: length.state, distance: distance.state };
  }
  put([next.length, LENGTHS.accuracy], [next.distance, DISTANCES.accuracy], [next.literals, LITERALS.accuracy], [1, 1]);
  put([0, 7]);

  const literals = joined([...sequences.map((sequence) => sequence.literals), rest]);
  const literalsHeader = littleEndian((literals.length << 4) | 0b1100).subarray(0, 3);
  const sequencesHeader = count < 0x80 ? [count, 0] : [0x80 + (count >> 8), count & 0xff, 0];
  return joined([literalsHeader, literals, Uint8Array.from(sequencesHeader), Uint8Array.from(stream)]);
}
