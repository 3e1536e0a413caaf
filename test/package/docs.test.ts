import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { kryoTs, STRICT, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";
import { ROOT } from "./support/tools.js";
import { toolPath } from "./support/versions.js";

const tsc = (folder) => node(folder, toolPath("builders", "typescript7/bin/tsc"));

const pages = readdirSync(ROOT)
  .filter((name) => name === "README.md")
  .concat(
    readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  );
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

/** Each is a module, named for its page and line. A block marked `ts fragment` is left out. */
const samples = pages.flatMap((page) => {
  const text = textOf(page);
  return [...text.matchAll(/^( *)```(?:ts|typescript)\n(.*?)^\1```$/gms)].map(({ 2: code, index }) => ({
    name: `${page.replace(/\W/g, "-")}-${text.slice(0, index).split("\n").length}`,
    code,
    // class-transformer's own decorators are legacy ones.
    legacy: /from "class-transformer"/.test(code),
  }));
});

describe.for([false, true])("with experimentalDecorators %s", (experimentalDecorators) => {
  const chosen = samples.filter(({ legacy }) => experimentalDecorators || !legacy);
  const folder = workspace(`docs ${experimentalDecorators}`, {
    ...Object.fromEntries(chosen.map(({ name, code }) => [`samples/${name}.ts`, code])),
    "tsconfig.json": {
      compilerOptions: { ...STRICT, experimentalDecorators, rootDir: "samples", outDir: "out" },
      include: ["samples"],
    },
  });
  let errors: string;

  beforeAll(async () => {
    errors = await tsc(folder).catch(({ message }) => message);
  });

  test("the samples compile under strict", () => {
    expect(chosen.length).toBeGreaterThan(20);
    expect(errors).toBe("");
  });

  test.concurrent.for(chosen.filter(({ legacy }) => legacy === experimentalDecorators))(
    "$name runs",
    async ({ name }) => {
      await expect(node(folder, `out/${name}.js`)).resolves.toBeTypeOf("string");
    },
  );
});

test("every example is run somewhere", () => {
  // In install.test.ts, below, in the tests of the hosts, which have Redis, and in neighbours.test.ts.
  expect(readdirSync(join(ROOT, "examples")).sort()).toEqual([
    "cyclic-graph",
    "migration",
    "redisson",
    "typeorm-cache",
  ]);
});

test("the migration example has a current mirror, compiles and runs", async () => {
  const folder = workspace("migration", { "tsconfig.json": { compilerOptions: STRICT, files: ["pay.ts"] } });
  cpSync(join(ROOT, "examples/migration"), folder, { recursive: true });
  await kryoTs(folder, "mirror", "--check");
  await tsc(folder);
  expect(await node(folder, "pay.js", "order.kryo", "paid.kryo")).toContain("9007199254740993 is NEW");
  expect(await node(folder, "pay.js", "paid.kryo", "again.kryo")).toContain("is PAID, with 2 line");
});
