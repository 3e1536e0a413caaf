import * as kryoTs from "kryo-ts";
import { BigDecimal, java, Pattern, Timestamp, t } from "kryo-ts";
import { common, is, JAVA_SERIALIZED, map, type Suite, set } from "../support/case.js";
import { customer, Tier } from "../support/model.js";

const shared = customer(7, "Ada");

const cases = {
  ...common,
  int: is(42),
  long: is(42n),
  bytes: is(Uint8Array.of(1, 2, 255)),
  enum: is("GOLD", Tier),
  list: is(["a", 1, 2n]),
  "List.of": is(["one", "two"], t.list(t.string, java.ListOf)),
  map: is(map({ k: customer(7, "Ada") })),
  BigDecimal: is(BigDecimal.parse("19.90")),
  LocalDate: is(kryoTs.LocalDate.parse("2024-02-29")),
  Timestamp: is(Timestamp.parse("2024-01-02T03:04:05.006Z")),
  Pattern: is(new Pattern("a+b", 2)),
  AtomicBoolean: is(new kryoTs.AtomicBoolean(true)),
  AtomicInteger: is(new kryoTs.AtomicInteger(-5)),
  AtomicLong: is(new kryoTs.AtomicLong(1n << 40n)),
  AtomicReference: is(new kryoTs.AtomicReference("held")),
  KeySetView: is(set("key"), java.KeySetView),
  shared: is([shared, shared]),
};

const ALLOWED = [
  "java.util.Date",
  Tier,
  "java.lang.String",
  java.ArrayList,
  java.UUID,
  "java.lang.Runnable",
  "com.acme.Customer",
];
const REFUSED = "unmodifiableList synchronizedMap checkedSet EnumMap InetAddress InetSocketAddress Throwable";

export const redisson: Suite = {
  targets: [
    { name: "redisson-3.52", host: "redisson-3", kind: "redisson", version: "3.52.0" },
    { name: "redisson-4.8", host: "redisson", kind: "redisson", version: "4.8.0" },
    { name: "redisson-4.0", host: "redisson-3", kind: "redisson", version: "4.0.0", extra: true },
    { name: "redisson-4.1", host: "redisson", kind: "redisson", version: "4.1.0", extra: true },
  ],
  settings: (_target, setup) => (setup === "allowed" ? { classes: ALLOWED } : {}),
  cases: () => cases,
  refusals: () => Object.fromEntries(REFUSED.split(" ").map((sample) => [sample, JAVA_SERIALIZED])),
};
