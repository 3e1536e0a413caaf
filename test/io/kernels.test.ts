// Long text goes through WebAssembly once there has been enough of it. Nothing may show that but the speed.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { assembleKernels } from "../../scripts/kernels.js";
import { KERNELS } from "../../src/io/text-kernels-binary.js";
import { hex } from "../support/kryo.js";
import { SEEDED, text } from "./arbitraries.js";
import { javaRuns, readSteps, writeSteps } from "./scripts.js";

const holds = (...args) => fc.assert(fc.property(...args), { ...SEEDED, numRuns: 400 });

/** A copy of the streams that has written `units` of text among these globals, and whether that gave it the kernels. */
async function streamsAfter(units, globals = {}) {
  vi.resetModules();
  const streams = await import("../../src/io/index.js");
  const { kernelsFor } = await import("../../src/io/text-kernels.js");
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  new streams.Output().writeString("中".repeat(units));
  vi.unstubAllGlobals();
  return { ...streams, hasKernels: kernelsFor(0) !== undefined };
}

const MUCH = 300_000;
const quick = await streamsAfter(MUCH);
const plain = await streamsAfter(MUCH, { WebAssembly: undefined });

afterEach(() => vi.restoreAllMocks());

test("the binary is what `npm run kernels` makes of its source", async () => {
  expect(KERNELS).toBe(await assembleKernels());
});

test("the kernels are used where there is WebAssembly", () => {
  expect([quick.hasKernels, plain.hasKernels]).toEqual([true, false]);
});

test.for([
  ["for a little text", 1000, {}],
  ["in a page", MUCH, { document: {} }],
  ["in a page's worker", MUCH, { WorkerGlobalScope: class {} }],
])("nothing is compiled %s", async ([, units, globals]) => {
  const compiling = vi.spyOn(WebAssembly, "Module");
  expect((await streamsAfter(units, globals)).hasKernels).toBe(false);
  expect(compiling).not.toHaveBeenCalled();
});

test("a runtime that refuses to compile is asked once", async () => {
  const compiling = vi.spyOn(WebAssembly, "Module").mockImplementation(function refuse() {
    throw new WebAssembly.CompileError("Wasm code generation disallowed by embedder");
  });
  const { Input, Output } = await streamsAfter(MUCH);
  const script = [["String", "é中".repeat(MUCH)]];
  expect(readSteps(script, new Input(writeSteps(script, new Output()).toBytes()))).toEqual([script[0][1]]);
  expect(compiling).toHaveBeenCalledOnce();
});

test.for(["5.6.2", "4.0.2"])("the strings of Kryo %s have Java's bytes", (version) => {
  const isLongText = ([name, value]) => name === "String" && value?.length > 24;
  const runs = javaRuns(version).filter(({ steps, corrupt }) => !corrupt && steps.every(([name]) => name !== "Open"));
  const chosen = runs.filter(({ steps }) => steps.some(isLongText));
  expect(chosen.length).toBeGreaterThan(0);
  for (const { name, steps, options, hex: expected } of chosen) {
    const bytes = writeSteps(steps, new quick.Output(1 << 16, -1, options)).toBytes();
    expect(hex(bytes), name).toBe(expected);
    const read = ({ Input }) => readSteps(steps, new Input(bytes, 0, undefined, options));
    expect(read(quick), name).toEqual(read(plain));
  }
});

const run = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: "max" });

/** Runs of each width, so that a change of width falls on every place in a vector. */
const mixed = fc
  .array(fc.oneof(run("a", "\0", "\x7f"), run("\x80", "é", "\u07ff"), run("\u0800", "中", "\ud800", "\uffff")))
  .map((runs) => runs.join(""));

test("strings in a row have the same bytes with and without, touch nothing after them, and come back", () =>
  holds(fc.array(fc.oneof(mixed, text), { maxLength: 20, size: "max" }), (values) => {
    const script = values.map((value) => ["String", value]);
    const size = 3 * values.join("").length + 200;
    const written = ({ Output }) => writeSteps(script, new Output(new Uint8Array(size).fill(0xee)));
    expect(hex(written(quick).getBuffer())).toBe(hex(written(plain).getBuffer()));
    expect(readSteps(script, new quick.Input(written(quick).toBytes()))).toEqual(values);
  }));

test("every unit comes back from every place in a vector", () => {
  const every = Array.from({ length: 65536 }, (_, unit) => String.fromCharCode(unit)).join("");
  for (let shift = 0; shift < 16; shift++) {
    const script = [["String", "a".repeat(shift) + every]];
    const [bytes, expected] = [quick, plain].map(({ Output }) => writeSteps(script, new Output(1 << 18)).toBytes());
    expect(Buffer.compare(bytes, expected)).toBe(0);
    expect(new quick.Input(bytes).readString() === script[0][1]).toBe(true);
  }
});

test("a damaged or cut string is read, or refused at the same byte, with and without", () =>
  holds(mixed, fc.nat(), fc.nat(255), fc.nat(3), (value, at, byte, cut) => {
    const bytes = writeSteps([["CharSequence", `${value}中`.repeat(3)]], new plain.Output()).toBytes();
    bytes[at % bytes.length] = byte;
    const outcome = ({ Input }) => {
      const input = new Input(bytes, 0, bytes.length - cut);
      try {
        return [input.readString(), input.position()];
      } catch (error) {
        return error.message;
      }
    };
    expect(outcome(quick)).toEqual(outcome(plain));
  }));

test("inputs that take turns, and bytes that were changed, never get each other's text", () => {
  const twice = (unit) => [0, 1].map(() => ["String", unit.repeat(30)]);
  const [first, second] = ["中", "文"].map((unit) => writeSteps(twice(unit), new quick.Output()).toBytes());
  const [a, b] = [new quick.Input(first), new quick.Input(second)];
  expect([a, b, a, b].map((input) => input.readString()[29]).join("")).toBe("中文中文");
  second.set(first);
  b.setBuffer(second);
  expect(b.readString()).toBe("中".repeat(30));
});
