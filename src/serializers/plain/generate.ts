// Unrolls the JSON objects that have one sequence of keys. Each key gets its bytes as constants, and a call site.
import type { Engine } from "../../graph/engine.js";
import type { Input, Output } from "../../io/index.js";
import { literal, newSource } from "../generate/source.js";
import { INT_CODE, STRING_CODE } from "./codes.js";

/** A key with its class, as it is written. */
export interface EncodedKey {
  readonly key: string;
  readonly bytes: Uint8Array;
}

/** What generated code leaves to its caller. `level` is the object's. */
export interface MemberCalls<Key> {
  writeKey(output: Output, key: Key): void;
  writeMember(output: Output, value: unknown, key: Key, level: number): void;
  readValue(input: Input, key: Key, level: number): unknown;
  /** Takes the first `count` values, after which the data had another key. */
  keep(values: readonly unknown[], count: number): undefined;
  failed(error: unknown, key: string, written?: object): unknown;
}

export type MembersWriter = (output: Output, object: object, level: number) => void;
export type MembersReader = (input: Input, level: number) => object | undefined;

/** The offsets, widths and values of little-endian words that cover the bytes exactly. The last may overlap. */
function wordsOf(bytes: Uint8Array): [offset: number, type: string, value: number][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const size = bytes.length < 4 ? 2 : 4;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => {
    const offset = Math.min(index * size, bytes.length - size);
    return size === 4 ? [offset, "Int32", view.getInt32(offset, true)] : [offset, "Int16", view.getInt16(offset, true)];
  });
}

export function generateWriter<Key extends EncodedKey>(
  engine: Engine,
  keys: readonly Key[],
  calls: MemberCalls<Key>,
): MembersWriter | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const json = source.bind(calls);
  const steps = keys.map((each) => {
    const { length } = each.bytes;
    const words = wordsOf(each.bytes).map(([at, type, word]) => `view.set${type}(at + ${at}, ${word}, true);`);
    const scalar = (code: number, call: string): string =>
      `{ output.buffer[at + ${length}] = ${code}; output.cursor = at + ${length + 1}; ${call}; }`;
    const other = `${json}.writeMember(output, value, ${source.bind(each)}, level);`;
    // Where a chunk ends depends on the calls that are made, so the end of a buffer gets the usual ones.
    return `key = ${literal(each.key)}; value = object[${literal(each.key)}]; at = output.cursor; view = output.view;
      if (at + ${length + 8} > output.capacity) { ${json}.writeKey(output, ${source.bind(each)}); ${other} } else { ${words.join(" ")}
      if (typeof value === "string") ${scalar(STRING_CODE, "output.writeString(value)")}
      else if (typeof value === "number" && (value | 0) === value && value !== 0) ${scalar(INT_CODE, "output.writeInt(value, false)")}
      else { output.cursor = at + ${length}; ${other} } }`;
  });
  const body = [
    "let key, value, at, view; try {",
    ...steps,
    `} catch (error) { throw ${json}.failed(error, key, object); }`,
  ];
  return source.compile("writeJson", "output, object, level", body);
}

/** Its input has to have a current `view`. */
export function generateReader<Key extends EncodedKey>(
  engine: Engine,
  keys: readonly Key[],
  calls: MemberCalls<Key>,
): MembersReader | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const json = source.bind(calls);
  const values = keys.map((_, index) => `value${index}`);
  const steps = keys.map((each, index) => {
    const { length } = each.bytes;
    const differs = wordsOf(each.bytes).map(([at, type, word]) => `view.get${type}(at + ${at}, true) !== ${word}`);
    const scalar = (code: number, call: string): string =>
      `buffer[at + ${length}] === ${code} ? (input.cursor = at + ${length + 1}, ${call}) :`;
    return `count = ${index}; at = input.cursor;
      if (input.buffer !== buffer || at + ${length} >= input.stop || ${differs.join(" || ")}) break members;
      value${index} = ${scalar(STRING_CODE, "input.readString()")} ${scalar(INT_CODE, "input.readInt(false)")}
      (input.cursor = at + ${length}, ${json}.readValue(input, ${source.bind(each)}, level));`;
  });
  return source.compile("readJson", "input, level", [
    `const { buffer, view } = input; let count, at, ${values}; members: try {`,
    ...steps,
    `return { ${keys.map(({ key }, index) => `${literal(key)}: value${index}`)} };`,
    `} catch (error) { throw ${json}.failed(error, ${source.bind(keys)}[count].key); }`,
    `return ${json}.keep([${values}], count);`,
  ]);
}
