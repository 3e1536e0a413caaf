import { defineClass, java, Kryo, t } from "kryo-ts";
import { expect, test } from "vitest";
import { compiledModuleOf } from "../../src/internal.js";
import { expectRefusal } from "../core/refusal.js";
import { hex, unhex } from "../support/kryo.js";

const declare = (name, fields, valueClass = class {}) => defineClass(valueClass, { name: `engine.${name}`, fields });

test.for([true, false])("a field comes before the one that it shadows, jit %s", (jit) => {
  const Base = declare(`Base${jit}`, { inherited: { name: "size", type: t.int } });
  const Sub = declare(`Sub${jit}`, { own: { name: "size", type: t.int } }, class extends Base {});
  const codec = new Kryo({ jit }).codec(Sub, { withClass: false });
  expect(hex(codec.write(Object.assign(new Sub(), { own: 1, inherited: 2 })))).toBe("0204");
  expect(codec.read(unhex("0204"))).toEqual({ own: 1, inherited: 2 });
});

test("a second class with a name that is in use is noticed", () => {
  const First = declare("Named", { first: t.string });
  const kryo = new Kryo();
  const bytes = kryo.write(new First());
  kryo.read(bytes);
  defineClass(class Second {}, { name: "engine.Named", fields: { second: t.string } });
  expectRefusal(() => kryo.read(bytes), "schema", "both claim the name");
});

test("a class whose id is disputed does no harm while its field is null", () => {
  const Disputed = defineClass(class One {}, { name: "engine.One", id: 90 });
  defineClass(class Other {}, { name: "engine.Other", id: 90 });
  const Holder = declare("Holder", { held: Disputed });
  const kryo = new Kryo();
  expect(kryo.read(kryo.write(new Holder()))).toEqual({ held: null });
  expectRefusal(() => kryo.write(Object.assign(new Holder(), { held: new Disputed() })), "schema", "both claim id 90");
});

test("the line that registers a class uses its name in TypeScript", () => {
  const Local = declare("Remote", {}, class Local {});
  expect(new Kryo().findUnregistered(new Local())[0].line).toMatch(/^kryo\.register\(Local, \d+\);$/);
});

test("with references, singleton lists stay apart", () => {
  const kryo = new Kryo({ references: true });
  const lists = [[1], [2]];
  expect(kryo.read(kryo.write(lists.map((list) => java.SingletonList.box(list))))).toEqual(lists);
});

test("a map's keys and values each get their own generic arguments", () => {
  const Table = declare("Table", { map: t.map(t.list(t.string), t.list(t.boxed(t.int))) });
  const table = Object.assign(new Table(), { map: new Map([[["key"], [7]]]) });
  const kryo = new Kryo();
  expect(kryo.read(kryo.write(table))).toEqual(table);
});

test("sorted doubles have -0.0 before 0.0, and NaN last", () => {
  const double = t.boxed(t.double);
  const kryo = new Kryo();
  const sorted = (...values) => kryo.write(new Set(values), t.set(double, java.TreeSet));
  const ending = (bytes) => hex(bytes.subarray(-16));
  expect(ending(sorted(Number.NaN, 1))).toBe("000000000000f03f000000000000f87f");
  expect(ending(sorted(0, double.box(-0)))).toBe("00000000000000800000000000000000");
});

test("only a failure that the set-up can cause names the settings, and as they are", () => {
  for (const references of [true, false]) {
    expectRefusal(() => new Kryo({ references }).read(unhex("02")), "truncated", references ? "(on)" : "(off)");
  }
  const error = expectRefusal(() => new Kryo({ limits: { maxBytes: 1 } }).read(unhex("0202")), "limit");
  expect(error.message).not.toContain("Check that the writer");
});

test("a field may not bind two serializers", () => {
  const Bound = declare("Bound", { list: { type: t.list(t.any), bind: { serializer: "field" }, bindCollection: {} } });
  expectRefusal(() => new Kryo().write(new Bound()), "schema", "more than one serializer");
});

test.for([true, false])("a class with create is not constructed without its fields, jit %s", (jit) => {
  const given = [];
  class Made {
    constructor(size) {
      given.push(size);
      this.size = size;
    }
  }
  defineClass(Made, { name: `engine.Made${jit}`, fields: { size: t.int }, create: ({ size }) => new Made(size) });
  const kryo = new Kryo({ jit });
  kryo.read(kryo.write(new Made(3)));
  expect(given).toEqual([3, 3]);
});

test("one byte too many is named as one", () => {
  expectRefusal(() => new Kryo().read(unhex("020200")), "leftover-bytes", "1 more byte follows");
});

test("registering one of two enums with a name chooses it for its constants' bodies too", () => {
  const Sign = t.enum("engine.Sign", ["PLUS", "MINUS"], { bodies: ["PLUS"] });
  t.enum("engine.Sign", ["OTHER"], { bodies: ["OTHER"] });
  const kryo = new Kryo().use((it) => it.registerByName(Sign));
  expect(kryo.read(kryo.write("PLUS", Sign))).toBe("PLUS");
});

test("compiling lists a class that cannot be written, and goes on", () => {
  declare("Unwritable", { list: { type: t.list(t.any), bind: { serializer: "field" }, bindCollection: {} } });
  expect(compiledModuleOf(new Kryo()).problems).toContainEqual(expect.stringMatching(/^engine\.Unwritable: .*binds/));
});
