import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { ENTRY_POINTS, EXPECTED, installed, manifest, workspace } from "./support/consumer.js";
import { run } from "./support/process.js";
import { toolPath } from "./support/versions.js";

const BUN = [toolPath("runtimes", ".bin/bun"), "--no-install"];
const DENO = [toolPath("runtimes", ".bin/deno"), "run", "--allow-read", "--allow-write", "--allow-env", "--allow-sys"];
const NODES = [20, 22, 24].map((major) => [`Node ${major}`, [toolPath("nodes", `node${major}/bin/node`)]]);

const folder = workspace("runtimes", {
  "require.cjs": `
    const names = ${JSON.stringify(ENTRY_POINTS)};
    Promise.all(names.map((name) => import(name))).then((imported) => {
      const isSame = (name, index) => Object.entries(imported[index]).every(([key, value]) => require(name)[key] === value);
      console.log(JSON.stringify(names.map(isSame)));
    });`,
  "files.js": `
    import { Kryo } from "kryo-ts";
    import { readValuesFromFile, writeValuesToFile } from "kryo-ts/node";
    const kryo = new Kryo();
    await writeValuesToFile(kryo, process.argv[2], ["é€😀", 7]);
    for await (const value of readValuesFromFile(kryo, process.argv[2])) console.log(String(value));`,
  "deep.js": `
    import { Kryo } from "kryo-ts";
    const kryo = new Kryo({ limits: { maxDepth: Infinity } });
    const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);
    console.log(String(kryo.read(kryo.write(nest(1000))).flat(Infinity)));
    try { kryo.write(nest(500_000)); } catch (error) { console.log(error.name, error.code); }`,
});

beforeAll(() => build({ absWorkingDir: folder, entryPoints: ["*.ts"], outdir: "out", target: "es2022" }));

describe.for([...NODES, ["Bun", BUN], ["Deno", DENO]])("%s", ([name, command]) => {
  const start = (...args) => run(folder, ...command, ...args);

  test("gives Java's bytes, with and without generated code", async () => {
    expect(JSON.parse(await start("out/main.js"))).toEqual([EXPECTED, EXPECTED]);
  });

  test("gets the same modules by import and by require", async () => {
    expect(JSON.parse(await start("require.cjs"))).toEqual(ENTRY_POINTS.map(() => true));
  });

  test("writes and reads a file, which the command decodes", async () => {
    expect(await start("files.js", `${name}.kryo`)).toBe("é€😀\n7\n");
    expect(await start(join(installed, manifest.bin["kryo-ts"]), "decode", `${name}.kryo`)).toBe('"é€😀"\n7\n');
  });

  test("nests 1,000 deep, and turns a stack overflow into a KryoError", async () => {
    expect(await start("deep.js")).toBe("1\nKryoError limit\n");
  });
});

describe.for([true, false])("with experimentalDecorators %s, the TypeScript itself runs", (experimentalDecorators) => {
  const config = { compilerOptions: { experimentalDecorators } };

  test.for([
    ["Bun", BUN, "tsconfig.json"],
    ["Deno", [...DENO, "--sloppy-imports", "--node-modules-dir=manual"], "deno.json"],
  ])("in %s", async ([name, command, file]) => {
    const sources = workspace(`${name} ${experimentalDecorators}`, {
      [file]: config,
      "package.json": { type: "module" },
    });
    expect(JSON.parse(await run(sources, ...command, "main.ts"))).toEqual([EXPECTED, EXPECTED]);
  });
});

test("Node falls back when generated code is forbidden", async () => {
  const output = await run(folder, process.execPath, "--disallow-code-generation-from-strings", "out/main.js");
  expect(JSON.parse(output)).toEqual([EXPECTED, EXPECTED]);
});
