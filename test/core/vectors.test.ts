import { describe, expect, test } from "vitest";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { sampleName, samples, twinOf } from "./samples/index.js";

const vectors = loadVectors("core");

test("Java and TypeScript have the same samples", () => {
  expect(new Set(vectors.map(sampleName))).toEqual(new Set(Object.keys(samples)));
});

describe("what Java wrote", () => {
  test.for(vectors.map((vector) => [vector.name, vector]))("%s", ([, vector]) => {
    const { fresh, plain, write, read } = twinOf(vector, vector.versions[0]);
    expect(hex(write(fresh)), "built here").toBe(vector.hex);
    const value = read(unhex(vector.hex));
    expect(value).toStrictEqual(plain);
    expect(hex(write(value)), "read and written again").toBe(vector.hex);
  });
});
