import { expect, test } from "vitest";
import { jsonLines } from "../../src/cli/json-lines.js";
import { textOf } from "../../src/cli/text.js";

/** Each value with its line, from bytes that arrive one at a time. */
async function read(bytes) {
  const values = [];
  const pieces = Array.from(Buffer.from(bytes), (byte) => Uint8Array.of(byte));
  for await (const { json, line } of jsonLines(textOf(pieces, "in.jsonl"), "in.jsonl")) values.push([line, json]);
  return values;
}

const TEXT = '{"a":"Åse 😀"}\n\n[1]\n';
const utf16 = (text) => Buffer.from(text, "utf16le");

test.for([
  ["UTF-8", TEXT],
  ["a byte-order mark", `\ufeff${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["no last line break", TEXT.trimEnd()],
  ["UTF-16", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16 without a mark", utf16(TEXT).swap16()],
])("reads JSON Lines with %s", async ([, bytes]) => {
  expect(await read(bytes)).toEqual([
    [1, { a: "Åse 😀" }],
    [3, [1]],
  ]);
});

test("a value may take several lines", async () => {
  expect(await read('{\n  "a": [\n    "]\\"",\n{}\n  ]\n}\n2')).toEqual([
    [1, { a: [']"', {}] }],
    [7, 2],
  ]);
});

test.for([
  ['1\n{"a":1,}\n', /in\.jsonl, line 2: /],
  ['{"a":1\n{"a":2}\n{"a":3}', /in\.jsonl, line 2: /],
  ['1\n{"a":', /in\.jsonl, line 2: /],
  [Buffer.from('"Åse"', "latin1"), /save it as UTF-8/],
])("refuses %s", async ([bytes, message]) => {
  await expect(read(bytes)).rejects.toThrow(message);
});
