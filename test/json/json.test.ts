import { defineClass, JavaOptional, java, Kryo, ReverseComparator, t, withComparator } from "kryo-ts";
import { fromJson, parse, stringify, toJson } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { failure, hex } from "../support/kryo.js";
import { Line, Link, Order, PLAIN_ORDER, Status } from "./model.js";

const kryo = new Kryo({ references: true });

test("a declared type needs no marks", () => {
  expect(toJson(new Order(), Order)).toStrictEqual(PLAIN_ORDER);
  expect(fromJson(PLAIN_ORDER, Order)).toStrictEqual(new Order());
  expect(toJson(new Order())).toStrictEqual({ $class: "json.Order", ...PLAIN_ORDER });
});

const as = (name, $value) => ({ $class: `java.${name}`, $value });

test.for([
  [1, 1],
  [t.double.box(1), as("lang.Double", 1)],
  [-0, as("lang.Double", "-0")],
  [Number.POSITIVE_INFINITY, as("lang.Double", "Infinity")],
  [t.short.box(1), as("lang.Short", 1)],
  [5n, as("lang.Long", "5")],
  ["\ud800", "\ud800"],
  [Status.box("PAID"), { $class: "json.Status", $value: "PAID" }],
  [new Set([1]), as("util.HashSet", [1])],
  [new JavaOptional("a"), { $class: "java.util.Optional", value: "a" }],
  [new Map([["$class", 1]]), { $$class: 1 }],
  [
    new Map([
      ["b", 1],
      ["7", 2],
    ]),
    as("util.HashMap", [
      ["b", 1],
      ["7", 2],
    ]),
  ],
  [new Set([1, t.short.box(1)]), as("util.HashSet", [1, as("lang.Short", 1)])],
  [
    java.TreeSet.box(withComparator(new Set([2, 1]), new ReverseComparator())),
    { ...as("util.TreeSet", [2, 1]), $comparator: { $class: "java.util.Collections$ReverseComparator" } },
  ],
])("an untyped value says what JSON cannot: %#", ([value, json]) => {
  expect(toJson(value)).toStrictEqual(json);
  expect(hex(kryo.write(parse(stringify(value))))).toBe(hex(kryo.write(value)));
});

test("takes the shorter forms that people write", () => {
  const order = fromJson({ id: 7, rates: [["vat", 0.5]], placed: "2024-02-29", digest: "AQL_" }, Order);
  const expected = { id: 7n, rates: new Map([["vat", 0.5]]), placed: new Date("2024-02-29T00:00:00Z") };
  expect(order).toStrictEqual(Object.assign(new Order(), expected));
  expect(fromJson({ 1: true }, t.map(t.int, t.boolean))).toEqual(new Map([[1, true]]));
});

test("keeps cycles and sharing", () => {
  const order = new Order();
  order.replaces = order;
  order.lines = [order.lines[0], order.lines[0]];
  const json = toJson(order, Order);
  expect(json).toMatchObject({ $id: 1, lines: [{ $id: 2 }, { $ref: 2 }], replaces: { $ref: 1 } });
  const same = fromJson(json, Order);
  expect(same.replaces).toBe(same);
  expect(same.lines[1]).toBe(same.lines[0]);
});

test("what is shared is spelt once", () => {
  let doubling = [];
  for (let level = 0; level < 100; level++) doubling = [doubling, doubling];
  const huge = java.BigInteger.box(7n ** 20_000n);
  for (const value of [doubling, Array(1000).fill("x".repeat(20_000)), Array(1000).fill(huge)]) {
    const text = stringify(value);
    expect(text.length).toBeLessThan(40_000);
    expect(hex(kryo.write(parse(text)))).toBe(hex(kryo.write(value)));
  }
});

const chain = (length) => Array.from({ length }).reduce((last) => Object.assign(new Link(), { next: [last] }), null);

test("long strings that differ in one place stay apart", () => {
  const texts = Array.from({ length: 300 }, (_, at) => `${"x".repeat(at)}y${"x".repeat(300 - at)}`);
  expect(toJson(texts)).toEqual(texts);
});

test("only maxDepth bounds a chain, and an error from deep down has a short path", () => {
  expect(hex(kryo.write(parse(stringify(chain(30_000)))))).toBe(hex(kryo.write(chain(30_000))));
  const { code, path } = failure(() => parse(`${"[".repeat(30_000)}{"$ref":1}${"]".repeat(30_000)}`));
  expect([code, path.length < 200]).toEqual(["unknown-reference", true]);
  const options = { kryo: new kryo.constructor({ limits: { maxDepth: 100 } }) };
  expect(failure(() => toJson(chain(200), undefined, options)).code).toBe("limit");
  expect(failure(() => parse("[".repeat(200) + "]".repeat(200), undefined, options)).code).toBe("limit");
});

