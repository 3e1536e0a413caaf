// The JSON of valid values, with parts replaced, removed or marked.
import fc from "fast-check";
import { t } from "kryo-ts";
import { fromJson, toJson } from "kryo-ts/json";
import { expect, test } from "vitest";
import { outcomeOf } from "./oracle.js";
import { SETUPS, seedsOf } from "./setups.js";

// Capturing stacks would take most of the time.
Error.stackTraceLimit = 1;

const ANY = t.any.exact;
const MARKS = ["$class", "$value", "$id", "$ref", "$bytes", "$comparator", "$header", "$type", "$parts", "__proto__"];
const ODD = [null, true, -1, 1.5, 1e300, "", "é", "NaN", [], [[]], [null], {}, { toString: 1 }, { $ref: 1 }];

/** Each place in a piece of JSON, as its parent and key. */
function placesIn(parent) {
  if (typeof parent !== "object" || parent === null) return [];
  return Object.keys(parent).flatMap((key) => [[parent, key], ...placesIn(parent[key])]);
}

const index = fc.noBias(fc.nat(1e6));
const edit = fc.record({ kind: fc.noBias(fc.nat(4)), at: index, pick: index, mark: fc.constantFrom(...MARKS) });
const damage = fc.record({ seed: index, edits: fc.array(edit, { minLength: 1, maxLength: 2 }) });

function damaged(json, edits, { parts, classes }) {
  const root = [structuredClone(json)];
  for (const { kind, at, pick, mark } of edits) {
    const places = placesIn(root);
    const [parent, key] = places[at % places.length];
    const from = pick % 2 === 0 ? ODD : parts;
    const part = structuredClone(from[(pick >> 1) % from.length]);
    const old = parent[key];
    const marked = old?.constructor === Object ? old : { $value: old };
    const $class = classes[pick % classes.length];
    if (kind === 0 && !Array.isArray(parent)) delete parent[key];
    else parent[key] = [part, part, { ...marked, [mark]: part }, { ...marked, $class }, { $class, $value: part }][kind];
  }
  return root[0];
}

function samplesOf(setup) {
  const kryo = setup.create();
  const values = seedsOf(setup, kryo).map((bytes) => kryo.tryRead(bytes, ANY));
  return { kryo, jsons: values.filter(({ ok }) => ok).map(({ value }) => toJson(value, ANY, { kryo })) };
}

test("damaged JSON gives a value or a KryoError, and so does writing that value", () => {
  const samples = SETUPS.filter((_, position) => position % 11 === 0).map(samplesOf);
  const places = samples.flatMap(({ jsons }) => placesIn(jsons));
  const parts = places.map(([parent, key]) => parent[key]);
  const classes = [...new Set(parts.map((part) => part?.$class).filter(Boolean))];
  const faults = [];
  let checked = 0;
  for (const [group, { kryo, jsons }] of samples.entries()) {
    const numRuns = 15 * Math.min(jsons.length, 20);
    for (const { seed, edits } of fc.sample(damage, { seed: group, numRuns })) {
      const json = damaged(jsons[seed % jsons.length], edits, { parts, classes });
      checked++;
      try {
        const { ok, value } = outcomeOf(() => fromJson(json, ANY, { kryo }));
        if (ok)
          for (const write of [() => kryo.write(value, ANY), () => toJson(value, ANY, { kryo })]) outcomeOf(write);
      } catch (error) {
        faults.push(`${error.message}: ${JSON.stringify(json)}`);
      }
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
  expect(checked).toBeGreaterThan(1000);
});
