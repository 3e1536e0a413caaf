// What run.js bundles for Jazzer.js. A fault is saved and the run goes on, so that one run finds every kind.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { TARGETS } from "./targets.js";

// Most inputs end in an error, and capturing its stack would take most of the time.
Error.stackTraceLimit = 1;

const shortest = new Map<string, number>();

function save(name: string, input: Uint8Array, error: Error): void {
  const kind = `${name}: ${error.message.replace(/"(\\.|[^"])*"|-?\d[\d.e+-]*/g, "_").slice(0, 100)}`;
  if (input.length >= (shortest.get(kind) ?? Number.POSITIVE_INFINITY)) return;
  shortest.set(kind, input.length);
  const file = join(process.env.KRYO_FUZZ_FAULTS, createHash("sha1").update(kind).digest("hex").slice(0, 8));
  writeFileSync(`${file}.txt`, `${kind}\n${TARGETS[name].describe(input)}\n${inspect(error)}\n`);
}

let checked = 0;

const guarded = (name: string) => (input: Uint8Array) => {
  if (!TARGETS[name].accepts(input)) return;
  if (++checked % 10_000 === 0) console.error(`${checked} inputs have reached a reader`);
  try {
    return TARGETS[name].check(input)?.catch((error) => save(name, input, error));
  } catch (error) {
    save(name, input, error);
  }
};

export const values = guarded("values");
export const streams = guarded("streams");
export const classes = guarded("classes");

export function writeSeeds(name: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  let count = 0;
  let flags = 0;
  for (let group = 0; group < TARGETS[name].groups; group++) {
    // 37 is odd, so the flags go through all 256 values.
    for (const seed of TARGETS[name].seeds(group, () => (37 * flags++) % 256)) {
      writeFileSync(join(folder, `seed-${count++}`), seed);
    }
  }
}

export async function replay(name: string, folder: string): Promise<void> {
  for (const file of readdirSync(folder).sort()) await guarded(name)(readFileSync(join(folder, file)));
}
