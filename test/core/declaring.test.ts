import { Deprecated, defineClass, Field, Serializable, Tag, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { Author } from "./modules/author.js";
import { Book } from "./modules/book.js";
import { expectRefusal } from "./refusal.js";
import { Line, line, make, Order, order } from "./samples/shop.js";

const vector = vectorsByName("core");
const again = (value, kryo = newKryo()) => kryo.read(kryo.write(value));

describe("defineClass", () => {
  test("gives the bytes that decorators give, for a class or a constructor function", () => {
    const fields = {
      sku: { tag: 1, type: t.string },
      quantity: { tag: 2, type: t.int },
      price: { tag: 3, type: t.double },
    };
    function OldStyle() {}
    for (const Plain of [class Plain {}, OldStyle]) {
      expect(defineClass(Plain, { name: `plain.${Plain.name}`, final: true, fields })).toBe(Plain);
      const kryo = newKryo();
      kryo.register(Plain, 21);
      const value = make(Plain, line("tea", 2));
      expect(hex(kryo.write(value))).toBe(hex(newKryo().write(line("tea", 2))));
      expect(again(value, kryo)).toStrictEqual(value);
    }
  });

  test("can extend a decorated class", () => {
    const Gift = defineClass(class Gift extends Order {}, { fields: { card: { tag: 7, type: t.string } } });
    const gift = make(Gift, { id: 3n, card: "hello" });
    expect(again(gift)).toStrictEqual(gift);
  });

  test("refuses a class that is declared already", () => {
    expectRefusal(() => defineClass(Line), "schema", "twice");
  });
});

describe("the serializer", () => {
  @Serializable({ id: 30 })
  class WithTag {
    @Tag(5, t.byte) a = 7;
  }

  @Serializable({ id: 31 })
  class WithoutTag {
    @Field(t.byte) a = 7;
  }

  @Serializable({ id: 32, serializer: "version" })
  class WithOwn {
    @Tag(5, t.byte) a = 7;
  }

  const [field, tagged, version] = ["07", "020507", "0107"];
  const body = (kryo, Class) => hex(kryo.write(new Class())).slice(2);

  test("is tagged for a class with a tag, and field otherwise", () => {
    expect([body(newKryo(), WithTag), body(newKryo(), WithoutTag)]).toEqual([tagged, field]);
  });

  test("is register's, else the class's own, else the default", () => {
    const kryo = newKryo({ defaultSerializer: "field" });
    expect([body(kryo, WithTag), body(kryo, WithOwn)]).toEqual([field, version]);
    kryo.register(WithOwn, undefined, "tagged");
    expect([body(kryo, WithOwn), body(newKryo(), WithOwn)]).toEqual([tagged, version]);
  });
});

describe("a tag that is used twice", () => {
  test("is refused across a hierarchy, naming both fields", () => {
    class Middle extends Order {}

    @Serializable()
    class Clash extends Middle {
      @Tag(2, t.string) note = null;
    }
    expectRefusal(() => newKryo().write(new Clash()), "schema", "Clash.note", "Order.customer");
  });

  test("is refused when one of the fields is deprecated", () => {
    @Serializable()
    class Reuse {
      @Tag(1, t.int) @Deprecated() old = 0;
      @Tag(1, t.int) fresh = 0;
    }
    expectRefusal(() => newKryo().write(new Reuse()), "schema", "Reuse.old", "Reuse.fresh");
  });
});

describe("fields", () => {
  test("of a subclass do not leak into its base or its siblings", () => {
    @Serializable()
    class Left extends Order {
      @Tag(7, t.int) left = 1;
    }

    @Serializable()
    class Right extends Order {
      @Tag(7, t.string) right = "r";
    }
    const values = [make(Left, { left: 2 }), make(Right, { right: "s" })];
    expect(again(values)).toStrictEqual(values);
    expect(hex(newKryo().write(order()))).toBe(vector("order: tagged references=false").hex);
  });

  test("without a decorator are transient, and those without a tag are so under tagged only", () => {
    const value = make(Order, { cache: "changed", untagged: "changed", cents: 5 });
    expect(again(value)).toMatchObject({ cache: null, untagged: "kept", cents: 0 });
    const kryo = newKryo({ defaultSerializer: "field" });
    expect(again(value, kryo)).toMatchObject({ cache: null, untagged: "changed", cents: 5 });
  });

  test("that are undefined are written as null", () => {
    const value = make(Order, { customer: undefined, status: undefined, replaces: undefined });
    expect(hex(newKryo().write(value))).toBe(vector("new order: tagged references=false").hex);
    expect(again(make(Order, { lines: [undefined, new Line()] })).lines).toStrictEqual([null, new Line()]);
    expect(again(undefined)).toBe(null);
  });

  test("may have any name", () => {
    const names = ["with space", 'a"b', "a\\", "a\nb", "`", "*/", "0", "class", "toString", "\u2028"];
    const Odd = defineClass(class {}, { name: 'odd"\n*/', fields: Object.fromEntries(names.map((it) => [it, t.int])) });
    const value = make(Odd, Object.fromEntries(names.map((name, index) => [name, index])));
    expect(Object.entries(again(value)).sort()).toEqual(Object.entries(value).sort());
  });

  test("may be converted to a type of the user's", () => {
    @Serializable()
    class Page {
      @Tag(1, t.string.map({ read: (text) => new URL(text), write: (url) => url.href })) url = null;
    }
    expect(again(make(Page, { url: new URL("https://example.com/a") })).url.pathname).toBe("/a");
    expect(again(new Page()).url).toBe(null);
  });

  test("cannot be static", () => {
    const declare = () => {
      class Counter {
        @Tag(1, t.int) static count = 0;
        id = 0;
      }
      return Counter;
    };
    expectRefusal(declare, "schema", "count", "instance field");
  });
});

describe("constructors", () => {
  test("run by default, so initializers and private state work", () => {
    @Serializable()
    class Account {
      #cents = 0;

      get cents() {
        return this.#cents;
      }

      set cents(value) {
        this.#cents = value;
      }
    }

    const Savings = defineClass(class Savings extends Account {}, { fields: { cents: t.int } });
    expect(again(make(Savings, { cents: 5 })).cents).toBe(5);
  });

  test("are skipped under construct: false, and absent fields get Java's zeros", () => {
    let calls = 0;

    @Serializable({ id: 33, construct: false })
    class Bare {
      @Tag(1, t.int) int = 1;
      @Tag(2, t.long) long = 1n;
      @Tag(3, t.boolean) flag = true;
      @Tag(4, t.char) char = "a";
      @Tag(5, t.list(t.int)) list = [1];
      @Tag(6, t.long.asNumber) number = 1;

      constructor() {
        calls++;
      }
    }
    const value = newKryo().read(unhex("23 01"));
    expect(value.constructor).toBe(Bare);
    expect({ ...value }).toStrictEqual({ int: 0, long: 0n, flag: false, char: "\0", list: null, number: 0 });
    expect(calls).toBe(0);
  });

  test("that need arguments lead to construct: false", () => {
    @Serializable()
    class Needy {
      @Tag(1, t.string) name;

      constructor({ name }) {
        this.name = name;
      }
    }
    const { cause } = expectRefusal(() => again(new Needy({ name: "a" })), "serializer", "construct: false");
    expect(cause).toBeInstanceOf(TypeError);
  });
});

test("classes in modules that import each other work", () => {
  const author = new Author();
  author.books.push(make(Book, { author }));
  const read = again(author, newKryo({ references: true }));
  expect(read.books[0]).toBeInstanceOf(Book);
  expect(read.books[0].author).toBe(read);
});
