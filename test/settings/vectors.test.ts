import { Kryo, readValues, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { Bean, cases, Pair, pair } from "./cases.js";

describe.for(["4.0.2", "5.6.2", "5.7.1"])("Kryo %s", (version) => {
  const vectors = loadVectors("settings", version).filter(({ digest }) => !digest);

  test("has the same cases in Java", () => {
    expect(vectors.map(({ name }) => name).sort()).toEqual(Object.keys(cases).sort());
  });

  test.for(vectors)("$name", (vector) => {
    const { kryo, value, write, read } = cases[vector.name];
    for (const jit of [true, false]) {
      expect(hex(write(kryo({ version, jit }), value()))).toBe(vector.hex);
      expect(read(kryo({ version, jit }), unhex(vector.hex))).toEqual(value());
    }
  });
});

test("a bean's primitive refuses null both ways, although it has a marker for it", () => {
  const kryo = new Kryo().use((it) => it.register(Bean, 21, "bean"));
  expectRefusal(() => kryo.write(Object.assign(new Bean(), { count: null })), "wrong-type", "Bean.count");
  expectRefusal(() => kryo.read(unhex("17 00 00 00 68e9")), "wrong-type", "Bean.count");
});

describe("without autoReset", () => {
  const lasting = () => new Kryo({ references: true, autoReset: false, defaultSerializer: "compatible" });

  test("values share objects, also when they arrive byte by byte", async () => {
    const writer = lasting();
    const first = pair("red", "green");
    const bytes = Buffer.concat([first, [first, pair("red", null)], first].map((value) => writer.write(value)));
    const values = [];
    for await (const value of readValues(
      lasting(),
      Array.from(bytes, (byte) => Uint8Array.of(byte)),
    ))
      values.push(value);
    expect(values).toEqual([first, [first, pair("red", null)], first]);
    expect([values[1][0], values[2]].every((same) => same === values[0])).toBe(true);
  });

  test("one Kryo keeps what it writes apart from what it reads", () => {
    const kryo = lasting();
    const first = pair("red", "green");
    const read = kryo.read(kryo.write(first), Pair);
    expect(read).not.toBe(first);
    expect(kryo.read(kryo.write(first), Pair)).toBe(read);
  });

  test("a failed write stops all further ones until reset", () => {
    const kryo = lasting();
    expectRefusal(() => kryo.write(["red", () => {}, 1], t.array(t.any)), "wrong-type");
    expectRefusal(() => kryo.write("red"), "unknown-reference", "kryo.reset()");
    kryo.reset();
    expect(hex(kryo.write("red"))).toBe("03017265e4");
  });
});

describe("strict refuses what Java would ignore", () => {
  test("a second id for a class", () => {
    const kryo = new Kryo({ strict: true }).use((it) => it.register(Pair, 20));
    expect(kryo.register(Pair, 20)).toBe(20);
    expectRefusal(() => kryo.register(Pair, 21), "schema", "Java ignores the id 21");
    expect(kryo.register(Pair, 21, "compatible")).toBe(21);
  });

  test("a default serializer for a class that is registered already", () => {
    const kryo = new Kryo({ strict: true }).use((it) => it.register(Pair, 20));
    expectRefusal(() => kryo.addDefaultSerializer(Pair, "compatible"), "schema", "Add default serializers first");
    kryo.addDefaultSerializer(Bean, "bean");
    expect(kryo.read(kryo.write(new Bean()))).toEqual(new Bean());
  });
});
