// What may follow the last value and is none: the unused zeros of a buffer, and the line break that redis-cli adds.
import { KryoError } from "../errors.js";
import type { Input } from "../io/index.js";
import type { Layout } from "./setup.js";
import { count } from "./terminal.js";

/** A zero byte is also a null. Whether zeros at the end are padding is given, or goes by their number. */
export type Padding = "always" | "likely" | "never";

/** In place of a value, for the tail. */
export const NO_VALUE: unique symbol = Symbol("no value");

const LINE_BREAK = 0x0a;
/** As many nulls are rare at the end of a file. Without their classes, values are more often zeros. */
const FEWEST_ZEROS = { withClass: 8, without: 64 };
const SMALLEST_BUFFER = 16;

/** Reads the values of one input, and stops at its tail. */
export class Tail {
  /** How many zeros were taken for padding. */
  padding = 0;
  /** How many zeros at the end were read as values. */
  private zeros = 0;
  private startsWithNull = false;
  private values = 0;
  /** Zeros before this offset have been judged. */
  private judged = 0;
  private readonly layout: Layout;
  private readonly rule: Padding;

  constructor(layout: Layout, rule: Padding) {
    this.layout = layout;
    this.rule = layout.framing ? "never" : rule;
  }

  /** Whether the values start as a header does. */
  get mayBeHeader(): boolean {
    return this.startsWithNull && this.values > 1 + this.zeros;
  }

  /** The next value, or {@link NO_VALUE}. Until the input has `ended`, it throws `truncated` to see more. */
  next(input: Input, ended: boolean, read: () => unknown): unknown {
    const isLater = this.values > 0 && this.rule !== "never";
    if (isLater && this.skipsPadding(input, ended)) return NO_VALUE;
    const isLineBreak =
      isLater && ended && input.available() === 1 && input.getBuffer()[input.position()] === LINE_BREAK;
    // With its class, it would be a Double without its bytes.
    if (isLineBreak && this.layout.withClass) return skip(input);
    const start = input.position();
    try {
      const value = read();
      if (this.values++ === 0) this.startsWithNull = value === null && this.rule === "likely";
      return value;
    } catch (error) {
      if (!isLineBreak) throw error;
      input.setPosition(start);
      return skip(input);
    }
  }

  /** What the user should know of how zeros were taken. */
  notes(): string[] {
    const notes: string[] = [];
    if (this.mayBeHeader)
      notes.push("The input starts with a zero byte, read as null. If it starts a header, name that with --envelope.");
    if (this.rule === "likely" && this.padding > 0)
      notes.push(
        `Left out ${count(this.padding, "zero byte")} at the end as padding. --envelope none reads them as values.`,
      );
    if (this.zeros > 0)
      notes.push(`Read ${count(this.zeros, "zero byte")} at the end as data. --envelope padding leaves them out.`);
    return notes;
  }

  private skipsPadding(input: Input, ended: boolean): boolean {
    const [bytes, start, limit] = [input.getBuffer(), input.position(), input.limit()];
    if (bytes[start] !== 0 || input.total() < this.judged) return false;
    let end = start;
    while (end < limit && bytes[end] === 0) end++;
    const [zeros, size] = [end - start, input.total() + end - start];
    const isLast = end === limit || (end === limit - 1 && bytes[end] === LINE_BREAK);
    if (isLast && !ended) throw new KryoError("truncated", "More may follow these zeros.");
    this.judged = size;
    if (!isLast) return false;
    const isBuffer = size >= SMALLEST_BUFFER && Number.isInteger(Math.log2(size));
    const areMany = this.layout.withClass ? isBuffer || zeros >= FEWEST_ZEROS.withClass : zeros >= FEWEST_ZEROS.without;
    if (this.rule === "always" || areMany) {
      this.padding = zeros;
      skip(input);
    } else this.zeros = zeros;
    return this.padding > 0;
  }
}

function skip(input: Input): typeof NO_VALUE {
  input.skip(input.available());
  return NO_VALUE;
}
