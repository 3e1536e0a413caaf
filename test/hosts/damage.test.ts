import fc from "fast-check";
import { KryoError } from "kryo-ts";
import { expect, test } from "vitest";
import { hex, unhex } from "../support/kryo.js";
import { kryoFor } from "./support/setups.js";
import { target } from "./support/targets.js";
import { loadHostVectors } from "./support/vectors.js";

const RUNS = Number(process.env.KRYO_DAMAGE_RUNS ?? 1500);

const SETUPS = [
  ["chill-2.12", "default"],
  ["chill-2.13", "default"],
  ["spark-4.3", "default"],
  ["packs-0.45", "references"],
  ["packs-0.42", "chill-java"],
  ["storm-state-2.8", "default"],
];

test.for(SETUPS)("damaged data from %s gives a value or a KryoError", ([name, chosen]) => {
  const kryo = kryoFor(target(name), chosen, { limits: { maxEmptyElements: 1000 } });
  const samples = loadHostVectors(name).vectors.filter(({ setup }) => setup === chosen);
  const edits = fc.array(fc.tuple(fc.nat(4000), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...samples), edits, (sample, changes) => {
    const bytes = unhex(sample.hex);
    for (const [position, byte] of changes) bytes[position % bytes.length] = byte;
    const result = kryo.tryRead(bytes);
    if (result.ok) return;
    expect(result.error).toBeInstanceOf(KryoError);
    // This code would mean that a serializer threw an error of JavaScript's own.
    expect(result.error.code, `${hex(bytes)}: ${result.error.message}`).not.toBe("serializer");
  });
  fc.assert(property, { seed: 5, numRuns: RUNS });
});
