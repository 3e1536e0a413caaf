// Source text for generated code. An engine inlines only so many calls into one function, and tags would use them up.
// The text may assign to the variables in {@link SCRATCH_VARIABLES}.

/** Every generated function has these. */
export const SCRATCH_VARIABLES = "pos, room, view, choice, value";

/** Gives the name under which generated code sees a value. */
export interface Binder {
  bind(value: unknown): string;
}

export function varintBytes(value: number): number[] {
  return value >>> 7 === 0 ? [value] : [(value & 0x7f) | 0x80, ...varintBytes(value >>> 7)];
}

/** The offsets, widths and values of little-endian words that cover two or more bytes exactly. The last may overlap. */
export function wordsOf(bytes: readonly number[]): [offset: number, type: string, value: number][] {
  const size = bytes.length < 4 ? 2 : 4;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => {
    const offset = Math.min(index * size, bytes.length - size);
    const word = bytes.slice(offset, offset + size).reduceRight((high, byte) => (high << 8) | byte);
    return [offset, size === 4 ? "Int32" : "Uint16", word];
  });
}

/** What generated code puts where it has made sure of room: constant bytes, or a value if it passes a test. */
export type Piece = readonly number[] | Put;

export interface Put {
  /** An expression. It adds to `room` what the value may take beyond {@link LONGEST_NUMBER}. */
  readonly test: string;
  /** Statements that put the value at `pos`, in `view`, and move that on. */
  readonly put?: string;
}

/** A varlong after a class's id. */
const LONGEST_NUMBER = 14;

/**
 * A statement that writes pieces and does `then`, or else does `otherwise`. All tests come first, so that the processor
 * waits for the values' memory once and not in turn. Near the end of a buffer, only calls know where a chunk ends.
 */
export function writePiecesSnippet(pieces: readonly Piece[], then: string, otherwise: string): string {
  const tests: string[] = [];
  const puts: string[] = [];
  let size = LONGEST_NUMBER;
  let bytes: number[] = [];
  for (const piece of pieces) {
    if ("test" in piece) {
      tests.push(`${piece.test} && `);
      if (piece.put === undefined) continue;
      puts.push(putBytesSnippet(bytes), piece.put);
      bytes = [];
    } else bytes.push(...piece);
    size += "test" in piece ? LONGEST_NUMBER : piece.length;
  }
  const body = `${puts.join(" ")} ${putBytesSnippet(bytes)}`.trim();
  if (body === "") return `if (${tests.join("")}true) { ${then} } else { ${otherwise} }`;
  const hasRoom = `room = ${size}, ${tests.join("")}room <= output.capacity - (pos = output.cursor)`;
  return `if (${hasRoom}) { view = output.view; ${body} output.cursor = pos; ${then} } else { ${otherwise} }`;
}

/** Statements that put bytes at `pos`, in `view`, and move that on. */
export function putBytesSnippet(bytes: readonly number[]): string {
  if (bytes.length < 2) return bytes.map((byte) => `view.setUint8(pos++, ${byte});`).join("");
  const stores = wordsOf(bytes).map(([offset, type, word]) => `view.set${type}(pos + ${offset}, ${word}, true);`);
  return `${stores.join(" ").replace(" + 0", "")} pos += ${bytes.length};`;
}

/** A statement that does `output.writeVarInt(value, true)`. */
export function writeConstantSnippet(value: number): string {
  return writePiecesSnippet([varintBytes(value)], "", `output.writeVarInt(${value}, true);`);
}

/** An expression that is true if `size` bytes are left at `pos` in the buffer of `input`. */
export function hasBytesSnippet(size: number): string {
  return `(pos = input.cursor) ${size > 1 ? `+ ${size - 1} ` : ""}< input.stop`;
}

/** An expression that consumes the varint `value` and is true, if that comes next in the buffer of `input`. */
export function takeConstantSnippet(value: number): string {
  const bytes = varintBytes(value);
  const matches = bytes.map((byte, index) => `input.buffer[pos${index ? ` + ${index}` : ""}] === ${byte}`);
  return `(${hasBytesSnippet(bytes.length)} && ${matches.join(" && ")} && (input.cursor = pos + ${bytes.length}, true))`;
}

/** The values below this take one byte, with or without a flag. */
export const SMALL = 64;

const flagBit = (flag: boolean | undefined): number => (flag ? 0x80 : 0);

/** A statement that writes the variable `count`: with `writeVarIntFlag`, or without a flag with `writeVarInt`. */
export function writeCountSnippet(flag: boolean | undefined): string {
  const call = flag === undefined ? "writeVarInt(count, true)" : `writeVarIntFlag(${flag}, count, true)`;
  const small = { test: `count < ${SMALL}`, put: `view.setUint8(pos++, count | ${flagBit(flag)});` };
  return writePiecesSnippet([small], "", `output.${call};`);
}

/**
 * Statements that write the `count` and the elements of a short `list`, each as `value`, and do `then`. If one fails its
 * test or has no room, they leave the output as it was.
 */
export function shortListSnippet({ test, put }: Put, flag: boolean | undefined, then: string): string {
  return `if (count < ${SMALL}) { const start = output.cursor; let index = 0; view = output.view;
for (pos = start + 1; index < length; index++) { value = list[index];
if (room = ${2 * LONGEST_NUMBER}, ${test} && room <= output.capacity - pos) { ${put} } else break; }
if (index === length) { view.setUint8(start, count | ${flagBit(flag)}); output.cursor = pos; ${then} }
output.cursor = start; }`;
}

/** An expression for the count that comes next in the buffer, if it is small and has this flag, or else SMALL or more. */
export function peekCountSnippet(flag: boolean | undefined): string {
  return `(${hasBytesSnippet(1)} ? input.buffer[pos] ^ ${flagBit(flag)} : ${SMALL})`;
}

/** A statement that consumes the count that was peeked at. */
export const TAKE_COUNT_SNIPPET = "input.cursor = pos + 1;";
