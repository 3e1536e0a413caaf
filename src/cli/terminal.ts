// What the commands tell the person who runs them.

import type { KryoError } from "../errors.js";
import { spellOut } from "../errors.js";

/** The library's advice is for code. This is the same advice for a command line. */
const AS_FLAGS: readonly [RegExp, string][] = [
  [
    /Import the module that declares it, or add kryo\.register\(TheClass, (\d+)\)\./g,
    "Pass --schema with its class, and --register its.Name=$1 unless the class declares that id.",
  ],
  [
    /Import the module that declares it(, or put .*?\) on [\w ]+|, or generate one with `kryo-ts mirror`)?\./g,
    "Pass --schema with a module or Java classes that declare it.",
  ],
  [/A host's class needs the host's Kryo/g, "A host's class needs --host"],
  [/new Kryo\(\{ references: true \}\)/g, "--references"],
  [/raise maxInflatedBytes/g, "raise --max-inflated-bytes"],
  [/name that instead, or use auto/g, "name that in --envelope, or pass --envelope auto"],
];

/** An error's message, with flags for its cures. */
export function explain({ message }: KryoError): string {
  return printable(AS_FLAGS.reduce((text, [advice, flags]) => text.replace(advice, flags), message));
}

/** Text in which nothing but a line break can steer the terminal. */
export function printable(text: string): string {
  return spellOut(text, /[^\P{Cc}\n]|[\p{Cf}\p{Cs}\u2028\u2029]/gu);
}

export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A count with its noun, as in "1 value" and "2,000 values". */
export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? noun : plural}`;
}

const QUIET_MILLISECONDS = 500;
const REFRESH_MILLISECONDS = 100;

/** One line on a terminal that says how far a long job has got. Elsewhere it prints nothing. */
export class Progress {
  values = 0;
  private bytes = 0;
  private readonly total: number | undefined;
  private due: number;
  private isShown = false;

  /** `toTerminal` says that the output goes to the screen too, where the line would get in its way. */
  constructor(total: number | undefined, toTerminal: boolean) {
    this.total = total;
    this.due = process.stderr.isTTY && !toTerminal ? performance.now() + QUIET_MILLISECONDS : Number.POSITIVE_INFINITY;
  }

  advance(bytes: number): void {
    this.bytes += bytes;
    if (performance.now() < this.due) return;
    this.due = performance.now() + REFRESH_MILLISECONDS;
    this.isShown = true;
    const share = this.total ? `${Math.floor((100 * this.bytes) / this.total)}%, ` : "";
    process.stderr.write(`\r${share}${(this.bytes / 1e6).toFixed(1)} MB, ${count(this.values, "value")}\x1b[K`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
  }
}

/** Parses a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
