import type { Input } from "../io/index.js";
import type { JavaClass } from "../schema/java-class.js";

/** The code that precedes a class that goes by name. */
export const BY_NAME = 1;

/** Up to this many names are searched one by one, which is faster than making a Map for each graph. */
const FEW = 64;

/** The classes of one graph that went by name, under the numbers that stand for them from then on. */
export class ClassNames {
  count = 0;
  /** Names when writing. When reading, classes, or the names of those that are unknown here. */
  private entries: (JavaClass | string | undefined)[] = [];
  /** The numbers of the written names after the first few. */
  private numbers: Map<string, number> | undefined = undefined;

  reset(): void {
    if (this.count === 0) return;
    const { entries } = this;
    this.count = 0;
    if (entries.length > FEW) this.entries = [];
    else for (let number = 0; number < entries.length; number++) entries[number] = undefined;
    this.numbers = undefined;
  }

  isWrittenAs(name: string, number: number): boolean {
    return number < this.count && this.entries[number] === name;
  }

  /** The number of a name that is being written. A new one gets the next. */
  numberOf(name: string): number {
    const { entries, count } = this;
    for (let number = 0; number < count && number < FEW; number++) if (entries[number] === name) return number;
    if (count >= FEW) {
      this.numbers ??= new Map();
      const known = this.numbers.get(name);
      if (known !== undefined) return known;
      this.numbers.set(name, count);
    }
    entries[count] = name;
    return this.count++;
  }

  readAs(number: number): JavaClass | string | undefined {
    return this.entries[number];
  }

  /** Consumes a class that goes by name and says so, if it is this one and has been spelt under a short number. */
  take(input: Input, javaClass: JavaClass): boolean {
    const { buffer, cursor } = input;
    if (cursor + 1 >= input.stop || buffer[cursor] !== BY_NAME) return false;
    const number = buffer[cursor + 1];
    if (number >= 0x80 || this.entries[number] !== javaClass) return false;
    input.cursor = cursor + 2;
    return true;
  }

  /** Numbers leave gaps where names were in skipped data. */
  addRead(number: number, found: JavaClass | string): void {
    this.entries[number] = found;
    this.count++;
  }

  /** A way back to the names that have been read so far. */
  mark(): () => void {
    const { count } = this;
    const entries = Object.assign([], this.entries);
    return () => {
      this.count = count;
      this.entries = entries;
    };
  }
}
