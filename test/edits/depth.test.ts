import {
  AtomicReference,
  AtomicReferenceSerializer,
  defineClass,
  java,
  KeySetViewSerializer,
  MapEntry,
  t,
  UnmodifiableCollectionSerializers,
} from "kryo-ts";
import { expect, test } from "vitest";
import { newKryo } from "../support/kryo.js";

const DEPTH = 20_000;

test.for([
  ["AtomicReferenceSerializer", (inner) => new AtomicReference(inner), ({ value }) => value],
  ["KeySetViewSerializer", (inner) => java.KeySetView.box(new Set([inner])), ([inner]) => inner],
  ["a wrapper", (inner) => java.UnmodifiableList.box([inner]), ([inner]) => inner],
  ["an entry", (inner) => new MapEntry("key", inner), ({ value }) => value],
])("%s nests deeper than the stack", ([, wrap, unwrap]) => {
  const kryo = newKryo();
  kryo.register(java.AtomicReference, AtomicReferenceSerializer);
  kryo.register(java.KeySetView, KeySetViewSerializer);
  UnmodifiableCollectionSerializers.register(kryo);
  let value: unknown = "end";
  for (let level = 0; level < DEPTH; level++) value = wrap(value);
  const bytes = kryo.write(value);
  let read = kryo.read(bytes);
  expect(Buffer.compare(kryo.write(read), bytes)).toBe(0);
  for (let level = 0; level < DEPTH; level++) read = unwrap(read);
  expect(read).toBe("end");
});

test("a deep generic chain can be shared by fields that declare it differently", () => {
  class Link {}
  const fields = { next: t.ref(() => Link, t.param("T")), value: t.param("T") };
  defineClass(Link, { name: "edits.Link", typeParameters: ["T"], fields });
  const Pair = defineClass(class {}, {
    name: "edits.Pair",
    fields: { a: t.ref(Link, t.string), b: t.ref(Link, java.CharSequence) },
  });
  let chain = null;
  for (let level = 0; level < DEPTH; level++) chain = Object.assign(new Link(), { next: chain, value: "text" });
  const kryo = newKryo({ references: true });
  const { a, b } = kryo.read(kryo.write(Object.assign(new Pair(), { a: chain, b: chain })));
  expect(a === b).toBe(true);
});
