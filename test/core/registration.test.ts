import { defineClass, java, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { map, slot } from "./samples/containers.js";
import { links } from "./samples/custom.js";
import { Circle, cycles, drawing, Empty, Node, Point, Ring, Square } from "./samples/graphs.js";
import { Enums, LevelType, Sign } from "./samples/scalars.js";
import { Line, Order, order } from "./samples/shop.js";

describe("register", () => {
  test("numbers from the first id that is not built in, and returns the id", () => {
    const kryo = newKryo();
    const ids = [kryo.register(Point), kryo.register(Empty, 10), kryo.reserve(), kryo.register(Sign)];
    expect([...ids, kryo.register(Point), kryo.register(t.string)]).toEqual([9, 10, 11, 12, 9, 1]);
    expect(newKryo({ version: "4" }).register(Point)).toBe(10);
  });

  test("keeps a declared id", () => {
    expect(newKryo().register(Order)).toBe(20);
  });

  test("takes effect after the class has been used, and on that instance only", () => {
    const kryo = newKryo();
    const byName = hex(kryo.write(slot(new Point())));
    kryo.register(Point, 50, "field");
    expect(hex(kryo.write(slot(new Point())))).toMatch(/340000$/);
    expect(kryo.read(unhex("340000"))).toStrictEqual(new Point());
    expect(hex(newKryo().write(slot(new Point())))).toBe(byName);
  });

  test.for([-1, 1.5, 2 ** 31, NaN])("refuses the id %o", (id) => {
    expectRefusal(() => newKryo().register(Point, id), "schema", "id");
  });

  test("refuses what is no Java class", () => {
    expectRefusal(() => newKryo().register(undefined), "schema", "t.ref");
    expectRefusal(() => newKryo().register(String), "schema", "t.string");
  });

  test("refuses to give the id of a declared class to another one unnoticed", () => {
    const kryo = newKryo();
    for (let id = 9; id < 21; id++) kryo.reserve();
    kryo.register(Point);
    expectRefusal(() => kryo.write(new Line()), "schema", "Line", "Point", "21");
  });

  test("by name overrides a declared id", () => {
    const kryo = newKryo();
    kryo.registerByName(Line);
    expect(Buffer.from(kryo.write(new Line())).includes("core.Shop$Lin")).toBe(true);
  });
});

describe("two declared classes", () => {
  test("with one id are an error only when it matters, which names both", () => {
    const [First, Second] = [class First {}, class Second {}].map((Class) => defineClass(Class, { id: 60 }));
    const kryo = newKryo();
    expect(kryo.read(kryo.write(order()))).toStrictEqual(order());
    expectRefusal(() => kryo.write(new First()), "schema", "First", "Second", "60");
    expectRefusal(() => kryo.read(unhex("3e")), "schema", "First", "Second");
    kryo.register(Second, 60);
    expect(kryo.read(unhex("3e"))).toBeInstanceOf(Second);
  });

  test("with one name are too, even when the second comes late", () => {
    const Early = defineClass(class Early {}, { name: "com.acme.Twin" });
    const kryo = newKryo();
    const bytes = kryo.write(new Early());
    expect(kryo.read(bytes)).toBeInstanceOf(Early);
    const Late = defineClass(class Late {}, { name: "com.acme.Twin" });
    expectRefusal(() => kryo.read(bytes), "schema", "Early", "Late", "com.acme.Twin");
    kryo.registerByName(Late);
    expect(kryo.read(bytes)).toBeInstanceOf(Late);
  });
});

describe("registrationRequired", () => {
  test("shows the line to add when writing", () => {
    const kryo = newKryo({ registrationRequired: true });
    const refused = { code: "unregistered-class", path: "Order.lines" };
    expectRefusal(() => kryo.write(order()), refused, "kryo.register(java.ArrayList, 9);");
    kryo.register(java.ArrayList, 9);
    expect(kryo.read(kryo.write(order()))).toStrictEqual(order());
  });

  test("refuses a class that comes by name", () => {
    const bytes = newKryo().write(new Point());
    expectRefusal(() => newKryo({ registrationRequired: true }).read(bytes), "unregistered-class", "Point");
  });
});

describe("findUnregistered", () => {
  const value = [drawing(), cycles(), new Enums(), map(1, new Int32Array(1), 2, new Date(0)), links(), order()];

  test.for([true, false])(
    "lists each class once, with lines that are enough (required: %s)",
    (registrationRequired) => {
      const kryo = newKryo({ references: true, registrationRequired });
      const found = kryo.findUnregistered(value);
      const names = found.map(({ name }) => name);
      expect(new Set(names).size).toBe(names.length);
      expect(names).toEqual(
        expect.arrayContaining(["java.util.HashSet", "[I", "core.Graphs$Point", "core.Scalars$Sign"]),
      );
      expect(names).not.toContain("core.Shop$Order");

      const strict = newKryo({ references: true, registrationRequired: true });
      const scope = { kryo: strict, java, t, Sign, Level: LevelType, Circle, Ring, Square, Point, Node, Enums };
      for (const { constructor: Class } of [value[0], value[4]]) scope[Class.name] = Class;
      new Function(...Object.keys(scope), found.map(({ line }) => line).join("\n"))(...Object.values(scope));
      expect(strict.read(strict.write(value))).toStrictEqual(value);
      expect(strict.findUnregistered(value)).toEqual([]);
    },
  );

  test("registers nothing", () => {
    const kryo = newKryo({ references: true, registrationRequired: true });
    kryo.findUnregistered(value);
    expectRefusal(() => kryo.write(value), "unregistered-class");
  });
});
