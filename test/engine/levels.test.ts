import { defineClass, Input, java, Kryo, Output, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { bytesOf, nest } from "../safety/support.js";
import { failure } from "../support/kryo.js";

const Point = defineClass(class {}, { name: "engine.Point", fields: { x: t.int } });
const point = (x = 1) => Object.assign(new Point(), { x });

const serializer = {
  write: (_kryo, output, { x }) => output.writeInt(x),
  read: (_kryo, input) => Object.assign(new Custom(), { x: input.readInt() }),
};
const Custom = defineClass(class {}, { name: "engine.Custom", serializer });

const fifty = (make) => Array.from({ length: 50 }, make);

describe.for([true, false])("with jit %s", (jit) => {
  test.for([
    ["objects", Point, point],
    ["typed lists", t.list(t.string), () => ["a"]],
    ["mixed lists", t.list(t.any), () => ["a", 1]],
    ["sets", t.set(t.string), () => new Set(["a"])],
    ["maps", t.map(t.string, t.string), () => new Map([["a", "b"]])],
    ["values with a serializer", Custom, () => Object.assign(new Custom(), { x: 1 })],
  ])("%s take one level each, and give it back", ([, element, make]) => {
    const type = t.list(element);
    const value = fifty(make);
    const limited = (maxDepth) => new Kryo({ jit, limits: { maxDepth } });
    const bytes = limited(2).write(value, type);
    expect(limited(2).read(bytes, type)).toEqual(value);
    expectRefusal(() => limited(1).write(value, type), "limit", "maxDepth");
    expectRefusal(() => limited(1).read(bytes, type), "limit", "maxDepth");
  });

  test("a serializer gives back no more than its own level", () => {
    const custom = Object.assign(new Custom(), { x: 1 });
    const kryo = new Kryo({ jit, limits: { maxDepth: 3 } });
    expectRefusal(() => kryo.write([custom, custom, nest(3, (inner) => [inner], 1)]), "limit", "maxDepth");
  });

  test("a serializer that catches failures and goes on gets their levels back", () => {
    const kryo = new Kryo({ jit, limits: { maxDepth: 4 } });
    kryo.register(java.ArrayList, 31);
    kryo.register(Point, 32);
    const failures = [];
    const tryOften = (call) => fifty(() => failures.push(failure(call).code));
    const cut = kryo.write([[point()]]).slice(0, -1);
    const catching = {
      write(inner, output) {
        tryOften(() => inner.writeClassAndObject(new Output(), [[point("no int")]]));
        output.writeByte(0);
      },
      read(inner, input) {
        tryOften(() => inner.readClassAndObject(new Input(cut)));
        return Object.assign(new Custom(), { x: input.readByte() });
      },
    };
    kryo.register(Custom, 30, catching);
    expect(kryo.read(kryo.write(new Custom())).x).toBe(0);
    expect(failures).toEqual([...fifty(() => "wrong-type"), ...fifty(() => "truncated")]);
  });

  test("maxElements holds exactly for short typed lists", () => {
    const type = t.list(t.list(Point));
    const value = [[point(), point()], [point()]];
    const limited = (maxElements) => new Kryo({ jit, limits: { maxElements } });
    const bytes = limited(5).write(value, type);
    expect(limited(5).read(bytes, type)).toEqual(value);
    expectRefusal(() => limited(4).write(value, type), "limit", "maxElements");
    expectRefusal(() => limited(4).read(bytes, type), "limit", "maxElements");
  });

  test("an unknown field that cannot be followed gives its levels back", () => {
    const options = { jit, defaultSerializer: { kind: "tagged", chunked: true, readUnknown: true } };
    const kept = { tag: 1, type: t.int };
    const [Newer, Older, Hidden] = [{ kept, gone: { tag: 2, type: t.any } }, { kept }, { kept }].map((fields, index) =>
      defineClass(class {}, { name: `engine.Skipping${index}${jit}`, fields }),
    );
    const writer = new Kryo(options);
    writer.register(Newer, 20);
    writer.register(Hidden, 21);
    const reader = new Kryo({ ...options, limits: { maxDepth: 5 } });
    reader.register(Older, 20);
    const gone = t.array(t.any).box([Object.assign(new Hidden(), { kept: 2 })]);
    const bytes = writer.write(fifty(() => Object.assign(new Newer(), { kept: 1, gone })));
    expect(reader.read(bytes)).toEqual(fifty(() => ({ kept: 1 })));
  });
});

test("sharing is noticed through the slots around an object's fields", () => {
  const Fork = defineClass(class {}, {
    name: "engine.Fork",
    serializer: { kind: "compatible", chunked: true },
    fields: { left: t.any, right: t.any },
  });
  const value = nest(41, (inner) => Object.assign(new Fork(), { left: inner, right: inner }));
  expectRefusal(() => new Kryo({ limits: { maxBytes: 2 ** 26 } }).write(value), "limit", "would take more than");
});

test("unknown fields that hold each other without end are refused", () => {
  const options = { defaultSerializer: { kind: "tagged", chunked: true, readUnknown: true } };
  const Newer = defineClass(class {}, { name: "engine.Chain", fields: { next: { tag: 1, type: t.any } } });
  const Older = defineClass(class {}, { name: "engine.NoChain" });
  const reader = new Kryo(options).use((it) => it.register(Older, 20));
  // Built from the inside out, as the writer would nest its chunks on the stack.
  const writer = new Kryo(options).use((it) => it.register(Newer, 20));
  const wrap = (inner) =>
    bytesOf((output) => {
      output.writeBytes(writer.write(new Newer()).subarray(0, 3));
      output.writeVarInt(inner.length, true);
      output.writeBytes(inner);
      output.writeByte(0);
    }, writer);
  expect(wrap(Uint8Array.of(0))).toEqual(writer.write(new Newer()));
  expect(reader.read(nest(10, wrap, Uint8Array.of(0)))).toBeInstanceOf(Older);
  expectRefusal(() => reader.read(nest(4100, wrap, Uint8Array.of(0))), "limit", "Unknown fields hold each other");
});
