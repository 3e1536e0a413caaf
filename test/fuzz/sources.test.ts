// Java sources with tokens replaced, added or removed.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { KryoError } from "kryo-ts";
import { expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { folderWith, SOURCES } from "../mirror/support.js";

const paths = readdirSync(SOURCES, { recursive: true })
  .filter((path) => path.endsWith(".java"))
  .sort();
const texts = paths.map((path) => readFileSync(join(SOURCES, path), "utf8"));
const tokens = texts.map((text) => text.match(/(?:[\p{L}\d_$]+|\S)\s*/gu));
const isWord = (token) => /^[\p{L}\d_$]/u.test(token);

const index = fc.noBias(fc.nat(1e6));
const edit = fc.record({
  at: index,
  pick: index,
  removed: fc.noBias(fc.nat(1)),
  added: fc.constantFrom(0, 1, 1, 1, 2),
});
const damage = fc.record({ file: index, edits: fc.array(edit, { minLength: 1, maxLength: 2 }) });

/** Words from the same file take the place of words, so that much of the damage still parses. */
function damaged(source, edits) {
  const result = [...source];
  for (const { at, pick, removed, added } of edits) {
    const alike = source.filter((token) => isWord(token) === isWord(result[at % result.length]));
    const others = Array.from({ length: added }, (_, offset) => `${alike[(pick + offset) % alike.length].trim()} `);
    result.splice(at % result.length, removed, ...others);
  }
  return result.join("");
}

test("a damaged source gives a module that parses, or a KryoError", async () => {
  const folder = folderWith(Object.fromEntries(paths.map((path, file) => [path, texts[file]])));
  const faults = [];
  let mirrored = 0;
  for (const sample of fc.sample(damage, { seed: 1, numRuns: 80 })) {
    const file = sample.file % paths.length;
    const text = damaged(tokens[file], sample.edits);
    writeFileSync(join(folder, paths[file]), text);
    try {
      transformSync((await mirror([folder])).text, { loader: "ts" });
      mirrored++;
    } catch (error) {
      if (!(error instanceof KryoError)) faults.push(`${error.message}: ${text}`);
    }
    writeFileSync(join(folder, paths[file]), texts[file]);
  }
  expect(faults.slice(0, 3)).toEqual([]);
  expect(mirrored).toBeGreaterThan(5);
});
