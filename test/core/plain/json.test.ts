// t.json has a quick way of its own. Whatever it takes, the bytes are those of the Maps and lists that it stands for.
import fc from "fast-check";
import { defineClass, Input, t } from "kryo-ts";
import { expect, test } from "vitest";
import { hex, newKryo } from "../../support/kryo.js";
import { asMaps } from "./as-maps.js";

const key = fc.constantFrom(
  "",
  "a",
  "id",
  "name",
  "é",
  "😀",
  "a longer key of 24 units",
  "12345",
  "constructor",
  "__proto__",
);
const scalar = fc.oneof(
  fc.constantFrom(null, true, 0, -0, 0.5, 1e300),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.string({ unit: "grapheme" }),
);
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    scalar,
    fc.array(tie("json"), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie("json")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

const holderOf = (name, type) => defineClass(class {}, { name, fields: { value: { tag: 1, type } } });
const [Typed, Untyped] = [holderOf("json.Typed", t.json), holderOf("json.Untyped", t.any)];

/** Gives a few bytes at a time, so that keys straddle the end of the buffer. */
function trickle(bytes) {
  let at = 0;
  return {
    read(target) {
      const piece = bytes.subarray(at, at + Math.min(target.length, 5));
      target.set(piece);
      at += piece.length;
      return piece.length;
    },
  };
}

test.for([
  {},
  { references: true },
  { defaultSerializer: { kind: "tagged", chunked: true, chunkSize: 24 } },
  { io: "bytebuffer", variableLengthEncoding: false },
])("random JSON with %j", (options) => {
  const kryo = newKryo(options);
  const [typed, untyped] = [Typed, Untyped].map((Class) => kryo.codec(Class, { withClass: false }));
  const property = fc.property(json, (one) => {
    const value = [one, structuredClone(one)];
    const bytes = typed.write(Object.assign(new Typed(), { value }));
    expect(hex(bytes)).toBe(hex(untyped.write(Object.assign(new Untyped(), { value: asMaps(value) }))));
    const streamed = typed.readFrom(new Input(trickle(bytes), undefined, undefined, kryo.streamOptions));
    for (const read of [typed.read(bytes), streamed]) {
      expect(JSON.stringify(read.value)).toBe(JSON.stringify(value));
      expect(hex(typed.write(read))).toBe(hex(bytes));
    }
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});

test.for([false, true])("damaged JSON is refused or reads as JSON, with references %s", (references) => {
  const codec = newKryo({ references }).codec(t.json);
  const bytes = codec.write({
    aa: [1, 2.5, { ab: [true] }],
    ac: [
      { ab: null, aa: 1 },
      { ab: 2 ** 40, aa: "x" },
    ],
  });
  const codes = new Set();
  for (let index = 0; index < bytes.length; index++) {
    for (const byte of [0, 1, 2, 3, 9, 0x7f, 0x80, 0xe1, 0xe2]) {
      const result = codec.tryRead(bytes.with(index, byte));
      if (result.ok) expect(codec.read(codec.write(result.value))).toStrictEqual(result.value);
      else codes.add(result.error.code);
    }
  }
  expect([...codes]).toContain("malformed");
  expect([...codes]).not.toContain("serializer");
});
