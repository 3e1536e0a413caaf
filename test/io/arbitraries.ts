import fc from "fast-check";

export const SEEDED = { seed: 20_240, numRuns: 150 };

const nearPowerOfTwo = (bits) =>
  fc
    .tuple(fc.integer({ min: 0, max: bits }), fc.integer({ min: -2, max: 2 }), fc.boolean())
    .map(([bit, step, negative]) => BigInt.asIntN(bits, ((negative ? -1n : 1n) << BigInt(bit)) + BigInt(step)));

export const long = fc.oneof(nearPowerOfTwo(64), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
export const int = fc.oneof(nearPowerOfTwo(32).map(Number), fc.integer());

const unitsOf = (...units) => fc.constantFrom(...units);
const asciiUnit = unitsOf("\0", "a", "Z", "\x7f");
const plainUnit = fc.oneof(asciiUnit, unitsOf("\x80", "é", "\u07ff", "\u0800", "中", "\ufeff", "\ufffd", "\uffff"));
const anyUnit = fc.oneof(plainUnit, unitsOf("😀", "\ud800", "\udfff"));
const length = fc.oneof(fc.integer({ min: 0, max: 70 }), unitsOf(127, 128, 1023, 1025, 4095, 4097, 8191, 8192));
const textOf = (unit) =>
  fc
    .tuple(fc.string({ unit, minLength: 1, maxLength: 9 }), length)
    .map(([piece, size]) => piece.repeat(Math.ceil(size / piece.length)).slice(0, size));

export const ascii = textOf(asciiUnit);
export const text = fc.oneof(
  ascii,
  textOf(plainUnit),
  textOf(anyUnit),
  fc.tuple(ascii, anyUnit, ascii).map((parts) => parts.join("")),
);

/** Long enough for the bulk loops. */
export const manyInts = fc
  .array(int, { minLength: 30, maxLength: 400, size: "max" })
  .map((values) => Int32Array.from(values));

const step = (name, ...parts) => fc.tuple(fc.constant(name), ...parts);
const arrayOf = (element, type) => fc.array(element, { maxLength: 40 }).map((values) => type.from(values));
const short = fc.integer({ min: -32768, max: 32767 });
const char = fc.integer({ min: 0, max: 65535 }).map((unit) => String.fromCharCode(unit));
const optimizePositive = fc.constantFrom(true, false, undefined);

const call = fc.oneof(
  step("Byte", fc.integer({ min: -128, max: 127 })),
  step("Boolean", fc.boolean()),
  step("Short", short),
  step("Char", char),
  step("Int", int, optimizePositive),
  step("VarIntFlag", int, fc.boolean(), fc.boolean()),
  step("Long", long, optimizePositive),
  step("Float", fc.float()),
  step("Double", fc.double()),
  step("String", fc.option(text)),
  step("String", text),
  step("Ascii", ascii),
  step("Bytes", fc.uint8Array({ maxLength: 200, size: "max" })),
  step("Ints", arrayOf(int, Int32Array), optimizePositive),
  step("Longs", arrayOf(long, BigInt64Array), optimizePositive),
  step("Shorts", arrayOf(short, Int16Array)),
  step("Floats", arrayOf(fc.float(), Float32Array)),
  step("Doubles", arrayOf(fc.double(), Float64Array)),
  step("Chars", arrayOf(char, Array)),
  step("Booleans", arrayOf(fc.boolean(), Array)),
);

function stepsTo(depth) {
  const plain = call.map((each) => [each]);
  if (depth === 0) return plain;
  const fields = fc.array(stepsTo(depth - 1), { maxLength: 3 });
  const chunked = fc
    .tuple(fc.constantFrom(9, 16, 127, 128, 1024), fields)
    .map(([size, all]) => [["Open", size], ...all.flatMap((field) => [...field, ["End", null]]), ["Close", null]]);
  return fc.array(fc.oneof(plain, plain, chunked), { maxLength: 4 }).map((parts) => parts.flat());
}

/** Steps for `writeSteps`, with chunks up to three deep. */
export const steps = stepsTo(3);

export const streamOptions = fc.constantFrom(
  {},
  { variableLengthEncoding: false },
  { io: "unsafe", byteOrder: "big" },
  { version: "2.21" },
  { version: "2.24", io: "unsafe" },
  { version: "3" },
  { version: "4", io: "bytebuffer", byteOrder: "little" },
);
