import { defineClass, Kryo, t } from "kryo-ts";
import { afterEach, expect, test, vi } from "vitest";
import { compiledModuleOf } from "../../src/internal.js";
import { expectRefusal } from "../core/refusal.js";
import { drawing } from "../core/samples/graphs.js";
import { order } from "../core/samples/shop.js";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";

const vector = vectorsByName("core");

/** The module for a Kryo, and a count of how often its code is taken. */
function compile(kryo) {
  const { functions } = new Function(compiledModuleOf(kryo).source.replace("export default", "return"))();
  const taken = { count: 0, missed: 0 };
  const get = (target, key) => {
    taken[key in target ? "count" : "missed"]++;
    return target[key];
  };
  return [{ functions: new Proxy(functions, { get }) }, taken];
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test.for([false, true])("a module has all the code that values need, with references %s", (references) => {
  const [compiled, taken] = compile(new Kryo({ references }));
  vi.stubGlobal("Function", undefined);
  const kryo = new Kryo({ references, compiled });
  for (const [name, value] of [
    ["order", order()],
    ["subclasses", drawing()],
  ]) {
    const expected = references
      ? hex(new Kryo({ references, jit: false }).write(value))
      : vector(`${name}: tagged references=false`).hex;
    expect(hex(kryo.write(value))).toBe(expected);
    expect(kryo.read(unhex(expected))).toStrictEqual(value);
  }
  expect(taken.count).toBeGreaterThan(8);
  expect(taken.missed).toBe(0);
});

test("a stale module gives the right bytes and one warning, and is refused under strict", () => {
  const [compiled] = compile(new Kryo({ references: true }));
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const expected = vector("order: tagged references=false").hex;
  const kryo = new Kryo({ compiled });
  expect(hex(kryo.write(order()))).toBe(expected);
  expect(kryo.read(unhex(expected))).toStrictEqual(order());
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Run kryo-ts compile again")]]);
  const Later = defineClass(class {}, { name: "compiled.Later", fields: { flag: t.boolean } });
  expectRefusal(() => new Kryo({ compiled, strict: true }).write(new Later()), "schema", "compile again");
});

test("names from a class stay text in the module", () => {
  const property = '"]; throw 1; // \u2028 */ `';
  const Odd = defineClass(class {}, { name: "compiled.Odd(){}", fields: { [property]: t.int } });
  const [compiled] = compile(new Kryo());
  const kryo = new Kryo({ compiled, strict: true });
  expect(kryo.read(kryo.write(Object.assign(new Odd(), { [property]: 7 })))[property]).toBe(7);
});

test("the option refuses the module's namespace in place of its default export", () => {
  expectRefusal(() => new Kryo({ compiled: { default: { functions: {} } } }), "option", "default export");
});
