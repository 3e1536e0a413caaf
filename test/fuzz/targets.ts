// The fuzz targets. An input for Kryo's readers begins with the number of a setup, in two bytes, a check byte
// and a byte of flags. The check byte keeps mutations from switching setups, which would leave no time for reading.
import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { stack } from "../../src/graph/graph.js";
import { hex } from "../support/kryo.js";
import { checkJavaFile, checkRead, checkStream, newReader, type Reader } from "./oracle.js";
import { SETUPS, seedsOf } from "./setups.js";

export const HEADER = 4;

/** Few enough for a heap of 256 MB. */
const KEPT_READERS = 1000;
const FRAMINGS = [undefined, undefined, "varint", "int32"];

const readers = new Map<number, Reader>();

const checkByte = (low: number, high: number, flags: number) => (low * 7 + high * 13 + (flags & 1) * 101 + 90) & 255;

function headerOf(index: number, flags: number): number[] {
  const [low, high] = [index & 255, index >> 8];
  return [low, high, checkByte(low, high, flags), flags];
}

// Subtracting hides the comparison's operands from the fuzzer, which would otherwise solve it.
const hasHeader = (input: Uint8Array) =>
  input.length >= HEADER && !(input[2] - checkByte(input[0], input[1], input[3]));

function parse(input: Uint8Array) {
  const [low, high, , flags] = input;
  return {
    index: (low + 256 * high) % SETUPS.length,
    jit: (flags & 1) === 1,
    framing: FRAMINGS[(flags >> 1) & 3],
    pieceSize: flags >> 3,
    bytes: new Uint8Array(input.subarray(HEADER)),
  };
}

function create(index: number, jit: boolean) {
  const usual = process.env.KRYO_TEST_JIT ?? "true";
  process.env.KRYO_TEST_JIT = String(jit);
  const kryo = SETUPS[index].create();
  process.env.KRYO_TEST_JIT = usual;
  return kryo;
}

const probes = new Map<number, Uint8Array>();

/** How many levels go on the call stack: as usual, one, or none, so that frames on the heap get their share. */
const STACK_LEVELS = [stack.levels, stack.levels, 1, 0];

function readerFor({ index, jit, pieceSize }): Reader {
  stack.levels = STACK_LEVELS[pieceSize % STACK_LEVELS.length];
  const key = index * 2 + Number(jit);
  let reader = readers.get(key);
  if (!reader) {
    const kryo = create(index, jit);
    if (!probes.has(index)) probes.set(index, seedsOf(SETUPS[index], kryo)[0] ?? new Uint8Array(1));
    reader = newReader(kryo, probes.get(index));
  }
  readers.delete(key);
  readers.set(key, reader);
  if (readers.size > KEPT_READERS) readers.delete(readers.keys().next().value);
  return reader;
}

/** A setup's valid values as inputs. `flags` is asked once for each. */
function inputsOf(index: number, flags: () => number, arrange = (bytes, _flags) => bytes): Uint8Array[] {
  return seedsOf(SETUPS[index], create(index, false)).map((bytes) => {
    const chosen = flags();
    return new Uint8Array([...headerOf(index, chosen), ...arrange(bytes, chosen)]);
  });
}

function twiceInFrames(bytes: Uint8Array, flags: number) {
  const { length } = bytes;
  const varint = length < 128 ? [length] : [(length & 127) | 128, length >> 7];
  const prefix =
    { varint, int32: [0, 0, length >> 8, length & 255] }[parse(Uint8Array.from(headerOf(0, flags))).framing] ?? [];
  return [...prefix, ...bytes, ...prefix, ...bytes];
}

function describeInput(input: Uint8Array): string {
  const { index, bytes, ...flags } = parse(input);
  return `${SETUPS[index].name} ${JSON.stringify(flags)} ${hex(bytes)}`;
}

function javaFiles(): Uint8Array[] {
  const jars = ["classes.jar", "kotlin/classes.jar"].map((name) =>
    readFileSync(new URL(`../mirror/${name}`, import.meta.url)),
  );
  const classes = jars.flatMap((jar) => Object.entries(unzipSync(jar))).filter(([name]) => name.endsWith(".class"));
  const small = Object.fromEntries(classes.sort(([, a], [, b]) => a.length - b.length).slice(0, 2));
  const mtime = new Date(2020, 0, 1);
  return [...classes.map(([, bytes]) => bytes), zipSync(small, { mtime }), zipSync(small, { level: 0, mtime })];
}

/** `seeds(group, flags)` gives valid inputs, for each of a target's `groups`. */
export const TARGETS = {
  values: {
    groups: SETUPS.length,
    seeds: inputsOf,
    accepts: hasHeader,
    describe: describeInput,
    check(input: Uint8Array) {
      const parsed = parse(input);
      checkRead(readerFor(parsed), parsed.bytes, parsed.framing ? parsed.pieceSize : 0);
    },
  },
  streams: {
    groups: SETUPS.length,
    seeds: (index, flags) => inputsOf(index, flags, twiceInFrames).slice(0, 2),
    accepts: hasHeader,
    describe: describeInput,
    check(input: Uint8Array) {
      const parsed = parse(input);
      return checkStream(readerFor(parsed), parsed.bytes, parsed.pieceSize + 1, parsed.framing);
    },
  },
  classes: {
    groups: 1,
    seeds: javaFiles,
    accepts: () => true,
    describe: hex,
    check: (input) => checkJavaFile(new Uint8Array(input)),
  },
};
