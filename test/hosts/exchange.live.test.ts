import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exchange } from "./support/jvm.js";
import { peerFor } from "./support/setups.js";
import { casesOf, LIVE_TARGETS, refusalsOf } from "./support/targets.js";
import { loadHostVectors, vectorFile } from "./support/vectors.js";

test.for(LIVE_TARGETS)("$name writes the committed vectors, and reads what Node writes", async (target) => {
  const { classes, vectors } = loadHostVectors(target.name);
  const peers = new Map();
  for (const setup of classes.keys()) peers.set(setup, await peerFor(target, setup));
  const written = vectors
    .filter(({ setup, sample }) => !(sample in refusalsOf(target, setup)))
    .map(({ setup, sample, hex: fromJava }) => {
      const declared = casesOf(target, setup)[sample];
      const { write, read } = peers.get(setup);
      return { setup, sample, hex: write(declared.onlyRead ? read(fromJava, declared) : declared.value, declared) };
    });

  const result = await exchange(target, written);
  expect(result.verdicts).toEqual(written.map(({ setup, sample }) => [setup, sample, "same"]));
  expect(result.vectors, "Run npx tsx test/hosts/write-vectors.ts").toBe(readFileSync(vectorFile(target.name), "utf8"));
});
