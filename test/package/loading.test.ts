import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { ENTRY_POINTS, EXPECTED, STRICT, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";
import { toolPath } from "./support/versions.js";

const tsc = (folder) => node(folder, toolPath("builders", "typescript5/bin/tsc"));

/** Exports every entry point, and values whose inferred types a declaration file has to name. */
const LIBRARY = `
  import { Kryo, t } from "kryo-ts";
  import { Order } from "./model.js";
  ${ENTRY_POINTS.map((name, index) => `export * as entry${index} from "${name}";`).join("\n")}
  export const counts = t.map(t.string, t.long.asLong);
  export const codec = new Kryo().codec(Order);
  // @ts-expect-error The types are there, and are not any.
  new Kryo({ references: 1 });`;

test.concurrent.for([
  ["node10", "CommonJS", "commonjs"],
  ["node16", "Node16", "commonjs"],
  ["node16", "Node16", "module"],
  ["bundler", "ESNext", "module"],
])("moduleResolution %s compiles to %s in a %s package, which runs", async ([moduleResolution, module, type]) => {
  const compilerOptions = { ...STRICT, module, moduleResolution, declaration: true, outDir: "out" };
  const folder = workspace(`${moduleResolution} ${type}`, {
    "package.json": { type },
    "library.ts": LIBRARY,
    "tsconfig.json": { compilerOptions, files: ["main.ts", "library.ts"] },
  });
  await tsc(folder);
  expect(JSON.parse(await node(folder, "out/main.js"))).toEqual([EXPECTED, EXPECTED]);
});

describe("a class that is declared through require", () => {
  const folder = workspace("mixed", {
    "point.cts": `
      import { Kryo, Serializable, Tag, t } from "kryo-ts";
      @Serializable({ id: 21 })
      export class Point { @Tag(1, t.int) x = 7; }
      export const write = (kryo: Kryo) => kryo.write(new Point());`,
    "app.mts": `
      import { Kryo } from "kryo-ts";
      import { Point, write } from "./point.cjs";
      console.log(String(new Kryo().read(write(new Kryo())) instanceof Point));`,
    "tsconfig.json": { compilerOptions: { ...STRICT, module: "Node16" }, files: ["app.mts"] },
  });

  beforeAll(() => tsc(folder));

  test("is known through import, to the compiler and in Node", async () => {
    expect(await node(folder, "app.mjs")).toBe("true\n");
  });

  test.for(["browser", "node"])("is known through import, in a bundle for %s", async (platform) => {
    await build({
      absWorkingDir: folder,
      entryPoints: ["app.mjs"],
      outfile: `${platform}.cjs`,
      bundle: true,
      platform,
    });
    expect(await node(folder, `${platform}.cjs`)).toBe("true\n");
  });
});

test.for([
  ["with", ""],
  ["without", "delete globalThis.WebAssembly;"],
])("a failed import changes no global, in a page %s WebAssembly", async ([name, preparation]) => {
  const folder = workspace(`failed import ${name}`, {
    "long.js": 'export default class {}; throw new Error("long failed");',
    "app.js": `
      import assert from "node:assert/strict";
      globalThis.document = {};
      ${preparation}
      // A global that Node loads when it is first read changes by that alone.
      const isLazy = ([, { get }]) => get !== undefined;
      const lazy = Object.entries(Object.getOwnPropertyDescriptors(globalThis)).filter(isLazy).map(([key]) => key);
      const globals = () =>
        [globalThis, Symbol, Error].map((it) => Reflect.ownKeys(it).map((key) => [key, lazy.includes(key) || it[key]]));
      const before = globals();
      await import("kryo-ts").catch(({ message }) => {
        assert.deepEqual(globals(), before);
        console.log(message);
      });`,
  });
  await build({
    absWorkingDir: folder,
    entryPoints: ["app.js"],
    outfile: "out.js",
    bundle: true,
    format: "esm",
    external: ["node:*"],
    alias: { long: join(folder, "long.js") },
  });
  expect(await node(folder, "out.js")).toBe("long failed\n");
});
