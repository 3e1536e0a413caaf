import fc from "fast-check";
import { defineClass, t } from "kryo-ts";
import { expect, test } from "vitest";
import { newKryo } from "../support/kryo.js";
import { make } from "./samples/shop.js";

const Colour = t.enum("skipping.Colour", ["RED", "GREEN"]);
const Leaf = defineClass(class {}, { name: "skipping.Leaf", fields: { text: { tag: 1, type: t.string } } });
const Twig = defineClass(class {}, { name: "skipping.Twig", id: 12, fields: { size: { tag: 1, type: t.int } } });

// Few distinct values, so that most are shared.
const text = fc.constantFrom("alpha", "beta", "x", "\u0001", "", null);
const int = fc.integer({ min: -3, max: 12 });
const leaf = fc.constantFrom(make(Leaf, { text: "alpha" }), make(Leaf, { text: "gamma" }), null);
const twig = fc.constantFrom(make(Twig, { size: 1 }), make(Twig, { size: -1 }), null);
const any = fc.oneof(text, int, leaf, twig);
const few = (element) => fc.array(element, { maxLength: 3 });

const KINDS = [
  [t.string, text],
  [t.int, int],
  [Leaf, leaf],
  [Twig, twig],
  [t.any, any],
  [Colour, fc.constantFrom("RED", "GREEN", null)],
  [t.list(t.string), few(text)],
  [t.list(t.int), few(int)],
  [t.list(t.any), few(any)],
  [t.list(Leaf), few(leaf)],
  [t.map(t.string, t.int), few(fc.tuple(text, int)).map((entries) => new Map(entries))],
  [t.map(t.any, t.any), few(fc.tuple(text, any)).map((entries) => new Map(entries))],
];

const TAGS = KINDS.flatMap((_, index) => [index, index + KINDS.length]);
const kindOf = (tag) => KINDS[tag % KINDS.length];
const fieldsWith = (tags) => Object.fromEntries(tags.map((tag) => [`f${tag}`, { tag, type: kindOf(tag)[0] }]));

/** Versions of a class that each have a few fields. The reader's lacks some of the writer's. */
const pairs = fc.sample(fc.shuffledSubarray(TAGS, { minLength: 2, maxLength: 5 }), { seed: 1, numRuns: 12 });

test.for([
  { kind: "tagged", chunked: true },
  { kind: "tagged", readUnknown: true },
  { kind: "tagged", chunked: true, readUnknown: true },
  { kind: "compatible" },
  { kind: "compatible", chunked: true },
  { kind: "compatible", chunked: true, readUnknown: false },
])("skipping fields under %o gives the right values or an error", (defaultSerializer) => {
  const outcomes = new Set();
  for (const [index, tags] of pairs.entries()) {
    const kept = tags.slice(tags.length > 3 ? 2 : 1);
    const [Older, Newer] = [tags, kept].map((own) => defineClass(class {}, { name: "Root", fields: fieldsWith(own) }));
    const options = { defaultSerializer, references: index % 3 > 0 };
    const [writer, reader] = [Older, Newer].map((Class) => newKryo(options).use((kryo) => kryo.register(Class, 9)));
    const values = fc.record(Object.fromEntries(tags.map((tag) => [`f${tag}`, kindOf(tag)[1]])));
    const property = fc.property(few(values), (roots) => {
      const result = reader.tryRead(writer.write(roots.map((fields) => make(Older, fields))));
      outcomes.add(result.ok);
      const keep = (fields) => make(Newer, Object.fromEntries(kept.map((tag) => [`f${tag}`, fields[`f${tag}`]])));
      if (result.ok) expect(result.value).toStrictEqual(roots.map(keep));
      else expect(result.error.name).toBe("KryoError");
    });
    fc.assert(property, { seed: index, numRuns: 15 });
  }
  expect(outcomes).toEqual(new Set([true, false]));
});
