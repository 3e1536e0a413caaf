import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { generateVectors, suiteNames, vectorFile } from "./support/index.js";

const named = process.argv.slice(2);
for (const suite of named.length > 0 ? named : suiteNames()) {
  const text = await generateVectors(suite);
  mkdirSync(dirname(vectorFile(suite)), { recursive: true });
  writeFileSync(vectorFile(suite), text);
  console.log(`${relative(".", vectorFile(suite))}: ${text.split("\n").length - 1} vectors, ${text.length} bytes`);
}
