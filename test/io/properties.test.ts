import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { KryoError } from "../../src/errors.js";
import { Input, Output } from "../../src/io/index.js";
import { SpareView } from "../../src/io/spare-view.js";
import { int, long, manyInts, SEEDED, steps, streamOptions, text } from "./arbitraries.js";
import { bytesOf, expectSteps, readSteps, writeSteps } from "./scripts.js";

const NodeBuffer = Buffer;
const holds = (...args) => fc.assert(fc.property(...args), SEEDED);
const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** A varint or varlong from its definition, in bigint arithmetic. */
function varying(value, bits, optimizePositive) {
  let rest = BigInt.asUintN(bits, optimizePositive ? value : (value << 1n) ^ (value >> BigInt(bits - 1)));
  const bytes = [];
  for (; rest > 127n && bytes.length < 8; rest >>= 7n) bytes.push(Number(rest & 127n) + 128);
  return hex([...bytes, Number(rest)]);
}

test("varints and their lengths follow the definition", () =>
  holds(int, fc.boolean(), (value, positive) => {
    const output = new Output();
    const expected = varying(BigInt(value), 32, positive);
    expect(output.writeVarInt(value, positive)).toBe(expected.length / 2);
    expect(Output.varIntLength(value, positive)).toBe(expected.length / 2);
    expect(hex(output.toBytes())).toBe(expected);
  }));

test("varlongs and their lengths follow the definition", () =>
  holds(long, fc.boolean(), (value, positive) => {
    const output = new Output();
    const expected = varying(value, 64, positive);
    expect(output.writeVarLong(value, positive)).toBe(expected.length / 2);
    expect(Output.varLongLength(value, positive)).toBe(expected.length / 2);
    expect(hex(output.toBytes())).toBe(expected);
  }));

test("a long is a number exactly when it is safe", () =>
  holds(long, fc.constantFrom(true, false, undefined), (value, positive) => {
    const bytes = bytesOf([["Long", value, positive]]);
    const read = () => new Input(bytes).readLongAsNumber(positive);
    const write = () => bytesOf([["Long", Number(value), positive]]);
    if (Number.isSafeInteger(Number(value))) expect([read(), write()]).toEqual([Number(value), bytes]);
    else for (const action of [read, write]) expect(action).toThrow(expect.objectContaining({ code: "out-of-range" }));
  }));

test("each UTF-16 unit of a string is encoded alone", () =>
  holds(text, (value) => {
    const encode = (unit) =>
      unit < 0x800
        ? [...Buffer.from(String.fromCharCode(unit))]
        : [0xe0 + (unit >> 12), 0x80 + ((unit >> 6) % 64), 0x80 + (unit % 64)];
    const expected = hex(value.split("").flatMap((unit) => encode(unit.charCodeAt(0))));
    for (const size of [1, 1 << 16]) {
      const input = new Input(bytesOf([["CharSequence", value]], {}, size));
      expect(input.readVarIntFlag(true)).toBe(value.length + 1);
      expect(hex(input.readBytes(input.available()))).toBe(expected);
    }
  }));

test("every unit comes back, and a string touches nothing after it", () => {
  const every = Array.from({ length: 65536 }, (_, unit) => String.fromCharCode(unit)).join("");
  expect(new Input(bytesOf([["String", every]])).readString() === every).toBe(true);
  holds(text, (value) => {
    const output = new Output(new Uint8Array(value.length * 3 + 16).fill(0xee));
    output.writeString(value);
    expect(new Set(output.getBuffer().subarray(output.position()))).toEqual(new Set([0xee]));
  });
});

test("a damaged string is read, or refused at the same byte, whatever the size of the buffer around it", () =>
  holds(
    fc.string({ unit: fc.constantFrom(..."ab é€"), minLength: 9, maxLength: 18 }),
    fc.nat(),
    fc.nat(255),
    (value, at, byte) => {
      const bytes = bytesOf([["CharSequence", value]]);
      bytes[at % bytes.length] = byte;
      const outcome = (buffer) => {
        const input = new Input(buffer, 0, bytes.length);
        try {
          return [input.readString(), input.position()];
        } catch (error) {
          return error.message;
        }
      };
      expect(outcome(Buffer.concat([bytes, Buffer.alloc(1000, 0x80)]))).toEqual(outcome(bytes));
    },
  ));

test("many strings in a row come back", () =>
  holds(fc.array(text, { maxLength: 60, size: "max" }), (values) => {
    const script = values.map((value) => ["String", value]);
    expectSteps(script, bytesOf(script));
  }));

/** The test runner itself needs Buffer, so only its native methods are hidden. */
const BARE_BUFFER = new Proxy(() => {}, {
  get: (empty, key) => (key === "prototype" ? empty.prototype : NodeBuffer[key]),
});
const NO_CODERS = { TextDecoder: undefined, TextEncoder: undefined };

