import { BigDecimal, java, t } from "kryo-ts";
import { Left, None, Right, Some } from "kryo-ts/hosts";
import { is, map, read, rebuilt, type Suite, set, type Target, upTo } from "../support/case.js";
import { jdkCases } from "../support/jdk-cases.js";
import { Cash, Color, Customer, DenseVector, Priority, SCALA_MODELS, Stop, stop, Tier } from "../support/model.js";

function scalaValues({ scala, trip, fields }) {
  const { tuple } = scala;
  const symbol = scala.symbol.box("a").value;
  return {
    trip: is(trip(1)),
    "trip with objects": is(trip(6)),
    fields: is(fields),
    object: is(Cash),
    enumeration: is("Blue", Color),
    "two enumerations": is(
      [Color.box("Red").value, Priority.box("High").value, Color.box("Red").value],
      scala.list(t.any),
    ),
    unit: is(scala.unit),
    Symbol: is("name", scala.symbol),
    "two Symbols": is(["a", "a"], scala.list(scala.symbol)),
    "symbols and strings": is(["a", symbol, symbol, "a"], scala.list(t.any)),
    Some: is(new Some("x")),
    "Some short": is(new Some(3), scala.option(t.short)),
    "Some null": is(new Some(null)),
    None: is(None),
    Left: is(new Left("no")),
    Right: is(new Right(2), scala.either(t.string, t.double)),
    BigInt: is(123456789012345678901234567890n, scala.bigInt),
    "small BigInt": is(-5n, scala.bigInt),
    "least long as BigInt": is(-(2n ** 63n), scala.bigInt),
    "BigInt and BigInteger": rebuilt(
      [5000n, 5000n],
      tuple(scala.bigInt, java.BigInteger),
      "equal BigIntegers are shared",
    ),
    BigDecimal: is(BigDecimal.parse("19.90"), scala.bigDecimal),
    Regex: is("a+b", scala.regex),
    Tuple1: is(["a"], tuple(t.string)),
    Tuple2: is(["a", 1], tuple(t.string, t.int)),
    Tuple3: is([1n, 2, "c"], tuple(t.long, t.double, t.char)),
    Tuple22: is(upTo(22, 1), tuple(...Array(22).fill(t.int))),
    "Tuple1 I": is([1], tuple(t.int)),
    "Tuple1 J": is([1n], tuple(t.long)),
    "Tuple1 D": is([1], tuple(t.double)),
    "Tuple2 II": is([1, -2], tuple(t.int, t.int)),
    "Tuple2 JD": is([1n, 2], tuple(t.long, t.double)),
    "Tuple2 DI": is([1, 2], tuple(t.double, t.int)),
    "Tuple2 IZ": is([1, true], tuple(t.int, t.boolean)),
    "Tuple2 CJ": is(["c", -2n], tuple(t.char, t.long)),
    "Tuple2 ZD": is([false, 2], tuple(t.boolean, t.double)),
  };
}

