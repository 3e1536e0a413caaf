// Building instances, hooks, and what `strict` refuses.
import { AfterRead, BeforeWrite, defineClass, Field, Serializable, t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { hex, newKryo } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";

const again = (value, options = {}) => newKryo(options).read(newKryo(options).write(value));
const WAYS = {
  bytes: (value) => again(value, { references: true }),
  JSON: (value) => parse(stringify(value)),
};
let count = 0;
const declare = (Class, options) => defineClass(Class, { name: `lifecycle.${Class.name}${count++}`, ...options });

describe.for([
  [
    "freezes itself",
    () =>
      class Frozen {
        constructor(n = 0) {
          this.n = n;
          Object.freeze(this);
        }
      },
  ],
  [
    "checks its argument",
    () =>
      class Checked {
        constructor(n = 0) {
          if (n <= 0) throw new RangeError("n is positive");
          this.n = n;
        }
      },
  ],
  [
    "has only a getter",
    () =>
      class Sealed {
        #n;
        constructor(n) {
          this.#n = n;
        }
        get n() {
          return this.#n;
        }
      },
  ],
])("a class that %s", ([, make]) => {
  test("is refused at its first write, which names create", () => {
    const Class = declare(make(), { fields: { n: t.int } });
    expectRefusal(() => newKryo().write(new Class(5)), {}, "create");
  });

  test.for(["field", "tagged", "compatible", "version"])("works with create under the %s serializer", (serializer) => {
    const fields = { n: { tag: 1, type: t.int } };
    const Class = declare(make(), { serializer, fields, create: ({ n }) => new Class(n) });
    const value = new Class(5);
    for (const way of [...Object.values(WAYS), (list) => newKryo().copy(list)]) {
      const [first, second] = way([value, value]);
      expect([first.n, first.constructor, Object.isFrozen(first)]).toEqual([5, Class, Object.isFrozen(value)]);
      expect(first).toBe(second);
      expect(first).not.toBe(value);
    }
  });
});

describe("create", () => {
  class Cell {
    constructor(next = null, size = 9) {
      Object.assign(this, { next, size });
    }
  }
  const fields = { next: { tag: 1, type: t.any }, size: { tag: 2, type: t.int } };
  declare(Cell, { id: 60, fields, create: ({ next, size }) => new Cell(next, size) });

  test("gets undefined for a field that old data lacks, and keeps remembered classes", () => {
    expect(newKryo().read(Uint8Array.of(62, 1))).toStrictEqual(new Cell());
    const bytes = newKryo().write(new Cell(t.short.box(1)));
    expect(hex(newKryo().write(newKryo().read(bytes)))).toBe(hex(bytes));
  });

  test("cannot close a cycle, which writing says, and the cure works", () => {
    const cell = new Cell([]);
    cell.next.push(cell);
    for (const way of [...Object.values(WAYS), (value) => newKryo().copy(value)])
      expectRefusal(() => way(cell), "cycle", "construct: false");

    const Ring = declare(class Ring {}, { fields: { next: t.any }, construct: false, afterRead: Object.freeze });
    const ring = new Ring();
    const read = WAYS.bytes(Object.freeze(Object.assign(ring, { next: ring })));
    expect([read.next === read, Object.isFrozen(read)]).toEqual([true, true]);
  });

  test("may sit inside a cycle of other objects, at any depth", () => {
    const list = [];
    let chain = new Cell(list);
    for (let level = 0; level < 3000; level++) chain = new Cell(chain);
    list.push(chain);
    const read = WAYS.bytes(list);
    let [inner] = read;
    while (inner instanceof Cell) inner = inner.next;
    expect(inner).toBe(read);
  });

  test("is named when it throws or returns something else", () => {
    const Broken = declare(class Broken {}, { create: () => ({}) });
    expectRefusal(() => again(new Broken()), "serializer", "create option of Broken", "a plain object");
    const Throwing = declare(class Throwing {}, { create: () => JSON.parse("{") });
    expect(expectRefusal(() => again(new Throwing()), "serializer").cause).toBeInstanceOf(SyntaxError);
  });
});

describe.for(Object.entries(WAYS))("hooks, through %s", ([name, way]) => {
  test("run once for each instance, base first, and see the whole of a cycle", () => {
    const log = [];
    class Named {
      @AfterRead() first() {
        log.push(`base ${this.name}`);
      }
    }

    @Serializable({ name: `hooks.Person.${name}`, beforeWrite: (person) => log.push(`write ${person.name}`) })
    class Person extends Named {
      @Field(t.any) friend = null;
      @Field(t.string) name = "";
      @Field(t.int) writes = 0;

      @BeforeWrite() count() {
        this.writes++;
      }

      @AfterRead() greet() {
        log.push(`${this.name} sees ${this.friend.name}`);
      }
    }
    const [ann, bob] = ["ann", "bob"].map((name) => Object.assign(new Person(), { name }));
    [ann.friend, bob.friend] = [bob, ann];
    expect(way(ann).writes).toBe(1);
    expect(log).toEqual(["write ann", "write bob", "base bob", "bob sees ann", "base ann", "ann sees bob"]);
  });

  test("have run for what create is given", () => {
    const Part = declare(class Part {}, { afterRead: (part) => Object.assign(part, { ready: true }) });
    const create = ({ parts }) => Object.assign(new Whole(), { parts, ready: parts[0].ready });
    const Whole = declare(class Whole {}, { fields: { parts: t.list(Part) }, create });
    const part = new Part();
    expect(way(Object.assign(new Whole(), { parts: [part, part] })).ready).toBe(true);
  });

  test("must be synchronous", () => {
    const Slow = declare(class Slow {}, { afterRead: async () => {} });
    expectRefusal(() => way(new Slow()), "serializer", "afterRead hook of Slow", "synchronous");
  });
});

describe("a subclass of a built-in class", () => {
  test.for([
    [class Deadline extends Date {}, [5]],
    [class Digest extends Uint8Array {}, [[1, 2]]],
    [class Failure extends Error {}, ["why"]],
  ])("is refused if its content would be lost (%#)", ([Class, args]) => {
    expectRefusal(() => newKryo().write(new (declare(Class))(...args)), "schema", "create");
  });

  test("works by either cure", () => {
    const Failure = declare(class Failure extends Error {}, { fields: { message: t.string } });
    expect(again(new Failure("why")).message).toBe("why");
    class Deadline extends Date {
      get time() {
        return this.getTime();
      }
    }
    declare(Deadline, { fields: { time: t.long.asNumber }, create: ({ time }) => new Deadline(time) });
    expect(again(new Deadline(5))).toStrictEqual(new Deadline(5));
    expect(newKryo().copy(new Deadline(5))).toStrictEqual(new Deadline(5));
  });
});

describe("strict", () => {
  class Untagged {
    @Field(t.int) id = 1;
  }
  const tag = (type) => ({ fields: { value: { tag: 1, type } } });
  const holding = (type, value, options) =>
    Object.assign(new (declare(class H {}, { ...tag(type), ...options }))(), { value });

  test.for([
    ["a field on an Array", () => new (declare(class Page extends Array {}, { fields: { total: t.int } }))(), "Page"],
    ["a field on a Map", () => new (declare(class Index extends Map {}, { fields: { total: t.int } }))(), "total"],
    [
      "an untagged base",
      () => Object.assign(new (declare(class C extends Untagged {}, tag(t.int)))(), { value: 1 }),
      "Untagged.id",
    ],
    ["only undecorated state", () => Object.assign(new (declare(class Bare {}))(), { size: 1 }), "size"],
    ["undefined", () => holding(t.string, undefined), "keepUndefined"],
    ["null for undefined", () => holding(t.optional(t.string), null, { serializer: "field" }), "tag"],
    ["a Buffer as bytes", () => holding(t.bytes, Buffer.from("hi")), "t.bytes.asBuffer"],
  ])("refuses %s, which is otherwise written", ([, make, phrase]) => {
    const value = make();
    expectRefusal(() => newKryo({ strict: true }).write(value), "schema", phrase);
    expect(newKryo({ strict: true }).read(newKryo().write(value))).toBeInstanceOf(value.constructor);
  });

  test("accepts what was asked for", () => {
    const Chosen = declare(class Chosen extends Untagged {}, { ...tag(t.int), serializer: "tagged" });
    for (const value of [
      Object.assign(new Chosen(), { value: 1 }),
      new (declare(class Marker {}))(),
      holding(t.string, undefined),
    ])
      expect(again(value, { strict: true, keepUndefined: true })).toEqual(value);
  });
});

describe("copy", () => {
  test("gives the copy its own arrow methods", () => {
    @Serializable()
    class Clicker {
      @Field(t.int) clicks = 0;
      click = () => this.clicks++;
      listener = null;
    }
    const original = Object.assign(new Clicker(), { listener: () => {} });
    const copy = newKryo().copy(original);
    copy.click();
    expect([original.clicks, copy.clicks, copy.listener]).toEqual([0, 1, original.listener]);
  });

  test("copies objects without a prototype, symbol keys and the properties of a container's subclass", () => {
    const key = Symbol("key");
    const Page = declare(class Page extends Array {}, { name: "copy.Page" });
    const original = [Object.assign(Object.create(null), { [key]: [1] }), Object.assign(Page.of(1), { total: [9] })];
    const copy = newKryo().copy(original);
    expect(copy).toStrictEqual(original);
    expect(Object.getPrototypeOf(copy[0])).toBe(null);
    expect([copy[0][key] === original[0][key], copy[1].total === original[1].total]).toEqual([false, false]);
  });

  test("refuses under strict a private field that it cannot reach", () => {
    const Vault = declare(new Function("return class Vault { #secret = 0; open() { return this.#secret; } }")());
    expectRefusal(() => newKryo({ strict: true }).copy(new Vault()), "schema", "#secret");
  });
});
