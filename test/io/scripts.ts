import { expect } from "vitest";
import { Input, Output } from "../../src/io/index.js";
import { loadVectors } from "../jvm/support/vectors.js";

const FROM_JSON = {
  Long: BigInt,
  VarLong: BigInt,
  Float: Number,
  Double: Number,
  VarFloat: Number,
  VarDouble: Number,
  Bytes: (hex) => new Uint8Array(Buffer.from(hex, "hex")),
  Ints: (values) => Int32Array.from(values),
  Longs: (values) => BigInt64Array.from(values, BigInt),
  Shorts: (values) => Int16Array.from(values),
  Floats: (values) => Float32Array.from(values, Number),
  Doubles: (values) => Float64Array.from(values, Number),
};

/** What Java wrote on each kind of stream of a release, with the steps that it took. */
export function javaRuns(version) {
  const vectors = loadVectors("io", version);
  const stepsOf = (script) =>
    vectors
      .find(({ name }) => name === script)
      .steps.map(([name, value, ...options]) => [name, name in FROM_JSON ? FROM_JSON[name](value) : value, ...options]);
  return vectors
    .filter(({ script }) => script)
    .map((vector) => ({ ...vector, options: { version, ...vector.options }, steps: stepsOf(vector.script) }));
}

const isArray = (value) => typeof value === "object" && value !== null;

/** Takes steps of the form `[name, value, ...options]`, as test/jvm/io does in Java. */
export function writeSteps(steps, root) {
  const outputs = [root];
  for (const [name, value, ...options] of steps) {
    const output = outputs.at(-1);
    if (name === "Open") outputs.push(output.chunked(value));
    else if (name === "End") output.endChunk();
    else if (name === "Close") outputs.pop();
    else if (name === "VarIntFlag") output.writeVarIntFlag(options[0], value, options[1]);
    else output[`write${name}`](value, ...(isArray(value) ? [0, value.length] : []), ...options);
  }
  return root;
}

/** The values that the steps read back, with the steps' own values for those that read nothing. */
export function readSteps(steps, root) {
  const inputs = [root];
  return steps.map(([name, value, ...options]) => {
    const input = inputs.at(-1);
    if (name === "Open") inputs.push(input.chunked());
    else if (name === "End") input.nextChunk();
    else if (name === "Close") inputs.pop();
    else if (name === "Ascii" || name === "CharSequence") return input.readString();
    else if (name !== "VarIntFlag") return input[`read${name}`](...(isArray(value) ? [value.length] : []), ...options);
    else return input.readVarIntFlag() === options[0] ? input.readVarIntFlag(options[1]) : "the wrong flag";
    return value;
  });
}

export const bytesOf = (steps, options, size = 1) => writeSteps(steps, new Output(size, -1, options)).toBytes();

/** Requires the bytes or source to hold exactly the steps' values. */
export function expectSteps(steps, bytes, options) {
  const input = new Input(bytes, undefined, undefined, options);
  expect(readSteps(steps, input)).toEqual(steps.map(([, value]) => value));
  expect(input.end()).toBe(true);
}
