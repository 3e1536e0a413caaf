import { defineClass, java, ReverseComparator, t, withComparator } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { slot, Typed } from "./samples/containers.js";
import { Sign } from "./samples/scalars.js";
import { make, Status } from "./samples/shop.js";

const kryo = newKryo();
const again = (value) => kryo.read(kryo.write(value));
const expectSameBytes = (actual, expected) => expect(hex(kryo.write(actual))).toBe(hex(kryo.write(expected)));

describe("a value that was read keeps its Java class", () => {
  test("when its list is reordered or grows", () => {
    const list = again([t.short.box(1), t.float.box(2), 3]);
    list.reverse();
    list.unshift(4);
    expectSameBytes(list, [4, 3, t.float.box(2), t.short.box(1)]);
  });

  test("when it changes to a value that the class can hold, and only then", () => {
    const holder = again(slot(t.short.box(1)));
    expectSameBytes(Object.assign(holder, { value: 2 }), slot(t.short.box(2)));
    expectSameBytes(Object.assign(holder, { value: 70000 }), slot(70000));
    expectSameBytes(Object.assign(holder, { value: "text" }), slot("text"));
  });

  test("when an enum in an Object field changes to another constant", () => {
    expectSameBytes(Object.assign(again(slot(Status.box("NEW"))), { value: "PAID" }), slot(Status.box("PAID")));
    expectSameBytes(Object.assign(again(slot(Sign.box("PLUS"))), { value: "ZERO" }), slot(Sign.box("ZERO")));
  });

  test("when a container moves to another field or another Kryo", () => {
    const names = newKryo().read(kryo.write(java.LinkedList.box(["a"])));
    names.push("b");
    expectSameBytes(make(Typed, { names }), make(Typed, { names: java.LinkedList.box(["a", "b"]) }));
  });

  test("when a field prefers another class", () => {
    const bytes = kryo.write(make(Typed, { linked: java.ArrayList.box([1]) }));
    expect(hex(kryo.write(kryo.read(bytes)))).toBe(hex(bytes));
  });

  test("at the root, in a box, under t.any.exact", () => {
    const { hex: short } = vectorsByName("core")("root short: field references=false");
    expect(kryo.read(unhex(short))).toBe(7);
    expect(hex(kryo.write(kryo.read(unhex(short), t.any.exact)))).toBe(short);
  });

  test("and is a plain value all the same", () => {
    const list = again(java.LinkedList.box([t.short.box(1)]));
    expect(Object.getPrototypeOf(list)).toBe(Array.prototype);
    expect(Object.getOwnPropertyNames(list)).toEqual(["0", "length"]);
    expect(list).toStrictEqual([1]);
  });
});

test("with references on, equal strings are shared and equal objects are not", () => {
  const tracking = newKryo({ references: true });
  const text = "some text";
  const bytes = tracking.write([text, ["some", "text"].join(" ")]);
  expect(Buffer.from(bytes).toString("latin1").split("some").length).toBe(2);
  const [first, second] = tracking.read(tracking.write([new Date(1), new Date(1)]));
  expect(first).not.toBe(second);
});

test.for([
  ["a List and an array", t.list(t.int), t.array(t.boxed(t.int))],
  ["an ArrayList and a LinkedList", java.ArrayList, java.LinkedList],
  ["a List<Short> and a List<Integer>", t.list(t.short), t.list(t.int)],
])("one array in %s is two objects, since no Java object can be both", ([name, a, b]) => {
  const Both = defineClass(class {}, { name, fields: { a, b } });
  const tracking = newKryo({ references: true });
  const shared = [1];
  const bytes = tracking.write(make(Both, { a: shared, b: shared }));
  expect(hex(bytes)).toBe(hex(tracking.write(make(Both, { a: [1], b: [1] }))));
  expect(tracking.read(bytes)).toEqual({ a: [1], b: [1] });
});

test("a list of constants that a looser slot shares stays a list of that enum", () => {
  const Shared = defineClass(class {}, { name: "SharedConstants", fields: { a: t.list(Status), b: t.any } });
  const tracking = newKryo({ references: true });
  const list = ["NEW"];
  const { a, b } = tracking.read(tracking.write(make(Shared, { a: list, b: list })));
  expect(a).toEqual(["NEW"]);
  expect(b).toBe(a);
  expectSameBytes(b, [Status.box("NEW")]);
});

test("a set that was read as one class can be written as another", () => {
  const enumSet = t.set(Status, java.EnumSet);
  const treeSet = java.TreeSet.of(Status);
  const plain = new Set(["NEW"]);
  expect(hex(kryo.write(kryo.read(kryo.write(plain, enumSet), enumSet), treeSet))).toBe(
    hex(kryo.write(plain, treeSet)),
  );
  const sorted = withComparator(new Set(), new ReverseComparator());
  expect(() => kryo.write(sorted, java.EnumSet)).toThrow("An EnumSet needs an enum");
});
