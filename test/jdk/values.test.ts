import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KryoError } from "../../src/errors.js";
import * as exported from "../../src/values/index.js";
import { failure } from "../support/kryo.js";

const values = { ...exported };
const { BigDecimal, BitSet, Calendar, Duration, Instant, LocalDate, LocalDateTime, LocalTime, Locale } = values;
const { OptionalDouble, Pattern, Period, SqlDate, TimeZone, Timestamp, UUID, ZonedDateTime, ZoneId, ZoneOffset } =
  values;

/** Text that prints as it was given, or `[given, printed]`. */
const valid = {
  BigDecimal: [
    "0",
    "-12.50",
    "0.000001",
    "1E-7",
    "0E-10",
    "1.20E+5",
    "1E+2147483648",
    [".5", "0.5"],
    ["+1.e1", "1E+1"],
  ],
  Year: ["2024", "-999999999"],
  YearMonth: ["2024-02", "-000001-12", ["+10000-01", "+010000-01"]],
  MonthDay: ["--02-29", ["12-31", "--12-31"]],
  LocalDate: ["2000-02-29", "0000-01-01", "+999999999-12-31", "-999999999-01-01", ["-0001-01-01", "-000001-01-01"]],
  LocalTime: ["00:00", "23:59:59.999999999", "10:15:00.000001", ["10:15:00", "10:15"], ["10:15:30.5", "10:15:30.500"]],
  LocalDateTime: ["2024-02-29T10:15"],
  ZoneOffset: ["Z", "+18:00", "-00:44:30", ["-00:00", "Z"], ["+0530", "+05:30"], ["+2", "+02:00"]],
  ZoneId: ["Europe/Paris", "UTC", "GMT+01:00", "Etc/GMT-14", "Z", "Zulu", "-03:00"],
  OffsetTime: ["10:15Z", "10:15:30-08:00"],
  OffsetDateTime: ["2024-02-29T10:15+01:00", "-000044-03-15T12:00Z"],
  ZonedDateTime: [
    "2024-02-29T10:15[Europe/Paris]",
    "2024-02-29T10:15+01:00[Europe/Paris]",
    "2024-02-29T10:15Z[UTC]",
    ["2024-02-29T10:15Z", "2024-02-29T10:15Z[+00:00]"],
    ["2024-02-29T10:15[-03:00]", "2024-02-29T10:15-03:00[-03:00]"],
  ],
  Instant: [
    "1970-01-01T00:00:00Z",
    "1969-12-31T23:59:59.999Z",
    "+1000000000-12-31T23:59:59.999999999Z",
    "-1000000000-01-01T00:00:00Z",
    ["2024-03-01T00:30+01:00", "2024-02-29T23:30:00Z"],
  ],
  Timestamp: ["2024-02-29T10:15:30.123456789Z", "+292278994-08-17T07:12:55.807Z"],
  SqlDate: ["2024-02-28T23:00:00Z"],
  SqlTime: ["1970-01-01T10:15:30.250Z"],
  Duration: ["PT0S", "PT8H6M12.345S", "PT1M", ["PT-0.5S", "-PT0.5S"], ["P2D", "PT48H"], ["PT-1H-30M", "-PT1H30M"]],
  Period: ["P0D", "P1Y2M3D", "P1Y-2M", ["P-1Y-2M", "-P1Y2M"], ["P2W1D", "P15D"], "-P2147483648D"],
  Calendar: [
    "2024-02-29T10:15:30Z[UTC]",
    "1970-01-01T00:00:00Z[EST][lenient=false][first-day=2][min-days=4][cutover=m5]",
  ],
  Locale: ["", "en", "en_US", "_US", "th_TH_TH_x", "en__POSIX", "en%5fus", ["EN-us", "en_US"]],
  Currency: ["EUR"],
  DistantDate: ["+292278994-08-17T07:12:55.807Z"],
  JavaFile: ["../a b.txt"],
  Charset: ["UTF-8", "x-windows-874"],
  TimeZone: ["GMT+02:00"],
  JavaURL: ["HTTP://Example.com:80/a b/../c"],
  URI: ["", "../a%20b?c#d", "mailto:é@example.com"],
  ClassLiteral: ["int", "[Ljava.lang.String;"],
  StringBuilder: ["", "a\n\ud800"],
  StringBuffer: ["empty"],
  UUID: [
    "00000000-0000-0000-0000-000000000000",
    ["FFFFFFFF-FFFF-FFFF-8000-000000000001", "ffffffff-ffff-ffff-8000-000000000001"],
  ],
  Pattern: ["//", "/a/b\n/im", "/x/dixmlsucU"],
  BitSet: ["{}", "{0, 63, 64, 1000}", ["{5,1,5}", "{1, 5}"]],
  OptionalInt: ["empty", "0", "-2147483648"],
  OptionalLong: ["empty", "9223372036854775807"],
  OptionalDouble: ["empty", "-0", "NaN", "-Infinity", "1e-7", ["1.0E10", "10000000000"]],
  AtomicBoolean: ["true", "false"],
  AtomicInteger: ["-1"],
  AtomicLong: ["-9223372036854775808"],
};

