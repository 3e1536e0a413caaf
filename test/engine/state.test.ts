import { defineClass, Kryo, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { nest } from "../safety/support.js";
import { hex } from "../support/kryo.js";

const Count = defineClass(class {}, { name: "engine.Count", fields: { count: t.int } });
const count = Object.assign(new Count(), { count: 1 });

describe("without autoReset", () => {
  test("a registration after reset takes effect", () => {
    const kryo = new Kryo({ autoReset: false });
    kryo.read(kryo.write(count));
    kryo.reset();
    kryo.register(Count, 20, "compatible");
    const bytes = new Kryo().use((it) => it.register(Count, 20, "compatible")).write(count);
    expect(hex(kryo.write(count))).toBe(hex(bytes));
    expect(kryo.read(bytes)).toEqual(count);
  });

  test("a registration that comes too late is refused until reset", () => {
    const kryo = new Kryo({ autoReset: false });
    kryo.write(count);
    kryo.register(Count, 20);
    expectRefusal(() => kryo.write(count), "schema", "kryo.reset()");
    kryo.reset();
    expect(hex(kryo.write(count))).toBe("1602");
  });

  test("a deep value is converted anew each time", () => {
    const word = t.string.map({ write: ({ text }) => text, read: (text) => ({ text }) });
    const Node = defineClass(class {}, { name: "engine.Worded", fields: { next: t.any, word } });
    const own = { text: "one" };
    const chain = nest(20, (next) => Object.assign(new Node(), { next, word: own }));
    const kryo = new Kryo({ autoReset: false });
    kryo.read(kryo.write(chain));
    own.text = "two";
    expect(kryo.read(kryo.write(chain))).toEqual(chain);
  });
});

test.for([true, false])("deep maps whose entries come from a generator are written whole, jit %s", (jit) => {
  class Generated extends Map {
    *entries() {
      yield* super.entries();
    }
  }
  defineClass(Generated, { name: `engine.Generated${jit}` });
  const value = nest(250, (inner) => new Generated().set("inner", inner).set("after", 1));
  const kryo = new Kryo({ jit });
  let depth = 0;
  for (let map = kryo.read(kryo.write(value)); map?.get("after") === 1; map = map.get("inner")) depth++;
  expect(depth).toBe(250);
});

test("a late kryo.reference does not stand for the child that was copied before it", () => {
  const Holder = defineClass(class {}, { name: "engine.Holder" });
  const unused = { write() {}, read: () => null };
  const kryo = new Kryo();
  kryo.register(Count, 20, { ...unused, copy: (_kryo, original) => Object.assign(new Count(), original) });
  kryo.register(Holder, 21, {
    ...unused,
    copy(inside, { held }) {
      const copy = Object.assign(new Holder(), { held: inside.copy(held) });
      inside.reference(copy);
      return copy;
    },
  });
  const [holder, held] = kryo.copy([Object.assign(new Holder(), { held: count }), count]);
  expect(held).toBe(holder.held);
});