function scalaSequences({ scala }) {
  const { mutable } = scala;
  const wrapped = (value, element) => is(value, mutable.wrappedArray(element));
  return {
    Nil: is([], scala.list(t.int)),
    List: read([1, "b", null, 4]),
    "two Nils": is([[], []], scala.list(scala.list(t.int))),
    "empty Vector": is([], scala.vector(t.int)),
    Vector: is([1, 2], scala.vector(t.int)),
    "Vector of 100": is(upTo(100), scala.vector(t.int)),
    "Vector with a prefix": rebuilt(upTo(71, -1), scala.vector(t.int), "the tree is rebuilt without its short prefix"),
    "Vector of 1100": is(
      upTo(1100).map((index) => (index === 1050 ? 1 : null)),
      scala.vector(t.any),
    ),
    "empty Queue": is([], scala.queue(t.int)),
    Queue: is([1, 2], scala.queue(t.int)),
    Stream: read([1, 2], scala.seq(t.int)),
    "empty Stream": read([]),
    "Range to": is([1, 2, 3], scala.range),
    "Range until": read([10, 5], scala.seq(t.int)),
    "empty Range": read([], scala.range),
    ArrayBuffer: is([1, 2], mutable.buffer(t.int)),
    ListBuffer: is(["a"], mutable.listBuffer(t.string)),
    "mutable Queue": is([1, 2], mutable.queue(t.int)),
    "wrapped ints": wrapped([1, -2], t.int),
    "wrapped doubles": wrapped([1], t.double),
    "wrapped longs": wrapped([1n], t.long),
    "wrapped bytes": wrapped([1, -1], t.byte),
    "wrapped booleans": wrapped([true], t.boolean),
    "wrapped chars": wrapped(["a"], t.char),
    "wrapped shorts": wrapped([1], t.short),
    "wrapped floats": wrapped([1.5], t.float),
    "wrapped strings": wrapped(["a", "b"], t.string),
    "wrapped stops": wrapped([stop("a", 1)], Stop),
    "wrapped objects": wrapped(["a", 1n], t.any),
    "array of options": is([new Some(1), None], t.array(scala.option(t.int))),
    "mutable ArraySeq": is([1, 2], scala.arraySeq(t.int)),
    "ArraySeq of strings": is(["a", "b"], scala.arraySeq(t.string)),
    "ArraySeq of ints": is([1, 2], scala.arraySeq(t.int)),
    "ArraySeq of doubles": is([1], scala.arraySeq(t.double)),
    ArrayDeque: read([1, 2]),
    Stack: read([1, 2]),
    "Seq asJava": read([1, 2], t.list(t.int)),
    "List asScala": read([1, 2], mutable.buffer(t.int)),
    asJava: read([1, 2], t.collection(t.int)),
    "tuple array": is([["a", 1]], t.array(scala.tuple(t.string, t.int))),
    "CompactBuffer of 1": read(["a"], scala.iterable(t.string)),
    "CompactBuffer of strings": read(["a", "b", "c", "d"], scala.iterable(t.string)),
    "CompactBuffer of ints": read([1, 2, 3], scala.iterable(t.int)),
    "CompactBuffer of any": read([1, "b", 3n]),
  };
}

function scalaSetsAndMaps({ scala }) {
  const { mutable } = scala;
  const byName = (builder) => builder(t.string, t.int);
  const bySize = upTo(6).flatMap((size) => {
    const differs = size > 4 ? "the JVM writes them in the order of their hashes" : undefined;
    const numbers = upTo(size, 1);
    return [
      [`Set of ${size}`, is(new Set(numbers), scala.set(t.int), differs)],
      [`Map of ${size}`, is(new Map(numbers.map((number) => [`k${number}`, number])), byName(scala.map), differs)],
    ];
  });
  return {
    ...Object.fromEntries(bySize),
    ListSet: is(set(1, 2), scala.listSet(t.int)),
    "empty ListSet": is(set(), scala.listSet(t.int)),
    "HashSet of 1": is(set(1), scala.hashSet(t.int)),
    "empty HashSet": is(set(), scala.hashSet(t.int)),
    TreeSet: is(set(3n, 1n), scala.treeSet(t.long)),
    "reversed TreeSet": read(set(2, 1), scala.sortedSet(t.int)),
    "TreeSet of doubles": is(set(1, 0.5), scala.treeSet(t.double)),
    BitSet: is(set(5, 1), scala.bitSet),
    "large BitSet": is(set(1, 70, 700), scala.bitSet),
    "empty BitSet": is(set(), scala.bitSet),
    ListMap: is(map({ b: 1, a: 2 }), byName(scala.listMap)),
    "empty ListMap": is(map({}), byName(scala.listMap)),
    "HashMap of 1": is(map({ a: 1 }), byName(scala.hashMap)),
    "empty HashMap": is(map({}), byName(scala.hashMap)),
    TreeMap: is(map({ b: 1, a: 2 }), byName(scala.treeMap)),
    "Map of ints": is(new Map([[1, 2]]), scala.map(t.int, t.double)),
    "Map by tuple": is(new Map([[["a", 1], 2]]), scala.map(scala.tuple(t.string, t.int), t.short)),
    keySet: read(set("a"), scala.set(t.string)),
    mapValues: read(map({ a: 2 }), byName(scala.map)),
    filterKeys: read(map({ a: 1 }), byName(scala.map)),
    "Map asJava": read(map({ a: 1 }), byName(t.map)),
    "Set asScala": read(set(1), mutable.set(t.int)),
    "Map asScala": read(map({ a: 1 }), byName(mutable.map)),
    withDefault: read(map({ a: 1 }), byName(scala.map)),
    "mutable HashSet": is(set(1), mutable.set(t.int)),
    "mutable LinkedHashSet": is(set(2, 1), mutable.linkedHashSet(t.int)),
    "mutable HashMap": is(map({ a: 1n }), mutable.map(t.string, t.long)),
    "mutable LinkedHashMap": is(map({ b: 1, a: 2 }), byName(mutable.linkedHashMap)),
    "mutable TreeMap": read(map({ a: 1 }), byName(mutable.map)),
    "mutable TreeSet": read(set(1)),
    "mutable BitSet": read(set(1, 5), scala.collection.set(t.int)),
  };
}

