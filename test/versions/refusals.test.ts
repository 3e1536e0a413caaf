import { defineClass, java, t, withComparator } from "kryo-ts";
import { expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, newKryo, unhex } from "../support/kryo.js";
import { using } from "./cases.js";
import { Account, Cell, Descending } from "./model.js";

const serializer = (kind, options = {}) => ({ defaultSerializer: { kind, ...options } });

test.for([
  ["3.0.0", "3.0.1", "version serializer", serializer("version")],
  ["3.0.2", "3.0.3", "enumName serializer", serializer("enumName")],
  ["5.0.4", "5.1.0", "record serializer", serializer("record")],
  ["5.1.1", "5.2.0", "fixedFieldTypes", serializer("record", { fixedFieldTypes: false })],
  ["3.0.3", "4.0.0", "extendedFieldNames", serializer("field", { extendedFieldNames: true })],
  ["4.0.0", "4.0.1", "skipUnknownTags", serializer("tagged", { skipUnknownTags: true })],
  ["5.0.0", "4.0.3", "skipUnknownTags", serializer("tagged", { skipUnknownTags: true })],
  ["4.0.3", "5.0.0", "chunked", serializer("tagged", { chunked: true })],
  ["4.0.3", "5.0.0", "chunkSize", serializer("compatible", { chunkSize: 64 })],
  ["4.0.3", "5.0.0", "readUnknown", serializer("compatible", { readUnknown: true })],
  ["4.0.3", "5.0.0", "variableLengthEncoding", serializer("field", { variableLengthEncoding: false })],
  ["4.0.3", "5.0.0", "variableLengthEncoding", { variableLengthEncoding: false }],
  ["3.0.3", "4.0.0", "optimizedGenerics", { optimizedGenerics: false }],
  ["2.21.1", "2.22", 'io: "unsafe"', { io: "unsafe" }],
  ["2.21.1", "2.22", 'io: "bytebuffer"', { io: "bytebuffer" }],
  ["5.0.0", "4.0.3", "byteOrder", { io: "bytebuffer", byteOrder: "big" }],
])("Kryo %s refuses what %s has: %s", ([lacking, having, name, options]) => {
  const error = failure(() => newKryo({ version: lacking, ...options }));
  expect(error.code).toBe("option");
  expect(error.message).toContain(`Kryo ${lacking} has no`);
  expect(error.message).toContain(name);
  expect(newKryo({ version: having, ...options }).format.version).toBe(having);
});

test.for([
  ["5", "5.7.1"],
  [4, "4.0.3"],
  ["3.x", "3.0.3"],
  ["2", "2.24.0"],
  ["2.21", "2.21"],
  ["2.23", "2.23.1"],
  ["5.1", "5.1.1"],
])("version %j stands for %s", ([version, release]) => {
  expect(newKryo({ version }).format.version).toBe(release);
});

test.for(["2.19", "6", "5.6.3", "", "five"])("version %j is refused with the list of releases", (version) => {
  expect(failure(() => newKryo({ version })).message).toMatch(/^version is .*2\.20, 2\.21/);
});

test.for([
  ["4.0.3", "`annexed` tags and `skipUnknownTags`"],
  ["4.0.0", "cannot be skipped before Kryo 4.0.1"],
])("under %s, an unknown tag names what that release offers", ([version, cure]) => {
  const bytes = unhex(vectorsByName("versions", "4.0.3")("annexed").hex);
  expect(failure(() => using("tagged", Account)(version).read(bytes)).message).toContain(cure);
});

test("a comparator, which Kryo 2.21 cannot read back with references on, is refused", () => {
  const sorted = java.TreeMap.box(withComparator(new Map(), new Descending()));
  expect(failure(() => newKryo({ version: "2.21" }).write(sorted))).toMatchObject({
    code: "unsupported",
    message: expect.stringContaining("comparator"),
  });
});

test("a value that Java would write under another field's argument is refused", () => {
  class Mixed {
    first = new Cell("text");
    rest = [new Cell(1)];
  }
  const cell = (argument) => t.ref(() => Cell, argument);
  defineClass(Mixed, { name: "versions.Mixed", fields: { first: cell(t.string), rest: t.list(cell(t.boxed(t.int))) } });
  const error = failure(() => newKryo({ version: "3" }).write(new Mixed()));
  expect(error).toMatchObject({ code: "unsupported", path: "Mixed.rest[0].value" });
  expect(error.message).toContain("takes this Integer for java.lang.String");
});

test("a field that is fixed to an interface takes only null, as in Java", () => {
  class Basket {
    items = null;
  }
  defineClass(Basket, { name: "versions.Basket", fields: { items: t.list(t.string) } });
  const kryo = newKryo(serializer("field", { fixedFieldTypes: true }));
  expect(kryo.read(kryo.write(new Basket()))).toStrictEqual(new Basket());
  const error = failure(() => kryo.write(Object.assign(new Basket(), { items: [] })));
  expect(error).toMatchObject({ code: "unsupported", path: "Basket.items" });
});
