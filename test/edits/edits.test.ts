import {
  defineClass,
  JavaOptional,
  java,
  MapEntry,
  NullComparator,
  ReverseComparator,
  ReversedComparator,
  t,
  withClassesOf,
  withComparator,
} from "kryo-ts";
import { fromJson, toJson } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { failure, hex, newKryo, unhex } from "../support/kryo.js";
import { again, boxes, Double, expectAsJava, expectSame, fromJava, kryo, Status } from "./support.js";

const doubles = (...values) => boxes(t.double, ...values);
const refusal = (value) => failure(() => kryo.write(value));
const edited = (value, edit) => {
  edit(value);
  return value;
};

describe("what was read with a type is written as that type", () => {
  test.for([
    ["doubles", t.list(Double)],
    ["constants", t.list(Status)],
    ["String[]", t.array(t.string)],
    ["sorted doubles", java.TreeSet.of(Double)],
    ["by constant", java.LinkedHashMap.of(Status, t.boxed(t.int))],
    ["series", t.map(t.string, t.list(Double, java.LinkedList), java.LinkedHashMap)],
  ])("%s", ([name, type]) => {
    expectAsJava(fromJava(name, type), name);
    expectAsJava(kryo.copy(fromJava(name, type)), name);
  });

  test("also when it was empty", () => {
    expectSame(
      edited(again([], t.list(Double)), (list) => list.push(1)),
      doubles(1),
    );
  });

  test("also through a conversion", () => {
    expectSame(again([1, null], t.list(t.long.asNumber)), [1n, null]);
    const length = t.string.map({ read: (text) => text.length, write: (count) => "a".repeat(count) });
    expectSame(again(new Map([[2, 1]]), t.map(length, length)), new Map([["aa", "a"]]));
  });

  test("also when it is taken out of a field", () => {
    const Order = defineClass(class {}, { name: "edits.Order", fields: { prices: t.list(Double) } });
    expectSame(again(Object.assign(new Order(), { prices: [1] })).prices, doubles(1));
  });

  test("also an Optional, an entry, and an instance of a generic class", () => {
    const Cell = defineClass(class {}, { name: "edits.Cell", typeParameters: ["T"], fields: { value: t.param("T") } });
    const cell = (value) => Object.assign(new Cell(), { value });
    expectSame(again(cell(1), t.ref(Cell, Double)), cell(t.double.box(1)));
    expectSame(again(new JavaOptional(1), java.Optional.of(Double)), new JavaOptional(t.double.box(1)));
    const entry = again(new MapEntry("NEW", 1), java.MapEntry.of(Status, Double));
    expectSame(entry, new MapEntry(Status.box("NEW"), t.double.box(1)));
  });

  test("unless the write names another type", () => {
    const floats = t.list(t.boxed(t.float));
    expect(kryo.write(again([1], t.list(Double)), floats)).toEqual(kryo.write([1], floats));
    expect(kryo.write(again(doubles(1)), floats)).toEqual(kryo.write([1], floats));
    const names = t.set(java.CharSequence);
    expect(kryo.write(again(new Set(["NEW"]), t.set(Status)), names)).toEqual(kryo.write(new Set(["NEW"]), names));
  });

  test("and a member that the type does not allow is refused, until it is boxed", () => {
    const list = again([1], t.list(t.boxed(t.int)));
    list.push(2.5);
    expect(refusal(list).message).toMatch(/Integer, which cannot hold the number 2.5.*t\.double\.box/);
    list[1] = t.double.box(2.5);
    expectSame(list, [1, 2.5]);
  });

  test("a new container inside takes the type, stays shared, and is not changed itself", () => {
    const tracking = newKryo({ references: true });
    const lists = again([], t.list(t.list(Double)));
    const added = [1];
    lists.push(added, added);
    const expected = doubles(1);
    expect(tracking.write(lists)).toEqual(tracking.write([expected, expected]));
    expectSame(added, [1]);
  });
});