const chillJdk = {
  ...jdkCases,
  doubles: is(Float64Array.of(1.5)),
  "nested bytes": is([Uint8Array.of(1), Uint8Array.of(2, 3)], t.array(t.bytes)),
  DenseVector: is(Object.assign(new DenseVector(), { values: Float64Array.of(1.5, -2) })),
  ArrayList: is(["a"]),
  "Arrays.asList": is(["a", "b"], t.list(t.string, java.ArraysAsList)),
};

function casesOf({ scala }: Target, setup: string) {
  const model = SCALA_MODELS[scala];
  const cases = { ...scalaValues(model), ...scalaSequences(model), ...scalaSetsAndMaps(model), ...chillJdk };
  for (const sample of setup === "early" ? ["trip", "enumeration", "two enumerations"] : []) {
    cases[sample] = rebuilt(cases[sample].value, cases[sample].type, "an enumeration's value is written with its name");
  }
  return cases;
}

function settingsOf({ scala, without }: Target, setup: string) {
  if (setup === "early") {
    const wrapped = `scala.collection.mutable.${scala === "2.12" ? "WrappedArray" : "ArraySeq"}`;
    const others = ["scala.Enumeration$Val", "scala.collection.immutable.Nil$", "scala.collection.mutable.ArrayBuffer"];
    return { classes: [`${wrapped}$ofRef`, `${wrapped}$ofInt`, ...others] };
  }
  if (setup !== "registered") return without ? { coreOnly: true } : {};
  return {
    classes: [SCALA_MODELS[scala].Trip, "java.lang.Runnable", "com.acme.Stop"],
    register(kryo) {
      kryo.register(java.UUID);
      kryo.register(Customer, 60);
      kryo.register(t.bytes);
      kryo.register(Tier);
    },
  };
}

const spark = (name: string, version: string, facts: Partial<Target> = {}): Target => ({
  name,
  host: name,
  kind: "spark",
  version,
  scala: "2.13",
  ...facts,
});

const ONLY_REGISTERED = /is registered, but no class here has that name/;

export const scala: Suite = {
  targets: [
    { name: "chill-2.12", host: "chill-2.12", kind: "chill", version: "0.10.0", scala: "2.12" },
    { name: "chill-2.13", host: "chill-2.13", kind: "chill", version: "0.10.0", scala: "2.13" },
    spark("spark-3.5", "3.5.10", { scala: "2.12" }),
    spark("spark-4.3", "4.3.0"),
    spark("spark-4", "4.3.0", { name: "spark-4.3-core", few: true, without: /^spark-(sql|catalyst|mllib)/ }),
    spark("spark-3.5-scala-2.13", "3.5.10", { few: true, extra: true }),
    spark("spark-4.0", "4.0.5", { few: true, extra: true }),
    spark("spark-4.1", "4.1.4", { few: true, extra: true }),
    spark("spark-4.2", "4.2.1", { few: true, extra: true }),
  ],
  settings: settingsOf,
  cases: casesOf,
  refusals: (_target, setup) =>
    setup === "early"
      ? { ArrayBuffer: /writes its private fields/ }
      : { NumericRange: ONLY_REGISTERED, StorageLevel: ONLY_REGISTERED },
};
