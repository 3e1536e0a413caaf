// The two promises: a program written against the first release keeps working, and what that release stored opens whole.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { kryoTs, places, STRICT, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";
import { ROOT } from "./support/tools.js";
import { toolPath } from "./support/versions.js";

const RELEASED = join(ROOT, "test/package/released");

const TSC = toolPath("builders", "typescript7/bin/tsc");

const linesOf = (...path) =>
  readFileSync(join(...path), "utf8")
    .trimEnd()
    .split("\n");

function project(name) {
  const folder = join(places.consumer, `released-${name}`);
  cpSync(join(RELEASED, "project"), folder, { recursive: true });
  return folder;
}

test.concurrent.for([false, true])(
  "the program compiles and opens its files, with experimentalDecorators %s",
  async (legacy) => {
    const folder = project(`legacy-${legacy}`);
    await node(folder, TSC, "--experimentalDecorators", String(legacy));
    expect(await node(folder, "out/program.js")).toBe("13 set-ups\n");
  },
);

describe.concurrent("the command, with the config file,", () => {
  const folder = project("command");
  const bytesOf = (file) => readFileSync(join(folder, file));

  test.for([
    ["decode", "values.kryo", "values.jsonl"],
    ["encode", "values.jsonl", "values.kryo"],
    ["convert", "values.kryo", "converted.kryo"],
  ])("%ss %s to the same %s", async ([name, input, output]) => {
    await kryoTs(folder, name, `stored/${input}`, "--out", output);
    expect(bytesOf(output)).toEqual(bytesOf(`stored/${output}`));
  });

  test("inspects the values", async () => {
    expect(await kryoTs(folder, "inspect", "stored/values.kryo")).toContain("Rue Haute");
  });

  test("finds the mirror current, and the classes as in the snapshot", async () => {
    await expect(kryoTs(folder, "mirror", "--check")).resolves.toBeTypeOf("string");
    expect(await kryoTs(folder, "check")).not.toContain("error");
  });

  test("is still guarded by the snapshot", async () => {
    const changed = project("changed");
    const source = readFileSync(join(changed, "shop.ts"), "utf8");
    writeFileSync(join(changed, "shop.ts"), source.replace("@Tag(11, t.date)", "@Tag(11, t.double)"));
    await expect(kryoTs(changed, "check")).rejects.toThrow(/error: shop\.Order\.placed/);
  });

  test.for(linesOf(folder, "stored/flags.txt").map((line) => line.split(" ")))(
    "has every flag of %s",
    async ([name, ...flags]) => {
      const help = await kryoTs(folder, name, "--help");
      expect(help.match(/(?<=^ {2}(-\w, )?)-[\w-]+/gm)).toEqual(expect.arrayContaining(flags));
    },
  );
});

const wordsOf = (line) => line.match(/[\w$]+|\S/g);

/** Whether a declaration has only gained words, such as a parameter. The compiler prints a union in any order. */
function hasGrownFrom(released, pinned) {
  const words = wordsOf(pinned);
  return wordsOf(released).every((word) => words.includes(word) && words.splice(words.indexOf(word), 1));
}

/** Code that compiles if a constant or its member still has the released type, under whatever name. */
function assignment(line, index) {
  const [, name, member, type] = /^(?:const | {2})([\w$]+)(?:\.(\S+))?: (.*)$/.exec(line) ?? [];
  return name && `export const value${index}: ${type} = entry.${name}${member ? `["${member}"]` : ""};`;
}

function typeImports(file) {
  const names = linesOf(RELEASED, "api", file).flatMap(
    (line) => /^(?:class|interface|type) (\w+)/.exec(line)?.[1] ?? [],
  );
  return `import type { ${names} } from "${entryOf(file)}";`;
}

const entryOf = (file) => (file === "main.txt" ? "kryo-ts" : `kryo-ts/${basename(file, ".txt")}`);

test.concurrent.for(readdirSync(join(RELEASED, "api")))(
  "the pinned API in %s contains the released one",
  async (file) => {
    const nameOf = (line) => /^(\w+ | {2})[\w$.#~-]+/.exec(line)[0];
    const pinned = new Map(linesOf(ROOT, "test/package/api", file).map((line) => [nameOf(line), line]));
    const released = linesOf(RELEASED, "api", file);
    expect(released.map(nameOf).filter((name) => !pinned.has(name))).toEqual([]);

    const changed = released.filter((line) => !hasGrownFrom(line, pinned.get(nameOf(line))));
    expect(changed.filter((line) => !assignment(line, 0))).toEqual([]);
    const folder = workspace(`released ${file}`, {
      "tsconfig.json": { compilerOptions: { ...STRICT, noEmit: true }, files: ["changed.ts"] },
      "changed.ts": [
        `import * as entry from "${entryOf(file)}";`,
        ...[...new Set(["main.txt", file])].map(typeImports),
        "type Constructor = new () => object;",
        ...changed.map(assignment),
      ].join("\n"),
    });
    expect(await node(folder, TSC)).toBe("");
  },
);
