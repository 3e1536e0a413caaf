import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const under = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
const files = ["index.ts", ...under("decorators"), ...under("src")].filter((name) => name.endsWith(".ts"));

/** The files that each imports when it loads or for their types. */
const imports = new Map(
  files.map((file) => {
    const found = readFileSync(join(root, file), "utf8").matchAll(/^(?:import|export)\b[^;"]*"(\.[^"]+)\.js";$/gm);
    return [file, [...found].map(([, path]) => relative(root, join(root, dirname(file), `${path}.ts`)))];
  }),
);

test("no files import each other in a circle, not even for types", () => {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (done.has(file)) return;
    done.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  visit("index.ts", []);
  expect(done.size).toBeGreaterThan(100);
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});
