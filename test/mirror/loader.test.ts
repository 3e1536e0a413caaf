import { join } from "node:path";
import { t } from "kryo-ts";
import { expect, test } from "vitest";
import { isJavaInput, loadJavaClasses } from "../../src/mirror/index.js";
import { loadVectors } from "../jvm/support/vectors.js";
import { failure, hex, newKryo, unhex } from "../support/kryo.js";
import { folderWith, JAR, SOURCES } from "./support.js";

const { types, problems } = await loadJavaClasses([JAR]);

test.each(loadVectors("mirror", "5.6.2"))("rewrites Java's bytes: $name", (vector) => {
  const kryo = newKryo({ defaultSerializer: vector.serializer });
  expect(hex(kryo.write(kryo.read(unhex(vector.hex), t.any.exact)))).toBe(vector.hex);
});

test("gives classes by their binary names", () => {
  expect(problems).toEqual([]);
  expect(newKryo().newInstance(types.get("shop.Order$Line"))).toEqual({ sku: null, quantity: 0 });
  expect(types.get("shop.Order$Line").name).toBe("Line");
});

test("a class with a problem refuses data, and leaves the others usable", async () => {
  const loaded = await loadJavaClasses([
    folderWith({ "A.java": "package partly;\nclass Whole { Broken broken; }\nfinal class Broken { Missing field; }" }),
  ]);
  const kryo = newKryo();
  const whole = kryo.newInstance(loaded.types.get("partly.Whole"));
  const bytes = kryo.write(whole);
  expect(kryo.read(bytes)).toEqual({ broken: null });
  expect(loaded.problems).toHaveLength(1);
  expect(failure(() => kryo.read(Uint8Array.of(...bytes.subarray(0, -1), 1, 0)))).toMatchObject({
    code: "unsupported",
    message: expect.stringContaining("A.java:3: Cannot find Missing"),
  });
});

test("imports the modules that options name", async () => {
  const folder = folderWith({
    "Coin.java": "package ported; class Coin { int value; }",
    "ports.js": `export const coin = {
      write: (kryo, output, { value }) => output.writeByte(value),
      read: (kryo, input, type) => Object.assign(kryo.newInstance(type), { value: input.readByte() }),
    };`,
  });
  const load = (name) =>
    loadJavaClasses([folder], {
      id: { "ported.Coin": 30 },
      serializer: { "ported.Coin": `${join(folder, "ports.js")}#${name}` },
    });
  await expect(load("coins")).rejects.toThrow("has no export coins");
  await load("coin");
  expect(newKryo().read(unhex("20 05"))).toEqual({ value: 5 });
});

test("tells Java's paths from modules", () => {
  expect([SOURCES, JAR, "A.java", "A.class", "dto.ts", "dto.js"].map(isJavaInput)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});