describe("a new member takes the class that all others had", () => {
  test("when it is pushed or assigned", () => {
    const list = fromJava("doubles");
    list.push(4);
    list[1] = 7;
    for (const index of list.keys()) list[index] *= 2;
    expectAsJava(list, "doubles, edited");
  });

  test.for([
    ["sorted doubles", (set) => set.add(4)],
    ["constants", (list) => list.push("PAID")],
    ["by constant", (map) => map.set("PAID", 2)],
    ["series", (map) => map.set("b", [2])],
  ])("%s", ([name, edit]) => expectAsJava(edited(fromJava(name), edit), `${name}, edited`));

  test("when all had fractions, or some were null", () => {
    expectSame(
      edited(again([2.5, null]), (list) => list.push(4)),
      [2.5, null, t.double.box(4)],
    );
    expectSame(
      edited(again(new Set([2.5])), (set) => set.add(4)),
      new Set(doubles(2.5, 4)),
    );
  });

  test("when they were arrays, or containers of which some were empty", () => {
    const names = t.array(t.string);
    expectSame(
      edited(again([names.box(["a"])]), (list) => list.push(["b"])),
      boxes(names, ["a"], ["b"]),
    );
    expectSame(
      edited(again([[], doubles(1)]), (list) => list.push([2])),
      [[], doubles(1), doubles(2)],
    );
    const maps = again([new Map([["a", 2.5]])]);
    expectSame(
      edited(maps, () => maps.push(new Map([["b", 1]]))),
      [new Map([["a", 2.5]]), new Map([["b", t.double.box(1)]])],
    );
  });

  test("but not from containers that differed, and not if it remembers its own", () => {
    expectSame(
      edited(again([doubles(1), [1]]), (list) => list.push([2])),
      [doubles(1), [1], [2]],
    );
    const linked = java.LinkedList.box([]);
    expectSame(
      edited(again([linked, []]), (list) => list.push([])),
      [linked, [], []],
    );
    const vector = java.Vector.box([]);
    expectSame(
      edited(again([linked]), (list) => list.push(again(vector), new Set())),
      [linked, vector, new Set()],
    );
  });

  test("one of another JavaScript type has its own", () => {
    expectSame(
      edited(again(doubles(1)), (list) => list.push("a", 2n)),
      [...doubles(1), "a", 2n],
    );
  });

  test.for([
    [t.float, 1, 0.1, "Math.fround"],
    [t.short, 1, 70000, "t.int.box"],
    [Status, "NEW", "PIAD", "t.string.box"],
  ])("one that does not fit is refused (%#)", ([type, old, added, cure]) => {
    const error = refusal(edited(again([type.box(old)]), (list) => list.push(added)));
    expect(error.code).toBe("wrong-type");
    expect(error.message).toContain(cure);
  });

  test("a Float takes a number only if that loses no digits", () => {
    const assigned = (value) =>
      again(
        new Map([
          ["a", t.float.box(1)],
          ["b", "text"],
        ]),
      ).set("a", value);
    expect(again(assigned(0.1)).get("a")).toBe(0.1);
    expectSame(
      assigned(0.5),
      new Map([
        ["a", t.float.box(0.5)],
        ["b", "text"],
      ]),
    );
    expectSame(
      edited(again([t.float.box(1)]), (list) => list.push(Math.fround(0.1))),
      boxes(t.float, 1, 0.1),
    );
  });
});

