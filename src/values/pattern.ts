import { integer, JavaValue, match, primitive } from "./java-value.js";

// A letter for each bit of Java's flags: its own inline letters, with l for LITERAL and c for CANON_EQ.
const FLAGS = [..."dixmlsucU"];

/** `java.util.regex.Pattern`. It is never compiled here, because Java's syntax is not JavaScript's. */
export class Pattern extends JavaValue<"Pattern"> {
  readonly pattern: string;
  /** Java's bits, such as 2 for `CASE_INSENSITIVE`. */
  readonly flags: number;

  constructor(pattern: string, flags = 0) {
    super();
    this.pattern = primitive("A pattern", pattern, "string");
    this.flags = integer("The flags", flags, 0, 511);
    Object.freeze(this);
  }

  /** Reads `/a+b/i`. Slashes inside need no escape. */
  static parse(text: string): Pattern {
    const [, pattern, letters] = match(text, /^\/(.*)\/([dixmlsucU]{0,9})$/s, "/a+b/i");
    return new Pattern(
      pattern,
      [...letters].reduce((flags, letter) => flags | (1 << FLAGS.indexOf(letter)), 0),
    );
  }

  toString(): string {
    return `/${this.pattern}/${FLAGS.filter((_, bit) => (this.flags >> bit) & 1).join("")}`;
  }
}
