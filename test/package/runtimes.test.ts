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
  "envelopes.js": `
    import { Kryo } from "kryo-ts";
    import { loadEnvelope } from "kryo-ts/envelopes";
    const codec = (await loadEnvelope("gzip,snappy,zstd")).codec(new Kryo());
    console.log(codec.read(codec.write("tea")));`,
  "deep.js": `
    import { Kryo } from "kryo-ts";
    const kryo = new Kryo();
    const nested = Array.from({ length: 100_000 }).reduce((inner) => [inner], 1);
    let depth = 0;
    for (let list = kryo.read(kryo.write(nested)); list !== 1; list = list[0]) depth++;
    console.log(String(depth));`,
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

  test("loads the built-in compression libraries", async () => {
    expect(await start("envelopes.js")).toBe("tea\n");
  });

  test("nests deeper than its stack", async () => {
    expect(await start("deep.js")).toBe("100000\n");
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
