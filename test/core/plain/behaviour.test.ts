import { defineClass, Serializable, Tag, t } from "kryo-ts";
import { fromJson, parse, stringify, toJson } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { hex, newKryo } from "../../support/kryo.js";
import { expectRefusal } from "../refusal.js";
import { asMaps } from "./as-maps.js";
import { document } from "./samples.js";
import { Circle, Doc, Shape, Status } from "./types.js";

const again = (value, type, options = {}) => newKryo(options).read(newKryo(options).write(value, type), type);
const VERSIONS = ["2.21", "2.24.0", "3", "4", "5"];

describe("t.optional", () => {
  @Serializable()
  class Account {
    @Tag(1, t.optional(t.string)) role = "guest";
    @Tag(2, t.optional(t.int)) age = 18;
    @Tag(3, t.string) name = "";
  }

  test.for(VERSIONS)("keeps undefined apart from null and from the initial value, in Kryo %s", (version) => {
    for (const role of [undefined, null, "admin"]) {
      const account = Object.assign(new Account(), { role, age: role ? 3 : undefined });
      expect(again(account, Account, { version })).toStrictEqual(account);
      expect(parse(stringify(account))).toStrictEqual(account);
    }
  });

  test("leaves the bytes of a tagged field that has a value", () => {
    const Before = defineClass(class Before {}, { fields: { age: { tag: 1, type: t.int } } });
    const After = t.object({ name: "optional.After", fields: { age: { tag: 1, type: t.optional(t.int) } } });
    const body = (type, value) => hex(newKryo().codec(type, { withClass: false }).write(value));
    expect(body(After, { age: 5 })).toBe(body(Before, Object.assign(new Before(), { age: 5 })));
  });

  test.for([
    [t.optional(t.int), undefined],
    [t.list(t.optional(t.int)), [1, undefined]],
    [t.list(t.optional(t.any)), [undefined, undefined]],
    [t.array(t.optional(t.int)), [undefined, 1]],
    [t.set(t.optional(t.date)), new Set([undefined, new Date(1)])],
    [t.map(t.optional(t.string), t.optional(Shape)), new Map([[undefined, undefined]])],
    [t.record(t.optional(t.enumValue(Status))), { a: undefined, b: Status.Paid }],
  ])("nests in other types (%#)", ([type, value]) => {
    for (const version of VERSIONS) expect(again(value, type, { version })).toStrictEqual(value);
    expect(parse(stringify(value, type), type)).toStrictEqual(value);
  });

  test("still remembers the class of an untyped value", () => {
    const type = t.list(t.optional(t.any));
    const bytes = newKryo().write([t.short.box(1), undefined, "a"], type);
    expect(hex(newKryo().write(newKryo().read(bytes, type), type))).toBe(hex(bytes));
  });
});

test("t.nonNull refuses null both ways, and where old data lacks it", () => {
  const objectOf = (name, type) => t.object({ name, fields: { id: { tag: 1, type: t.int }, ...type } });
  const strictOne = objectOf("nonNull.New", { text: { tag: 2, type: t.nonNull(t.string) } });
  const loose = objectOf("nonNull.Loose", { text: { tag: 2, type: t.optional(t.nullable(t.string)) } });
  const codec = (type) => newKryo().codec(type, { withClass: false });
  const refused = { code: "wrong-type", path: "New.text" };
  expectRefusal(() => codec(strictOne).write({ id: 1, text: null }), refused);
  expectRefusal(() => codec(strictOne).read(codec(loose).write({ id: 1, text: null })), refused);
  expectRefusal(() => codec(strictOne).read(codec(loose).write({ id: 1 })), refused);
  expectRefusal(() => fromJson({ id: 1, text: null }, strictOne), refused);
  for (const nulls of [[null], ["a", null], [null, null]]) {
    const type = t.list(t.nonNull(t.string));
    expectRefusal(() => newKryo().write(nulls, type), "wrong-type", "null");
    expectRefusal(() => newKryo().read(newKryo().write(nulls, t.list(t.string)), type), "wrong-type", "null");
    expectRefusal(() => newKryo().read(newKryo().write(nulls), t.list(t.nonNull(t.any))), "wrong-type", "null");
  }
});

