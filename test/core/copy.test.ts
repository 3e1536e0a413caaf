import { Field, Serializable, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { slot } from "./samples/containers.js";
import { cycles } from "./samples/graphs.js";
import { sampleName, twinOf } from "./samples/index.js";
import { make, Order, order } from "./samples/shop.js";

/** Every object that can be reached from a value. */
function objectsIn(value, found = new Set()) {
  if (typeof value !== "object" || value === null || found.has(value)) return found;
  found.add(value);
  const children = value instanceof Map ? [...value].flat() : value instanceof Set ? value : Object.values(value);
  for (const child of children) objectsIn(child, found);
  return found;
}

describe("copy", () => {
  const withReferences = loadVectors("core", "5.6.2").filter(({ options }) => options.references);
  const oneOfEach = new Map(withReferences.map((vector) => [sampleName(vector), vector]));
  oneOfEach.delete("calls at the root");

  test.for([...oneOfEach])("keeps the values, Java classes and sharing of: %s", ([, vector]) => {
    const { kryo, read, write } = twinOf(vector);
    const original = read(unhex(vector.hex));
    const copy = kryo.copy(original);
    expect(copy).toStrictEqual(original);
    expect(hex(write(copy))).toBe(vector.hex);
  });

  test.for([
    ["a cyclic graph", cycles()],
    ["an order", order()],
    ["mutable values", [new Date(1), new Int32Array(1), Buffer.from("a"), new Set([[]]), new Map([[[], []]])]],
  ])("shares no object with %s, although references are off", ([, original]) => {
    const [before, after] = [objectsIn(original), objectsIn(newKryo().copy(original))];
    expect(after.size).toBe(before.size);
    expect([...after].filter((object) => before.has(object))).toEqual([]);
  });

  test("copies a Buffer's bytes", () => {
    const original = Buffer.from([1]);
    newKryo().copy(original)[0] = 2;
    expect(original[0]).toBe(1);
  });

  test("copies deprecated, untagged and transient fields", () => {
    const original = Object.assign(order(), { cents: 5, untagged: "changed", cache: "warm" });
    expect(newKryo().copy(original)).toStrictEqual(original);
  });

  test("uses a serializer's copy, which can join a cycle", () => {
    const serializer = {
      write() {},
      read() {},
      copy(kryo, original) {
        const copy = make(Cell, { generation: original.generation + 1 });
        kryo.reference(copy);
        copy.content = kryo.copy(original.content);
        return copy;
      },
    };

    @Serializable({ serializer })
    class Cell {
      generation = 0;
      @Field(t.any) content = slot(this);
    }
    const copy = newKryo().copy(new Cell());
    expect(copy.generation).toBe(1);
    expect(copy.content.value).toBe(copy);
  });

  test("starts afresh each time, also after a failure", () => {
    const kryo = newKryo();
    const original = order();
    expect(kryo.copy(original)).not.toBe(kryo.copy(original));
    class Stranger extends Order {}
    expectRefusal(() => kryo.copy([original, slot(new Stranger())]), "unregistered-class", "Stranger");
    original.id = 1n;
    expect(kryo.copy(original).id).toBe(1n);
  });
});

test("copyShallow makes a new root that shares its children", () => {
  const original = order();
  const copy = newKryo().copyShallow(original);
  expect(copy).toStrictEqual(original);
  expect(copy).not.toBe(original);
  expect(copy.lines).toBe(original.lines);
  const lines = newKryo().copyShallow(original.lines);
  expect(lines).not.toBe(original.lines);
  expect(lines[0]).toBe(original.lines[0]);
});
