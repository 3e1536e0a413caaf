import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

test("hostile input ends within a heap of 256 MB", () => {
  const entryPoints = [fileURLToPath(new URL("hostile.ts", import.meta.url))];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: "node", target: "es2022", write: false });
  const options = { input: outputFiles[0].text, encoding: "utf8", timeout: 55_000 };
  const { stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=256", "--expose-gc"], options);
  expect(stdout.trim().split("\n"), stderr).toEqual([
    "two billion nulls: limit",
    "two billion objects without fields: limit",
    "a million objects without fields: value",
    "a million objects of 50 objects without fields: limit",
    "lists of a million nulls: limit",
    "nested sizes of lists: limit",
    "nested sizes of arrays: limit",
    "nested sizes of maps: limit",
    "4 GB deflated: limit",
    "nested chunks: value",
    "new class names: unknown-class",
    "new class literals: value",
    "new field names: value",
    "peak: under 500 MB",
  ]);
});