const invalid = {
  BigDecimal: ["", ".", "-", "1e", "1.2.3", "NaN", " 1", "1E-2147483648", "0x10"],
  Year: ["1000000000", "2024.5"],
  YearMonth: ["2024-13", "2024-00"],
  MonthDay: ["--02-30", "--04-31"],
  LocalDate: ["1900-02-29", "2024-09-31", "2024-1-1", "24-01-01", "2024-01-01T00:00"],
  LocalTime: ["24:00", "10:60", "10:15:60", "10:15:30.1234567890"],
  LocalDateTime: ["2024-02-29", "2024-02-29T10:15Z"],
  ZoneOffset: ["+18:01", "+01:60", "UTC", ""],
  ZoneId: ["", "Europe Paris", "+25:00", "A"],
  OffsetDateTime: ["2024-02-29T10:15"],
  ZonedDateTime: ["2024-02-29T10:15", "2024-02-29T10:15:30", "2024-02-29T10:15+01:00[+02:00]"],
  Instant: ["2023-02-29T00:00:00Z", "2024-02-29T10:15:30", "+1000000001-01-01T00:00:00Z"],
  Timestamp: ["+292278994-08-17T07:12:55.808Z"],
  SqlDate: ["2024-02-29", "2024-02-29T00:00:00.000001Z"],
  Duration: ["P", "PT", "P1M", "PT9223372036854775808S"],
  Period: ["P", "PT1H", "P2147483648D"],
  Calendar: ["2024-02-29T10:15:30Z"],
  Locale: ["zh-Hant-TW"],
  Currency: ["eur", "EURO"],
  Charset: ["", "UTF 8"],
  JavaURL: ["/relative"],
  URI: ["a b", "a\nb", "<a>"],
  UUID: ["1-1-1-1-1", "123e4567e89b12d3a456426614174000"],
  Pattern: ["a", "/a/g"],
  BitSet: ["{-1}", "{1,}", "{1 2}", "{2147483648}"],
  OptionalInt: ["", "2147483648", "1.5"],
  OptionalDouble: ["", "one"],
  AtomicBoolean: ["yes"],
  AtomicLong: ["empty", "9223372036854775808"],
};

test("every value class has examples", () => {
  const classes = Object.keys(values).filter((name) => values[name].prototype instanceof values.JavaValue);
  expect(Object.keys(valid).sort()).toEqual(classes.sort());
});

