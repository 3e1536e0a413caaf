// Follows each tutorial from its first block to its last, in an empty folder. CONTRIBUTING.md lists the kinds of block.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { places, STRICT } from "./support/consumer.js";
import { node, run } from "./support/process.js";
import { ROOT } from "./support/tools.js";
import { toolPath } from "./support/versions.js";

const textOf = (tutorial) => readFileSync(join(ROOT, `docs/tutorial-${tutorial}.md`), "utf8");

/** Gives what a terminal would show, and whether the command failed. */
async function enter(folder, command) {
  const shown = await run(folder, "bash", "-c", `set -o pipefail; { ${command}\n} 2>&1; echo "status $?"`);
  const [, output, status] = /^(.*)status (\d+)\n$/s.exec(shown);
  return { output: output.trimEnd(), failed: status !== "0" };
}

const patternOf = (shown) =>
  new RegExp(
    `^${shown
      .trimEnd()
      .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
      .replaceAll("…", ".*")}$`,
    "s",
  );

async function session(folder, block, fails) {
  for (const entry of block.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = entry.split("\n");
    const { output, failed } = await enter(folder, command);
    expect(output, command).toMatch(patternOf(shown.join("\n")));
    expect(failed, command).toBe(fails);
  }
}

const fileOf = (folder, block) => join(folder, /^\/\/ (\S+)\n/.exec(block)[1]);

function applyDiff(folder, block) {
  let text = readFileSync(fileOf(folder, block), "utf8");
  for (const [, ...sides] of block.matchAll(/((?:^-.*\n)+)((?:^\+.*\n)*)/gm)) {
    const [before, after] = sides.map((lines) => lines.replace(/^./gm, ""));
    expect(text).toContain(before);
    text = text.replace(before, () => after);
  }
  writeFileSync(fileOf(folder, block), text);
}

const STEPS = {
  sh: (folder, block) =>
    run(
      folder,
      "bash",
      "-ec",
      block.replace(/\/path\/to\/\S+\.tgz/, `--prefer-offline --no-audit '${places.tarball}'`),
    ),
  console: (folder, block) => session(folder, block, false),
  "console fails": (folder, block) => session(folder, block, true),
  "ts file": (folder, block) => writeFileSync(fileOf(folder, block), block),
  "java file": (folder, block) => writeFileSync(fileOf(folder, block), block),
  "json file": (folder, block) => writeFileSync(join(folder, "kryo-ts.json"), block),
  diff: applyDiff,
};

test.concurrent.for(["typescript", "java"])("the %s tutorial works as it is written", async (tutorial) => {
  const folder = join(places.folder, `tutorial-${tutorial}`);
  mkdirSync(folder);
  const blocks = [...textOf(tutorial).matchAll(/^```(.+?)\n(.*?)^```$/gms)];
  expect(blocks.length).toBeGreaterThan(5);
  for (const [, kind, block] of blocks) await STEPS[kind](folder, block);

  const typeRoots = [join(places.consumer, "node_modules/@types")];
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { ...STRICT, typeRoots } }));
  await node(folder, toolPath("builders", "typescript7/bin/tsc"), "--noEmit");
});

test("the TypeScript tutorial has no word of Java", () => {
  expect(textOf("typescript")).not.toMatch(/java(?!script)|jvm/i);
});
