import { BitSet, Calendar, java, Kryo, LocalDate, LocalTime, TimeZone, t, UUID } from "kryo-ts";
import { chillJava, guava, JodaInterval, joda, kryoSerializers } from "kryo-ts/hosts";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { SAMPLE_UUID } from "./support/case.js";
import { Tier } from "./support/model.js";
import { kryoFor } from "./support/setups.js";
import { target } from "./support/targets.js";
import { loadHostVectors } from "./support/vectors.js";

const pack = kryoSerializers();
const kryo = kryoFor(target("packs-0.45"), "references");
const { vectors } = loadHostVectors("packs-0.45");
const fromJava = (name) => vectors.find(({ setup, sample }) => setup === "references" && sample === name).hex;
const classOf = (bytes) => kryo.readClass(kryo.newInput(bytes)).javaClass.simpleName;

describe("an entry", () => {
  test("keeps an id that its class already has", () => {
    const own = new Kryo();
    own.register(java.UUID, 40);
    expect(hex(own.use(pack.UUID).write(new UUID(1n, 2n)))).toBe("2a01000000000000000200000000000000");
    expect(own.reserve()).toBe(9);
  });

  test("gives no id by name", () => {
    const own = new Kryo().use(chillJava.UUID.byName, pack.ImmutableList.byName);
    expect(own.read(own.write([SAMPLE_UUID], guava.immutableList(java.UUID)))).toEqual([SAMPLE_UUID]);
    expect(own.reserve()).toBe(9);
  });
});

describe("what was read and changed", () => {
  test("moves to the class that Guava has for its size, and keeps the class of its elements", () => {
    const list = kryo.read(unhex(fromJava("ImmutableList of 1")));
    list.push(3);
    expect(classOf(kryo.write(list))).toBe("RegularImmutableList");
    expect(kryo.write(list)).toEqual(kryo.write([2, 3], guava.immutableList(t.double)));
  });

  test("keeps the order of a linked multimap's entries, with new ones last", () => {
    const multimap = kryo.read(unhex(fromJava("LinkedListMultimap")));
    multimap.get("b").push(4);
    const [a, b, again] = ["03018261", "03018262", "0303"];
    expect(hex(kryo.write(multimap))).toContain(`04${a}0202${b}0204${again}020603040208`);
  });

  test("keeps an EnumMap's enum for a new key", () => {
    const map = kryo.read(unhex(fromJava("EnumMap")));
    map.set("FREE", 1);
    expect(kryo.write(map)).toEqual(kryo.write(map, t.map(Tier, t.double, java.EnumMap)));
    expect([...kryo.read(kryo.write(map)).keys()]).toEqual(["FREE", "GOLD"]);
  });

  test("stays a view of its list until the two differ", () => {
    const [list, view] = kryo.read(unhex(fromJava("list and its view")));
    expect(hex(kryo.write([list, view]))).toBe(fromJava("list and its view"));
    view.push("b");
    expect(kryo.read(kryo.write([list, view]))).toEqual([["a"], ["a", "b"]]);
  });
});

test("a view inside the list that it wraps has all of that list", () => {
  const [view, last] = kryo.read(unhex(fromJava("list with its own view")));
  expect(last).toBe("z");
  expect(view).toHaveLength(2);
  expect(view[0]).toBe(view);
});

test("a key in a Box keeps its value", () => {
  const map = new Map([[t.short.box(1), "one"]]);
  expect(kryo.read(kryo.write(map, guava.immutableMap(t.any, t.any)))).toEqual(new Map([[1, "one"]]));
});

test("a BitSet keeps its highest bit", () => {
  for (const bits of [[], [0], [63], [64], [1, 127]])
    expect([...kryo.read(kryo.write(BitSet.from(bits)))]).toEqual(bits);
});

test.for([
  [() => new Kryo().write(["a"], guava.immutableList(t.string)), "unsupported", /kryoSerializers\(\) to kryo.use/],
  [() => kryo.write([null], guava.immutableList(t.string)), "wrong-type", /without null/],
  [() => kryo.write(new Map([["a", 1]]), guava.multimap(t.string, t.int)), "wrong-type", /an array of its values/],
  [() => kryo.write(new Set(), java.EnumSet), "wrong-type", /t.set\(TheEnum, java.EnumSet\)/],
  [() => kryo.write(LocalTime.parse("10:00:00.0001"), joda.LocalTime), "out-of-range", /Round it/],
  [() => kryo.write(new LocalDate(-1, 1, 1), joda.LocalDate), "out-of-range", /year -1/],
  [() => kryo.write(new Calendar(0, new TimeZone("UTC"), { gregorianChange: 0n })), "out-of-range", /gregorianChange/],
  [() => new JodaInterval(2, 1), "out-of-range", /end before/],
  [() => kryoSerializers("0.41" as never), "option", /"0.42" or "0.45"/],
] as const)("refuses what the library cannot hold (%#)", ([action, code, message]) => {
  expect(failure(action)).toMatchObject({ code, message: expect.stringMatching(message) });
});
