// A class's fields do not depend on timing, on other decorators, or on the copy of the package that saw them.
import { defineClass, Field, LocalDate, Serializable, Tag, t } from "kryo-ts";
import { describe, expect, test, vi } from "vitest";
import { hex, newKryo } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";

const isStandard = process.env.KRYO_TEST_DECORATORS === "standard";
const again = (value, kryo = newKryo()) => kryo.read(kryo.write(value));

const wrappers = {
  function: (Class) => {
    function Wrapper(...args) {
      return Reflect.construct(Class, args, new.target);
    }
    Wrapper.prototype = Class.prototype;
    return Wrapper;
  },
  proxy: (Class) => new Proxy(Class, {}),
  subclass: (Class) => class extends Class {},
  sealing: (Class) => void Object.freeze(Class.prototype),
};

describe("a decorator of the user's that declares and registers", () => {
  test.for(["without", "with"])("works %s the context", (way) => {
    const kryo = newKryo();
    let early: Uint8Array | undefined;
    const Entity = (Class, context?) => {
      if (way === "without") Serializable({ name: "timing.Counter" })(Class);
      else Serializable({ name: "timing.Counter.context" })(Class, context);
      kryo.register(Class, 21);
      early = kryo.write(new Class());
    };

    @Entity
    class Counter {
      @Field(t.int) count = 7;
    }
    expect([hex(early), hex(kryo.write(new Counter()))]).toEqual(["170e", "170e"]);
    defineClass(class Unrelated {}, { name: `timing.Unrelated.${way}` });
    expect(hex(kryo.write(new Counter()))).toBe("170e");
  });

  test("works through defineClass, before the compiler has attached the metadata", () => {
    const kryo = newKryo();
    const Entity = (Class) => void kryo.register(defineClass(Class, { name: "timing.Late" }), 21);

    @Entity
    class Late {
      @Field(t.int) count = 7;
    }
    expect(hex(kryo.write(new Late()))).toBe("170e");
  });
});

describe.for(Object.entries(wrappers))("a decorator that returns a %s", ([kind, Wrap]) => {
  const expectKept = (Class) => {
    const value = Object.assign(new Class(), { count: 5 });
    const read = newKryo().read(newKryo().write(value), Class);
    expect(read).toStrictEqual(value);
    expect(read).toBeInstanceOf(Class);
  };

  test("above @Serializable", () => {
    @Wrap
    @Serializable({ name: `above.${kind}` })
    class Above {
      @Tag(1, t.int) count = 0;
    }
    // Nothing tells a legacy decorator what became of its class.
    if (kind === "subclass" && !isStandard) expectRefusal(() => again(new Above()), "unregistered-class", "above any");
    else expectKept(Above);
  });

  test("above a decorator of the user's that declares without the context", () => {
    const Entity = (Class) => Serializable({ name: `entity.${kind}` })(Class);

    @Wrap
    @Entity
    class Above {
      @Tag(1, t.int) count = 0;
    }
    if (kind === "subclass") expectRefusal(() => again(new Above()), "unregistered-class", "above any");
    else expectKept(Above);
  });

  test("below @Serializable", () => {
    @Serializable({ name: `below.${kind}` })
    @Wrap
    class Below {
      @Tag(1, t.int) count = 0;
    }
    expectKept(Below);
  });

  test("on a base class, two levels up", () => {
    @Wrap
    class Base {
      @Tag(1, t.int) count = 0;
    }
    class Middle extends Base {}

    @Serializable({ name: `base.${kind}` })
    class Leaf extends Middle {
      @Tag(2, t.int) more = 1;
    }
    expectKept(Leaf);
  });
});

test("a decorator that is applied by hand counts for a Kryo that already knows the class", () => {
  const Grown = defineClass(class Grown {}, { id: 40, fields: { a: t.byte } });
  const [kryo, value] = [newKryo(), Object.assign(new Grown(), { a: 1, b: 2 })];
  expect(hex(kryo.write(value))).toBe("2a01");
  Field(t.byte)(Grown.prototype, "b");
  expect(hex(kryo.write(value))).toBe("2a0102");
});

test("a getter and a setter are a field, whichever is decorated", () => {
  @Serializable()
  class Thermometer {
    #celsius = 0;
    #place = "";

    @Tag(1, t.double) get celsius() {
      return this.#celsius;
    }
    set celsius(value) {
      this.#celsius = value;
    }

    @Tag(2, t.string) set place(value) {
      this.#place = value;
    }
    get place() {
      return this.#place;
    }
  }
  const read = again(Object.assign(new Thermometer(), { celsius: 21.5, place: "hall" }));
  expect([read.celsius, read.place]).toEqual([21.5, "hall"]);
});

test("parameter properties are declared on the class", () => {
  @Serializable({ fields: { x: t.int, label: { tag: 1, type: t.string } }, serializer: "field" })
  class Pin {
    constructor(
      public x: number,
      readonly label: string,
    ) {}
  }
  expect(again(new Pin(3, "a"))).toStrictEqual(new Pin(3, "a"));
  expectRefusal(() => Tag(1, t.int)(Pin, undefined, 0), "schema", "@Serializable({ fields:");
});

describe("another copy of the package", async () => {
  vi.resetModules();
  const other = await import("kryo-ts");
  const Level = other.t.enum("other.Level", ["LOW", "HIGH"]);
  const Note = other.t.object({ name: "other.Note", fields: { text: other.t.string } });

  @other.Serializable({ name: "other.Owner", final: true })
  class Owner {
    @other.Tag(1, other.t.long.asNumber) id = 0;
  }

  class Base {
    @other.Tag(1, other.t.int) id = 0;
    @other.Tag(2, other.t.list(Level)) levels = [];
    @other.Tag(3, other.t.date) created = null;
    @other.Tag(4, Owner) owner = null;
    @other.Tag(5, other.t.array(other.t.int)) numbers = null;
    @other.Tag(6, other.t.map(other.t.string, other.java.LocalDate)) days = null;
  }

  @Serializable()
  class Child extends Base {
    @Tag(7, t.string) name = "";
  }

  test("is another copy", () => expect(other.Kryo).not.toBe(newKryo().constructor));

  test("keeps the fields of a base class, with the same bytes in both", () => {
    const owner = Object.assign(new Owner(), { id: 9 });
    const fields = { id: 4, levels: ["HIGH"], created: new Date(5), owner, numbers: Int32Array.of(1), name: "n" };
    const child = Object.assign(new Child(), fields);
    expect(again(child)).toStrictEqual(child);
    expect(hex(new other.Kryo().write(child))).toBe(hex(newKryo().write(child)));
  });

  test("has types that work here", () => {
    const { t: its } = other;
    const type = its.record(its.union("kind", { note: Note }));
    const value = { a: { kind: "note", text: "hi" } };
    expect(newKryo().read(newKryo().write(value, type), type)).toStrictEqual(value);
    expect(hex(newKryo().write({ a: [1] }, its.json))).toBe(hex(newKryo().write({ a: [1] }, t.json)));
  });

  test("has values that are refused as such", () => {
    const withDay = (day) => Object.assign(new Child(), { days: new Map([["a", day]]) });
    expectRefusal(() => again(withDay(other.LocalDate.parse("2024-02-29"))), "wrong-type", "another copy");
    expectRefusal(() => again(other.t.short.box(1)), "wrong-type", "another copy");
    expect(`${again(withDay(LocalDate.parse("2024-02-29"))).days.get("a")}`).toBe("2024-02-29");
  });
});
