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

const ADAPTER = /^src\/(hosts|object-stream|envelopes|json|class-transformer|node|streams|cli|mirror)\//;
const BELOW_THE_FACADE = /^src\/(facade|graph|serializers|schema)\//;

const importsFrom = (importer, isImported) =>
  files
    .filter((file) => importer.test(file))
    .flatMap((file) => imports.get(file).flatMap((next) => (isImported(next) ? `${file} > ${next}` : [])));

test("adapters reach below the facade only through internal.ts and class-model.ts", () => {
  // Streams and files may import `t` and its types directly, since those are public names.
  const isPublic = (line) => /^src\/(streams|node)\/.* > src\/schema\/(t|type)\.ts$/.test(line);
  expect(importsFrom(ADAPTER, (next) => BELOW_THE_FACADE.test(next)).filter((line) => !isPublic(line))).toEqual([]);
});

test("nothing below the facade imports from above it", () => {
  const isAbove = (next) => ADAPTER.test(next) || /^(index|src\/(kryo|internal|class-model))\.ts$/.test(next);
  expect(importsFrom(BELOW_THE_FACADE, isAbove)).toEqual([]);
});
