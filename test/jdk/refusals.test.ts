import {
  Charset,
  defineClass,
  Instant,
  JavaOptional,
  JavaSerializer,
  JavaURL,
  java,
  KryoError,
  LocalDate,
  Locale,
  Timestamp,
  TimestampSerializer,
  t,
  UUID,
  ZonedDateTime,
} from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, newKryo, unhex } from "../support/kryo.js";
import { casesOf } from "./samples.js";

const vector = vectorsByName("jdk");

describe("what only a JVM can read", () => {
  test("Java's own serialization is refused by the name of the class", () => {
    const kryo = newKryo({ references: true });
    kryo.register(java.UUID, undefined, JavaSerializer);
    const words = `"java.util.UUID" uses Java's own serialization`;
    expectRefusal(() => kryo.read(unhex(vector("Java serialization").hex)), "unsupported", words);
    expectRefusal(() => kryo.write(new UUID(1n, 2n)), "unsupported", words);
  });

  test("a field with Java's own serialization may be null", () => {
    class Job {
      error = null;
    }
    defineClass(Job, {
      name: "refusals.Job",
      fields: { error: { type: t.any, bind: { serializer: JavaSerializer } } },
    });
    expect(newKryo().read(newKryo().write(new Job()))).toStrictEqual(new Job());
  });

  test("a closure is refused, by id and by name", () => {
    const kryo = newKryo({ references: true });
    kryo.register(java.Closure, 20);
    expectRefusal(() => kryo.read(unhex(vector("closure").hex)), "unsupported", "is a closure");
    const output = kryo.newOutput();
    kryo.writeClass(output, "com.acme.Main$$Lambda$1/0x01");
    output.writeByte(1);
    expectRefusal(() => kryo.read(output.toBytes()), "unsupported", '"com.acme.Main$$Lambda$1/0x01" is a closure');
  });
});

test.each([
  ["2.22", new Locale("en"), "java.util.Locale"],
  ["3", new JavaURL("file:/"), "java.net.URL"],
  ["3", new Charset("UTF-8"), "UTF_8"],
  ["3", ZonedDateTime.parse("2024-02-29T10:15[Europe/Paris]"), "needs its offset"],
])("Kryo %s cannot hold %s", (version, value, words) => {
  expectRefusal(() => newKryo({ version }).write(value), "unsupported", words);
});

test("a comparator that Kryo 2.21 cannot read back is refused", () => {
  const bytes = unhex(vectorsByName("jdk", "2.21")("unmarked comparator").hex);
  expectRefusal(() => newKryo({ version: "2.21" }).read(bytes), "unsupported", "comparator");
});

test("no value is dropped silently", () => {
  const precise = Timestamp.parse("2024-02-29T10:15:30.000000001Z");
  expectRefusal(() => newKryo().write(precise), "out-of-range", "TimestampSerializer");
  expectRefusal(() => newKryo({ defaultSerializer: "tagged" }).write(new UUID(1n, 2n)), "unsupported", "UUID");
  const kryo = newKryo();
  kryo.register(java.Timestamp, 20, TimestampSerializer);
  expect(failure(() => kryo.write(new Timestamp(-(2n ** 63n)))).code).toBe("out-of-range");
});

test.each([
  [java.LocalDate, "2024-02-29"],
  [java.LocalDate, new Instant(0)],
  [java.BigDecimal, 1.5],
  [java.BigInteger, 1],
  [java.Timestamp, new Date(0)],
  [java.DayOfWeek, "Monday"],
  [java.Optional.of(LocalDate), new JavaOptional("soon")],
  [java.ListOf, [null]],
  [java.SingletonSet, new Set([1, 2])],
  [java.ConcurrentHashMap, new Map([["key", null]])],
])("a value of the wrong type is refused (%#)", (type, value) => {
  expectRefusal(() => newKryo().write(value, type), "wrong-type", "Expected");
});

test.each([
  ["LocalDate", "e80f 02 1e", "out-of-range"],
  ["LocalTime", "e7", "out-of-range"],
  ["ZoneOffset", "49", "out-of-range"],
  ["ZoneRegion", "80", "malformed"],
  ["Instant", "ffffffffffffffff7f 00", "out-of-range"],
  ["Duration", "0000000000000000 ffffffff0f", "out-of-range"],
  ["BigInteger", "01", "malformed"],
  ["BigInteger", "ffffffff07", "limit"],
  ["BigInteger", "ffff03", "truncated"],
  ["BitSet", "ffffffff0f", "truncated"],
  ["Currency", "6575f2", "malformed"],
  ["URL", "61e2", "malformed"],
  ["Locale", "80 81 81", "malformed"],
  ["URI", "80", "wrong-type"],
])("a %s of the bytes %s is refused", (name, bytes, code) => {
  const kryo = newKryo();
  kryo.register(java[name], 20);
  const error = failure(() => kryo.read(unhex(`16 ${bytes}`)));
  expect([error instanceof KryoError, error.code, typeof error.offset]).toEqual([true, code, "number"]);
});

test.each(["3.0.3", "5.7.1"])("cut or changed bytes of Kryo %s never fail in an unforeseen way", (version) => {
  const unforeseen = [];
  for (const { name, hex, createKryo } of casesOf(version).filter(({ mode }) => mode === "fixed")) {
    const kryo = createKryo();
    const bytes = unhex(hex);
    for (let index = bytes.length - 1; index > 0; index -= 1 + (bytes.length >> 4)) {
      expect(kryo.tryRead(bytes.subarray(0, index)).ok, `${name}, cut at ${index}`).toBe(false);
      const { error } = kryo.tryRead(bytes.with(index, bytes[index] ^ 0xc1));
      if (error?.code === "serializer") unforeseen.push(`${name}: ${error.message}`);
    }
  }
  expect(unforeseen).toEqual([]);
});
