// The likeliest mistakes of a newcomer. Each message must name the cure, and the cure must work.
import { Deprecated, defineClass, Field, Serializable, Tag, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { newKryo, unhex } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { Circle, Drawing, Empty, Point, Shape, Square } from "./samples/graphs.js";
import { twinOf } from "./samples/index.js";
import { Line, make, Order, order } from "./samples/shop.js";

const vector = vectorsByName("core");
const fromJava = (name) => unhex(vector(name).hex);

describe("no @Serializable", () => {
  test("on a class", () => {
    class Invoice {
      @Tag(1, t.int) total = 1;
    }
    const kryo = newKryo();
    expectRefusal(() => kryo.write(new Invoice()), "unregistered-class", "Invoice", "@Serializable(");
    defineClass(Invoice);
    expect(kryo.read(kryo.write(new Invoice()))).toStrictEqual(new Invoice());
  });

  test("on a subclass, which must not pass for its base", () => {
    class RushOrder extends Order {}
    const value = make(Order, { replaces: new RushOrder() });
    expectRefusal(() => newKryo().write(value), { path: "Order.replaces" }, "RushOrder", "@Serializable(");
  });
});

test("no type", () => {
  @Serializable()
  class Untyped {
    @Tag(4) title = "";
  }
  expectRefusal(() => newKryo().write(new Untyped()), "schema", "Untyped.title", "@Tag(4, t.string)");
});

describe.for(["tagged", "field", "compatible", "version"])("under the %s serializer", (defaultSerializer) => {
  test("references off for data that has them", () => {
    const bytes = fromJava(`order: ${defaultSerializer} references`);
    expectRefusal(() => newKryo({ defaultSerializer }).read(bytes), {}, /references/);
  });

  test("references on for data that has none", () => {
    const bytes = fromJava(`order: ${defaultSerializer} references=false`);
    expectRefusal(() => newKryo({ defaultSerializer, references: true }).read(bytes), {}, /references/);
  });

  test("the wrong version", () => {
    const bytes = fromJava(`order: ${defaultSerializer} references`);
    expectRefusal(() => newKryo({ defaultSerializer, version: "4" }).read(bytes), {}, /version/);
  });
});

test("a subclass whose module was not imported", () => {
  const bytes = Buffer.from(fromJava("subclasses: tagged references=false"));
  bytes.write("Sphar", bytes.indexOf("Squar"));
  const phrases = ["core.Graphs$Sphare", "Import the module"];
  expectRefusal(() => newKryo().read(bytes), { code: "unknown-class", path: "Drawing.main" }, ...phrases);

  @Serializable({ name: "core.Graphs$Sphare" })
  class Late extends Shape {
    @Tag(2, t.int) side = 0;
  }
  expect(newKryo().read(bytes, Drawing).main).toStrictEqual(make(Late, { side: 3 }));
});

test("a plain object", () => {
  expectRefusal(() => newKryo().write({ id: 1n }), "wrong-type", "@Serializable", "new Map(");
  const value = make(Order, { lines: [{ sku: "tea" }] });
  expectRefusal(() => newKryo().write(value), { path: "Order.lines[0]" }, "Object.assign(new Line()");
});

test("a number for a long", () => {
  expectRefusal(() => newKryo().write(make(Order, { id: 5 })), { path: "Order.id" }, "BigInt(", "t.long.asNumber");
});

describe("bytes read as text", () => {
  const bytes = Buffer.from(fromJava("order: tagged references=false"));

  test("and passed as a string", () => {
    expectRefusal(() => newKryo().read(bytes.toString()), {}, /string/, /Buffer|Uint8Array/);
  });

  test("and encoded again", () => {
    expectRefusal(() => newKryo().read(Buffer.from(bytes.toString())), {}, /text/);
  });

  test("and encoded again, although what is left would parse", () => {
    // The last byte of "ab" is not UTF-8, and its replacement ends the string too.
    const damaged = Buffer.from(Buffer.from(newKryo().write("ab")).toString());
    expectRefusal(() => newKryo().read(damaged), {}, /text/);
  });
});

test("ids in another order", () => {
  const kryo = newKryo({ defaultSerializer: "tagged" });
  for (const type of [Point, t.list(t.any), Empty, Square, Circle]) kryo.register(type);
  expectRefusal(() => kryo.read(fromJava("ids in order: tagged references=false")), {}, /ids and their order/);
});

describe("a missed final", () => {
  @Serializable({ name: "not.final.Line" })
  class LooseLine {
    @Tag(1, t.string) sku = null;
    @Tag(2, t.int) quantity = 0;
    @Tag(3, t.double) price = 0;
  }

  @Serializable({ name: "not.final.Order" })
  class LooseOrder {
    @Tag(1, t.long) id = 0n;
    @Tag(2, t.string) customer = null;
    @Tag(3, t.enum("not.final.Status", ["NEW", "PAID"])) status = null;
    @Tag(4, t.list(LooseLine)) lines = [];
    @Tag(
      5,
      t.ref(() => LooseOrder),
    )
    replaces = null;
  }

  test.for(["references", "references=false"])("with %s", (references) => {
    const sample = vector(`order: tagged ${references}`);
    const kryo = newKryo(sample.options);
    kryo.register(LooseOrder, 20);
    kryo.register(LooseLine, 21);
    expectRefusal(() => kryo.read(unhex(sample.hex)), { path: expect.stringContaining(".lines") }, /final/);
    expect(twinOf(sample).read(unhex(sample.hex)).lines[0]).toBeInstanceOf(Line);
  });
});

test("a misspelt option", () => {
  expectRefusal(() => newKryo({ refrences: true }), "option", "refrences", "references");
  expectRefusal(() => newKryo({ references: "true" }), "option", "references");
  expectRefusal(() => newKryo({ defaultSerializer: "taged" }).write(order()), "option", "tagged");
  expectRefusal(
    () => newKryo({ defaultSerializer: { kind: "tagged", chunk: true } }).write(order()),
    "option",
    "chunked",
  );
  expectRefusal(
    () => newKryo({ defaultSerializer: { kind: "field", chunked: true } }).write(order()),
    "option",
    "chunked",
  );
  expectRefusal(() => newKryo({ limits: { depth: 1 } }), "option", "maxDepth");
  expectRefusal(() => Serializable({ Final: true })(class {}), "option", "final");
});

test("a decorator without parentheses", () => {
  const bareModifier = () => {
    class Old {
      @Tag(1, t.int) @Deprecated count = 0;
    }
    return Old;
  };
  const bareField = () => {
    class Plain {
      @Field count = 0;
    }
    return Plain;
  };
  expectRefusal(bareModifier, {}, "@Deprecated()");
  expectRefusal(bareField, {}, "@Field(");
});

test.for([
  ["a name", "int", /t\.int|t\.string/],
  ["a TypeScript enum", { 0: "LOW", LOW: 0 }, /t\.enum/],
  ["an array of a class", [Line], /t\.list/],
  ["t.list, not called", t.list, /Wrong\.field/],
  ["a class that is still undefined", t.list(undefined), /Wrong\.field.*t\.ref/],
])("%s for a type", ([name, type, cure]) => {
  const use = () => {
    @Serializable({ name: `${name}.Wrong` })
    class Wrong {
      @Tag(1, type) field = null;
    }
    newKryo().write(new Wrong());
  };
  expectRefusal(use, {}, cure);
});

test("a class of JavaScript's own, which no decorator can be put on", () => {
  for (const value of [new Uint32Array(1), new ArrayBuffer(1), /a/, new Error("failed")]) {
    expect(expectRefusal(() => newKryo().write(value), {}, "Java").message).not.toContain("@Serializable(");
  }
});

test("a promise of bytes, which has nothing to do with the writer's settings", () => {
  const { message } = expectRefusal(() => newKryo().read(Promise.resolve()), "wrong-type", "Promise");
  expect(message).not.toContain("references");
});
