import { java, Serializable, Tag, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { Elements, Fields } from "./samples/bindings.js";
import { map, PrimitiveArrays, Slot, slot, Typed } from "./samples/containers.js";
import { Arguments, holder } from "./samples/generics.js";
import { cycles, Drawing, node, Point, Ring, square } from "./samples/graphs.js";
import { Annotated, Concrete } from "./samples/options.js";
import { Enums, Longs, Primitives, Wrappers } from "./samples/scalars.js";
import { Line, line, make, Order, order } from "./samples/shop.js";

const vector = vectorsByName("core");

describe.for([
  ["tagged references=false"],
  ["tagged chunked references"],
  ["field references"],
  ["compatible references=false"],
  ["version references=false"],
])("writing under %s", ([setup]) => {
  const good = vector(`order: ${setup}`);
  const kryo = newKryo(good.options);

  // A class, a field, a value that it cannot hold, the error's code, and the rest of the path.
  test.for([
    [Primitives, "whole", 1.5, "out-of-range"],
    [Primitives, "whole", 2 ** 31, "out-of-range"],
    [Primitives, "whole", NaN, "out-of-range"],
    [Primitives, "whole", "1", "wrong-type"],
    [Primitives, "whole", 1n, "wrong-type"],
    [Primitives, "whole", null, "wrong-type"],
    [Primitives, "whole", undefined, "wrong-type"],
    [Primitives, "tiny", 128, "out-of-range"],
    [Primitives, "small", -32769, "out-of-range"],
    [Primitives, "letter", "😀", "wrong-type"],
    [Primitives, "letter", 65, "wrong-type"],
    [Primitives, "flag", 1, "wrong-type"],
    [Primitives, "wide", 2n ** 63n, "out-of-range"],
    [Primitives, "wide", 1, "wrong-type"],
    [Primitives, "single", 1e39, "out-of-range"],
    [Primitives, "real", "1.5", "wrong-type"],
    [Wrappers, "whole", 0.5, "out-of-range"],
    [Wrappers, "flag", "true", "wrong-type"],
    [Longs, "asNumber", 2 ** 53, "out-of-range"],
    [Longs, "asLong", 1, "wrong-type"],
    [Longs, "numbers", [1, 1.5], "out-of-range", "[1]"],
    [Line, "sku", 5, "wrong-type"],
    [Line, "sku", Symbol.iterator, "wrong-type"],
    [Enums, "status", "LOST", "wrong-type"],
    [Enums, "level", 0, "wrong-type"],
    [Concrete, "date", "2020-01-01", "wrong-type"],
    [Concrete, "date", new Date(NaN), "out-of-range"],
    [Order, "lines", new Set(), "wrong-type"],
    [Order, "lines", [line("a", 1), new Point()], "wrong-type", "[1]"],
    [Order, "lines", [line("a", 1), line(7, 1)], "wrong-type", "[1].sku"],
    [Order, "replaces", new Line(), "wrong-type"],
    [Drawing, "named", square(1), "wrong-type"],
    [Typed, "names", "ab", "wrong-type"],
    [Typed, "names", ["a", 1], "wrong-type", "[1]"],
    [Typed, "numbers", [1], "wrong-type"],
    [Typed, "lines", { a: null }, "wrong-type"],
    [PrimitiveArrays, "ints", new Float64Array(1), "wrong-type"],
    [PrimitiveArrays, "bytes", "bytes", "wrong-type"],
    [PrimitiveArrays, "flags", [true, 0], "wrong-type"],
    [Arguments, "small", holder(70000), "out-of-range", ".value"],
    [Slot, "value", { a: 1 }, "wrong-type"],
    [Slot, "value", () => {}, "wrong-type"],
    [Slot, "value", 2n ** 64n, "out-of-range"],
    [Slot, "value", java.LinkedList.box("text"), "wrong-type"],
  ])("%o.%s refuses %o", ([Class, field, value, code, rest = ""]) => {
    const bad = make(Class, { [field]: value });
    expectRefusal(() => kryo.write(bad), { code, path: `${Class.name}.${field}${rest}`, offset: undefined });
    expect(hex(kryo.write(order())), "the next value").toBe(good.hex);
  });
});

test("a path leads through lists, maps and fields", () => {
  const root = node("root", { children: [node("a"), node("b", { index: map("key", node(1)) })] });
  const { path } = expectRefusal(() => newKryo().write(root), "wrong-type");
  expect(path).toMatch(/^Node\.children\[1\]\.index.*key.*\.name$/);
});

test.for([
  ["@NotNull", () => make(Annotated, { point: null }), "Annotated.point"],
  ["canBeNull: false", () => make(Fields, { bare: null }), "Fields.bare"],
  ["elementsCanBeNull: false", () => make(Elements, { names: ["a", null] }), "Elements.names[1]"],
  ["valuesCanBeNull: false", () => make(Elements, { totals: map("a", null) }), "Elements.totals"],
])("null is refused under %s", ([, value, path]) => {
  expectRefusal(() => newKryo().write(value()), { code: "wrong-type", path: expect.stringContaining(path) }, /null/);
});

test("a subclass is refused where the class is not written, since it would come back as its base", () => {
  const fixed = newKryo({ defaultSerializer: { kind: "field", fixedFieldTypes: true } });
  expectRefusal(() => fixed.write(make(Concrete, { circle: new Ring() })), "wrong-type", "fixedFieldTypes");
  expectRefusal(() => newKryo().write(make(Fields, { known: new Ring() })), "wrong-type", "valueClass");

  @Serializable()
  class Point3 extends Point {
    @Tag(3, t.int) z = 0;
  }
  expectRefusal(() => newKryo().write(make(Drawing, { origin: new Point3() })), { path: "Drawing.origin" }, "final");
});

describe("a cycle with references off", () => {
  const loop = [];
  loop.push(slot(loop));

  test.for(["tagged", "field", { kind: "compatible", chunked: true }])("is refused under %o", (defaultSerializer) => {
    const kryo = newKryo({ defaultSerializer });
    const before = hex(kryo.write(order()));
    expectRefusal(() => kryo.write(cycles()), { code: "cycle", path: expect.stringMatching(/^Node\.children\[0\]/) });
    expectRefusal(() => kryo.write(loop), { code: "cycle", path: "ArrayList[0].value" }, "references: true");
    expect(hex(kryo.write(order()))).toBe(before);
  });

  test("is noticed before the graph has been written thousands of times", () => {
    let visits = 0;
    const root = Object.defineProperty(node("root"), "name", { get: () => String(visits++) });
    root.next = root;
    expectRefusal(() => newKryo().write(root), "cycle");
    expect(visits).toBeLessThan(100);
  });

  test("is not confused with a chain that is merely long", () => {
    let chain = null;
    for (let length = 0; length < 1000; length++) chain = node("link", { next: chain });
    const kryo = newKryo();
    expect(hex(kryo.write(kryo.read(kryo.write(chain))))).toBe(hex(kryo.write(chain)));
    expectRefusal(() => newKryo({ limits: { maxDepth: 100 } }).write(chain), "limit", "maxDepth");
  });
});
