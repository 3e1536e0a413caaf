import { parse, stringify } from "kryo-ts/json";
import { expect, test } from "vitest";
import { loadVectors } from "../../jvm/support/vectors.js";
import { hex, unhex } from "../../support/kryo.js";
import { sampleOf, samples } from "./samples.js";

const vectors = loadVectors("plain");

test("Java and TypeScript have the same samples", () => {
  expect(new Set(vectors.map(({ name }) => name.split(":")[0]))).toEqual(new Set(Object.keys(samples)));
});

test.for(vectors.map((vector) => [vector.name, vector]))("what Java wrote for %s", ([, vector]) => {
  const { kryo, codec, type, value, onlyRead } = sampleOf(vector);
  if (!onlyRead) expect(hex(codec.write(value())), "built here").toBe(vector.hex);
  const read = codec.read(unhex(vector.hex));
  const throughJson = parse(stringify(read, type, { kryo }), type, { kryo });
  for (const [way, each] of Object.entries({ read, throughJson, copied: kryo.copy(read) })) {
    expect(each, way).toStrictEqual(value());
    expect(hex(codec.write(each)), way).toBe(vector.hex);
  }
});
