import { describe, expect, test } from "vitest";
import { loadVectors, vectorsByName } from "../jvm/support/vectors.js";
import { failure, hex, unhex } from "../support/kryo.js";
import { kryoWith, sidesOf } from "./samples/changes.js";

const plain = (value) => JSON.parse(JSON.stringify(value));

/** Where this library's outcome is not Java's: a pattern of names, and "right" or the code of the error. */
const OUTCOMES = [
  // Java keeps the field's initial value although the data says null.
  [/^Nulled/, "right"],
  // Java fails, or drops the value without a word.
  [/Retyped/, "wrong-type"],
  // Java reads a newer version's fields as if they were its own.
  [/^Added as Person: version|version compatible=false/, "unknown-field"],
  // Java takes the numbers for classes and markers, and happens to count the references right.
  [/^WithNumbers.* chunked readUnknown references$/, "skipped-data"],
  // Both sides lose their place after the int. Java returns what it makes of the rest.
  [/^WithFixedWidth.*compatible chunked=false readUnknown /, "leftover-bytes"],
];

function outcomeOf({ name, java, options }) {
  const listed = OUTCOMES.find(([pattern]) => pattern.test(name));
  if (listed) return listed[1];
  if (java === "right") return "right";
  const { chunked, readUnknown } = options.defaultSerializer;
  return chunked || readUnknown ? "skipped-data" : "unknown-field";
}

describe("one version of a class reads what Java wrote for another", () => {
  test.for(loadVectors("evolution").map((vector) => [vector.name, vector]))("%s", ([, vector]) => {
    const { writer, reader } = sidesOf(vector);
    const bytes = unhex(vector.hex);
    expect(hex(writer.write(writer.read(bytes)))).toBe(vector.hex);
    const outcome = outcomeOf(vector);
    if (outcome === "right") expect(plain(reader.read(bytes))).toEqual(vector.expected);
    else expect(failure(() => reader.read(bytes))).toMatchObject({ name: "KryoError", code: outcome });
  });
});

describe("a skipped chunk that took a reference number", () => {
  const vector = vectorsByName("evolution")("WithList as Strings: tagged chunked readUnknown=false references");

  test("makes Java return a wrong value, and is refused here with the cure", () => {
    expect(vector.java).toBe("wrong");
    const error = failure(() => sidesOf(vector).reader.read(unhex(vector.hex)));
    expect(error.path).toBe("Strings.d");
    expect(error.message).toMatch(/@Deprecated.*readUnknown/);
  });

  test("is read once the field is kept as deprecated", () => {
    const kryo = kryoWith("WithDeprecatedList", vector.options);
    expect(plain(kryo.read(unhex(vector.hex)))).toEqual({ a: [], ...vector.expected });
  });

  test("does not affect the next value", () => {
    const { reader } = sidesOf(vector);
    failure(() => reader.read(unhex(vector.hex)));
    const next = vectorsByName("evolution")(vector.name.replace("WithList", "WithNumber"));
    expect(plain(reader.read(unhex(next.hex)))).toEqual(next.expected);
  });
});

test("an unknown tag that cannot be skipped is named, with the ways to allow it", () => {
  const vector = vectorsByName("evolution")("Added as Person: tagged chunked=false readUnknown=false references");
  const { message } = failure(() => sidesOf(vector).reader.read(unhex(vector.hex)));
  for (const part of [/Person/, /tag 4/i, /chunked/, /@Deprecated/]) expect(message).toMatch(part);
});
