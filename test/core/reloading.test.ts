// A module that runs again replaces its declarations. Different classes that share a name or an id stay an error.
import { runInThisContext } from "node:vm";
import * as library from "kryo-ts";
import { expect, test } from "vitest";
import { hex, newKryo } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";

const { defineClass, t } = library;

/** Runs the body of a module, as a loader would. */
const load = (filename, body) => runInThisContext(`({ defineClass, t }) => {${body}}`, { filename })(library);
const model = (name, id, more = "") =>
  `return defineClass(class ${name} { a = 1; b = 2; }, { id: ${id}, fields: { a: t.byte, ${more} } });`;

test.for([
  ["unchanged", "a.js", "a.js", "", "01"],
  ["under another query", "b.js?t=1", "b.js?t=2", "", "01"],
  ["after an edit", "c.js", "c.js", "b: t.byte", "0102"],
])("a module that runs again %s serves, for old and new Kryos", ([title, first, second, more, body]) => {
  const name = `Reloaded${title.length}`;
  const Old = load(first, model(name, title.length + 20));
  const running = newKryo();
  const stored = running.write(new Old());
  expect(running.read(stored)).toBeInstanceOf(Old);
  const New = load(second, (more && "\n\n") + model(name, title.length + 20, more));
  for (const kryo of [running, newKryo()]) {
    expect(hex(kryo.write(new New())).slice(2)).toBe(body);
    expect(kryo.read(kryo.write(new New()), New)).toStrictEqual(new New());
    expect(hex(kryo.write(new Old()))).toBe(hex(stored));
  }
});

test("a module that was not reloaded reads the new class in a field of the old one", () => {
  const Old = load("part.js", model("Part", 50));
  const Holder = defineClass(class Holder {}, { fields: { part: Old } });
  const New = load("part.js", model("Part", 50));
  for (const part of [new Old(), new New()]) {
    const kryo = newKryo();
    expect(kryo.read(kryo.write(Object.assign(new Holder(), { part }))).part).toBeInstanceOf(New);
  }
});

test("a Kryo that outlives the module passes the old class's registration on", () => {
  const module = "return defineClass(class Kept { a = 1; }, { fields: { a: t.byte } });";
  const [running, pinned] = [newKryo(), newKryo()];
  const Old = load("kept.js", module);
  for (const kryo of [running, pinned]) kryo.register(Old, 70);
  const New = load("kept.js", module);
  expect(hex(running.write(new New()))).toBe("4801");
  expect(running.read(running.write(new Old()))).toBeInstanceOf(New);
  expect(pinned.read(pinned.write(new Old()))).toBeInstanceOf(Old);
});

test("an edit may rename a class that has an id, and change enums, interfaces and plain objects", () => {
  const module = (name, constants) => `
    const Color = t.enum("reload.Color", ${JSON.stringify(constants)});
    const Named = t.interface("reload.Named");
    const Paint = t.object({ name: "reload.Paint", implements: [Named], fields: { color: Color } });
    return [Paint, defineClass(class ${name} {}, { id: 51 })];`;
  load("paint.js", module("Before", ["RED"]));
  const [Paint, After] = load("paint.js", module("After", ["RED", "BLUE"]));
  const kryo = newKryo();
  expect(kryo.read(kryo.write({ color: "BLUE" }, Paint))).toEqual({ color: "BLUE" });
  expect(kryo.read(kryo.write(new After()))).toBeInstanceOf(After);
});

test("equal classes in two modules, or in two places of one, clash", () => {
  load("one.js", model("Twice", 52));
  const Second = load("two.js", model("Twice", 52));
  expectRefusal(() => newKryo().write(new Second()), "schema", "both claim id 52");
  const Inner = load("both.js", `(() => { ${model("Inner", 53)} })();\n${model("Inner", 53)}`);
  expectRefusal(() => newKryo().write(new Inner()), "schema", "both claim id 53");
});

test("a function that declares different types under one name clashes", () => {
  const pageOf = (item) => t.object({ name: "reload.Page", fields: { items: t.list(item) } });
  const [, Numbers] = [t.string, t.int].map(pageOf);
  expectRefusal(() => newKryo().write({ items: [] }, Numbers), "schema", "both claim the name");
});