describe.each(Object.keys(valid))("%s", (name) => {
  const { parse } = values[name];

  test("goes to text and back, and is frozen", () => {
    for (const example of valid[name]) {
      const [given, printed] = Array.isArray(example) ? example : [example, example];
      const value = parse(given);
      expect(value).toBeInstanceOf(values[name]);
      expect(String(value)).toBe(printed);
      expect(JSON.stringify(value)).toBe(JSON.stringify(printed));
      expect(parse(printed)).toStrictEqual(value);
      expect([value.equals(parse(printed)), value.equals(printed), Object.isFrozen(value)]).toEqual([
        true,
        false,
        true,
      ]);
    }
  });

  test("refuses bad text and bad parts", () => {
    for (const text of [...(invalid[name] ?? []), null, undefined, 5, {}, Symbol("a"), Object.create(null)]) {
      expect(failure(() => parse(text))).toBeInstanceOf(KryoError);
    }
    for (const part of [{}, Symbol("a"), [1]]) expect(failure(() => new values[name](part))).toBeInstanceOf(KryoError);
  });
});

describe("any value survives its text", () => {
  const int = fc.integer();
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const between = (min, max) => fc.integer({ min, max });
  const nano = between(0, 999_999_999);
  const make = (Class, ...parts) => fc.tuple(...parts).map((chosen) => new Class(...chosen));
  const date = make(LocalDate, between(-999_999_999, 999_999_999), between(1, 12), between(1, 28));
  const dateTime = make(LocalDateTime, date, make(LocalTime, between(0, 23), between(0, 59), between(0, 59), nano));
  const offset = make(ZoneOffset, between(-64800, 64800));
  const part = fc.string({ unit: fc.constantFrom(..."aB_-%25fd\n"), maxLength: 6 });
  const settings = fc.record({
    lenient: fc.boolean(),
    firstDayOfWeek: int,
    minimalDaysInFirstWeek: int,
    gregorianChange: long,
  });

  test.each([
    ["BigDecimal", make(BigDecimal, fc.bigInt(), fc.oneof(int, between(-20, 90)))],
    ["Instant", make(Instant, fc.bigInt({ min: -31557014167219200n, max: 31556889864403199n }), nano)],
    ["Timestamp", make(Timestamp, long)],
    ["Duration", make(Duration, long, nano)],
    ["Period", make(Period, int, int, int)],
    ["ZonedDateTime", make(ZonedDateTime, dateTime, fc.oneof(offset, fc.constant(new ZoneId("Asia/Tokyo"))))],
    ["Calendar", make(Calendar, long, make(TimeZone, part), settings)],
    ["Locale", make(Locale, part, part, part)],
    ["UUID", make(UUID, long, long)],
    ["Pattern", make(Pattern, fc.string(), between(0, 511))],
    ["BitSet", make(BitSet, fc.bigInt64Array())],
    ["OptionalDouble", make(OptionalDouble, fc.double())],
  ])("%s", (name, arbitrary) => {
    const survives = (value) => void expect(values[name].parse(String(value))).toStrictEqual(value);
    fc.assert(fc.property(arbitrary, survives), { seed: 1, numRuns: 300 });
  });
});

test("an Instant agrees with Date over the range of Date", () => {
  const agrees = (date) => {
    const instant = Instant.ofEpochMilli(date);
    expect(String(instant)).toBe(date.toISOString().replace(".000", ""));
    expect(instant.toDate()).toEqual(date);
  };
  fc.assert(fc.property(fc.date({ noInvalidDate: true }), agrees), { seed: 1, numRuns: 300 });
  expect(failure(() => new SqlDate(8640000000000001n).toDate()).code).toBe("out-of-range");
  expect(failure(() => new Timestamp(new Date(Number.NaN)))).toBeInstanceOf(KryoError);
});

test("the parts are Java's", () => {
  expect({ ...BigDecimal.parse("-12.50") }).toEqual({ unscaledValue: -1250n, scale: 2 });
  expect({ ...Duration.parse("-PT0.25S") }).toEqual({ seconds: -1n, nano: 750_000_000 });
  expect(BigDecimal.parse("1.0").equals(BigDecimal.parse("1.00"))).toBe(false);
  expect(Pattern.parse("/a/is").flags).toBe(34);
  expect([63, 64, 9999].map((index) => BitSet.from([63]).get(index))).toEqual([true, false, false]);
  expect(new Locale("de", "ch", "1996").toLanguageTag()).toBe("de-CH-1996");
});
