import { java, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { casesOf, writeAll } from "./samples.js";

const vectors = loadVectors("jdk");
const versions = [...new Set(vectors.flatMap((vector) => vector.versions))];

function readAll(kryo, bytes, type) {
  const input = kryo.newInput(bytes);
  const roots = [];
  while (input.position() < bytes.length) roots.push(kryo.readClassAndObject(input, type));
  return roots;
}

/** Sets and Maps as arrays, so that their order is compared too. */
function ordered(value) {
  if (value instanceof Set || value instanceof Map) return { [value.constructor.name]: [...value].map(ordered) };
  if (Array.isArray(value)) return value.map(ordered);
  return value?.constructor.name === "Holder" ? { field: ordered(value.value) } : value;
}

describe.each(versions)("Kryo %s", (version) => {
  const byGroup = new Map();
  for (const found of casesOf(version)) byGroup.set(found.group, [...(byGroup.get(found.group) ?? []), found]);

  test.each([...byGroup])("%s", (_group, cases) => {
    for (const { mode, hex: java, createKryo, expected, fresh } of cases) {
      const kryo = createKryo();
      expect(ordered(readAll(kryo, unhex(java))), `${mode}: read`).toStrictEqual(ordered(expected()));
      const roots = readAll(kryo, unhex(java), t.any.exact);
      expect(hex(writeAll(kryo, roots)), `${mode}: read, then written`).toBe(java);
      expect(hex(writeAll(kryo, kryo.copy(roots))), `${mode}: copied`).toBe(java);
      expect(hex(writeAll(kryo, fresh())), `${mode}: made here`).toBe(java);
    }
  });
});

test("the vectors cover every type in `java`", () => {
  const described = JSON.stringify(vectors.map(({ type, samples }) => [type, samples]));
  const missing = Object.entries(java).filter(([, { javaClass }]) => {
    return !described.includes(`"${javaClass.name}"`) && !described.includes(`L${javaClass.name};`);
  });
  // The first three only choose among other classes. The others are refused: see refusals.test.ts.
  expect(missing.map(([name]) => name).sort()).toEqual(
    ["ListOf", "MapOf", "SetOf", "Closure", "SerializedLambda"].sort(),
  );
});
