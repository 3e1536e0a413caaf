// The corners of the type memory.
import { inspect } from "node:util";
import { defineClass, java, TimeZone, t, withClassesOf } from "kryo-ts";
import { hosts, scala213 as scala } from "kryo-ts/hosts";
import { fromJson, toJson } from "kryo-ts/json";
import { expect, test } from "vitest";
import { failure, newKryo } from "../support/kryo.js";
import { again, boxes, Double, expectSame, kryo, Status } from "./support.js";

const [short, double] = [t.short.box(1), t.double.box(2)];
const mapOf = (object) => new Map(Object.entries(object));
const message = (value) => failure(() => kryo.write(value)).message;
const Item = defineClass(class {}, { name: "corners.Item", fields: { a: t.any, b: t.any } });
const item = (fields) => Object.assign(new Item(), { a: null, b: null }, fields);

function pushed(list, ...added) {
  list.push(...added);
  return list;
}

test("a value that says it all is given no property", () => {
  for (const [value, type] of [
    [[1, "a", true, null, ["b"], item({ a: 1 })]],
    [mapOf({ a: 1, b: "c" })],
    [item({ a: 1, b: "c" })],
    [["a"], t.list(t.string)],
    [[[1n]], t.list(t.list(t.long))],
    [[item()], t.list(Item)],
    [[1], t.list(java.Number)],
    [new Int32Array(1), t.array(t.int)],
    [[2.5], t.list(t.json)],
  ])
    expect(Object.getOwnPropertySymbols(again(value, type)), inspect(value)).toEqual([]);
});

test("any proxy reaches what an untouched value needs, however deep it lies", () => {
  const values = [[short], java.LinkedList.box([]), item({ a: 2.5, b: short })];
  const proxies = again(values).map((each) => new Proxy(each, {}));
  expectSame(proxies, values);
});

test("zero is a key like any other, beside minus zero or alone", () => {
  for (const keys of [
    [t.double.box(0), double],
    [t.double.box(-0), double],
    [t.double.box(-0), t.double.box(0)],
    [t.short.box(0), 0],
  ])
    expectSame(again(new Set(keys)), new Set(keys));
  const nullKey = new Map([
    [null, short],
    ["a", double],
  ]);
  expectSame(again(nullKey), nullKey);
  const text = Double.map({ read: String, write: (value) => (Object.is(value, 0) ? 1 : 2) });
  expect(kryo.write(again(new Set([t.double.box(-0)])), t.set(text))).toEqual(kryo.write(new Set([0]), t.set(text)));
});

test("each key of a mixed Map keeps its class, usual ones too", () => {
  expectSame(again(mapOf({ n: 1, d: double })).set("n", 5), mapOf({ n: 5, d: double }));
  expectSame(again(mapOf({ n: 1, d: 2.5 })).set("d", 2), mapOf({ n: 1, d: double }));
  expect(message(again(mapOf({ n: null, d: double, s: "a" })).set("n", 5))).toContain("could be meant");
});

test("one scalar among objects is a mixed container", () => {
  expect(message(pushed(again([double, item()]), 3))).toContain("could be meant");
  expect(message(pushed(again([double, 2.5, 1]), 3))).toContain("could be meant");
});

test("a usual value joins others of its class, if no other class has left", () => {
  expectSame(pushed(again([short, 2]), 3), [short, 2, 3]);
  const list = again([short, 2, 2.5, "a"]);
  list.splice(2, 1, 3, 4);
  expectSame(list, [short, 2, 3, 4, "a"]);
});

test("objects, nulls and holes may move in a mixed Array", () => {
  const list = again([item(), short, null, double]);
  expectSame(list.reverse(), [double, null, short, item()]);
  list[0] = undefined;
  list.push(undefined);
  expectSame(list, [null, null, short, item(), null]);
  expectSame(Object.assign(again([short, "a"]), { 0: null }), [null, "a"]);
  expectSame(Object.assign(again([null, double, "a"]), { 0: "b" }), ["b", double, "a"]);
});

test("values that swap places keep their classes, and a new one beside a moved one is in doubt", () => {
  expectSame(again([short, double]).reverse(), [double, short]);
  expect(message(Object.assign(again([short, "a", "b"]), [7, "b", "a"]))).toContain("could be meant");
});

test("undefined and boxes pass through a container of one class", () => {
  const set = again(new Set([double]))
    .add(undefined)
    .add(short);
  expectSame(set, new Set([double, null, short]));
  expectSame(pushed(again([2], t.list(Double)), undefined, short), [double, null, short]);
});

