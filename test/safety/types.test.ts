// A writer whose fields are all Objects can put anything into the fields of a reader that expects better.
import { defineClass, java, Kryo, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { Empty, Link, link, SETUPS } from "./support.js";

const Shape = t.interface("safety.Shape");

function pair(type) {
  class Pair {
    first = null;
    second = null;
  }
  return defineClass(Pair, {
    name: "safety.Pair",
    fields: { first: { tag: 1, type: t.any }, second: { tag: 2, type } },
  });
}

const Loose = pair(t.any);

const CASES = [
  ["a class", Link, () => new Empty(), link],
  ["an interface", Shape, link, () => null],
  ["a date", t.date, () => [], () => new Date(5)],
  ["a list", t.list(t.any), () => new Map(), () => [1]],
  ["a set", t.set(t.any), () => [1], () => new Set([1])],
  ["a concrete list", java.LinkedList.of(t.any), () => [1], () => null],
  ["a list's elements", t.list(Link), () => [new Empty()], () => [link()]],
  ["a nested list's elements", t.list(t.list(Link)), () => [[link(), "text"]], () => [[link()]]],
  ["a map's keys", t.map(Link, t.any), () => new Map([["text", 1]]), () => new Map([[link(), 1]])],
  ["a map's values", t.map(t.any, Link), () => new Map([[1, 2]]), () => new Map([[1, link()]])],
  ["an array", t.array(Link), () => t.array(t.any).box([new Empty()]), () => null],
].map(([name, type, wrong, right]) => ({ name, Strict: pair(type), wrong, right }));

function kryoOf(options, Pair) {
  const kryo = new Kryo({ ...options, references: true });
  kryo.register(Pair, 40);
  return kryo;
}

describe.for(SETUPS)("%s", ([, options]) => {
  test.for(CASES)("$name takes no other class, by id or by reference", ({ Strict, wrong, right }) => {
    const [writer, reader] = [Loose, Strict].map((Pair) => kryoOf(options, Pair));
    const read = (first, second) => reader.read(writer.write(Object.assign(new Loose(), { first, second })));
    const [bad, good] = [wrong(), right()];
    expectRefusal(() => read(null, bad), "wrong-type");
    expectRefusal(() => read(bad, bad), "wrong-type");
    const { first, second } = read(good, good);
    expect(second).toEqual(good);
    expect(second).toBe(first);
  });
});

test("a null that Java lets into a @NotNull field is read, but not written", () => {
  const Guarded = defineClass(class {}, { name: "safety.Guarded", fields: { link: { type: Link, notNull: true } } });
  const kryo = kryoOf({}, Guarded);
  const value = kryo.read(Uint8Array.of(42, 1, 0));
  expect(value.link).toBeNull();
  expectRefusal(() => kryo.write(value), { code: "wrong-type" }, "null");
});

test.for([
  ["a key of a ConcurrentHashMap", java.ConcurrentHashMap, java.HashMap, (item) => new Map([[item, 1]])],
  ["a value of a Hashtable", java.Hashtable, java.HashMap, (item) => new Map([[1, item]])],
  ["an element of an ArrayDeque", java.ArrayDeque, java.ArrayList, (item) => [1, item]],
  ["an element of a ConcurrentSkipListSet", java.ConcurrentSkipListSet, java.HashSet, (item) => new Set([item])],
])("null is refused as %s", ([, strict, loose, make]) => {
  const [reader, writer] = [strict, loose].map((type) => kryoOf({}, type));
  expect(reader.read(writer.write(make(2)))).toEqual(make(2));
  expectRefusal(() => reader.read(writer.write(make(null))), "malformed", "holds null");
});
