import { defineClass, Kryo, t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { afterEach, describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { bytesOf, SETUPS } from "./support.js";

const INHERITED = ["__proto__", "constructor", "prototype", "toString", "hasOwnProperty"];
const RUN = "globalThis.injected = true";
const CODE = [
  ...['"', "'", "`"].map((quote) => `x${quote}]; ${RUN}; object[${quote}x`),
  `\${${RUN}}`,
  `*/ ${RUN}; /*`,
  `x\n${RUN}//`,
  `x\u2028${RUN}//`,
  `x(){}, ${RUN}, function y`,
  "x\\",
  "$0",
  "$&",
  "\ud800",
];
const NAMES = [...INHERITED, ...CODE];

const own = (object, name) => Object.getOwnPropertyDescriptor(object, name)?.value;
const set = (object, name, value) =>
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });

/** Classes that are named like their only field. */
const CLASSES = NAMES.flatMap((name) =>
  [true, false].map((construct) => {
    const fields = Object.fromEntries([[name, { tag: 1, type: t.any }]]);
    return { name, Class: defineClass(class {}, { name: construct ? name : `blank.${name}`, construct, fields }) };
  }),
);
const Names = t.enum("safety.Names", NAMES, { serializer: "enumName" });

const inherited = Object.getOwnPropertyDescriptors(Object.prototype);

afterEach(() => {
  expect(globalThis.injected).toBeUndefined();
  expect(Object.getOwnPropertyDescriptors(Object.prototype)).toEqual(inherited);
});

test.for(SETUPS)("any name of a class or field is plain data: %s", ([, options]) => {
  const kryo = new Kryo(options);
  for (const { name, Class } of CLASSES) {
    const original = set(new Class(), name, new Map([[name, name]]));
    for (const value of [kryo.read(kryo.write(original)), kryo.copy(original)]) {
      expect(Object.getPrototypeOf(value), name).toBe(Class.prototype);
      expect([...own(value, name)], name).toEqual([[name, name]]);
    }
  }
});

test("any name of a class, field or key is plain data in JSON", () => {
  for (const { name, Class } of CLASSES) {
    const value = parse(stringify(set(new Class(), name, new Map([[name, name]]))));
    expect(Object.getPrototypeOf(value), name).toBe(Class.prototype);
    expect([...own(value, name)], name).toEqual([[name, name]]);
  }
});

test("any name of an enum's constant is plain data", () => {
  const kryo = new Kryo();
  expect(kryo.read(kryo.write(NAMES, t.list(Names)), t.list(Names))).toEqual(NAMES);
});

describe.for(INHERITED)("%s, where it is not declared,", (name) => {
  test("is no constant of an enum", () => {
    const Suit = t.enum(`safety.Suit.${name}`, { CLUBS: "c" }, { serializer: "enumName" });
    const codec = new Kryo().codec(Suit, { withClass: false });
    expectRefusal(() => codec.read(bytesOf((output) => output.writeString(name))), "out-of-range");
    expectRefusal(() => codec.write(name), { name: "KryoError" });
  });

  test.for([true, false])("is skipped as a field, with jit %s", (jit) => {
    const { Class } = CLASSES.find((each) => each.name === name);
    const Other = defineClass(class {}, { name: `safety.Other.${name}.${jit}`, fields: { kept: t.string } });
    const [writer, reader] = [Class, Other].map((type) =>
      new Kryo({ jit, defaultSerializer: { kind: "compatible", chunked: true } }).use((kryo) =>
        kryo.register(type, 40),
      ),
    );
    const value = reader.read(writer.write(set(new Class(), name, new Map([["admin", true]]))));
    expect(Object.getPrototypeOf(value)).toBe(Other.prototype);
    expect(Object.hasOwn(value, name)).toBe(false);
  });
});

test("a name from the data cannot flood a log or steer a terminal", () => {
  const bytes = bytesOf((output) => {
    output.writeBytes(Uint8Array.of(1, 0));
    output.writeString(`\u001b[2J\n\u202e${"x".repeat(100_000)}`);
  });
  const { message } = expectRefusal(() => new Kryo().read(bytes), "unknown-class");
  expect(message).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(message.length).toBeLessThan(1000);
});
