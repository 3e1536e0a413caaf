// The twins of the samples in ../jvm/common/hosts/JdkSamples.java.
import {
  BigDecimal,
  BitSet,
  Calendar,
  defineClass,
  java,
  Locale,
  Pattern,
  SqlDate,
  SqlTime,
  Timestamp,
  TimeZone,
  t,
} from "kryo-ts";
import { exceptionClass, InetSocketAddress, StackTraceElement } from "kryo-ts/object-stream";
import { common, is, map, read, set } from "./case.js";
import { customer } from "./model.js";

export const Money = defineClass(class Money {}, {
  name: "com.acme.Money",
  serialVersionUID: 1n,
  fields: { currency: t.string, cents: t.long },
});

export const money = (currency, cents) => Object.assign(new Money(), { currency, cents });

const Basket = defineClass(class Basket {}, {
  name: "com.acme.Basket",
  fields: {
    items: t.list(t.string, java.ArraysAsList),
    prices: t.map(t.string, t.double, java.UnmodifiableMap),
    aisles: t.set(t.short, java.UnmodifiableSet),
  },
});

const Outer = defineClass(class Outer {}, { name: "com.acme.Outer", fields: { size: t.int } });

const Inner = defineClass(class Inner {}, {
  name: "com.acme.Outer$Inner",
  fields: { index: t.int, outer: { type: Outer, name: "this$0", synthetic: true } },
});

/** The sample of an inner class, as a host gives it that leaves out the outer object. */
export const withoutOuter = is(Object.assign(new Inner(), { index: 5 }));

const shared = customer(7, "Ada");

const thrown = (name: string, message: string, cause = null) =>
  Object.assign(new (exceptionClass(name))(message, cause), {
    stackTrace: [new StackTraceElement("com.acme.Job", "run", "Job.java", 7)],
  });

const failure = thrown("java.lang.IllegalStateException", "closed", thrown("java.io.IOException", "disk"));

const views = (kind: "Unmodifiable" | "Synchronized") => {
  const method = kind.toLowerCase();
  return {
    [`${method}List`]: is(["a"], java[`${kind}RandomAccessList`]),
    [`${method} LinkedList`]: is(["a"], java[`${kind}List`]),
    [`${method}Collection`]: is(["a"], java[`${kind}Collection`]),
    [`${method}Set`]: is(set("a"), java[`${kind}Set`]),
    [`${method}SortedSet`]: is(set("a"), java[`${kind}SortedSet`]),
    [`${method}Map`]: is(map({ a: 1 }), java[`${kind}Map`]),
    [`${method}SortedMap`]: is(map({ a: 1 }), java[`${kind}SortedMap`]),
  };
};

export const jdkCases = {
  ...common,
  ints: is(Int32Array.of(1, -2)),
  strings: is(["a", null], t.array(t.string)),
  "mixed list": read(["a", 1, 2n, 3]),
  "map of customers": is(map({ k: customer(7, "Ada") })),
  "java BigDecimal": is(BigDecimal.parse("19.90")),
  twice: is([shared, shared]),
  "Arrays.asList": is(["xx", "yy"], t.list(t.string, java.ArraysAsList)),
  "Arrays.asList of objects": read([1n, null, 2]),
  "java BitSet": is(BitSet.from([0, 2, 64])),
  Pattern: is(new Pattern("a+")),
  "Pattern with flags": is(new Pattern("a+b", 2)),
  GregorianCalendar: is(
    new Calendar(1700000000000, new TimeZone("Europe/Paris"), { firstDayOfWeek: 2, minimalDaysInFirstWeek: 4 }),
  ),
  PriorityQueue: is([1, 2], java.PriorityQueue),
  "sql Date": is(new SqlDate(86400000)),
  "sql Time": is(new SqlTime(1000)),
  Timestamp: is(Timestamp.parse("2024-01-02T03:04:05.006007008Z")),
  Locale: is(new Locale("en", "GB")),
  InetSocketAddress: is(new InetSocketAddress("localhost", 6379)),
  "inner class": is(Object.assign(new Inner(), { index: 5, outer: Object.assign(new Outer(), { size: 3 }) })),
  failure: is(failure),
  "two failures": is([failure, thrown("java.lang.IllegalArgumentException", "wrong")]),
  money: is(money("EUR", 250n)),
  "money and a failure": is([money("EUR", 250n), failure, money("CHF", 5n)]),
  ...views("Unmodifiable"),
  ...views("Synchronized"),
  "list and its view": { ...read([["a"], ["a"]]), rebuilt: true },
  basket: read(Object.assign(new Basket(), { items: ["tea", "milk"], prices: map({ tea: 2 }), aisles: set(9, 3) })),
};
