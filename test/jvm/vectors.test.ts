import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateVectors, suiteNames, vectorFile } from "./support/index.js";

const difference = (lines, others) => [...lines].filter((line) => !others.has(line)).map((line) => line.slice(0, 300));

test.for(suiteNames())("the committed vectors of %s are what the JVM writes", async (suite) => {
  const written = new Set((await generateVectors(suite)).split("\n"));
  const committed = new Set(readFileSync(vectorFile(suite), "utf8").split(/\r?\n/));
  const changes = { missing: difference(written, committed), stale: difference(committed, written) };
  expect(changes, `run npm run vectors ${suite}`).toEqual({ missing: [], stale: [] });
});
