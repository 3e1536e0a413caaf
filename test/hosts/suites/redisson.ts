import * as kryoTs from "kryo-ts";
import { BigDecimal, java, Pattern, Timestamp, t } from "kryo-ts";
import { SimpleKey } from "kryo-ts/hosts";
import { exceptionClass, InetAddress, InetSocketAddress } from "kryo-ts/object-stream";
import { common, is, map, read, type Suite, set } from "../support/case.js";
import { Customer, customer, Tier } from "../support/model.js";
import { LOGIN } from "./spring-login.js";

const letters = ["a", "b"];
const loopback = new InetAddress("127.0.0.1", "localhost");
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
  Throwable: is(new (exceptionClass("java.lang.IllegalStateException"))("failed")),
  unmodifiableList: is(letters, t.list(t.string, java.UnmodifiableRandomAccessList)),
  synchronizedMap: is(new Map(), java.SynchronizedMap),
  // A copy does not know the size of Java's hash table.
  checkedSet: { ...read(new Set()), rebuilt: true },
  "a stream for each class": read([letters, letters, letters]),
  EnumMap: is(map({ GOLD: 1 }), java.EnumMap.of(Tier, t.boxed(t.int))),
  addresses: read([loopback, new InetAddress("::"), new InetSocketAddress(loopback, 80)]),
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

const springCases = {
  login: read(LOGIN),
  SimpleKey: is(new SimpleKey("a", 2n)),
};

/** The first release of each set-up, and the last of some. */
const RELEASES = "3.19.1 3.27.2 3.35.0 3.36.0 3.38.0 3.45.1 3.46.0 4.7.0".split(" ");
const kind = "redisson";

export const redisson: Suite = {
  targets: [
    { name: "redisson-3.19.0", host: "redisson@3.19.0", kind, version: "3.19.0" },
    { name: "redisson-3.52", host: "redisson-3", kind, version: "3.52.0" },
    { name: "redisson-4.8", host: "redisson", kind, version: "4.8.0" },
    { name: "redisson-4.0", host: "redisson-3", kind, version: "4.0.0", extra: true },
    { name: "redisson-4.1", host: "redisson@4.1", kind, version: "4.1.0", extra: true },
    ...RELEASES.map((version) => ({
      name: `redisson-${version}`,
      host: `redisson@${version}`,
      kind,
      version,
      few: true,
      extra: true,
    })),
    { name: "redisson-kryo", host: "redisson-kryo", kind: "redisson-kryo", version: "4.8.0" },
    { name: "spring", host: "redisson@3.52.0", kind: "spring", version: "3.52.0" },
  ],
  settings(_target, setup) {
    if (setup === "listed") return { classes: [Customer, Tier, java.ArrayList, t.date] };
    return setup === "allowed" ? { classes: ALLOWED } : {};
  },
  cases: (target) => (target.kind === "spring" ? springCases : cases),
};
