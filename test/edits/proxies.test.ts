import assert from "node:assert";
import { inspect } from "node:util";
import { reactive, readonly, ref } from "@vue/reactivity";
import { enableMapSet, produce } from "immer";
import { defineClass, java, t, withClassesOf } from "kryo-ts";
import { configure, observable } from "mobx";
import { expect, test } from "vitest";
import { again, Double, expectAsJava, expectSame, fromJava, Status } from "./support.js";

enableMapSet();
configure({ enforceActions: "never" });

/** Wraps every object that it gives out, as most home-made stores do. */
const deepProxy = (object) =>
  new Proxy(object, {
    get(target, key) {
      const value = target[key];
      if (typeof value === "function")
        return Array.isArray(target) || key === "constructor" ? value : value.bind(target);
      return typeof value === "object" && value !== null ? deepProxy(value) : value;
    },
  });

const EDITS = [
  ["attributes", undefined, (map) => map.set("price", 12).set("status", "SENT").get("steps").push(2)],
  ["constants", undefined, (list) => list.push("PAID")],
  ["constants", t.list(Status), (list) => list.push("PAID")],
  ["sorted doubles", java.TreeSet.of(Double), (set) => set.add(4)],
];

test.for(
  Object.entries({
    "a Vue ref": (value) => ref(value).value,
    "any other proxy": deepProxy,
    "MobX, with withClassesOf": (value) => withClassesOf(observable(value), value),
  }),
)("classes are kept behind %s", ([, wrap]) => {
  for (const [name, type, edit] of EDITS) {
    const held = wrap(fromJava(name, type));
    expectAsJava(held, name);
    edit(held);
    expectAsJava(held, `${name}, edited`);
  }
});

test("MobX needs no help with a Map or a Set, nor with what is inside", () => {
  for (const [name, type, edit] of [EDITS[0], EDITS[3]]) {
    const { held } = observable({ held: fromJava(name, type) });
    expectAsJava(held, name);
    edit(held);
    expectAsJava(held, `${name}, edited`);
  }
  const plainOutside = new Map([["list", [t.short.box(1)]]]);
  expectSame(observable(again(plainOutside)), plainOutside);
});

test("a Map's forEach works as ever, and passes no classes to an ordinary Map", () => {
  const copy = new Map();
  const map = again(new Map([["a", t.double.box(1)]]));
  // biome-ignore lint/suspicious/useIterableCallbackReturn: MobX returns its copy too
  map.forEach(function (value, key, owner) {
    expect(owner).toBe(map);
    return this.set(key, value);
  }, copy);
  expectSame(copy, new Map([["a", 1]]));
});

test("classes are kept in Immer's drafts, and in its results with withClassesOf", () => {
  for (const [name, type, edit] of EDITS) {
    const base = fromJava(name, type);
    const next = produce(base, (draft) => {
      expectAsJava(draft, name);
      edit(draft);
      expectAsJava(draft, `${name}, edited`);
    });
    expectAsJava(withClassesOf(next, base), `${name}, edited`);
    expectAsJava(base, name);
  }
});

test("Vue reaches the memory of a field's list, of an object's field, and of a value under an object", () => {
  const Row = defineClass(class {}, { name: "edits.Row", fields: { prices: t.list(Double), extra: t.any } });
  const row = Object.assign(new Row(), { prices: [1], extra: t.short.box(1) });
  const held = readonly(reactive(again(row)));
  expectSame(held, row);
  expectSame(held.prices, [t.double.box(1)]);
  const byRow = new Map([
    [row, t.short.box(1)],
    ["a", 1],
  ]);
  expectSame(reactive(again(byRow)), byRow);
});

test("a box works behind Vue", () => {
  const list = reactive(again([1]));
  list.push(t.short.box(2));
  expectSame(list, [1, t.short.box(2)]);
});

test.for([
  ["doubles", [10, 2.5, 3]],
  ["by constant", new Map([["NEW", 1]])],
  ["sorted doubles", new Set([2.5, 10])],
])("the memory of %s cannot be seen", ([name, plain]) => {
  const value = fromJava(name);
  assert.deepStrictEqual(value, plain);
  expect(value).toStrictEqual(plain);
  expect(Reflect.ownKeys({ ...value })).toEqual(Object.keys(plain));
  expect(JSON.stringify(value)).toBe(JSON.stringify(plain));
  expect(inspect(value)).toBe(inspect(plain));
  expect(structuredClone(value)).toEqual(plain);
});