describe("a mixed container", () => {
  test("keeps the class of each value that moves or is assigned", () => {
    const [short, double] = [t.short.box(1), t.double.box(2)];
    expectSame(again([short, double, "a"]).reverse(), ["a", double, short]);
    expectSame(
      edited(again([short, double]), (list) => list.shift()),
      [double],
    );
    expectSame(Object.assign(again([short, double]), { 0: 2 }), [t.short.box(2), double]);
    expectSame(Object.assign(again(["a", 2.5]), { 1: 2 }), ["a", double]);
    expectSame(
      edited(again([-0, t.short.box(0)]), (list) => list.shift()),
      [t.short.box(0)],
    );
  });

  test("keeps the class of the value under each key, also in a deep copy", () => {
    const map = fromJava("attributes").set("price", 12).set("status", "SENT");
    map.get("steps").push(2);
    expectAsJava(map, "attributes, edited");
    const byList = new Map([
      [["a"], t.short.box(1)],
      [["b"], t.double.box(1)],
    ]);
    expectSame(kryo.copy(again(byList)), byList);
  });

  test("keeps equal values of different classes while they stay in place", () => {
    expectAsJava(fromJava("two zeros"), "two zeros");
    expectSame(
      edited(fromJava("two zeros"), (list) => list.push("a")),
      [0, t.double.box(0), "a"],
    );
  });

  test.for([
    ["one of two equal values is removed", [0, t.double.box(0)], (list) => list.shift()],
    ["a third equal value is added", [t.short.box(0), 0], (list) => list.unshift(0)],
    ["a whole number joins Integers and Doubles", [1, t.double.box(2)], (list) => list.push(3)],
    ["a name joins Strings and constants", ["a", Status.box("NEW")], (list) => list.push("PAID")],
    ["a number joins a Short and text", ["a", t.short.box(1)], (list) => list.push(2)],
    ["a number may have replaced a Short", [t.short.box(1), 2], (list) => list.splice(0, 1, 5, 6)],
    ["values may have moved or have been assigned", [t.short.box(1), 2], (list) => list.splice(0, 2, 2, 3)],
    [
      "a value may have moved or be the old one plus one",
      [1, t.short.box(2), "a"],
      (list) => list.splice(0, 3, 2, 1, "b"),
    ],
    [
      "a key is new",
      new Map([
        ["a", 1],
        ["b", t.double.box(1)],
      ]),
      (map) => map.set("c", 1),
    ],
    ["an element is new", new Set([1, t.double.box(2)]), (set) => set.add(3)],
  ])("is refused when %s", ([, value, edit]) => {
    const error = refusal(edited(again(value), edit));
    expect(error.code).toBe("wrong-type");
    expect(error.message).toMatch(/could be meant as .* Put \S+\.box\(value\) or \S+\.box\(value\)/);
  });

  test("takes a box, as its refusal advises", () => {
    const list = fromJava("two zeros");
    list.shift();
    expect(refusal(list).message).toContain("t.double.box(value)");
    list[0] = t.double.box(0);
    expectSame(list, doubles(0));
  });

  test("takes what no other class of it could hold", () => {
    const [price, status] = [t.double.box(1), Status.box("NEW")];
    expectSame(
      edited(again([price, status]), (list) => list.push("text", 0.5, true)),
      [price, status, "text", 0.5, true],
    );
  });

  test("never refuses if it was written from plain values", () => {
    expectSame(
      edited(again([1, 2.5, "a"]), (list) => list.splice(1, 1, 3, 4)),
      [1, 3, 4, "a"],
    );
    expectSame(
      again(
        new Map([
          ["a", 2.5],
          ["b", "x"],
        ]),
      ).set("c", 3),
      new Map([
        ["a", 2.5],
        ["b", "x"],
        ["c", 3],
      ]),
    );
  });
});

test("a Double in a field of the type Object stays one when it becomes whole", () => {
  const Holder = defineClass(class {}, { name: "edits.Holder", fields: { value: t.any } });
  const holder = (value) => Object.assign(new Holder(), { value });
  expectSame(Object.assign(again(holder(2.5)), { value: 3 }), holder(t.double.box(3)));
  expectSame(Object.assign(again(holder(2)), { value: 3 }), holder(3));
});

test.for([
  ["minus zero in a set", undefined],
  ["minus zero in a set", t.set(Double)],
  ["minus zero as a key", undefined],
  ["minus zero as a key", java.LinkedHashMap.of(t.boxed(t.float), t.string)],
])("%s keeps its sign, which JavaScript drops (%#)", ([name, type]) => {
  const value = fromJava(name, type);
  expect([...value.keys()]).toEqual([0]);
  expectAsJava(value, name);
  expect(kryo.write(value, type)).toEqual(kryo.write(fromJava(name)));
});

