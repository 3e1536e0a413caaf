// The twins of the classes in ../jvm.
import { BigDecimal, defineClass, t } from "kryo-ts";
import { None, Right, Some, scala212, scala213 } from "kryo-ts/hosts";

export const Tier = t.enum("com.acme.Customer$Tier", ["FREE", "GOLD"]);

export const Customer = defineClass(class Customer {}, {
  name: "com.acme.Customer",
  fields: { id: t.long, name: t.string, tier: Tier, balance: t.double, joined: t.date, tags: t.list(t.string) },
});

const make = (valueClass, fields) => Object.assign(new valueClass(), fields);

export const customer = (id, name) =>
  make(Customer, {
    id: BigInt(id),
    name,
    tier: "GOLD",
    balance: 12.5,
    joined: new Date(1700000000000),
    tags: ["early", "naïve 😀"],
  });

/** Java's `toString()` of such a customer. */
export const customerText = (id, name) => `[${id}, ${name}, GOLD, 12.5, 1700000000000, [early, naïve 😀]]`;

export const DenseVector = defineClass(class DenseVector {}, {
  name: "org.apache.spark.ml.linalg.DenseVector",
  fields: { values: t.array(t.double) },
});

export const Color = scala213.enumeration("com.acme.Color", ["Red", "Green", "Blue"]);
export const Priority = scala213.enumeration("com.acme.Priority", { Low: 10, High: 300 });
export const Payment = t.interface("com.acme.Payment");
export const Cash = scala213.object("com.acme.Cash", { implements: [Payment] });
export const Card = defineClass(class Card {}, {
  name: "com.acme.Card",
  implements: [Payment],
  fields: { number: t.string },
});
export const Stop = defineClass(class Stop {}, {
  name: "com.acme.Stop",
  final: true,
  fields: { name: t.string, minutes: t.int },
});

export const stop = (name, minutes) => make(Stop, { name, minutes });

function scalaModel(scala) {
  const Trip = defineClass(class Trip {}, {
    name: "com.acme.Trip",
    fields: {
      id: t.long,
      driver: scala.option(t.string),
      tip: scala.option(t.double),
      stops: scala.list(Stop),
      fares: scala.map(t.string, t.long),
      position: scala.tuple(t.double, t.double),
      color: Color,
      payment: Payment,
    },
  });
  const trip = (id: number) =>
    make(Trip, {
      id: BigInt(id),
      driver: id % 2 === 0 ? None : new Some(`driver ${id}`),
      tip: new Some(2),
      stops: [stop("Zürich", 5), stop("東京", id)],
      fares: new Map(Object.entries({ base: 250n, distance: BigInt(id) })),
      position: [47.5, 8.25],
      color: "Green",
      payment: id % 3 === 0 ? Cash : make(Card, { number: "4111" }),
    });

  const declared = {
    seq: [scala.seq(t.short), [1]],
    list: [scala.list(t.string), []],
    otherList: [scala.list(t.string), []],
    vector: [scala.vector(t.long), [1n, 2n]],
    queue: [scala.queue(t.int), [1]],
    set: [scala.set(t.float), new Set([1.5])],
    hashSet: [scala.hashSet(t.int), new Set([1, 2])],
    hashMap: [scala.hashMap(t.string, t.int), new Map([["a", 1]])],
    listMap: [scala.listMap(t.string, t.int), new Map([["b", 2]])],
    treeSet: [scala.treeSet(t.int), new Set([3, 1, 2])],
    treeMap: [scala.treeMap(t.string, t.int), new Map(Object.entries({ d: 4, c: 3 }))],
    sortedSet: [scala.sortedSet(t.string), new Set(["f", "e"])],
    buffer: [scala.mutable.buffer(t.int), [1]],
    arrayBuffer: [scala.mutable.arrayBuffer(t.int), [2]],
    listBuffer: [scala.mutable.listBuffer(t.int), [3]],
    mutableSet: [scala.mutable.set(t.int), new Set([4])],
    mutableMap: [scala.mutable.map(t.string, t.double), new Map([["g", 1]])],
    either: [scala.either(t.string, t.int), new Right(7)],
    pair: [scala.tuple(t.string, t.long), ["h", 8n]],
    triple: [scala.tuple(t.int, t.string, t.boolean), [9, "i", true]],
    nested: [scala.option(scala.option(t.int)), new Some(None)],
    symbol: [scala.symbol, "a"],
    priority: [Priority, "High"],
    bigInt: [scala.bigInt, 10n],
    decimal: [scala.bigDecimal, BigDecimal.parse("1.50")],
    range: [scala.range, [1, 2, 3]],
    mutableHashSet: [scala.mutable.hashSet(t.int), new Set([5])],
    mutableHashMap: [scala.mutable.hashMap(t.int, t.int), new Map([[6, 7]])],
    linkedSet: [scala.mutable.linkedHashSet(t.int), new Set([8])],
    linkedMap: [scala.mutable.linkedHashMap(t.int, t.int), new Map([[9, 10]])],
    mutableQueue: [scala.mutable.queue(t.int), [11]],
    listSet: [scala.listSet(t.int), new Set([12])],
    sortedMap: [scala.sortedMap(t.int, t.int), new Map([[13, 14]])],
    bitSet: [scala.bitSet, new Set([70, 15])],
    indexedSeq: [scala.indexedSeq(t.int), [16]],
    iterable: [scala.iterable(t.int), [17]],
    anyMap: [scala.collection.map(t.int, t.int), new Map([[18, 19]])],
    regex: [scala.regex, "j+"],
    single: [scala.tuple(t.string), ["k"]],
  };
  const column = (index) => Object.fromEntries(Object.entries(declared).map(([name, row]) => [name, row[index]]));
  const Fields = defineClass(class Fields {}, { name: "com.acme.Fields", fields: column(0) });
  return { scala, Trip, trip, Fields, fields: make(Fields, column(1)) };
}

/** Both declare `com.acme.Trip`, so each Kryo has to be told which one it has. */
export const SCALA_MODELS = { "2.12": scalaModel(scala212), "2.13": scalaModel(scala213) };
