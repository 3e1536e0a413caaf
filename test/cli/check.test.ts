import { defineClass, java, Kryo, t } from "kryo-ts";
import { expect, test, vi } from "vitest";
import { compare } from "../../src/cli/check/compare.js";
import { takeSnapshot } from "../../src/cli/check/snapshot.js";
import { registry } from "../../src/schema/registry.js";
import { toType } from "../../src/schema/type.js";

/** The snapshot of just these types, as if a program had declared no others. */
function snapshotOf(types, { register, ...options } = {}) {
  const classes = [types].flat().map((type) => toType(type).javaClass);
  const kryo = new Kryo(options);
  const spies = [
    vi.spyOn(registry, "declared").mockReturnValue(classes),
    vi.spyOn(registry, "withName").mockImplementation((name) => classes.filter((each) => each.name === name)),
    vi.spyOn(registry, "withId").mockImplementation((id) => classes.filter((each) => each.definition.id === id)),
  ];
  for (const type of register ?? []) kryo.register(type);
  const snapshot = takeSnapshot(kryo);
  for (const spy of spies) spy.mockRestore();
  return snapshot;
}

const printed = (findings) =>
  findings
    .map(({ breaks, subject, change, cure }) => `${breaks ? "error" : "warning"} ${subject} ${change}. ${cure}`)
    .join("\n");

const of = (serializer) => (fields, options) => defineClass(class {}, { name: "A", serializer, fields, ...options });
const [field, tagged, compatible, version] = ["field", "tagged", "compatible", "version"].map(of);
const tag = (number, type = t.int, more = {}) => ({ tag: number, type, ...more });
const constants = (text, options) => t.enum("E", text.split(" "), options);
const holding = (options) => {
  const held = field({}, { name: "B", ...options });
  return [held, field({ held })];
};
const NONE = /^$/;

test.for([
  ["nothing", field({ a: t.int }), field({ a: t.int }), NONE],
  [
    "a type",
    field({ a: t.int }),
    field({ a: t.boxed(t.int) }),
    /^error A.a its type changed from int to java.lang.Integer/,
  ],
  ["an argument", field({ a: t.list(t.int) }), field({ a: t.list(t.long) }), /^error A.a its type changed/],
  ["the form of a long", field({ a: t.long }), field({ a: t.long.asNumber }), NONE],
  ["the class of new lists", field({ a: t.list(t.int) }), field({ a: t.list(t.int, java.LinkedList) }), NONE],
  ["a property, not its Java name", field({ a: t.int }), field({ b: { type: t.int, name: "a" } }), NONE],
  ["@NotNull", field({ a: t.string }), field({ a: { type: t.string, notNull: true } }), /^error A.a its annotations/],
  ["field: one more", field({ a: t.int }), field({ a: t.int, b: t.int }), /^error A.b was added/],
  [
    "field: a name in place",
    field({ a: t.int, m: t.int }),
    field({ b: t.int, m: t.int }),
    /^warning A.a now reads into b/,
  ],
  [
    "field: a name that sorts later",
    field({ a: t.int, m: t.int }),
    field({ z: t.int, m: t.int }),
    /^error A.a was removed/,
  ],
  ["tagged: one more", tagged({ a: tag(1) }), tagged({ a: tag(1), b: tag(2), c: t.int }), NONE],
  [
    "tagged: deprecated",
    tagged({ a: tag(1) }),
    tagged({ old: tag(1, t.int, { deprecated: true }), a: tag(2, t.long) }),
    NONE,
  ],
  ["tagged: removed", tagged({ a: tag(1), b: tag(2) }), tagged({ a: tag(1) }), /^error A.b was removed.*@Deprecated/],
  [
    "tagged: reused",
    tagged({ a: tag(1) }),
    tagged({ b: tag(1, t.string) }),
    /^error A.a its tag 1 is reused by b.*tag 2/,
  ],
  ["tagged: revived", tagged({ a: tag(1, t.int, { deprecated: true }) }), tagged({ b: tag(1) }), /^error .*reused/],
  [
    "tagged: swapped",
    tagged({ a: tag(1), b: tag(2) }),
    tagged({ a: tag(2), b: tag(1) }),
    /^error A.a its tag changed.*\nerror A.b/,
  ],
  ["tagged: renamed", tagged({ a: tag(1) }), tagged({ b: tag(1) }), /^warning A.a its tag 1 now reads into b/],
  ["compatible: one more", compatible({ a: t.int }), compatible({ a: t.int, b: t.int }), NONE],
  ["compatible: removed", compatible({ a: t.int }), compatible({}), /^warning A.a was removed/],
  ["compatible: a list removed", compatible({ a: t.list(t.string) }), compatible({}), /^error A.a was removed/],
  ["version: one more", version({ a: t.int }), version({ a: t.int, b: { type: t.int, since: 1 } }), NONE],
  ["version: no @Since", version({ a: t.int }), version({ a: t.int, b: t.int }), /^error A.b was added.*@Since\(1\)/],
  ["the serializer", field({}), compatible({}), /^error A its serializer changed from field to compatible.*convert/],
  [
    "a chunk size",
    of({ kind: "tagged", chunked: true })({}),
    of({ kind: "tagged", chunked: true, chunkSize: 8 })({}),
    NONE,
  ],
  ["an id", field({}, { id: 20 }), field({}, { id: 21 }), /^error A its id shifted from 20 to 21. Pin it to id 20/],
  ["a first id", field({}), field({}, { id: 21 }), NONE],
  ["a name", field({}), field({}, { name: "B" }), /^error A was removed.*name: "A"/],
  [
    "a name behind an id",
    holding({ id: 20 }),
    holding({ id: 20, name: "C" }),
    /^warning B its id 20 now belongs to C[^\n]*$/,
  ],
  ["final, in a field", holding({}), holding({ final: true }), /^error B became final/],
  ["final, elsewhere", field({}), field({}, { final: true }), NONE],
  ["one more constant", constants("A B"), constants("A B C"), NONE],
  ["the constants' order", constants("A B"), constants("A C B"), /^error E .*a stored B now reads as C.*at the end/],
  ["one constant fewer", constants("A B"), constants("A"), /^error E.B was removed/],
  [
    "the order of names",
    constants("A B", { serializer: "enumName" }),
    constants("B A", { serializer: "enumName" }),
    NONE,
  ],
])("changing %s", ([, before, after, expected]) => {
  expect(printed(compare(snapshotOf(before), snapshotOf(after)))).toMatch(expected);
});

test("a registration in the middle shifts the ids after it", () => {
  const [before, after] = [[java.ArrayList], [java.HashMap, java.ArrayList]].map((register) =>
    snapshotOf([], { register }),
  );
  expect(printed(compare(before, after))).toMatch(
    /^error java.util.ArrayList .* from 9 to 10, and 9 now reads as java.util.HashMap/,
  );
});

test.for([
  [{ references: true }, /^error The option references changed from false to true/],
  [{ version: "4", references: false, optimizedGenerics: true }, /^error The option version/],
  [{ version: "5.6.2" }, /^warning The option version/],
  [{ io: "standard", variableLengthEncoding: true }, NONE],
])("changing the options to %j", ([options, expected]) => {
  expect(printed(compare(snapshotOf([]), snapshotOf([], options)))).toMatch(expected);
});
