// An API that has class-transformer already keeps its JSON when the bridge is enabled.
import "reflect-metadata";
import { instanceToPlain, plainToInstance } from "class-transformer";
import { defineClass, t } from "kryo-ts";
import { enableClassTransformer } from "kryo-ts/class-transformer";
import { fromJson } from "kryo-ts/json";
import { expect, test } from "vitest";
import { failure } from "../support/kryo.js";

const Role = t.enum("existing.Role", { Admin: "admin", Guest: "guest" });
const Level = t.enum("existing.Level", { Low: 0, High: 5 });

const Circle = t.object({ name: "existing.Circle", fields: { radius: t.double, role: t.optional(Role) } });

let count = 0;

/** A class with one field, `value`, which is bridged if it has a type. */
function holderOf(type) {
  class Holder {
    value = undefined;
  }
  if (!type) return Holder;
  defineClass(Holder, { name: `existing.Holder${count++}`, fields: { value: type } });
  enableClassTransformer();
  return Holder;
}

const toPlain = (Holder, value, options?) => instanceToPlain(Object.assign(new Holder(), { value }), options).value;
const fromPlain = (Holder, value, options?) => plainToInstance(Holder, { value }, options).value;

test.for([
  ["a string enum", Role, "admin"],
  ["a numeric enum", Level, 0],
  ["a list of enums", t.list(Level), [5, 0, null]],
  ["a payload", t.any, { a: 1, nested: { list: [{ b: null }] } }],
  ["a payload with keys like marks", t.any, { $ref: "#/a", $$b: { $gt: 1 }, 7: "x" }],
  ["payloads in an untyped array", t.any, [{ a: 1 }, "b", 2.5, 2 ** 40]],
  ["payloads in a list", t.list(t.any), [{}, { a: [] }]],
  ["t.json", t.json, [{ $class: "a", b: 2 ** 40 }, 1.5]],
  ["t.record", t.record(Role), { $class: "admin", 7: "guest" }],
  ["t.object", Circle, { radius: 1.5 }],
  ["t.union", t.union("kind", { circle: Circle }), { kind: "circle", radius: 1.5 }],
  ["t.enumValue", t.enumValue(["a", "b"]), "b"],
])("%s is as without the bridge, both ways", ([, type, value]) => {
  const [Bare, Bridged] = [holderOf(undefined), holderOf(type)];
  expect(toPlain(Bridged, value)).toStrictEqual(toPlain(Bare, value));
  expect(fromPlain(Bridged, value)).toStrictEqual(value);
});

test("an enum's values are the keys of a map", () => {
  const Holder = holderOf(t.map(Role, Level));
  expect(toPlain(Holder, new Map([["guest", 5]]))).toEqual({ guest: 5 });
  expect(fromPlain(Holder, { guest: 5 })).toEqual(new Map([["guest", 5]]));
});

test("an enum is also read by a constant's name, and by nothing else", () => {
  expect(fromPlain(holderOf(Role), "Admin")).toBe("admin");
  expect(failure(() => fromPlain(holderOf(Role), "boss"))).toMatchObject({ code: "wrong-type" });
});

test("t.any.exact reads an object as a Map", () => {
  expect(fromPlain(holderOf(t.any.exact), { a: 1 })).toEqual(new Map([["a", 1]]));
});

test("implicit conversion turns a query's text into a number", () => {
  const Holder = holderOf(t.double);
  Reflect.defineMetadata("design:type", Number, Holder.prototype, "value");
  expect(fromPlain(Holder, "1.5", { enableImplicitConversion: true })).toBe(1.5);
});

test("a cycle through a payload is refused, or left out with enableCircularCheck", () => {
  const holder = new (holderOf(t.any))();
  holder.value = { owner: holder };
  expect(failure(() => instanceToPlain(holder))).toMatchObject({ code: "cycle" });
  expect(() => JSON.stringify(instanceToPlain(holder, { enableCircularCheck: true }))).not.toThrow();
});

test("a cycle of plain objects or arrays is refused, but not a value that occurs twice", () => {
  const Link = t.object({ name: "existing.Link", fields: { next: t.ref(() => Link) } });
  const [link, list] = [{ next: null }, []];
  expect(toPlain(holderOf(t.list(Link)), [link, link])).toEqual([link, link]);
  link.next = link;
  list.push(list);
  expect(failure(() => toPlain(holderOf(Link), link))).toMatchObject({ code: "cycle" });
  expect(failure(() => toPlain(holderOf(t.any), list))).toMatchObject({ code: "cycle" });
});

test("a record that was read as another Java class has no mark", () => {
  const record = fromJson({ $class: "java.util.TreeMap", $$a: 1 }, t.record(t.int));
  expect(toPlain(holderOf(t.record(t.int)), record)).toEqual({ $a: 1 });
});
