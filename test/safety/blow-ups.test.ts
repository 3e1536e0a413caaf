import { java, Kryo, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { bytesOf, link, nest } from "./support.js";

describe("without references", () => {
  test.for([
    ["objects", (inner) => link(inner, inner)],
    ["lists", (inner) => [inner, inner]],
    [
      "maps",
      (inner) =>
        new Map([
          [1, inner],
          [2, inner],
        ]),
    ],
  ])("41 %s that each name the next twice are refused long before maxBytes", ([, twice]) => {
    const kryo = new Kryo();
    const output = kryo.newOutput();
    expectRefusal(() => kryo.writeClassAndObject(output, nest(41, twice)), "limit", "references: true");
    expect(output.getBuffer().length).toBeLessThan(1e7);
  });

  test("an object that is repeated within the limits is written each time", () => {
    const kryo = new Kryo();
    expect(kryo.read(kryo.write(new Array(400_000).fill(link(1, 2)))).at(-1)).toEqual(link(1, 2));
  });
});

test("maxMemory bounds the estimate of what a read takes", () => {
  const bytes = new Kryo().write(Array.from({ length: 10_000 }, () => new Map()));
  expect(new Kryo({ limits: { maxMemory: 4e6 } }).read(bytes)).toHaveLength(10_000);
  expectRefusal(() => new Kryo({ limits: { maxMemory: 1e6 } }).read(bytes), "limit", "limits.maxMemory");
});

/** Undoes one of the hashes that V8 takes from Thomas Wang: rounds of a product, then of high bits folded in. */
function unhash(hash, width, rounds) {
  const wrap = (value) => BigInt.asUintN(width, value);
  let value = hash;
  for (const [index, [factor, shift]] of [...rounds.entries()].reverse()) {
    const folded = value;
    for (let count = 0; count < width; count++) value = folded ^ (value >> shift);
    let inverse = factor;
    for (let count = 0; count < 6; count++) inverse = wrap(inverse * (2n - factor * inverse));
    value = wrap((index === 0 ? value + 1n : value) * inverse);
  }
  return value;
}

const ofInt = (hash) =>
  Number(
    BigInt.asIntN(
      32,
      unhash(hash, 32, [
        [0x7fffn, 12n],
        [5n, 4n],
        [2057n, 16n],
      ]),
    ),
  );
const ofLong = (hash) =>
  unhash(hash, 64, [
    [0x3ffffn, 31n],
    [21n, 11n],
    [65n, 22n],
  ]);
const asDouble = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];

describe.for([
  ["ints", t.boxed(t.int), (index, step) => ofInt(index * step)],
  ["longs", t.boxed(t.long), (index, step) => ofLong(index * step), (key) => key < 2n ** 63n],
  ["doubles", t.boxed(t.double), (index, step) => asDouble(ofLong(index * step)), Number.isFinite],
])("%s", ([, type, make, isUsable = () => true]) => {
  /** The bytes of a set, made without filling one. */
  function setOf(count, step) {
    const keys = Array.from({ length: count }, (_, index) => make(BigInt(index + 1), step)).filter(isUsable);
    const kryo = new Kryo();
    const list = kryo.newOutput();
    kryo.writeObject(list, keys, t.list(type));
    const bytes = bytesOf((output) => {
      kryo.writeClass(output, java.HashSet);
      output.writeBytes(list.toBytes());
    });
    return [keys.length, () => kryo.read(bytes, t.set(type))];
  }

  test("that were chosen to share a bucket are refused", () => {
    expectRefusal(setOf(8000, 2n ** 14n)[1], "limit", "share a hash");
  });

  test("that were not are read", () => {
    const [size, read] = setOf(8000, 7n);
    expect(read().size).toBe(size);
  });
});
