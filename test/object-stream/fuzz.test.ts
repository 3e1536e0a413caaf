// Seeded damage to Java's streams. KRYO_STREAM_RUNS=20000 tries more of it on each.
import fc from "fast-check";
import { expect, test } from "vitest";
import { outcomeOf } from "../fuzz/oracle.js";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { streamKryo } from "./model.js";

// Capturing stacks would take most of the time.
Error.stackTraceLimit = 1;

const RUNS = Number(process.env.KRYO_STREAM_RUNS ?? 150);
const HEADER = 5;

const place = fc.integer({ min: 0, max: 99_999, noBias: true });
const byte = fc.oneof(fc.constantFrom(0, 1, 2, 3, 0x7f, 0x80, 0xff), fc.integer({ min: 0x70, max: 0x7e }));
const edit = fc.record({ kind: fc.nat(4), at: place, from: place, size: fc.nat(40), byte });

/** Most damage to a name or a length ends the read at once, so some keeps the grammar and bends the graph. */
function damaged(original: Uint8Array, edits): Uint8Array {
  const bytes = [...original];
  for (const { kind, at, from, size, byte } of edits) {
    const position = HEADER + (at % (bytes.length - HEADER));
    const starts = (...tag) =>
      [...bytes.keys()].filter((start) => tag.every((each, index) => bytes[start + index] === each));
    const pick = (positions) => positions[at % positions.length] ?? position;
    const reference = [0x71, 0, 0x7e, 0, from % (size + 1)];
    if (kind === 0) bytes[position] = byte;
    else if (kind === 1) bytes.splice(position, size % 3, ...bytes.slice(from % bytes.length).slice(0, size));
    else if (kind === 2) bytes.splice(pick(starts(0x71, 0, 0x7e)), 5, ...(byte % 4 ? reference : [0x70]));
    else if (kind === 3) bytes.splice(pick(starts(0x70)), 1, ...reference);
    else bytes.splice(pick(starts(0x74, 0, 1)), 4, ...reference);
  }
  return Uint8Array.from(bytes);
}

test("damaged streams give a KryoError, or a value that can be written and then stays as it is", {
  timeout: process.env.KRYO_STREAM_RUNS ? 3_600_000 : 120_000,
}, () => {
  const kryo = streamKryo();
  const faults = new Map();
  let opened = 0;
  for (const [seed, vector] of loadVectors("object-stream", "5.7.1")
    .filter(({ hex }) => hex.startsWith("20aced"))
    .entries()) {
    for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed, numRuns: RUNS })) {
      const bytes = damaged(unhex(vector.hex), edits);
      try {
        const read = outcomeOf(() => kryo.read(bytes));
        if (!read.ok) continue;
        opened++;
        const written = outcomeOf(() => kryo.write(read.value));
        // Keys that Java's comparator would never have let in are found only when they are sorted.
        if (!written.ok && /Two keys are equal|changed keys|cannot sort/.test(written.error.reason)) continue;
        if (!written.ok) throw written.error;
        if (hex(kryo.write(kryo.read(written.value))) !== hex(written.value)) throw new Error("It changes again");
      } catch (error) {
        faults.set(`${vector.name}: ${error.message}`, hex(bytes));
      }
    }
  }
  expect([...faults].slice(0, 10)).toEqual([]);
  expect(opened).toBeGreaterThan(RUNS);
});
