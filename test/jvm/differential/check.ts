import { Box, t } from "kryo-ts";
import { type BatchOptions, type Case, runBatch } from "./batch.js";
import { build } from "./build.js";
import { difference } from "./compare.js";
import { declareClasses, lookUp } from "./declare.js";
import { newKryoFor } from "./new-kryo.js";
import { featuresOf } from "./release.js";

export interface Difference {
  case: Case;
  problem: string;
  error?: unknown;
}

function requireSame(expected: Uint8Array, actual: Uint8Array): void {
  if (Buffer.compare(expected, actual) === 0) return;
  const at = expected.findIndex((byte, index) => byte !== actual[index]);
  const around = (bytes: Uint8Array) => Buffer.from(bytes.subarray(Math.max(0, at - 4), at + 8)).toString("hex");
  throw new Error(`from byte ${at}, Java has ${around(expected)} and we have ${around(actual)}`);
}

/** Gives our bytes for a value built here. Throws at the first step that differs from Java. */
function checkCase(each: Case, jit: boolean): Uint8Array {
  const { setup, bytes, model } = each;
  const { modern } = featuresOf(setup.options.version);
  const step = <T>(name: string, action: () => T): T => {
    try {
      return action();
    } catch (cause) {
      throw new Error(`${name}, jit ${jit ? "on" : "off"}: ${(cause as Error).message}`, { cause });
    }
  };
  declareClasses(model, modern);
  const kryo = step("setting up", () => newKryoFor(setup, lookUp, { jit }));
  const written = step("writing", () => kryo.write(build(each, true, lookUp)));
  step("writing", () => requireSame(bytes, written));
  const read = step("reading", () => kryo.read(bytes, t.any.exact));
  step("reading", () => {
    const problem = difference(
      build(each, false, lookUp),
      read instanceof Box ? read.value : read,
      setup.options.references ?? !modern,
    );
    if (problem) throw new Error(problem);
  });
  step("rewriting", () => requireSame(bytes, kryo.write(read)));
  return written;
}

/** Runs a batch on both sides. */
export async function checkBatch(options: BatchOptions) {
  const { cases, javaFailures, readInJava, sources } = await runBatch(options);
  const differences: Difference[] = [];
  const written: [Case, Uint8Array][] = [];
  for (const each of cases) {
    try {
      checkCase(each, false);
      written.push([each, checkCase(each, true)]);
    } catch (error) {
      differences.push({ case: each, problem: (error as Error).message, error });
    }
  }
  (await readInJava(written)).forEach((problem, index) => {
    if (problem) differences.push({ case: written[index][0], problem: `Java reading ours: ${problem}` });
  });
  return { compared: cases.length, javaFailures, differences, sources };
}
