import { JavaOptional, java, Kryo, t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { bytesOf, Empty, Link, lenient, link, nest, SETUPS } from "./support.js";

function lengthOf(chain) {
  let length = 0;
  for (let at = chain; at; at = at.left) length++;
  return length;
}

describe.for(SETUPS)("%s", ([name, options]) => {
  // From Kryo 4 on, the end of a chunk cuts all chunks around it, so that 1,000 levels take 36 MB.
  const depth = /chunked|compatible of Kryo 4/.test(name) ? 150 : 1000;

  test.for([false, true])(`a chain of ${depth} objects works with references %s`, (references) => {
    const kryo = new Kryo({ ...options, references });
    const chain = nest(depth, link);
    expect(lengthOf(kryo.read(kryo.write(chain)))).toBe(depth);
    expect(lengthOf(kryo.copy(chain))).toBe(depth);
  });

  test.for([
    ["maxDepth", (size) => nest(size, link)],
    ["maxElements", (size) => link(new Array(size - 5).fill(7), new Set([1, 2, 3, 4, 5]))],
  ])("%s holds exactly, in both directions", ([limit, make]) => {
    const kryo = new Kryo({ ...options, limits: { [limit]: 20 } });
    expect(kryo.read(kryo.write(make(20)))).toEqual(make(20));
    expectRefusal(() => kryo.write(make(21)), "limit", `limits.${limit}`);
    expectRefusal(() => kryo.read(lenient(options).write(make(21))), "limit", `limits.${limit}`);
  });

  test("maxBytes holds exactly, in both directions", () => {
    const value = link(new Uint8Array(3000));
    const bytes = new Kryo(options).write(value);
    const [enough, short] = [0, 1].map((less) => new Kryo({ ...options, limits: { maxBytes: bytes.length - less } }));
    expect(enough.read(enough.write(value))).toEqual(value);
    expectRefusal(() => short.write(value), "limit", "limits.maxBytes");
    expectRefusal(() => short.read(bytes), "limit", "limits.maxBytes");
  });
});

describe("the default limits allow", () => {
  test.for(["field", { kind: "compatible", chunked: true }])("an array of 100 MB under %o", (defaultSerializer) => {
    const kryo = new Kryo({ defaultSerializer });
    const large = Buffer.alloc(100e6, "0123456789abc");
    expect(large.equals(kryo.read(kryo.write(link(large))).left)).toBe(true);
  });

  test.for([
    ["numbers", (index) => index],
    ["nulls", () => null],
    ["objects without fields", () => new Empty()],
  ])("a list of a million %s", ([, make]) => {
    const kryo = new Kryo();
    const list = kryo.read(kryo.write(Array.from({ length: 1e6 }, (_, index) => make(index))));
    expect([list.length, list.at(-1)]).toEqual([1e6, make(1e6 - 1)]);
  });
});

describe.for([true, false])("with jit %s, data that nests without end is refused at its end or at maxDepth:", (jit) => {
  test.for([
    ["objects", link],
    ["lists", (inner) => java.LinkedList.box([inner, 1])],
    ["arrays", (inner) => t.array(t.any).box([inner])],
    ["maps", (inner) => new Map([[inner, 1]])],
    ["singletons", (inner) => java.SingletonList.box([inner])],
    ["optionals", (inner) => new JavaOptional(inner)],
  ])("%s", ([, wrap]) => {
    const kryo = new Kryo({ jit, defaultSerializer: "field" });
    const [two, three] = [2, 3].map((depth) => kryo.write(nest(depth, wrap, "core")));
    // The first level spells out class names, and later ones repeat a few bytes.
    const start = two.findIndex((byte, index) => byte !== three[index]);
    const level = three.subarray(start, start + three.indexOf(99, start) - two.indexOf(99, start));
    const endless = Buffer.concat([two.subarray(0, start), ...new Array(50_000).fill(level)]);
    expect(expectRefusal(() => kryo.read(endless), "truncated").path.length).toBeLessThan(400);
    const shallow = new Kryo({ jit, defaultSerializer: "field", limits: { maxDepth: 4096 } });
    expectRefusal(() => shallow.read(endless), "limit", "limits.maxDepth");
    expect(kryo.write(kryo.read(three))).toEqual(three);
  });
});

describe("elements that take no bytes", () => {
  test.for([
    ["nulls", null],
    ["objects without fields", new Empty()],
  ])("are counted over the whole value: %s", ([, element]) => {
    const lists = (count) => lenient().write(new Array(count).fill(new Array(10).fill(element)));
    const kryo = new Kryo({ limits: { maxEmptyElements: 30 } });
    expect(kryo.read(lists(3))).toHaveLength(3);
    expectRefusal(() => kryo.read(lists(4)), "limit", "limits.maxEmptyElements");
  });
});

test("a BigInteger of more than 1 MiB is refused before it is built", () => {
  const bytes = bytesOf((output, kryo) => {
    kryo.writeClass(output, java.BigInteger);
    output.writeVarInt(2 ** 20 + 2, true);
    output.writeBytes(new Uint8Array(2 ** 20 + 1).fill(1));
  });
  expectRefusal(() => new Kryo().read(bytes), "limit", "BigInteger");
});

test.for([
  ["set", t.set(java.BigInteger), (keys) => new Set(keys)],
  ["untyped set", t.any, (keys) => new Set(keys)],
  ["map", t.map(java.BigInteger, t.int), (keys) => new Map(keys.map((key) => [key, 1]))],
])("a %s of BigIntegers that share a hash is refused before it stalls the reader", ([, type, make]) => {
  const kryo = new Kryo();
  const keys = (count, step) => Array.from({ length: count }, (_, index) => 2n ** 64n + BigInt(index) * step);
  const bytes = (count, step) =>
    kryo.write(make(keys(count, step).map((key) => (type === t.any ? java.BigInteger.box(key) : key))), type);
  expect(kryo.read(bytes(3000, 1n), type).size).toBe(3000);
  expect(kryo.read(bytes(500, 2n ** 64n), type).size).toBe(500);
  expectRefusal(() => kryo.read(bytes(3000, 2n ** 64n), type), "limit", "BigInteger");
});

describe("shared references that stand for 2^60 objects", () => {
  const kryo = new Kryo({ references: true });
  const bytes = kryo.write(nest(60, (inner) => link(inner, [inner])));
  const value = kryo.read(bytes, Link);

  test("are read, written, copied and surveyed in their own size", () => {
    expect(value.left === value.right[0]).toBe(true);
    expect(kryo.write(kryo.copy(value))).toEqual(bytes);
    expect(kryo.findUnregistered(value).map(({ name }) => name)).toEqual(["java.util.ArrayList"]);
  });

  test("become JSON and come back in their own size", () => {
    const text = stringify(value);
    expect(text.length).toBeLessThan(20_000);
    expect(kryo.write(parse(text))).toEqual(bytes);
  });

  test("stay out of error messages", () => {
    expect(expectRefusal(() => kryo.write(value, t.string), "wrong-type").message.length).toBeLessThan(500);
  });

  test("run into a limit when references are off", () => {
    expectRefusal(() => new Kryo({ limits: { maxBytes: 1e6 } }).write(value), "limit");
  });
});
