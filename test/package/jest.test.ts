import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ENTRY_POINTS, EXPECTED, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";
import { toolPath } from "./support/versions.js";

// Jest runs tests in a realm of their own, where what Node makes is no instance of the global classes.
const SUITE = `
  const { readFileSync } = require("node:fs");
  const v8 = require("node:v8");
  const { defineClass, Kryo, t } = require("kryo-ts");
  const { readValueFromFile, writeValueToFile } = require("kryo-ts/node");

  test.each(${JSON.stringify(ENTRY_POINTS)})("%s loads", (name) => {
    expect(Object.keys(require(name))).not.toHaveLength(0);
  });

  test.each([true, false])("Java's bytes with jit %s", async (jit) => {
    globalThis.TransformStream ??= require("node:stream/web").TransformStream;
    expect(await require("./out/scenario.js").scenario(jit)).toEqual(${JSON.stringify(EXPECTED)});
  });

  test("text of every kind", () => {
    const texts = ["a", "é", "漢", "😀"].flatMap((unit) => [1, 30, 5000].map((count) => unit.repeat(count)));
    const kryo = new Kryo();
    expect(kryo.read(kryo.write(texts))).toStrictEqual(texts);
  });

  test("values and bytes from Node's realm", async () => {
    const make = () => [new Date(7), new Map([["a", new Set([1])]]), Uint8Array.of(1), Float64Array.of(0.5)];
    const kryo = new Kryo();
    await writeValueToFile(kryo, __filename + ".kryo", v8.deserialize(v8.serialize(make())));
    expect(kryo.read(readFileSync(__filename + ".kryo"))).toStrictEqual(make());
    expect(kryo.write(Buffer.of(1))).toStrictEqual(kryo.write(Uint8Array.of(1)));
    await expect(readValueFromFile(kryo, "absent.kryo")).rejects.toMatchObject({ name: "KryoError", code: "io" });
  });

  test("the built-in compression libraries load when they are needed", async () => {
    const { loadEnvelope, readWrapped } = require("kryo-ts/envelopes");
    const bytes = (await loadEnvelope("gzip,snappy,zstd")).codec(new Kryo()).write("tea".repeat(99));
    expect((await readWrapped(new Kryo(), bytes)).value).toBe("tea".repeat(99));
  });

  test("a long is an instance of the test's own Long", () => {
    const kryo = new Kryo();
    expect(kryo.read(kryo.write(7n), t.long.asLong)).toBeInstanceOf(require("long"));
  });

  test("the bridge knows the classes of the main entry point", () => {
    class Line { cents = 7n; }
    defineClass(Line, { fields: { cents: t.long } });
    require("kryo-ts/class-transformer").enableClassTransformer();
    expect(require("class-transformer").instanceToPlain(new Line())).toEqual({ cents: "7" });
  });`;

test.for(["jest29", "jest30"])("%s runs the package with its defaults, in Node and in jsdom", async (jest) => {
  const folder = workspace(jest, {
    "package.json": { private: true },
    "node.test.js": SUITE,
    // In two pieces, or Vitest would take the comment for its own.
    "jsdom.test.js": `/** @jest-${"environment"} jsdom */ ${SUITE}`,
  });
  await build({ entryPoints: [join(folder, "*.ts")], outdir: join(folder, "out"), format: "cjs", target: "es2022" });
  const result = JSON.parse(await node(folder, toolPath(jest, "jest/bin/jest.js"), "--runInBand", "--json"));
  expect(result).toMatchObject({ numPassedTestSuites: 2, numPassedTests: 2 * (ENTRY_POINTS.length + 7) });
});
