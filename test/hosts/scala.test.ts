import { createHash } from "node:crypto";
import { t } from "kryo-ts";
import { EnumerationValue, hosts, None, optionOf, ScalaSymbol, Some, scala212, scala213 } from "kryo-ts/hosts";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { Cash, Color, Priority, SCALA_MODELS } from "./support/model.js";
import { kryoFor } from "./support/setups.js";
import { target } from "./support/targets.js";
import { loadHostVectors } from "./support/vectors.js";

describe.each(["2.12", "2.13"])("Scala %s", (version) => {
  const { scala } = SCALA_MODELS[version];
  const kryo = kryoFor(target(`chill-${version}`));
  const { vectors, digests } = loadHostVectors(`chill-${version}`);
  const written = (name) => vectors.find(({ sample }) => sample === name).hex;
  const read = (name, type?) => kryo.read(unhex(written(name)), type);

  test.for(digests)("writes the JVM's bytes for a Vector of $size", ({ size, digest }) => {
    const numbers = Array.from({ length: size }, (_, index) => index);
    const bytes = kryo.write(numbers, scala.vector(t.int));
    expect(createHash("sha256").update(bytes).digest("hex")).toBe(digest);
    const back = kryo.read(bytes, scala.vector(t.int));
    expect([back.length, back.every((number, index) => number === index)]).toEqual([size, true]);
  });

  test.for([
    ["Set of 1", "Set of 2", (set) => set.add(2)],
    ["Set of 1", "Set of 0", (set) => set.clear()],
    ["Map of 0", "Map of 1", (map) => map.set("k1", 1)],
    ["empty Vector", "Vector", (list) => list.push(1, 2)],
    ["Vector", "empty Vector", (list) => list.splice(0)],
    ["empty Queue", "Queue", (list) => list.push(1, 2)],
    ["empty Stream", "Stream", (list) => list.push(1, 2)],
    ["empty HashSet", "HashSet of 1", (set) => set.add(1)],
    ["empty BitSet", "large BitSet", (set) => set.add(700).add(1).add(70)],
  ] as const)("%s changes into %s, even where no type is declared", ([before, after, change]) => {
    const value = read(before);
    change(value);
    expect(hex(kryo.write(value))).toBe(written(after));
  });

  test.for([
    [scala.list(t.double), [2.5], (list) => list.push(4), [2.5, 4]],
    [scala.map(t.string, t.double), new Map([["a", 2.5]]), (map) => map.set("a", 4), new Map([["a", 4]])],
    [scala.option(t.double), new Some(2.5), (some) => Object.assign(some, { value: 4 }), new Some(4)],
    [scala.tuple(t.string, t.double), ["a", 2.5], (pair) => pair.splice(1, 1, 4), ["a", 4]],
  ] as const)(
    "Doubles stay Doubles after an edit, read with a type or without (%#)",
    ([type, before, change, after]) => {
      for (const declared of [type, undefined]) {
        const value = kryo.read(kryo.write(before, type), declared);
        change(value);
        expect(hex(kryo.write(value))).toBe(hex(kryo.write(after, type)));
      }
    },
  );

  test("what no longer fits a specialized class goes to the general one", () => {
    const changed = (name) => Object.assign(read(name), { 1: "b" });
    expect(kryo.write(changed("Tuple2 II"))).toEqual(kryo.write([1, "b"], scala.tuple(t.any, t.any)));
    expect(kryo.write(changed("Range to"))).toEqual(kryo.write([1, "b", 3], scala.list(t.any)));
    expect(kryo.write(changed("wrapped ints"))).toEqual(kryo.write([1, "b"], scala.mutable.wrappedArray(t.any)));
  });

  test("two fields that held Nil do not share an array", () => {
    const fields = read("fields");
    fields.list.push("new");
    expect(kryo.read(kryo.write(fields))).toMatchObject({ list: ["new"], otherList: [] });
  });

  test("objects stay single, when read and when copied", () => {
    expect(read("object")).toBe(Cash);
    expect(read("None")).toBe(None);
    expect(kryo.copy(read("trip with objects")).payment).toBe(Cash);
    expect(`${Cash}`).toBe("Cash");
    expect([optionOf(undefined), optionOf(0)]).toStrictEqual([None, new Some(0)]);
  });

  test("an undeclared slot gives the wrapper of a scalar", () => {
    expect(read("Symbol")).toStrictEqual(new ScalaSymbol("name"));
    expect(read("enumeration")).toStrictEqual(new EnumerationValue(Color.object, 2));
    expect(read("two enumerations").join()).toBe("Red,High,Red");
  });

  test.for(["wrapped longs", "Tuple1 J"])("%s converts its elements", (name) => {
    const type = (name === "Tuple1 J" ? scala.tuple : scala.mutable.wrappedArray)(t.long.asNumber);
    expect(read(name, type)).toEqual([1]);
    expect(kryo.read(kryo.write(read(name, type), type))).toEqual([1n]);
  });

  test("a list that holds itself comes back so", () => {
    const list = read("List");
    list.push(list);
    const back = kryo.read(kryo.write(list));
    expect(back.indexOf(back)).toBe(4);
  });

  test.for([
    ["enumeration", Priority, /holds a value of Color, where one of Priority belongs/],
    ["wrapped ints", scala.mutable.wrappedArray(t.string), /where an array of java.lang.String belongs/],
    ["wrapped objects", scala.mutable.wrappedArray(t.string), /Long, where java.lang.String belongs/],
    ["Range to", scala.seq(t.string), /Integer, where java.lang.String belongs/],
    ["Tuple2 II", scala.tuple(t.int, t.long), /Integer, where java.lang.Long belongs/],
    ["Vector of 100", scala.vector(t.string), /Integer, where java.lang.String belongs/],
    ["Some", scala.option(t.int), /String, where java.lang.Integer belongs/],
    ["Map of 1", scala.map(t.string, t.string), /Integer, where java.lang.String belongs/],
    ["Vector", t.list(t.int), /where java.util.List belongs/],
  ] as const)("%s is not read as another type", ([name, type, message]) => {
    expect(failure(() => read(name, type))).toMatchObject({
      code: "wrong-type",
      message: expect.stringMatching(message),
    });
  });

  test.for([
    ["x", scala.option(t.string), /new Some\(value\) or None/],
    [[1, 2, 3], scala.tuple(t.string, t.int), /size 2/],
    [[1.5, 2], scala.tuple(t.int, t.int), /an array of int, int/],
    ["Pink", Color, /"Red", "Green", "Blue"/],
    [[1, 2, 4], scala.range, /even steps/],
    [new Set([-1]), scala.bitSet, /cannot hold -1/],
    [new Set([[1]]), scala.treeSet(scala.list(t.int)), /no Ordering is known/],
    [read("Range to"), scala.seq(t.double), /Pass a copy/],
    [7, scala.symbol, /must be a string/],
  ] as const)("refuses to write %o as a type that cannot hold it", ([value, type, message]) => {
    expect(failure(() => kryo.write(value, type)).message).toMatch(message);
  });

  test("messages name classes as Scala source does", () => {
    expect(failure(() => kryo.write([1.5, 2], scala.tuple(t.int, t.int))).message).toMatch(/Expected Tuple2 /);
  });

  test("keeps apart keys that JavaScript would merge", () => {
    const bytes = kryo.write(new Set(["a", t.char.box("a")]), scala.set(t.any));
    const read = kryo.read(bytes);
    expect(read.size).toBe(2);
    expect(kryo.write(read)).toEqual(bytes);
  });

  test("refuses an id that the enumeration lacks", () => {
    const error = failure(() => kryo.read(unhex(written("enumeration").replace(/02$/, "09"))));
    expect(error.message).toMatch(/Color has no value with id 9/);
  });

  test("a few bytes cannot ask for a huge Range or List", () => {
    const range = written("Range to").replace("1f0106", "1f01feffffff0f");
    expect(failure(() => kryo.read(unhex(range))).code).toBe("limit");
    expect(failure(() => kryo.read(unhex(`${written("List").slice(0, 4)}ffffffff07`))).code).toBe("truncated");
  });
});

test("the types of one Scala version are refused by a host of the other", () => {
  const error = failure(() => hosts["chill-2.13"]().create().write([1], scala212.vector(t.int)));
  expect(error.message).toMatch(/host for Scala 2.12/);
});

test.for([
  [() => scala213.tuple(), /1 to 22 elements/],
  [() => scala213.enumeration("com.acme.Twice", ["A", "A"]), /distinct names/],
  [() => scala213.object(""), /needs its name/],
] as const)("refuses a declaration that Scala cannot have (%#)", ([declare, message]) => {
  expect(failure(declare)).toMatchObject({ code: "schema", message: expect.stringMatching(message) });
});
