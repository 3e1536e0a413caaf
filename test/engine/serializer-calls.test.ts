import { defineClass, Kryo, t } from "kryo-ts";
import { expect, test } from "vitest";
import { bytesOf } from "../safety/support.js";
import { hex } from "../support/kryo.js";

const Leaf = defineClass(class {}, { name: "engine.Leaf", id: 20, serializer: { write() {}, read: () => new Leaf() } });
const Outer = defineClass(class {}, { name: "engine.Outer" });

/** A Kryo whose `Outer` has this serializer. */
function kryoWith(serializer, options = {}) {
  return new Kryo(options).use((it) => it.register(Outer, 21, { read: () => null, ...serializer }));
}

test("kryo.reference means the outer object after an inner serializer has run", () => {
  const serializer = {
    write(kryo, output, { leaf, self }) {
      kryo.writeClassAndObject(output, leaf);
      kryo.writeClassAndObject(output, self);
    },
    read(kryo, input) {
      const outer = Object.assign(new Outer(), { leaf: kryo.readClassAndObject(input) });
      kryo.reference(outer);
      return Object.assign(outer, { self: kryo.readClassAndObject(input) });
    },
  };
  const kryo = kryoWith(serializer, { references: true });
  const outer = new Outer();
  const read = kryo.read(kryo.write(Object.assign(outer, { leaf: new Leaf(), self: outer })));
  expect(read.self).toBe(read);
});

test("the variables that an inner serializer had do not reach the outer one's next call", () => {
  const Cell = defineClass(class {}, {
    name: "engine.Cell",
    id: 22,
    typeParameters: ["T"],
    fields: { held: t.param("T"), leaf: Leaf },
  });
  const Typed = defineClass(class {}, { name: "engine.Typed", id: 23, fields: { cell: t.ref(() => Cell, t.string) } });
  const cell = Object.assign(new Cell(), { held: "text", leaf: new Leaf() });
  const values = [Object.assign(new Typed(), { cell }), cell];
  const writeBoth = (kryo, output) => {
    for (const value of values) kryo.writeClassAndObject(output, value);
  };
  const apart = bytesOf((output, kryo) => writeBoth(kryo, output));
  expect(hex(kryoWith({ write: writeBoth }).write(new Outer()))).toBe(`17${hex(apart)}`);
});

test("a serializer that is passed may write a value that has no Java class", () => {
  const serializer = { write: (_kryo, output, { text }) => output.writeString(text), read: () => null };
  expect(hex(bytesOf((output, kryo) => kryo.writeObject(output, { text: "hi" }, serializer)))).toBe("68e9");
});

test("a copy inside a serializer knows nothing of an earlier copy", () => {
  const list = [1];
  let inside: unknown;
  const kryo = kryoWith({
    write(it) {
      inside = it.copy(list);
    },
  });
  kryo.copy(list);
  list.push(2);
  kryo.write(new Outer());
  expect(inside).toEqual([1, 2]);
});
