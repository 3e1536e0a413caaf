// The samples of test/jvm/object-stream/java/stream/StreamSuite.java.
import * as k from "kryo-ts";
import { Box, java, t, withComparator } from "kryo-ts";
import { exceptionClass, InetAddress, InetSocketAddress, StackTraceElement } from "kryo-ts/object-stream";
import { AbovePlain, ByLength, Declined, Link, Point, Suit, Tags } from "./model.js";

const list = () => ["a", "b"];
const set = () => new Set(list());
const map = () => new Map([["a", 1]]);
const each = (names, value) => names.split(" ").map((name) => java[name].box(value()));
const range = Array.from({ length: 13 }, (_, index) => index);

export const framed = (failure) =>
  Object.assign(failure, { stackTrace: [new StackTraceElement("com.acme.Shop", "pay", "Shop.java", 42)] });

/** A new value gives Java's bytes. */
const exact = (value) => ({ value });
/** A new value gives Java an equal one, in other bytes. */
const equal = (value) => ({ value, differs: true });
/** No new value has these classes. */
const onlyRead = (value) => ({ value, onlyRead: true });

export const samples = {
  null: exact(() => null),
  strings: exact(() => ["", "a", "a", "\0é€😀\ud800"]),
  wrappers: exact(() => [
    ...[true, t.byte.box(-1), t.short.box(300), t.char.box("é"), 7, 7, 70000, -(2n ** 63n)],
    ...[t.float.box(1.5), t.double.box(2), -0, Number.NaN, t.float.box(Number.NaN)],
  ]),
  "big numbers": exact(() => [
    java.BigInteger.box(0n),
    java.BigInteger.box(-(2n ** 71n)),
    k.BigDecimal.parse("-19.90"),
  ]),
  dates: exact(() => [
    new Date(1700000000123),
    new k.SqlDate(86400000),
    new k.SqlTime(1000),
    k.Timestamp.parse("1969-12-31T23:59:58.123456789Z"),
  ]),
  time: exact(() => [
    new k.Duration(-5n, 6),
    k.Instant.parse("2024-02-29T10:15:30.5Z"),
    new k.LocalDate(-4, 2, 29),
    new k.LocalTime(10),
    k.LocalDateTime.parse("2024-02-29T01:02:03.000000004"),
    k.ZonedDateTime.parse("2024-07-01T10:15+02:00[Europe/Paris]"),
    k.ZonedDateTime.parse("2024-07-01T10:15Z"),
    k.ZoneId.parse("Asia/Tokyo"),
    new k.ZoneOffset(3601),
    k.OffsetTime.parse("10:15:30-05:00"),
    k.OffsetDateTime.parse("2024-02-29T10:15+05:30"),
    new k.Year(2024),
    new k.YearMonth(2024, 2),
    new k.MonthDay(2, 29),
    new k.Period(1, -2, 3),
  ]),
  "other values": exact(() => [
    new k.UUID(1n, -2n),
    new k.Locale("pt", "BR"),
    new k.Currency("EUR"),
    k.BitSet.from([0, 2, 64]),
    new k.Pattern("a+", 2),
    new k.URI("urn:a:b"),
    new k.StringBuilder("é1"),
    new k.StringBuffer("b"),
    new k.AtomicBoolean(true),
    new k.AtomicInteger(-1),
    new k.AtomicLong(2n),
    new k.AtomicReference(t.short.box(3)),
  ]),
  "more values": exact(() => [
    new k.JavaFile("/tmp/a"),
    new k.DistantDate(2n ** 63n - 1n),
    new k.MapEntry("k", t.double.box(2)),
  ]),
  URL: equal(() => [new k.JavaURL("https://me@example.com:8443/a?b#c"), new k.JavaURL("file:/tmp")]),
  addresses: exact(() => [
    InetAddress.parse("localhost/127.0.0.1"),
    new InetAddress("::1"),
    new InetAddress("::1%3", "six"),
    InetSocketAddress.parse("/192.0.2.1:80"),
    new InetSocketAddress("example.com", 443),
  ]),
  enums: exact(() => [Suit.box("CLUBS"), Suit.box("HEARTS"), Suit.box("CLUBS"), java.DayOfWeek.box("MONDAY")]),
  classes: exact(() =>
    ["java.lang.String", "stream.Model$Suit", "stream.Model$Link", "[I", "java.lang.Object"].map(k.ClassLiteral.parse),
  ),
  arrays: exact(() => [
    ...[
      Uint8Array.of(255),
      Int16Array.of(-2),
      Int32Array.of(3),
      BigInt64Array.of(4n),
      Float32Array.of(5.5),
      Float64Array.of(6),
    ],
    t.array(t.boolean).box([true]),
    t.array(t.char).box(["x"]),
    t.array(t.string).box(["s", null]),
    t.array(Suit).box(["HEARTS"]),
    t.array(t.array(t.int)).box([Int32Array.of(1), Int32Array.of()]),
    t.array(t.any).box([1n]),
  ]),
  lists: exact(() =>
    each(
      "LinkedList Vector Stack ArrayDeque PriorityQueue CopyOnWriteArrayList ConcurrentLinkedQueue ConcurrentLinkedDeque ArraysAsList",
      list,
    ),
  ),
  // Java holds their locks while it writes them.
  "blocking queues": equal(() =>
    each("LinkedBlockingQueue LinkedBlockingDeque LinkedTransferQueue PriorityBlockingQueue", list),
  ),
  sets: exact(() => [
    set(),
    new Set(),
    ...each("LinkedHashSet TreeSet CopyOnWriteArraySet ConcurrentSkipListSet", set),
    java.EnumSet.box(new Set([Suit.box("HEARTS"), Suit.box("SPADES")])),
  ]),
  "sets of keys": exact(() => each("KeySetView SetFromMap", set)),
  maps: exact(() => [
    map(),
    new Map(),
    ...each("LinkedHashMap TreeMap IdentityHashMap ConcurrentHashMap ConcurrentSkipListMap", map),
    java.EnumMap.box(
      new Map([
        [Suit.box("CLUBS"), 2],
        [Suit.box("SPADES"), 1],
      ]),
    ),
  ]),
  tables: equal(() => each("Hashtable Properties", map)),
  "large hashes": exact(() => [
    java.LinkedHashSet.box(new Set(range)),
    java.TreeMap.box(new Map([[1, 1]])),
    new Map(range.map((key) => [key, key])),
  ]),
  factories: exact(() => [
    ...[[], ["a"], ["a", "b", "c"]].map((elements) => java.ListOf.box(elements)),
    java.SetOf.box(new Set(["a"])),
    java.MapOf.box(new Map()),
    java.MapOf.box(map()),
    ...[java.EmptyList.box([]), java.EmptyList.box([]), java.EmptySet.box(new Set()), java.EmptyMap.box(new Map())],
    ...[java.SingletonList.box(["a"]), java.SingletonSet.box(new Set(["a"])), java.SingletonMap.box(map())],
  ]),
  comparators: exact(() => [
    java.TreeSet.box(withComparator(new Set(["b", "a"]), new k.ReverseComparator())),
    java.TreeSet.box(withComparator(set(), new ByLength())),
    java.TreeMap.box(withComparator(map(), new k.CaseInsensitiveComparator())),
  ]),
  "composed comparators": exact(() =>
    java.TreeSet.box(
      withComparator(new Set(["a", null, "b"]), new k.NullComparator(true, new k.ReversedComparator(new ByLength()))),
    ),
  ),
  unmodifiable: exact(() => [
    ...each("UnmodifiableCollection UnmodifiableRandomAccessList UnmodifiableList", list),
    ...each("UnmodifiableSet UnmodifiableSortedSet", set),
    ...each("UnmodifiableMap UnmodifiableSortedMap", map),
  ]),
  synchronized: exact(() => [
    java.SynchronizedRandomAccessList.box(list()),
    java.SynchronizedSet.box(set()),
    java.SynchronizedMap.box(map()),
  ]),
  "other views": onlyRead(() => [list(), map(), set(), new Set(), list(), list(), new Set(), []]),
  subclass: exact(() => Tags.box(list())),
  object: exact(() => {
    const primitives = { id: 5n, flag: true, tiny: -3, small: 4, letter: "z", count: -6, ratio: 0.5, weight: 1e100 };
    const link = Object.assign(new Link(), primitives, {
      name: "first",
      suit: "HEARTS",
      tags: list(),
      any: t.double.box(2),
    });
    return Object.assign(link, { next: link });
  }),
  record: exact(() => new Point()),
  "base that is not serializable": exact(() => new AbovePlain()),
  exception: exact(() => {
    const failure = framed(new Declined("declined", framed(new (exceptionClass("java.io.IOException"))("closed"))));
    failure.suppressed.push(framed(new (exceptionClass("java.lang.NullPointerException"))()));
    return failure;
  }),
};

/** A sample as reading gives it: without its boxes. */
export function unboxed(value) {
  if (value instanceof Box) return unboxed(value.value);
  if (Array.isArray(value)) return value.map(unboxed);
  if (value instanceof Set) return new Set([...value].map(unboxed));
  if (value instanceof Map) return new Map([...value].map(unboxed));
  if (value instanceof k.AtomicReference || value instanceof k.MapEntry) value.value = unboxed(value.value);
  if (value instanceof Link) value.any = unboxed(value.any);
  return value;
}
