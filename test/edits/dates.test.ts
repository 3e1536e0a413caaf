import { DistantDate, defineClass, java, Timestamp, t } from "kryo-ts";
import { fromJson, toJson } from "kryo-ts/json";
import { expect, test } from "vitest";
import { failure } from "../support/kryo.js";
import { expectAsJava, fromJava, kryo } from "./support.js";

const NEVER = new DistantDate(2n ** 63n - 1n);

test("t.date refuses Java's never, and names the type that reads it", () => {
  expect(failure(() => fromJava("never", t.date))).toMatchObject({
    code: "out-of-range",
    message: expect.stringContaining("t.date.orDistant"),
  });
  expect(fromJava("never", t.date.orDistant)).toStrictEqual(NEVER);
  const Event = defineClass(class {}, { name: "edits.WritingBack$Event", fields: { until: t.date.orDistant } });
  expect(fromJava("never in a field").until).toStrictEqual(NEVER);
  expectAsJava(Object.assign(new Event(), { until: NEVER }), "never in a field");
});

test.for([undefined, t.list(t.date.orDistant)])("distant dates go back as they came, beside Dates (%#)", (type) => {
  const dates = fromJava("dates", type);
  expect(dates).toStrictEqual([new Date(5), new DistantDate(-(2n ** 63n)), new DistantDate(8640000000000001n)]);
  expectAsJava(dates, "dates");
  expectAsJava(kryo.copy(dates), "dates");
  expectAsJava(fromJson(toJson(dates, type), type), "dates");
});

test("a distant Timestamp is refused with the same advice, which works", () => {
  const bytes = kryo.write(new Timestamp(2n ** 62n), java.Timestamp);
  expect(failure(() => kryo.read(bytes, t.date)).message).toContain("t.date.orDistant");
  expect(kryo.write(kryo.read(bytes, t.date.orDistant), t.date.orDistant)).toEqual(bytes);
});
