import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { installed, places } from "./support/consumer.js";
import { node, npmInstall, run } from "./support/process.js";
import { ROOT } from "./support/tools.js";
import { toolPath } from "./support/versions.js";

test.for([
  ["the tarball", places.tarball],
  ["a git URL", `git+${pathToFileURL(places.repository)}`],
])("installed from %s, the first example runs by import and by require", async ([name, source]) => {
  const folder = join(places.folder, name);
  mkdirSync(folder);
  cpSync(join(ROOT, "examples/cyclic-graph"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  await npmInstall(folder, source);
  for (const form of ["mjs", "cjs"]) {
    expect(await node(folder, `main.${form}`, `${form}.kryo`)).toContain(
      "mentored by Ada, points back to the team: true",
    );
  }
  expect(readFileSync(join(folder, "cjs.kryo"))).toEqual(readFileSync(join(folder, "mjs.kryo")));
  expect(await run(folder, join(folder, "node_modules/.bin/kryo-ts"), "--help")).toContain("mirror");
});

test("the package holds the build, the licence and the README", () => {
  const files = readdirSync(installed).filter((name) => name !== "node_modules");
  expect(files.sort()).toEqual(["LICENSE", "README.md", "dist", "package.json"]);
});

test("publint has no complaint", async () => {
  const output = await run(places.folder, toolPath("builders", ".bin/publint"), "run", places.tarball, "--strict");
  expect(output).not.toMatch(/Errors|Warnings/);
});

test("the types resolve, by attw", async () => {
  const output = await run(places.folder, toolPath("builders", ".bin/attw"), places.tarball, "--no-definitely-typed");
  expect(output).toContain("No problems found");
});
