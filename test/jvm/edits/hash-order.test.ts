import fc from "fast-check";
import * as api from "kryo-ts";
import { java, Kryo, t } from "kryo-ts";
import { expect, test } from "vitest";
import { hex } from "../../support/kryo.js";
import { askJava } from "./peer.js";

const boxed = (type, values) => values.map((value) => type.box(value));
const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const big = fc.bigInt({ min: -(2n ** 130n), max: 2n ** 130n });
const time = fc.date({ noInvalidDate: true, min: new Date(0), max: new Date(4e12) });
const iso = (parse, from, to) => time.map((date) => parse(date.toISOString().slice(from, to)));

/** Keys of each class that every release can read back. */
const SCALARS = {
  String: fc.string({ unit: "binary" }),
  Character: boxed(t.char, fc.string({ minLength: 1, maxLength: 1 })),
  Boolean: fc.boolean(),
  Byte: boxed(t.byte, fc.integer({ min: -128, max: 127 })),
  Short: boxed(t.short, fc.integer({ min: -32768, max: 32767 })),
  Integer: fc.integer(),
  Long: long,
  Float: boxed(t.float, fc.float()),
  Double: boxed(t.double, fc.double()),
  BigInteger: boxed(java.BigInteger, big),
  BigDecimal: fc.tuple(big, fc.integer({ min: -5, max: 20 })).map((parts) => new api.BigDecimal(...parts)),
  UUID: fc.tuple(long, long).map((parts) => new api.UUID(...parts)),
  Date: fc.date({ noInvalidDate: true }),
  Timestamp: time.map((date) => new api.Timestamp(date)),
  Instant: iso(api.Instant.parse),
  Duration: fc.tuple(long, fc.nat(999_999_999)).map((parts) => new api.Duration(...parts)),
  LocalDate: iso(api.LocalDate.parse, 0, 10),
  LocalTime: iso(api.LocalTime.parse, 11, -1),
  LocalDateTime: iso(api.LocalDateTime.parse, 0, -1),
  OffsetDateTime: iso((text) => api.OffsetDateTime.parse(`${text}+05:30`), 0, -1),
  Year: iso(api.Year.parse, 0, 4),
  YearMonth: iso(api.YearMonth.parse, 0, 7),
};
const any = fc.oneof(...Object.values(SCALARS));
const KEYS = {
  ...SCALARS,
  mixed: any,
  List: fc.array(fc.option(fc.oneof(any, fc.array(any, { maxLength: 2 }))), { maxLength: 3 }),
  Set: fc.uniqueArray(fc.string(), { maxLength: 3 }).map((words) => new Set(words.sort())),
};

const asMap = (keys) => new Map(keys.map((key, index) => [key, index]));
const CONTAINERS = {
  HashMap: asMap,
  HashSet: (keys) => new Set(keys),
  ConcurrentHashMap: (keys) => java.ConcurrentHashMap.box(asMap(keys)),
};

async function rewritten(version, cases) {
  const answers = await askJava(
    version,
    cases.map(({ bytes }) => ["rewrite", false, bytes]),
  );
  return cases.map((each, index) => ({ ...each, once: answers[index][0], twice: answers[index][1] }));
}

test.each(["5.7.1", "5.0.0", "4.0.2"])(
  "Kryo %s writes hashed containers again as they were written",
  async (version) => {
    const kryo = new Kryo({ version, references: false, hashOrder: true });
    const selector = (key) => hex(kryo.write(key));
    const cases = Object.entries(KEYS).flatMap(([keyName, key], seed) =>
      fc
        .sample(fc.array(key, { maxLength: 110, size: "max" }), { seed, numRuns: 12 })
        .flatMap((all) => [all, all.slice(0, (all.length % 13) + 1)])
        .map((keys) => [...new Map(keys.map((each) => [selector(each), each])).values()])
        .flatMap((keys) =>
          Object.entries(CONTAINERS).map(([name, make]) => ({
            name,
            label: `${name} of ${keys.length} ${keyName}`,
            bytes: hex(kryo.write(make(keys))),
          })),
        ),
    );
    // Whole doubles and multiples of 16 crowd into one bucket, which makes a small table grow.
    for (let size = 2; size <= 16; size++) {
      const keys = Array.from({ length: size }, (_, index) => ((index * 7) % size) * 16 + 1024 * index);
      for (const [name, make] of Object.entries(CONTAINERS))
        cases.push({ name, label: `${name} of ${size} colliding`, bytes: hex(kryo.write(make(keys))) });
    }
    const changed = (await rewritten(version, cases)).filter(({ bytes, once }) => once !== bytes);
    // Java itself does not always come back to one order: a ConcurrentHashMap reverses some chains as it grows.
    expect(changed.filter(({ once, twice }) => once === twice).map(({ label }) => label)).toEqual([]);
    expect(changed.filter(({ name }) => name !== "ConcurrentHashMap")).toEqual([]);
  },
);