describe("t.object", () => {
  test.for(VERSIONS)("comes back with its keys in order, in Kryo %s", (version) => {
    const read = again(document(), Doc, { version });
    expect(read).toStrictEqual(document());
    expect(JSON.stringify(read)).toBe(JSON.stringify(document()));
  });

  test("refuses what it would lose, and each cure works", () => {
    const fields = { a: t.string };
    const Exact = t.object({ name: "object.Exact", fields });
    expectRefusal(() => again({ a: "", b: 1 }, Exact), "schema", '"b"', "dropOthers");
    expectRefusal(() => toJson({ a: "", b: 1 }, Exact), "schema", '"b"');
    expect(again({ a: "", b: 1 }, t.object({ name: "object.Loose", fields, dropOthers: true }))).toEqual({ a: "" });
    expectRefusal(() => again({}, Exact), { path: "Exact.a" }, "t.optional");
    expectRefusal(() => again(new (class Instance {})(), Exact), "wrong-type", "{ ...value }");
    expect(again(Object.assign(Object.create(null), { a: "x" }), Exact)).toStrictEqual({ a: "x" });
  });

  test("goes into t.any in a box, and is written back from there", () => {
    const kryo = newKryo();
    const bytes = kryo.write([Circle.box({ radius: 2 })]);
    expect(kryo.read(bytes)).toStrictEqual([{ radius: 2 }]);
    for (const same of [kryo.read(bytes), kryo.copy(kryo.read(bytes)), parse(stringify(kryo.read(bytes)))])
      expect(hex(kryo.write(same))).toBe(hex(bytes));
  });

  test("may hold one object as several types", () => {
    const [A, B] = ["A", "B"].map((name) => t.object({ name: `object.${name}`, fields: { x: t.int } }));
    const All = t.object({ name: "object.All", fields: { a: A, b: B, c: t.json, d: t.record(t.int) } });
    const one = { x: 1 };
    const all = { a: one, b: one, c: one, d: one };
    expect(again(all, All, { references: true })).toStrictEqual(all);
  });

  test("gains and loses fields", () => {
    const [id, name] = [t.int, t.string].map((type, index) => ({ tag: index + 1, type }));
    const serializer = { kind: "tagged", chunked: true };
    const Old = t.object({ name: "object.Old", serializer, fields: { id, name } });
    const added = { count: { tag: 3, type: t.int }, note: { tag: 4, type: t.optional(t.json) } };
    const New = t.object({ name: "object.New", serializer, fields: { id, ...added } });
    const [before, after] = [Old, New].map((type) => newKryo().codec(type, { withClass: false }));
    expect(after.read(before.write({ id: 1, name: "a" }))).toStrictEqual({ id: 1, count: 0 });
    expect(before.read(after.write({ id: 1, count: 2, note: {} }))).toStrictEqual({ id: 1, name: null });
  });

  test("may have a field named as any property of Object.prototype", () => {
    const value = JSON.parse('{ "__proto__": "a", "constructor": "b" }');
    const fields = { ["__proto__"]: t.string, constructor: t.string, toString: t.optional(t.string) };
    const read = again(value, t.object({ name: "object.Odd", fields }));
    expect(Object.entries(read)).toEqual(Object.entries(value));
  });
});

describe("t.union", () => {
  test("names its labels for a value that has another", () => {
    expectRefusal(() => again({ kind: "star" }, Shape), "wrong-type", '"circle", "group"');
    expectRefusal(() => fromJson({ kind: "star" }, Shape), "wrong-type", '"circle", "group"');
    expectRefusal(() => newKryo().read(newKryo().write(document(), Doc), Shape), "wrong-type", "Doc");
    expectRefusal(() => again({ kind: "a" }, t.union("kind", { a: Circle, b: Circle })), "schema", "Two labels");
  });

  test("is its label in JSON", () => {
    expect(toJson({ kind: "circle", radius: 1 }, Shape)).toEqual({ kind: "circle", radius: 1 });
  });

  test("shares a member with another union, and an object with a field of the member's own type", () => {
    const Round = t.union("type", { round: Circle });
    expect(again({ type: "round", radius: 1 }, Round)).toStrictEqual({ type: "round", radius: 1 });
    const Pair = t.object({ name: "union.Pair", fields: { a: Circle, b: Shape } });
    const circle = { kind: "circle", radius: 1 };
    const pair = { a: circle, b: circle };
    for (const read of [again(pair, Pair, { references: true }), parse(stringify(pair, Pair), Pair)]) {
      expect(read).toStrictEqual(pair);
      expect(read.a).toBe(read.b);
    }
  });
});