describe("a container that can no longer be its class", () => {
  const KOTLIN_EMPTY_LIST = "01006b6f746c696e2e636f6c6c656374696f6e732e456d7074794c6973f401";

  test("becomes the usual one", () => {
    const list = kryo.read(unhex(KOTLIN_EMPTY_LIST));
    expect(hex(kryo.write(list))).toBe(KOTLIN_EMPTY_LIST);
    list.push("a");
    expectSame(list, ["a"]);
  });

  test("also if the application has declared the class", () => {
    const EmptyMap = t.subclass(java.Map, "kotlin.collections.EmptyMap");
    expectSame(again(EmptyMap.box(new Map())).set("a", 1), new Map([["a", 1]]));
  });

  test("keeps the class of its members", () => {
    expectSame(
      edited(again(java.SingletonList.box(doubles(1))), (list) => list.push(2)),
      doubles(1, 2),
    );
  });

  test.for([["a"], [null]])("is refused if it is sorted, and Java could not compare %s to the others", ([added]) => {
    expect(refusal(fromJava("sorted doubles").add(added)).message).toContain("cannot compare");
  });
});

test("a spread forgets, and withClassesOf reminds", () => {
  const list = fromJava("doubles");
  expectSame([...list], [10, 2.5, 3]);
  expectSame(withClassesOf(list.filter(Number.isInteger), list), doubles(10, 3));
  const map = fromJava("attributes");
  expectAsJava(withClassesOf(structuredClone(map), map), "attributes");
  const state = { lists: [list] };
  expectAsJava(withClassesOf(structuredClone(state), state).lists[0], "doubles");
});

test("withClassesOf ends on cycles, and leaves alone what remembers its own classes or may have moved", () => {
  const loop = again([t.short.box(1)]);
  loop.push(loop);
  expect(withClassesOf(structuredClone(loop), loop)).toHaveLength(2);
  expectSame(withClassesOf(again(doubles(1)), again([t.short.box(1)])), doubles(1));
  const lists = again([doubles(1), [2]]);
  expectSame(withClassesOf([[3]], lists), [[3]]);
  expectSame(withClassesOf(lists.toReversed(), lists), [[2], doubles(1)]);
});

test("a frozen container can be given a comparator", () => {
  const sorted = (set) => java.TreeSet.box(withComparator(set, new ReverseComparator()));
  expectSame(sorted(Object.freeze(new Set(["b", "a"]))), sorted(new Set(["b", "a"])));
});

test("JSON data keeps Java's classes, and is never refused", () => {
  const json = kryo.read(kryo.write([1, t.double.box(2), 2n ** 40n]), t.json);
  expect(kryo.write(json, t.json)).toEqual(kryo.write([1, t.double.box(2), 2n ** 40n]));
  json.push(3);
  expect(again(json, t.json)).toEqual([1, 2, 2 ** 40, 3]);
  const longs = kryo.read(kryo.write([1n]), t.json);
  longs.push(2, 0.5);
  expect(again(longs, t.json)).toEqual([1, 2, 0.5]);
});

test("JSON text keeps the type that a container was read with, both ways", () => {
  expectSame(fromJson(toJson(again([1], t.list(Double)))), doubles(1));
  expectSame(fromJson([1], t.list(Double)), doubles(1));
  const values = [new MapEntry("a", t.short.box(1)), new NullComparator(true, new ReversedComparator(null))];
  expectSame(fromJson(toJson(values)), values);
});

test("a shared list is refused where another field declares other elements for it", () => {
  const fields = (b) => ({ fields: { a: t.list(t.boxed(t.short)), b } });
  const [Writer, Reader] = [t.any, t.list(t.boxed(t.int), java.ArrayList)].map((b, index) =>
    defineClass(class {}, { name: `edits.Shared${index}`, ...fields(b) }),
  );
  const [writer, reader] = [Writer, Reader].map((Class) =>
    edited(newKryo({ references: true }), (each) => each.register(Class, 20)),
  );
  const list = [1];
  const bytes = writer.write(Object.assign(new Writer(), { a: list, b: list }));
  expect(failure(() => reader.read(bytes)).message).toContain("A shared ArrayList holds something else");
});

test("an empty container beside others stays shared", () => {
  const tracking = newKryo({ references: true });
  const empty = [];
  const bytes = tracking.write([[doubles(1), empty], "text", empty]);
  expect(tracking.write(tracking.read(bytes))).toEqual(bytes);
});

test("a new container takes the class that a raw type declared", () => {
  const lists = again([], t.list(java.LinkedList));
  lists.push([]);
  expectSame(lists, [java.LinkedList.box([])]);
});
