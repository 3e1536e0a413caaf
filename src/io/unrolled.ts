// The usual case of each scalar as source text. Whatever the text does not take goes to the streams' own methods.
import { asLong, encodeVarInt, encodeVarLong, HIGH, halves, LOW, TOP_BITS, unzigzag, zigzagHalves } from "./bits.js";
import { encodeAscii, LAST } from "./encode-text.js";
import type { Input } from "./input.js";
import type { OutputBuffer } from "./output-buffer.js";
import { getDouble, getVarInt } from "./read-numbers.js";
import { getString } from "./read-text.js";
import { type Binder, hasBytesSnippet, type Put } from "./snippets.js";
import { NULL_STRING, putCounted } from "./write-text.js";

export interface Unrolled {
  /** The byte for null, if it has one of its own. */
  readonly nullByte?: number;
  /** How to write the variable `name`. Its test fails for null. */
  write(source: Binder, name: string): Required<Put>;
  /** An expression for the next value of `input`. `general` is one that always works. */
  read(source: Binder, general: string): string;
}

/** An expression that consumes the next byte and gives `result`, if that byte, as `value`, is below `limit`. */
function readSmall(limit: number, result: string, general: string): string {
  return `(${hasBytesSnippet(1)} && (value = input.buffer[pos]) < ${limit} ? (input.cursor = pos + 1, ${result}) : ${general})`;
}

/** V8 does not inline a DataView's method whose arguments have a branch. */
const putChoice = (byte: string): string => `choice = ${byte}; view.setUint8(pos++, choice);`;

export const BOOLEAN_TEXT: Unrolled = {
  write: (_source, name) => ({ test: `typeof ${name} === "boolean"`, put: putChoice(`${name} === true ? 1 : 0`) }),
  read: (_source, general) => readSmall(2, "value === 1", general),
};

export const INT_TEXT: Unrolled = {
  write: (source, name) => ({
    test: `typeof ${name} === "number" && (${name} | 0) === ${name}`,
    put: `pos = ${source.bind(encodeVarInt)}(output.buffer, pos, ${name} << 1 ^ ${name} >> 31);`,
  }),
  read: (source) => readSmall(0x80, "value >> 1 ^ -(value & 1)", `${source.bind(getVarInt)}(input, false)`),
};

export const NUMBER_LONG_TEXT: Unrolled = {
  write: (source, name) => ({
    test: `Number.isSafeInteger(${name})`,
    put: `pos = ${source.bind(putSafeInteger)}(output, pos, ${name});`,
  }),
  read: (source) => `${source.bind(getSafeInteger)}(input)`,
};

export const LONG_TEXT: Unrolled = {
  write: (source, name) => ({
    test: `typeof ${name} === "bigint" && BigInt.asIntN(64, ${name}) === ${name}`,
    put: `pos = ${source.bind(putBigInt)}(output, pos, ${name});`,
  }),
  read: () => "input.readVarLong(false)",
};

export const DOUBLE_TEXT: Unrolled = {
  write: (_source, name) => ({
    test: `typeof ${name} === "number" && ${name} === ${name}`,
    put: `view.setFloat64(pos, ${name}, output.littleEndian === true); pos += 8;`,
  }),
  read: (source) =>
    `(${hasBytesSnippet(8)} && input.viewed === input.buffer ? (input.cursor = pos + 8, input.view.getFloat64(pos, input.littleEndian === true)) : +${source.bind(getDouble)}(input))`,
};

export const STRING_TEXT: Unrolled = {
  nullByte: NULL_STRING,
  write: (source, name) => ({
    test: `typeof ${name} === "string" && (room += 3 * ${name}.length) > 0`,
    put: `pos = ${source.bind(putText)}(output, pos, ${name});`,
  }),
  read: (source) => `${source.bind(getString)}(input)`,
};

/** The same for a number that is a varint only while the stream's switch says so. */
export function ifVariable(unrolled: Unrolled): Unrolled {
  return {
    write(source, name) {
      const { test, put } = unrolled.write(source, name);
      return { test: `output.variableLength === true && ${test}`, put };
    },
    read: (source, general) => `(input.variableLength === true ? ${unrolled.read(source, general)} : ${general})`,
  };
}

/** Comparing a value with more than this many takes longer than looking it up. */
const MOST_COMPARED = 12;

/** Null or one of a few values after it, as its index. */
export function choiceText(values: readonly unknown[]): Unrolled | undefined {
  if (values.length < 2 || values.length > MOST_COMPARED) return undefined;
  return {
    nullByte: 0,
    write(source, name) {
      const tests = values.slice(1).map((each) => `${name} === ${source.bind(each)}`);
      const cases = tests.map((test, index) => `${test} ? ${index + 1} : `);
      return { test: `(${tests.join(" || ")})`, put: putChoice(`${cases.join("")}0`) };
    },
    read: (source, general) => readSmall(values.length, `${source.bind(values)}[value]`, general),
  };
}

// Each of these puts a value where there is room for it, and gives the position after it.

function putText(output: OutputBuffer, position: number, text: string): number {
  const { length } = text;
  if (length > 1 && length <= output.longestAscii && encodeAscii(text, length, output.view, position, LAST))
    return position + length;
  output.cursor = position;
  putCounted(output, text, length);
  return output.cursor;
}

function putBigInt(output: OutputBuffer, position: number, value: bigint): number {
  asLong[0] = value;
  zigzagHalves();
  return encodeVarLong(output.buffer, position, halves[LOW], halves[HIGH]);
}

/** Four bytes of a varlong hold the sign and this many bits. What a safe integer has beyond them fits an int. */
const LOW_RANGE = 2 ** 27;

function putSafeInteger({ buffer, view }: OutputBuffer, position: number, value: number): number {
  const sign = value < 0 ? -1 : 0;
  const high = (Math.floor(value / LOW_RANGE) | 0) ^ sign;
  const low = ((value << 1) ^ sign) & 0xfffffff;
  if (high === 0) return encodeVarInt(buffer, position, low);
  const groups = (low & 0x7f) | ((low << 1) & 0x7f00) | ((low << 2) & 0x7f0000) | ((low << 3) & 0x7f000000);
  view.setInt32(position, groups | TOP_BITS, true);
  return encodeVarInt(buffer, position + 4, high);
}

/** Takes up to seven bytes itself, since a number holds those whatever they are. */
function getSafeInteger(input: Input): number {
  const { buffer, stop } = input;
  let low = 0;
  let high = 0;
  for (let position = input.cursor, shift = 0; position < stop && shift < 49; shift += 7) {
    const byte = buffer[position++];
    if (shift < 28) low |= (byte & 0x7f) << shift;
    else high |= (byte & 0x7f) << (shift - 28);
    if (byte >= 0x80) continue;
    input.cursor = position;
    return high === 0 ? unzigzag(low) : unzigzag(low) + (low & 1 ? -high : high) * LOW_RANGE;
  }
  return input.readVarLongAsNumber(false);
}
