import { Box } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { cases } from "./cases.js";

const vectors = loadVectors("versions");

/** What reading gives for a value that was written with boxes. */
function unboxed(value) {
  if (value instanceof Box) return unboxed(value.value);
  if (value instanceof Set) return new Set([...value].map(unboxed));
  return Array.isArray(value) ? value.map(unboxed) : value;
}

test("Java and TypeScript have the same cases", () => {
  expect(new Set(vectors.map(({ name }) => name))).toEqual(new Set(Object.keys(cases)));
});

describe.for([...new Set(vectors.flatMap(({ versions }) => versions))])("Kryo %s", (version) => {
  test.for(loadVectors("versions", version))("$name", (vector) => {
    const { value, writer, reader, expected } = cases[vector.name];
    for (const jit of [true, false]) {
      expect(hex(writer(version, { jit }).write(value()))).toBe(vector.hex);
      expect(reader(version, { jit }).read(unhex(vector.hex))).toStrictEqual(unboxed(expected()));
      const kryo = writer(version, { jit });
      expect(hex(kryo.write(kryo.read(unhex(vector.hex))))).toBe(vector.hex);
    }
  });
});
