import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { EXPECTED, STRICT, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";
import { requireTool, toolPath } from "./support/versions.js";
import { lowerDecorators } from "./support/vite.js";

const SOURCES = ["main", "model", "scenario"];

const tsc = (name) => (folder) => node(folder, toolPath("builders", `${name}/bin/tsc`));

const esbuild = (folder, { minify }) =>
  build({ absWorkingDir: folder, entryPoints: ["main.ts"], outdir: "out", bundle: true, target: "es2022", minify });

async function swc(folder, { legacy, useDefineForClassFields, minify }) {
  const decorators = legacy ? { legacyDecorator: true } : { decoratorVersion: "2023-11" };
  const jsc = {
    parser: { syntax: "typescript", decorators: true },
    target: "es2022",
    transform: { ...decorators, useDefineForClassFields },
    ...(minify && { minify: { compress: true, mangle: true } }),
  };
  await mkdir(join(folder, "out"));
  for (const name of SOURCES) {
    const { code } = await requireTool("@swc/core").transformFile(join(folder, `${name}.ts`), { jsc, minify });
    await writeFile(join(folder, `out/${name}.js`), code);
  }
}

const vite = (root, { legacy, useDefineForClassFields, minify }) =>
  requireTool("vite").build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: legacy ? [] : [lowerDecorators(useDefineForClassFields)],
    build: {
      outDir: "out",
      minify,
      rolldownOptions: { input: join(root, "main.ts"), output: { entryFileNames: "main.js" } },
    },
  });

const both = (name, variants = [{}]) =>
  variants.flatMap((variant) => [true, false].map((on) => ({ ...variant, [name]: on })));
const PLAIN = both("useDefineForClassFields", both("legacy"));
const MINIFIED_TOO = both("minify", PLAIN);

describe.for([
  ["tsc 5", tsc("typescript5"), PLAIN],
  ["tsc 7", tsc("typescript7"), PLAIN],
  ["esbuild", esbuild, MINIFIED_TOO],
  ["swc", swc, MINIFIED_TOO],
  ["Vite", vite, MINIFIED_TOO],
])("a program built by %s", ([name, compile, variants]) => {
  test.for(variants)("gives Java's bytes with %j", async (variant) => {
    const { legacy, useDefineForClassFields } = variant;
    // One variant checks the package's own declarations too, without Node's types.
    const skipLibCheck = legacy || !useDefineForClassFields;
    const compilerOptions = {
      ...STRICT,
      types: [],
      skipLibCheck,
      outDir: "out",
      experimentalDecorators: legacy,
      useDefineForClassFields,
    };
    const folder = workspace(`${name} ${JSON.stringify(variant)}`, {
      "tsconfig.json": { compilerOptions, files: SOURCES.map((source) => `${source}.ts`) },
    });
    await compile(folder, variant);
    expect(JSON.parse(await node(folder, "out/main.js"))).toEqual([EXPECTED, EXPECTED]);
  });
});
