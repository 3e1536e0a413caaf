// Unrolls the JSON objects that have one sequence of keys. Each key gets its bytes as constants, and a call site.
import type { Engine } from "../../graph/engine.js";
import type { Input, Output } from "../../io/index.js";
import { wordsOf, writePiecesSnippet } from "../../io/snippets.js";
import { BOOLEAN_TEXT, INT_TEXT, ifVariable, STRING_TEXT, type Unrolled } from "../../io/unrolled.js";
import { literal, newSource } from "../generate/source.js";
import { BOOLEAN_CODE, INT_CODE, STRING_CODE } from "./codes.js";

/** A key with its class, as it is written. */
export interface EncodedKey {
  readonly key: string;
  readonly bytes: readonly number[];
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

/** Minus zero is a Double. */
const JSON_INT_TEXT: Unrolled = {
  ...INT_TEXT,
  write: (source, name) => ({
    ...INT_TEXT.write(source, name),
    test: `typeof ${name} === "number" && Object.is(${name} | 0, ${name})`,
  }),
};

/** The commonest members, each with the call that reads it when its text does not. */
const SCALARS: [code: number, text: Unrolled, read: string][] = [
  [STRING_CODE, STRING_TEXT, "input.readString()"],
  [INT_CODE, ifVariable(JSON_INT_TEXT), "input.readInt(false)"],
  [BOOLEAN_CODE, BOOLEAN_TEXT, "input.readBoolean()"],
];

export function generateWriter<Key extends EncodedKey>(
  engine: Engine,
  keys: readonly Key[],
  calls: MemberCalls<Key>,
): MembersWriter | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const json = source.bind(calls);
  const steps = keys.map((each) => {
    const member = `${json}.writeMember(output, value, ${source.bind(each)}, level);`;
    const key = writePiecesSnippet([each.bytes], "", `${json}.writeKey(output, ${source.bind(each)});`);
    const cases = SCALARS.reduceRight(
      (otherwise, [code, text]) => writePiecesSnippet([[code], text.write(source, "value")], "", otherwise),
      member,
    );
    return `key = ${literal(each.key)}; value = object[${literal(each.key)}]; ${key} ${cases}`;
  });
  const body = ["let key; try {", ...steps, `} catch (error) { throw ${json}.failed(error, key, object); }`];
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
    const scalars = SCALARS.map(
      ([code, text, read]) => `code === ${code} ? (input.cursor = at + ${length + 1}, ${text.read(source, read)}) :`,
    );
    return `count = ${index}; at = input.cursor;
      if (input.buffer !== buffer || at + ${length} >= input.stop || ${differs.join(" || ")}) break members;
      code = buffer[at + ${length}];
      value${index} = ${scalars.join(" ")} (input.cursor = at + ${length}, ${json}.readValue(input, ${source.bind(each)}, level));`;
  });
  return source.compile("readJson", "input, level", [
    `const { buffer } = input; view = input.view; let count, at, code, ${values}; members: try {`,
    ...steps,
    `return { ${keys.map(({ key }, index) => `${literal(key)}: value${index}`)} };`,
    `} catch (error) { throw ${json}.failed(error, ${source.bind(keys)}[count].key); }`,
    `return ${json}.keep([${values}], count);`,
  ]);
}
