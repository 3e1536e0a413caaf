// The fuzzer's checks on seeded random damage, without coverage guidance.
import fc from "fast-check";
import { expect, test } from "vitest";
import { HEADER, TARGETS } from "./targets.js";

// Capturing stacks would take most of the time.
Error.stackTraceLimit = 1;

/** Bytes that end a varint, continue one, or make a marker or a huge size. */
const byte = fc.oneof(fc.constantFrom(0, 1, 2, 3, 0x7f, 0x80, 0xff), fc.nat(255));
const edit = fc.record({ at: fc.nat(9999), removed: fc.nat(2), added: fc.array(byte, { maxLength: 3 }) });
const damage = fc.record({ seed: fc.nat(9999), edits: fc.array(edit, { minLength: 1, maxLength: 3 }) });

function damaged(input, edits, header) {
  const bytes = [...input];
  for (const { at, removed, added } of edits)
    bytes.splice(header + (at % (input.length - header + 1)), removed, ...added);
  return Uint8Array.from(bytes);
}

test.for([
  { name: "values", step: 11, runs: 25, header: HEADER },
  { name: "streams", step: 31, runs: 15, header: HEADER },
  { name: "classes", step: 1, runs: 2000, header: 0 },
])("damaged $name give a value or a KryoError", async ({ name, step, runs, header }) => {
  const { groups, seeds, check, describe } = TARGETS[name];
  const faults = [];
  let flags = 0;
  let checked = 0;
  for (let group = 0; group < groups; group += step) {
    const inputs = seeds(group, () => (37 * flags++) % 256);
    for (const { seed, edits } of inputs.length > 0 ? fc.sample(damage, { seed: group, numRuns: runs }) : []) {
      const input = damaged(inputs[seed % inputs.length], edits, header);
      checked++;
      try {
        await check(input);
      } catch (error) {
        faults.push(`${error.message}: ${describe(input)}`);
      }
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
  expect(checked).toBeGreaterThan(1000);
});
