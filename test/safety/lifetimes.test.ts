import { defineClass, Kryo, t } from "kryo-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { hex, unhex } from "../support/kryo.js";

let declared = 0;
const declare = (definition = {}, valueClass = class {}) =>
  defineClass(valueClass, { name: `lifetimes.Class${declared++}`, ...definition });
const make = (valueClass, fields) => Object.assign(new valueClass(), fields);

/** The names of the functions that are generated from now on. */
function watchGeneration() {
  const names = [];
  const construct = (target, args) => {
    names.push(/return \(function (\w+)/.exec(args.at(-1))[1]);
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return names;
}

afterEach(() => vi.unstubAllGlobals());

test("a serializer's instance lasts through declarations and registrations", () => {
  class Dictionary {
    words = [];
    write() {}
    read(_kryo, input) {
      const index = input.readVarInt(true);
      if (index === 0) this.words.push(input.readString());
      return this.words.at(index - 1);
    }
  }
  const Word = declare();
  const kryo = new Kryo().use((it) => it.register(Word, 30, Dictionary));
  expect(kryo.read(unhex("200061e1"))).toBe("aa");
  declare();
  kryo.addDefaultSerializer(declare(), "compatible");
  expect([kryo.read(unhex("200062e2")), kryo.read(unhex("2001"))]).toEqual(["bb", "aa"]);
});

test("the graph context lasts one graph, and a graph inside it has its own", () => {
  const seen = [];
  const Counted = declare({
    serializer: {
      write(kryo, _output, { inner }) {
        const context = kryo.getGraphContext();
        context.set("count", (context.get("count") ?? 0) + 1);
        seen.push(context.get("count"));
        if (inner) kryo.write(inner);
      },
      read: () => new Counted(),
    },
  });
  const kryo = new Kryo();
  kryo.write([new Counted(), make(Counted, { inner: new Counted() }), new Counted()]);
  kryo.write(new Counted());
  expect(seen).toEqual([1, 2, 1, 3, 1]);
});

describe("after a declaration", () => {
  function used() {
    const Inner = declare({ fields: { count: t.int } });
    const Outer = declare({ fields: { inner: Inner } });
    const Apart = declare({ fields: { flag: t.boolean } });
    const kryo = new Kryo();
    const value = [make(Outer, { inner: make(Inner, { count: 1 }) }), make(Apart, { flag: true })];
    const exchange = () => expect(kryo.read(kryo.write(value))).toEqual(value);
    exchange();
    return { Inner, Outer, kryo, value, exchange, generated: watchGeneration() };
  }

  test("of another class, nothing is generated again", () => {
    const { kryo, exchange, generated } = used();
    kryo.register(declare({ fields: { other: t.int } }), 500);
    exchange();
    expect(generated).toEqual([]);
  });

  test("or a registration of a class in use, only what holds it is", () => {
    const { Inner, kryo, value, exchange, generated } = used();
    kryo.register(Inner, 100);
    exchange();
    expect(generated).toEqual([`writeClass${declared - 2}`, `readClass${declared - 2}`]);
    expect(hex(kryo.write(value[0].inner))).toBe("6602");
  });

  test("that claims an id in use, the clash is noticed", () => {
    const First = declare({ id: 700, fields: { count: t.int } });
    const kryo = new Kryo();
    const bytes = kryo.write(make(First, { count: 1 }));
    kryo.read(bytes);
    declare({ id: 700, fields: { text: t.string } }, class Rival {});
    expectRefusal(() => kryo.read(bytes), "schema", "both claim id 700");
  });

  test("of a class that a field named before, the field follows it", () => {
    class Late {}
    const Holder = declare({ fields: { late: t.ref(() => Late) } });
    const kryo = new Kryo();
    kryo.write(make(Holder, { late: null }));
    declare({ final: true, fields: { count: t.int } }, Late);
    const value = make(Holder, { late: make(Late, { count: 1 }) });
    expect(hex(kryo.write(value))).toBe(hex(new Kryo().write(value)));
  });
});

test("an error has the same path with and without generated code", () => {
  const Two = declare({ id: 50, fields: { a: { tag: 1, type: t.int }, b: { tag: 2, type: t.int } } });
  const whole = new Kryo().write(make(Two, { a: 1, b: 1 }));
  for (let size = 0; size < whole.length; size++) {
    const [generated, walked] = [true, false].map((jit) => new Kryo({ jit }).tryRead(whole.subarray(0, size)).error);
    expect(generated.message).toBe(walked.message);
  }
});
