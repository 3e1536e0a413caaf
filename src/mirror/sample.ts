// Finds the classes that data names. Reading it would take Kryo's settings, but a name is the same under all of them.

const WINDOW = 2 ** 24;
const LONGEST_NAME = 1024;
/** The byte that announces a class by name, and the number that the name gets. */
const ANNOUNCED = String.raw`\x01(?=[\x80-\xff]?[\x00-\x7f]`;

/** The last character has its top bit set. */
const ASCII_NAME = new RegExp(String.raw`${ANNOUNCED}([\w$.[]+))`, "g");
/** A name that is long, or not ASCII, follows its length. */
const COUNTED_NAME = new RegExp(
  String.raw`${ANNOUNCED}([\x83-\xbf]|[\xc0-\xff][\x01-\x0f])([\w[][^]{1,${LONGEST_NAME}}))`,
  "g",
);
/** A class in Java's object stream follows `r` and its length. */
const STREAM_NAME = new RegExp(String.raw`r(?=([\x00-\x03][^])([\w[][^]{0,${LONGEST_NAME}}))`, "g");

const LIKE_A_CLASS = /^([a-z][a-z\d_]*\.){2,}[A-Z][\w$]*$/;

/** The classes that a sample names. */
export interface SampledNames {
  readonly known: Set<string>;
  /** Those that look like the names of classes, but are not among the known ones. */
  readonly unknown: Set<string>;
}

/** Searches Kryo's bytes, and any of Java's object streams in them, for `names`. */
export function namesIn(samples: readonly Uint8Array[], names: ReadonlySet<string>): SampledNames {
  const found: SampledNames = { known: new Set(), unknown: new Set() };
  const starts = new Set([...names].map((name) => name.slice(0, 3)));
  const take = (candidates: readonly string[], isCertain: boolean): void => {
    const elements = candidates.map((name) => name.replace(/^\[+L(.*);$/, "$1"));
    const known = elements.find((name) => names.has(name));
    if (known !== undefined) found.known.add(known);
    else if (isCertain && LIKE_A_CLASS.test(elements[0] ?? "")) found.unknown.add(elements[0] as string);
  };
  const utf8 = (text: string): string => Buffer.from(text, "latin1").toString();

  for (const text of samples.flatMap(windowsOf)) {
    const window = text();
    for (const { index, 1: run = "" } of window.matchAll(ASCII_NAME)) {
      const start = window.indexOf(run, index + 2);
      const rest = window.slice(start, start + LONGEST_NAME);
      // A string also follows a 1, and then its first letter stands where a name's number would.
      const isCertain = window.charCodeAt(start - 1) < 0x20;
      const whole = asciiName(rest);
      const mayBeCut = !names.has(whole) && !found.unknown.has(whole) && starts.has(run.slice(0, 3));
      take([whole, ...(mayBeCut ? withoutChunkLength(rest, run.length) : [])], isCertain);
    }
    for (const { 1: size = "", 2: rest = "" } of window.matchAll(COUNTED_NAME)) {
      take([utf8(rest).slice(0, (size.charCodeAt(0) & 0x3f) + ((size.charCodeAt(1) || 0) << 6) - 1)], false);
    }
    for (const { 1: size = "", 2: rest = "" } of window.matchAll(STREAM_NAME)) {
      take([utf8(rest.slice(0, (size.charCodeAt(0) << 8) | size.charCodeAt(1)))], true);
    }
  }
  return found;
}

/** Overlapping pieces, since a string cannot be as long as a dump. */
function windowsOf({ buffer, byteOffset, length }: Uint8Array): (() => string)[] {
  const bytes = Buffer.from(buffer, byteOffset, length);
  return Array.from(
    { length: Math.ceil(length / WINDOW) },
    (_, index) => () => bytes.toString("latin1", index * WINDOW, (index + 1) * WINDOW + 2 * LONGEST_NAME),
  );
}

function asciiName(text: string): string {
  const [, head, last] = /^([\w$.[]+)([\x80-\xff])/.exec(text) ?? [];
  return last === undefined ? "" : head + String.fromCharCode(last.charCodeAt(0) & 0x7f);
}

/** Under chunked encoding, the length of the next chunk can stand in the middle of a name. */
function withoutChunkLength(text: string, run: number): string[] {
  const cuts = Array.from({ length: Math.min(run, LONGEST_NAME) }, (_, index) => index + 1);
  return cuts.flatMap((cut) => [1, 2].map((gap) => asciiName(text.slice(0, cut) + text.slice(cut + gap))));
}