describe("t.json and t.record", () => {
  const rows = Array.from({ length: 300 }, (_, index) => ({
    id: index,
    [`key${index % 7}`]: [index, index / 8, `${index}`].slice(index % 4),
    é: index % 2 ? { deep: [{}, null, { big: 2 ** 40 + index }] } : -0,
    [index % 3 ? "a" : `unique key ${index}`]: [index % 5 === 0, index % 2 === 0],
  }));

  test.for(VERSIONS)("have the bytes of the Maps that they stand for, in Kryo %s", (version) => {
    for (const options of [{ references: false }, { references: true }, { io: "unsafe", references: false }]) {
      if (options.io && version === "2.21") continue;
      const kryo = newKryo({ version, ...options });
      for (let pass = 0; pass < 2; pass++) {
        const bytes = kryo.write(rows, t.json);
        expect(hex(bytes)).toBe(hex(kryo.write(asMaps(rows))));
        expect(kryo.read(bytes, t.json)).toStrictEqual(rows);
      }
      const counts = { a: 1, bb: null };
      const map = new Map(Object.entries(counts));
      expect(hex(kryo.write(counts, t.record(t.int)))).toBe(hex(kryo.write(map, t.map(t.string, t.int))));
    }
  });

  test.for([undefined, Number.NaN, 1n, new Date(0), new Map(), () => {}])("t.json refuses %s", (value) => {
    expectRefusal(() => again({ a: { b: value } }, t.json), { path: expect.stringContaining('["a"]["b"]') }, "JSON");
    expectRefusal(() => again([1, value], t.json), { path: expect.stringContaining("[1]") }, "JSON");
    expectRefusal(() => toJson([value], t.json), {}, "JSON");
  });

  test("refuse data that is no JSON", () => {
    for (const value of [[new Date(0)], [2n ** 60n], new Map([[1, 1]]), new Map([[null, 1]]), new Set()])
      expectRefusal(() => newKryo().read(newKryo().write(value), t.json), {});
    expectRefusal(() => again(new Map(), t.record(t.int)), "wrong-type", "Object.fromEntries");
  });

  test("take any new value after they were read", () => {
    for (const type of [t.json, t.list(t.json), t.array(t.json)]) {
      const list = again([2 ** 40, 2 ** 41], type);
      list.push(0.5, 1, {});
      expect(again(list, type)).toStrictEqual([2 ** 40, 2 ** 41, 0.5, 1, {}]);
    }
  });

  test("say why they cannot do without their class, or keep undefined", () => {
    expectRefusal(() => newKryo().codec(t.json, { withClass: false }).write({}), "schema", "withClass");
    expectRefusal(() => again({ a: undefined }, t.record(t.string)), "schema", '"a"', "t.optional");
  });

  test("register the map that they stand for", () => {
    const kryo = newKryo().use((it) => it.register(t.record(t.int), 90));
    expect(hex(kryo.write({}, t.record(t.int)))).toBe("5c01");
    expect(kryo.read(kryo.write(new Map([[1, 2]])))).toStrictEqual(new Map([[1, 2]]));
  });

  test("name a cycle", () => {
    const loop = { a: {} };
    loop.a.b = loop;
    expectRefusal(() => again(loop, t.json), "cycle", "references");
  });

  test("are the cure for a plain object", () => {
    expectRefusal(() => newKryo().write({ a: 1 }), "wrong-type", "t.json", "t.object", "t.record");
    expectRefusal(() => newKryo().write({ a: 1 }, t.map(t.string, t.int)), "wrong-type", "t.record");
  });
});

describe("depth", () => {
  const DEPTH = 20_000;
  const Link = t.object({ name: "depth.Link", fields: { next: { tag: 1, type: t.optional(t.ref(() => Link)) } } });
  const Nest = t.object({ name: "depth.Nest", fields: { next: t.record(t.ref(() => Nest)) } });

  test.for([
    ["t.json", t.json, (inner) => ({ next: [inner] }), (outer) => outer.next?.[0], {}],
    ["t.object", Link, (next) => ({ next }), (outer) => outer.next, {}],
    ["t.record", Nest, (a) => ({ next: { a } }), (outer) => outer.next.a, { next: {} }],
  ])("does not limit %s", ([, type, wrap, unwrap, leaf]) => {
    let value = leaf;
    for (let level = 0; level < DEPTH; level++) value = wrap(value);
    const results = [again(value, type), again(value, type, { references: true }), newKryo().copy(value)];
    for (let read of [...results, parse(stringify(value, type), type)]) {
      let depth = 0;
      for (; unwrap(read); depth++) read = unwrap(read);
      expect(depth).toBe(DEPTH);
    }
  });
});

test("t.enumValue lets an enum gain a member in the middle, and refuses a stranger", () => {
  const stored = newKryo().write(Status.Paid, t.enumValue(Status));
  const Grown = { Draft: 1, Sent: 2, Paid: 3 };
  expect(newKryo().read(stored, t.enumValue(Grown))).toBe(Grown.Paid);
  expectRefusal(() => again(2, t.enumValue(Status)), "out-of-range", "1, 3");
  expectRefusal(() => newKryo().read(newKryo().write(2), t.enumValue(Status)), "out-of-range", "1, 3");
  expectRefusal(() => t.enumValue({ A: 1, B: "b" }), "schema");
});

test("an Int8Array without a type is refused if its values would change, and both cures work", () => {
  const signed = Int8Array.of(-1);
  expectRefusal(() => newKryo().write([signed]), "wrong-type", "t.array(t.byte)");
  expect(again(signed, t.array(t.byte))).toStrictEqual(signed);
  expect(again(t.array(t.byte).box(signed))).toStrictEqual(Uint8Array.of(255));
});
