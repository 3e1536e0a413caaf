import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hex, unhex } from "../support/kryo.js";
import { exchange } from "./support/jvm.js";
import { kryoFor } from "./support/setups.js";
import { casesOf, LIVE_TARGETS, refusalsOf } from "./support/targets.js";
import { loadHostVectors, vectorFile } from "./support/vectors.js";

test.for(LIVE_TARGETS)("$name writes the committed vectors, and reads what Node writes", async (target) => {
  const { classes, vectors } = loadHostVectors(target.name);
  const kryos = new Map([...classes.keys()].map((setup) => [setup, kryoFor(target, setup)]));
  const written = vectors
    .filter(({ setup, sample }) => !(sample in refusalsOf(target, setup)))
    .map(({ setup, sample, hex: fromJava }) => {
      const { value, type, onlyRead } = casesOf(target, setup)[sample];
      const kryo = kryos.get(setup);
      return { setup, sample, hex: hex(kryo.write(onlyRead ? kryo.read(unhex(fromJava), type) : value, type)) };
    });

  const result = await exchange(target, written);
  expect(result.verdicts).toEqual(written.map(({ setup, sample }) => [setup, sample, "same"]));
  expect(result.vectors, "Run npx tsx test/hosts/write-vectors.ts").toBe(readFileSync(vectorFile(target.name), "utf8"));
});
