import { KryoError } from "../errors.js";
import { instance, integer, JavaValue, match } from "./java-value.js";

// Text takes up to twelve characters for each bit, and a runtime's strings end near 2^29.
const MAX_PRINTED_BITS = 2 ** 24;

/** `java.util.BitSet`. Iterating gives the indexes of the set bits, in order. */
export class BitSet extends JavaValue<"BitSet"> {
  /** What Java's `toLongArray()` gives. Do not change it. */
  readonly words: Readonly<BigInt64Array>;

  /** Copies the words: bit 0 is the lowest bit of the first. */
  constructor(words: BigInt64Array = new BigInt64Array()) {
    super();
    this.words = instance("The words", words, BigInt64Array).slice(0, words.findLastIndex(Boolean) + 1);
    Object.freeze(this);
  }

  /** The set that has these bits. */
  static from(indexes: Iterable<number>): BitSet {
    const bits = Array.from(indexes, (index) => integer("A bit index", index, 0));
    const words = new BigInt64Array((bits.reduce((a, b) => Math.max(a, b), 0) >> 6) + 1);
    for (const bit of bits) words[bit >> 6] |= 1n << BigInt(bit & 63);
    return new BitSet(words);
  }

  /** Reads `{1, 5, 64}`. */
  static parse(text: string): BitSet {
    const [, list] = match(text, /^\{([\d, ]*)\}$/, "{1, 5}");
    return BitSet.from(list ? list.split(",").map((index) => +match(index, /^ *\d+ *$/, "5")[0]) : []);
  }

  /** Whether a bit is set. */
  get(index: number): boolean {
    return (((this.words[integer("A bit index", index, 0) >> 6] ?? 0n) >> BigInt(index & 63)) & 1n) === 1n;
  }

  *[Symbol.iterator](): IterableIterator<number> {
    for (let word = 0; word < this.words.length; word++) {
      if (!this.words[word]) continue;
      const digits = BigInt.asUintN(64, this.words[word]).toString(2);
      for (let bit = 0; bit < digits.length; bit++) if (digits.at(~bit) === "1") yield word * 64 + bit;
    }
  }

  toString(): string {
    const indexes: number[] = [];
    for (const index of this) {
      if (indexes.push(index) > MAX_PRINTED_BITS)
        throw new KryoError("limit", "This BitSet is too large for text. Use its words.");
    }
    return `{${indexes.join(", ")}}`;
  }
}
