import { expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, newKryo, unhex } from "../support/kryo.js";
import { Point } from "./model.js";

const from221 = vectorsByName("versions", "2.21")("first id").hex;

test.for([
  ["2.20", 9],
  ["2.21", 9],
  ["2.22", 10],
  ["3", 10],
  ["4", 10],
  ["5", 9],
])("the first class that Kryo %s registers gets id %i", ([version, id]) => {
  expect(newKryo({ version }).register(Point)).toBe(id);
});

test.for(["2.22", "2.24.0", "3", "4"])("under %s, data from 2.21 needs its first class pinned to 9", (version) => {
  const unpinned = newKryo({ version }).use((kryo) => kryo.register(Point));
  expect(failure(() => unpinned.read(unhex(from221))).message).toMatch(/void.*2\.21.*register\(TheClass, 9\)/s);

  const pinned = newKryo({ version }).use((kryo) => kryo.register(Point, 9));
  expect(pinned.read(unhex(from221))).toStrictEqual(new Point());
});

test.for(["2.24.0", "3.0.3", "4.0.3"])("with the pin, Java's %s writes what its 2.21 wrote", (version) => {
  expect(vectorsByName("versions", version)("pinned to 9").hex).toBe(from221);
});

test("after the pin, later classes keep the ids that 2.21 gave them", () => {
  const kryo = newKryo({ version: "4" });
  kryo.register(Point, 9);
  expect(kryo.reserve()).toBe(10);
});
