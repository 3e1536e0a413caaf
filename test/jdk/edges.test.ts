import fc from "fast-check";
import {
  AtomicReference,
  AtomicReferenceSerializer,
  BigDecimal,
  Charset,
  ClassLiteral,
  defineClass,
  Instant,
  JavaOptional,
  java,
  KeySetViewSerializer,
  LocalDate,
  Locale,
  Timestamp,
  t,
  UUID,
  ZonedDateTime,
} from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { cycles } from "./cycles.js";

const vector = vectorsByName("jdk");
const again = (kryo, value, type) => kryo.read(kryo.write(value, type), type);

test.each(Object.entries(cycles()))("a %s is kept", (name, made) => {
  const kryo = newKryo({ references: true });
  expect(hex(kryo.write(made))).toBe(vector(name).hex);
  for (const root of [kryo.read(unhex(vector(name).hex)), kryo.copy(made)]) {
    expect(root).not.toBe(made);
    expect((root.next ?? root).value).toBe(root);
  }
});

test("a cycle is kept by AtomicReferenceSerializer, and by an Optional that goes by its field", () => {
  const kryo = newKryo({ references: true });
  kryo.addDefaultSerializer(java.AtomicReference, AtomicReferenceSerializer);
  const loop = again(kryo, cycles()["cycle through AtomicReference"]);
  expect(loop.value).toBe(loop);
  const optional = again(newKryo({ version: "3" }), cycles()["cycle through Optional"].next);
  expect(optional.value.next).toBe(optional);
  expect([optional instanceof JavaOptional, Object.isFrozen(optional)]).toEqual([true, true]);
});

test("a copy of a holder is deep, and a shallow one is not", () => {
  for (const holder of [new JavaOptional([1]), new AtomicReference([1])]) {
    const copy = newKryo().copy(holder);
    expect(copy).toStrictEqual(holder);
    expect(copy.value).not.toBe(holder.value);
    expect(newKryo().copyShallow(holder).value).toBe(holder.value);
  }
});

test("any charset of the JDK is read, and written back as its class", () => {
  const kryo = newKryo({ references: true });
  const charsets = kryo.read(unhex(vector("other charsets").hex));
  expect(charsets).toStrictEqual([new Charset("windows-1252"), new Charset("IBM037")]);
  expect(hex(kryo.write(charsets))).toBe(vector("other charsets").hex);
});

test("a Class value may name a class that is unknown here, and spells it once", () => {
  const names = ["com.acme.Absent", "[[Lcom.acme.Absent;", "com.acme.Absent"].map((name) => new ClassLiteral(name));
  const bytes = newKryo().write(names);
  expect(newKryo().read(bytes)).toStrictEqual(names);
  expect(
    Buffer.from(bytes)
      .toString("latin1")
      .match(/com\.acme/g),
  ).toHaveLength(2);
});

test("a Timestamp in a Date field stays one when the Date is changed", () => {
  class Row {}
  defineClass(Row, { name: "edges.Row", fields: { at: t.date } });
  const kryo = newKryo();
  const rowAt = (at) => Object.assign(new Row(), { at });
  const row = again(kryo, rowAt(new Timestamp(1000)));
  expect(row.at).toStrictEqual(new Date(1000));
  row.at.setTime(2000);
  expect(kryo.write(row)).toEqual(kryo.write(rowAt(new Timestamp(2000))));
});

test("a changed KeySetView is written with its new keys", () => {
  const kryo = newKryo({ version: "5.7" });
  kryo.addDefaultSerializer(java.KeySetView, KeySetViewSerializer);
  const view = again(kryo, java.KeySetView.box(new Set(["a", "b"])));
  view.delete("a");
  view.add("c");
  expect(kryo.write(view)).toEqual(kryo.write(java.KeySetView.box(new Set(["b", "c"]))));
});

test.each([
  ["ListOf", [[], ["a"], ["a", "b", "c"]]],
  ["SetOf", [new Set(), new Set(["a"])]],
  ["MapOf", [new Map(), new Map([["a", 1]])]],
])("%s reads both of the classes that it chooses between", (name, values) => {
  for (const value of values) expect(again(newKryo(), value, java[name])).toStrictEqual(value);
});

test("a Locale keeps letters that are not ASCII", () => {
  expect(again(newKryo(), new Locale("né", "É"))).toStrictEqual(new Locale("né", "É"));
});

test("from Kryo 4 on, a ZonedDateTime has no offset in its bytes", () => {
  const value = ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Paris]");
  expect(`${again(newKryo(), value)}`).toBe("2024-10-27T02:30[Europe/Paris]");
  expect(again(newKryo({ version: "3" }), value)).toStrictEqual(value);
});

test("map converts a JDK value, also inside an Optional", () => {
  const day = java.LocalDate.map({ read: String, write: LocalDate.parse });
  const type = java.Optional.of(day);
  const bytes = newKryo().write(new JavaOptional("2024-02-29"), type);
  expect(newKryo().read(bytes).value).toStrictEqual(new LocalDate(2024, 2, 29));
  expect(newKryo().read(bytes, type).value).toBe("2024-02-29");
});

describe.each(["3", "5"])("any value survives Kryo %s", (version) => {
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const nearPowerOfTwo = fc.tuple(fc.nat(200), fc.bigInt(-1n, 1n), fc.constantFrom(1n, -1n));
  const big = fc.oneof(
    fc.bigInt(),
    nearPowerOfTwo.map(([bits, step, sign]) => sign * (1n << BigInt(bits)) + step),
  );
  test.each([
    ["BigInteger", big],
    ["BigDecimal", fc.tuple(big, fc.integer()).map((parts) => new BigDecimal(...parts))],
    ["Instant", long.map(Instant.ofEpochMilli)],
    ["Timestamp", long.map((time) => new Timestamp(time))],
    ["UUID", fc.tuple(long, long).map((parts) => new UUID(...parts))],
  ])("%s", (name, arbitrary) => {
    const kryo = newKryo({ version });
    const survives = (value) => void expect(again(kryo, value, java[name])).toStrictEqual(value);
    fc.assert(fc.property(arbitrary, survives), { seed: 1, numRuns: 200 });
  });
});
