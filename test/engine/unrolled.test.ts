// Generated code writes and reads usual scalars by itself. The walker, which uses the streams' methods, is its judge.
import fc from "fast-check";
import { defineClass, Input, Kryo, Output, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { int, long, SEEDED, text } from "../io/arbitraries.js";
import { hex } from "../support/kryo.js";

const holds = (...args) => fc.assert(fc.property(...args), { ...SEEDED, numRuns: 60 });

const names = (count) => Array.from({ length: count }, (_, index) => `C${index}`);
const Few = t.enum("unrolled.Few", names(3), { id: 40 });
const Many = t.enum("unrolled.Many", names(200));
const safe = long.map((value) => Number(value >> 11n) || 0);
const string = fc.oneof(fc.string({ maxLength: 70, size: "max" }), text);

const SCALARS = {
  int: [t.int, int],
  safe: [t.long.asNumber, fc.oneof(safe, long.map(Number).filter(Number.isSafeInteger))],
  long: [t.long, long],
  double: [t.double, fc.double()],
  boolean: [t.boolean, fc.boolean()],
  string: [t.string, fc.option(string)],
  nonNull: [t.nonNull(t.string), string],
  optional: [t.optional(t.string), fc.option(string, { nil: undefined })],
  few: [Few, fc.option(fc.constantFrom(...names(3)))],
  many: [Many, fc.constantFrom(...names(200))],
  boxed: [t.boxed(t.int), fc.option(int)],
};

const entries = Object.entries(SCALARS);
const CONTAINERS = {
  doubles: [t.list(t.boxed(t.double)), fc.array(fc.double())],
  constants: [t.list(Few), fc.array(fc.option(fc.constantFrom(...names(3)), { freq: 20 }))],
  counts: [t.map(t.string, t.boxed(t.long)), fc.array(fc.tuple(string, long)).map((pairs) => new Map(pairs))],
};

function classOf(name, parts) {
  // The tags go from one byte to two.
  const fields = Object.fromEntries(parts.map(([key, [type]], index) => [key, { tag: 1 + 20 * index, type }]));
  const Class = defineClass(class {}, { name: `unrolled.${name}`, fields });
  const values = fc.record(Object.fromEntries(parts.map(([key, [, values]]) => [key, values])));
  return [name, values.map((fields) => Object.assign(new Class(), fields))];
}

const twice = [...entries, ...entries.map(([key, part]) => [`${key}Again`, part])];
const CLASSES = [classOf("Scalars", twice), classOf("Mixed", [...entries, ...Object.entries(CONTAINERS)])];

const OPTIONS = [
  {},
  { references: true, defaultSerializer: "field" },
  { defaultSerializer: { kind: "compatible", chunked: true, chunkSize: 40 } },
  { variableLengthEncoding: false, io: "unsafe", byteOrder: "big" },
  { version: "4", references: false },
  { version: "2.24", io: "unsafe" },
];

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

describe.for(OPTIONS)("with %j", (options) => {
  const [generated, walker] = [true, false].map((jit) => new Kryo({ ...options, jit }));

  test.for(CLASSES)("%s has the walker's bytes and pieces wherever the buffer ends", ([, values]) =>
    holds(fc.array(values, { maxLength: 3 }), fc.integer({ min: 16, max: 2000 }), (list, size) => {
      const piecesOf = (kryo) => {
        const pieces = [];
        const output = new Output(size, size);
        output.setSink({ write: (bytes) => pieces.push(hex(bytes)) });
        kryo.writeClassAndObject(output, list);
        output.flush();
        return pieces;
      };
      const expected = walker.write(list);
      expect(hex(generated.write(list))).toBe(hex(expected));
      expect(piecesOf(generated)).toEqual(piecesOf(walker));
      expect(generated.read(expected)).toEqual(list);

      let taken = 0;
      const read = (target) => {
        const piece = expected.subarray(taken, taken + Math.min(size % 50, target.length - 1) + 1);
        target.set(piece);
        taken += piece.length;
        return piece.length;
      };
      expect(generated.readClassAndObject(new Input({ read }))).toEqual(list);
    }),
  );

  test.for(CLASSES)("%s with a wrong value is refused in the walker's words", ([, values]) => {
    const wrong = fc.constantFrom(null, undefined, 1.5, 2 ** 31, 2 ** 53, 2n ** 63n, 1n, "C7", true, {});
    holds(values, fc.constantFrom(...Object.keys(SCALARS)), wrong, (object, key, value) => {
      object[key] = value;
      expect(outcome(() => hex(generated.write(object)))).toBe(outcome(() => hex(walker.write(object))));
    });
  });

  test.for(CLASSES)("%s with a damaged byte is read or refused as by the walker", ([, values]) =>
    holds(values, fc.nat(), fc.nat(255), fc.nat(2), (object, at, byte, cut) => {
      const whole = walker.write(object);
      whole[at % Math.min(whole.length, 200)] = byte;
      const bytes = whole.subarray(0, whole.length - cut);
      expect(outcome(() => generated.read(bytes))).toEqual(outcome(() => walker.read(bytes)));
    }),
  );
});

test("a getter is called once, and its failure names its own field", () => {
  const calls = [];
  class Lazy {
    get a() {
      calls.push("a");
      return 1;
    }
    set a(_value) {}
    get b() {
      calls.push("b");
      if (calls.length > 2) throw new Error("gone");
      return Number.NaN;
    }
    set b(_value) {}
  }
  defineClass(Lazy, { name: "unrolled.Lazy", id: 41, fields: { a: t.int, b: t.double } });
  const kryo = new Kryo();
  expect(hex(kryo.write(new Lazy()))).toBe("2b02000000000000f87f");
  expect(calls).toEqual(["a", "b"]);
  expect(() => kryo.write(new Lazy())).toThrow(expect.objectContaining({ path: "Lazy.b" }));
});

test("a class with very many fields does not need a deeper stack for them", () => {
  const fields = Object.fromEntries(names(1500).map((name) => [name, t.int]));
  const Wide = defineClass(class {}, { name: "unrolled.Wide", fields: { ...fields, next: t.ref(() => Wide) } });
  const numbers = Object.fromEntries(names(1500).map((name, index) => [name, index]));
  const chain = names(250).reduce((next) => Object.assign(new Wide(), numbers, { next }), null);
  expect(hex(new Kryo().write(chain))).toBe(hex(new Kryo({ jit: false }).write(chain)));
});