test("__proto__ and constructor are plain data", () => {
  const fields = Object.fromEntries([
    ["__proto__", t.any],
    ["constructor", t.string],
    ["$id", t.string],
  ]);
  const Odd = defineClass(class Odd {}, { name: "json.Odd", fields });
  const text = '{"__proto__":{"__proto__":1,"constructor":2},"constructor":"c","$$id":"d"}';
  const odd = parse(text, Odd);
  expect(Object.getPrototypeOf(odd)).toBe(Odd.prototype);
  expect(stringify(kryo.read(kryo.write(odd)), Odd)).toBe(text);
  expect(failure(() => parse('{"$class":"__proto__"}')).code).toBe("unknown-class");
});

test("an object that only its serializer can see into goes as its bytes", () => {
  class Secret {
    #code;
    constructor(code) {
      this.#code = code;
    }
    get code() {
      return this.#code;
    }
  }
  const serializer = {
    write: (_, output, { code }) => output.writeByte(code),
    read: (_, input) => new Secret(input.readByte()),
  };
  defineClass(Secret, { name: "json.Secret", serializer });
  expect(toJson(new Secret(7), Secret)).toEqual({ $bytes: "Bw==" });
  expect(fromJson({ $bytes: "Bw==" }, Secret).code).toBe(7);
});

describe("refuses", () => {
  test.for([
    [{ id: 2 ** 60 }, "wrong-type", "Order.id", "put it in quotes"],
    [{ id: "9223372036854775808" }, "out-of-range", "Order.id", "BigInteger"],
    [{ id: null }, "wrong-type", "Order.id", "whole number"],
    [{ status: "LOST" }, "wrong-type", "Order.status", '"NEW", "PAID"'],
    [{ lines: [{}, { skew: 1 }] }, "unknown-field", "Order.lines[1]", "sku, cents"],
    [{ lines: [{ $class: "Gift" }] }, "unknown-class", "Order.lines[0]", '"json.Gift"'],
    [{ lines: [{ $class: "json.Order" }] }, "wrong-type", "Order.lines[0]", "is no json.Line"],
    [{ lines: [{ $clas: "json.Gift" }] }, "malformed", "Order.lines[0]", "$class"],
    [{ lines: [{ $bytes: 7 }] }, "wrong-type", "Order.lines[0]", "base64"],
    [{ lines: [{ $bytes: "AA==", sku: "tea" }] }, "unknown-field", "Order.lines[0]", "Take it out"],
    [{ lines: [{ $comparator: null }] }, "malformed", "Order.lines[0]", 'takes no "$comparator"'],
    [{ lines: { $bytes: "AA==", $value: [] } }, "malformed", "Order.lines", 'takes no "$bytes"'],
    [{ id: { $header: 1, $value: "1" } }, "malformed", "Order.id", 'takes no "$header"'],
    [{ lines: {} }, "wrong-type", "Order.lines", "as an array"],
    [{ lines: [{ $id: 1 }, { $id: 1 }] }, "malformed", "Order.lines[1]", "Give each its own"],
    [{ replaces: { $ref: 1 } }, "unknown-reference", "Order.replaces", "$id"],
    [{ lines: [{ $id: 1 }], replaces: { $ref: 1 } }, "wrong-type", "Order.replaces", "Expected Order"],
    [{ rates: { vat: "much" } }, "wrong-type", 'Order.rates["vat"]', "float"],
    [{ shelves: [1, 1] }, "malformed", "Order.shelves[1]", "repeats"],
    [{ shelves: [1.5] }, "wrong-type", "Order.shelves[0]", "whole number"],
    [{ digest: "%" }, "wrong-type", "Order.digest", "base64"],
    [{ placed: "01/02/2024" }, "malformed", "Order.placed", "2024-02-29T10:15:30Z"],
    [{ due: "2023-02-29" }, "out-of-range", "Order.due", "28"],
  ])("%j", ([json, code, path, cure]) => {
    expect(failure(() => fromJson(json, Order))).toMatchObject({ code, path, reason: expect.stringContaining(cure) });
  });

  test("anything but null for Void", () => {
    expect(failure(() => fromJson({}, java.Void)).reason).toContain("Expected null for Void");
  });

  test("text that is not JSON, and a value that does not fit its field", () => {
    expect(failure(() => parse("{id: 1}")).code).toBe("malformed");
    const line = Object.assign(new Line(), { cents: 5 });
    expect(failure(() => toJson([line])).message).toMatch(/\[0\]\.cents.*BigInt/);
  });
});
