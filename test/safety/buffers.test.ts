// An earlier message must not show in a later one, nor in the memory that comes with it.
import { defineClass, Input, Kryo, t, writeValues } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { failure, hex } from "../support/kryo.js";
import { link, SETUPS } from "./support.js";

const SECRET = "SECRET";
const secret = (size) => link(Buffer.alloc(size, SECRET), SECRET);
const hasSecret = (view) => Buffer.from(view.buffer).includes(SECRET);

describe.for(SETUPS)("%s", ([, options]) => {
  test.for([30, 3000, 300_000])("a result holds nothing of %i bytes that were written or refused before", (size) => {
    const kryo = new Kryo(options);
    for (const value of [link(), link(new Uint8Array(size / 2), "é€")]) {
      kryo.write(secret(size));
      failure(() => kryo.write(link(secret(size), Symbol())));
      const bytes = kryo.write(value);
      expect(hex(bytes)).toBe(hex(new Kryo(options).write(value)));
      expect(bytes.buffer.byteLength).toBe(bytes.length);
    }
  });

  test("a result is not changed by later calls", () => {
    const kryo = new Kryo(options);
    const bytes = kryo.write(link(new Uint8Array(2000), new Int32Array(500)));
    const { left, right } = kryo.read(bytes);
    kryo.read(kryo.write(secret(5000)));
    expect([bytes, left, right].map(hasSecret)).toEqual([false, false, false]);
  });
});

test("a serializer that moves the position forward gets zeros, not what was there", () => {
  const serializer = { write: (_kryo, output) => output.setPosition(output.position() + 60), read() {} };
  const Gap = defineClass(class {}, { name: "safety.Gap", id: 40, serializer });
  const kryo = new Kryo();
  kryo.write(secret(100));
  expect([...kryo.write(new Gap())]).toEqual([42, ...new Array(60).fill(0)]);
});

test("an Output that was reset gives only the new message", () => {
  const kryo = new Kryo();
  const output = kryo.newOutput();
  kryo.writeClassAndObject(output, secret(100));
  output.reset();
  kryo.writeClassAndObject(output, 1);
  expect([...new Uint8Array(output.toBytes().buffer)]).toEqual([2, 2]);
});

test("the pieces of a stream hold nothing of another stream", async () => {
  const kryo = new Kryo();
  const collect = async (value) => {
    const pieces = [];
    for await (const piece of writeValues(kryo, [value])) pieces.push(piece);
    return pieces;
  };
  expect((await collect(secret(1000))).map(hasSecret)).toEqual([true]);
  expect((await collect(link())).map(hasSecret)).toEqual([false]);
});

test.for([
  ["short ASCII", t.string, "abcdefgh"],
  ["long ASCII", t.string, "abcdefgh".repeat(20)],
  ["other text", t.string, "é€😀".repeat(20)],
  ["bytes", t.bytes, new Uint8Array(40)],
  ["ints", t.array(t.int), new Int32Array(40).fill(1e6)],
  ["doubles", t.array(t.double), new Float64Array(40)],
])("%s cannot be read from beyond the view or the limit", ([, type, value]) => {
  const codec = new Kryo().codec(type);
  const bytes = codec.write(value);
  const input = new Input();
  for (let length = 0; length < bytes.length; length++) {
    codec.read(bytes);
    expectRefusal(() => codec.read(bytes.subarray(0, length)), "truncated");
    input.setBuffer(bytes);
    codec.readFrom(input);
    input.setPosition(0);
    input.setLimit(length);
    expectRefusal(() => codec.readFrom(input), "truncated");
  }
});

test("a buffer that is filled again is read afresh", () => {
  const kryo = new Kryo();
  const list = (word) => Array.from({ length: 50 }, (_, index) => `${word} ${index}`);
  const buffer = kryo.write(list(SECRET));
  const first = kryo.read(buffer);
  buffer.set(kryo.write(list("public")));
  expect([first, kryo.read(buffer)]).toEqual([list(SECRET), list("public")]);
});