test.for([
  ["Buffer, as in a browser", { Buffer: BARE_BUFFER }, true],
  ["TextDecoder, as in jsdom", NO_CODERS, false],
  ["either", { Buffer: BARE_BUFFER, ...NO_CODERS }, false],
])("strings are the same without %s", async ([, globals, usesDecoder]) => {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  vi.resetModules();
  const portable = await import("../../src/io/index.js").finally(vi.unstubAllGlobals);
  const decodings = vi.spyOn(TextDecoder.prototype, "decode");
  holds(fc.array(text, { maxLength: 6 }), (values) => {
    const script = values.map((value) => ["String", value]);
    const bytes = writeSteps(script, new portable.Output()).toBytes();
    expect(hex(bytes)).toBe(hex(bytesOf(script)));
    expect(readSteps(script, new portable.Input(bytes))).toEqual(values);
  });
  expect(decodings.mock.calls.length > 0).toBe(usesDecoder);
  decodings.mockRestore();
});

test("an array of varints is its elements one by one, also in chunks, and touches nothing after it", () =>
  holds(manyInts, fc.boolean(), fc.constantFrom(9, 200, 1024), (array, positive, size) => {
    const singly = [...array].map((value) => ["Int", value, positive]);
    const inChunks = (script) => [["Open", size], ...script, ["End", null], ["Close", null]];
    const whole = [["Ints", array, positive]];
    expect(hex(bytesOf(inChunks(whole)))).toBe(hex(bytesOf(inChunks(singly))));
    const output = writeSteps(whole, new Output(new Uint8Array(4000).fill(0xee)));
    expect(hex(output.getBuffer())).toBe(hex(bytesOf(singly)).padEnd(8000, "e"));
    expectSteps(whole, output.toBytes());
  }));

test("any calls come back, from any offset, and leave the input as it was", () =>
  holds(steps, streamOptions, fc.nat(9), (script, options, offset) => {
    const bytes = bytesOf(script, options);
    const padded = Buffer.concat([Buffer.alloc(offset, 0xff), bytes, Buffer.alloc(3, 0xff)]);
    const before = hex(padded);
    expectSteps(script, new DataView(padded.buffer, padded.byteOffset + offset, bytes.length), options);
    expect(hex(padded)).toBe(before);
  }));

test("any calls come back through a spare view that served other bytes before", () => {
  const spare = new SpareView();
  holds(steps, streamOptions, (script, options) => {
    const input = new Input(bytesOf(script, options), 0, undefined, options);
    spare.lendTo(input);
    expect([readSteps(script, input), input.end()]).toEqual([script.map(([, value]) => value), true]);
  });
});

test("the bytes do not depend on the buffer's size, its earlier use or a sink", () =>
  holds(steps, streamOptions, fc.integer({ min: 9, max: 300 }), (script, options, size) => {
    const expected = hex(bytesOf(script, options));
    const used = new Output(new Uint8Array(1 << 18).fill(0xff), -1, options);
    expect(hex(writeSteps(script, used).toBytes())).toBe(expected);
    const pieces = [];
    const output = writeSteps(script, new Output({ write: (bytes) => pieces.push(hex(bytes)) }, size, options));
    output.close();
    expect([pieces.join(""), output.total()]).toEqual([expected, expected.length / 2]);
  }));

test("a maximum size is exact", () =>
  holds(steps, streamOptions, (script, options) => {
    const { length } = bytesOf(script, options);
    fc.pre(length > 0);
    expect(writeSteps(script, new Output(0, length, options)).total()).toBe(length);
    const overflow = () => writeSteps(script, new Output(0, length - 1, options));
    expect(overflow).toThrow(expect.objectContaining({ code: "limit" }));
  }));

test("a source may give its bytes in pieces of any size", () =>
  holds(steps, streamOptions, fc.integer({ min: 1, max: 5000 }), (script, options, size) => {
    // The padding brings the calls up to the end of the source's buffer.
    const padded = [["Bytes", new Uint8Array(65_530)], ...script];
    const whole = new Input(bytesOf(padded, options));
    const source = {
      read: (target) => whole.read(target, 0, Math.min(whole.total() < 60_000 ? 5000 : size, target.length)),
    };
    const input = new Input(source, 0, undefined, options);
    input.skip(65_530);
    expect(readSteps(script, input)).toEqual(script.map(([, value]) => value));
    expect([input.end(), input.total()]).toEqual([true, whole.total()]);
  }));

test("bytes cut anywhere are truncated", () =>
  holds(steps, streamOptions, fc.nat(), (script, options, cut) => {
    const bytes = bytesOf(script, options);
    fc.pre(bytes.length > 0);
    const read = () => readSteps(script, new Input(bytes, 0, cut % bytes.length, options));
    expect(read).toThrow(expect.objectContaining({ code: "truncated" }));
  }));

test("damaged bytes give values or a KryoError with an offset inside them", () =>
  holds(
    steps,
    streamOptions,
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1 }),
    (script, options, changes) => {
      const bytes = bytesOf(script, options);
      for (const [position, byte] of changes) bytes[position % Math.min(bytes.length, 64)] = byte;
      try {
        expect(readSteps(script, new Input(bytes, 0, undefined, options))).toHaveLength(script.length);
      } catch (error) {
        expect(error).toBeInstanceOf(KryoError);
        expect(error.offset).toBeGreaterThanOrEqual(0);
        expect(error.offset).toBeLessThanOrEqual(bytes.length);
      }
    },
  ));