test("new sets and maps follow their neighbours, whatever holds only null", () => {
  expectSame(pushed(again([new Set([double])]), new Set([2])), [new Set([double]), new Set([double])]);
  expectSame(pushed(again([boxes(Status, "NEW")]), ["PAID"]), [boxes(Status, "NEW"), boxes(Status, "PAID")]);
  const maps = [mapOf({ a: double }), mapOf({ b: null })];
  expectSame(pushed(again(maps), mapOf({ c: 2 })), [...maps, mapOf({ c: double })]);
  const differing = [mapOf({ a: double }), mapOf({ b: 1 })];
  expectSame(pushed(again(differing), mapOf({ c: 2 })), [...differing, mapOf({ c: 2 })]);
  const sets = t.array(java.TreeSet);
  const read = again(sets.box([new Set([double])]));
  expectSame(pushed(read, new Set([2])), sets.box([new Set([double]), new Set([double])]));
});

test("an instance of a declared class keeps its own class among containers", () => {
  const Tags = defineClass(class extends Array {}, { name: "corners.Tags" });
  const linked = java.LinkedList.box([]);
  expectSame(pushed(again([linked]), new Tags()), [linked, new Tags()]);
});

test("the elements of an array, and each place of a tuple, keep their declared types", () => {
  const lists = t.array(t.list(Double));
  expectSame(pushed(again([], lists), [2]), lists.box([[double]]));
  expect(toJson(fromJson([1, 2], scala.tuple(t.boxed(t.short), Double)))).toMatchObject([
    { $class: "java.lang.Short" },
    { $class: "java.lang.Double" },
  ]);
});

test("a Scala container that was read with a type is written as that type", () => {
  const chill = hosts["chill-2.13"]().create();
  const type = scala.list(Double);
  const list = pushed(chill.read(chill.write([1], type), type), 2);
  expect(chill.write(list)).toEqual(chill.write([1, 2], type));
});

test("a type that leaves values open still tells the keys", () => {
  const type = t.map(Status, t.any);
  expectSame(again(new Map([["NEW", double]]), type), new Map([[Status.box("NEW"), double]]));
});

test("a conversion may give null, or a value of the same kind", () => {
  const trimmed = t.string.map({ read: (text) => ` ${text}`, write: (text) => text.trim() || null });
  expectSame(pushed(again(["a"], t.list(trimmed)), " "), ["a", null]);
  const wrapped = t.any.map({ read: (held) => ({ held }), write: ({ held }) => held });
  expectSame(again([{ held: "a" }], t.list(wrapped)), ["a"]);
});

test("a class that the place cannot hold is not forced on a member", () => {
  const names = t.list(java.CharSequence);
  expect(kryo.write(again([Status.box("NEW")]), names)).toEqual(kryo.write(["NEW"], names));
});

test("t.json takes what the memory would refuse", () => {
  const list = pushed(again([1, double]), 3);
  expect(again(list, t.list(t.json))).toEqual([1, 2, 3]);
});

test("a value class that is not the usual one for its values is kept", () => {
  const zone = java.SimpleTimeZone.box(new TimeZone("UTC"));
  expectSame(again(new TimeZone("UTC"), java.SimpleTimeZone), zone);
  expectSame(again([zone, null]), [zone, null]);
});

test("an empty container of Java's is each place's own, and data that filled one stays whole", () => {
  const tracking = newKryo({ references: true });
  const type = t.list(java.EmptyList);
  const [first, second] = tracking.read(tracking.write([[], []], type), type);
  expect(first).not.toBe(second);
  const bytes = kryo.write(["a"], t.subclass(java.ArrayList, "kotlin.collections.XmptyList"));
  bytes[bytes.indexOf("X".charCodeAt(0))] = "E".charCodeAt(0);
  expect(kryo.read(bytes)).toEqual(["a"]);
});

test("a refusal spells the boxes as they are written", () => {
  expect(message(pushed(again(["a", Status.box("NEW")]), "NEW"))).toContain("t.string.box(value) or Status.box(value)");
  expect(message(pushed(again(["a", java.BigInteger.box(1n)]), 2n))).toContain("java.BigInteger.box(value)");
  expect(message(pushed(again([short]), 0.5))).toContain("Pass a value that fits");
  expect(message(pushed(again([2], t.list(Double)), []))).toMatch(/a box\./);
});

test("withClassesOf passes over null, and over what has changed its kind", () => {
  const original = again(mapOf({ a: boxes(t.short, 1), b: [short] }));
  expectSame(withClassesOf(mapOf({ a: null, b: new Set([1]) }), original), mapOf({ a: null, b: new Set([1]) }));
});
