import { Box, java, Kryo, t } from "kryo-ts";
import { chillJava, guava, hosts, kryoSerializers, Left, Right, Some, scala212, scala213 } from "kryo-ts/hosts";
import { expect, test } from "vitest";
import { Tier } from "./support/model.js";

const list = (type) => (inner) => type.box([inner]);
const set = (type) => (inner) => type.box(new Set([inner]));
const map =
  (type, key: unknown = "k") =>
  (inner) =>
    type.box(new Map([[key, inner]]));

const scalaLevels = (scala) => [
  (inner) => new Some(inner),
  (inner) => new Left(inner),
  (inner) => new Right(inner),
  list(scala.tuple(t.any)),
  ...[scala.list, scala.vector, scala.arraySeq, scala.mutable.wrappedArray].map((builder) => list(builder(t.any))),
  set(scala.set(t.any)),
  map(scala.map(t.any, t.any)),
  map(scala.treeMap(t.any, t.any)),
  list(java.ArraysAsList),
  list(java.PriorityQueue),
  list(java.UnmodifiableList),
];

const pack = kryoSerializers();

const packLevels = [
  list(java.SynchronizedList),
  map(java.EnumMap, Tier.box("GOLD")),
  list(guava.immutableList(t.any)),
  set(guava.immutableSortedSet(t.any)),
  map(guava.immutableMap(t.any, t.any)),
  (inner) => guava.multimap(t.any, t.any).box(new Map([["k", [inner]]])),
  (inner) => guava.table(t.any, t.any, t.any).box(new Map([["r", new Map([["c", inner]])]])),
];

/** A Vector of Scala 2.13 that is written as its tree. */
const VECTOR = scala213.vector(t.any);
const wideVector = (inner) => VECTOR.box([inner, ...Array(32).fill(null)]);

const first = (value) =>
  value instanceof Map || value instanceof Set ? value.values().next().value : (value.value ?? value[0]);

function innermost(outer: unknown): { depth: number; value: unknown } {
  let [depth, value] = [0, outer];
  for (; typeof value === "object"; value = first(value)) if (!(value instanceof Box)) depth++;
  return { depth, value };
}

function nest(levels, depth: number): unknown {
  let value: unknown = "bottom";
  for (let level = 0; level < depth; level++) value = levels[level % levels.length](value);
  return value;
}

test("Options, Lists and tuples nest a million deep", { timeout: 300_000 }, () => {
  const kryo = hosts["chill-2.13"]().create();
  const [some, , , tuple, scalaList] = scalaLevels(scala213);
  const bytes = kryo.write(nest([some, scalaList, some, tuple], 1_000_000));
  expect(innermost(kryo.read(bytes))).toEqual({ depth: 1_000_000, value: "bottom" });
});

test.for([
  ["Scala 2.13 and chill-java", () => hosts["chill-2.13"]().create(), scalaLevels(scala213), 30_000],
  [
    "Scala 2.12 without generated code",
    () => hosts["spark-3.5"]().create({ jit: false }),
    scalaLevels(scala212),
    30_000,
  ],
  ["wide Vectors", () => hosts["chill-2.13"]().create(), [wideVector], 5000],
  ["kryo-serializers", () => new Kryo().use(chillJava.all, ...Object.values(pack)), packLevels, 20_000],
] as const)("containers of %s nest deeper than the stack", ([, create, levels, depth]) => {
  const kryo = create();
  const value = nest(levels, depth);
  const expected = innermost(value);
  expect(expected.depth).toBeGreaterThanOrEqual(depth);

  const bytes = kryo.write(value);
  const read = kryo.read(bytes);
  expect(innermost(read)).toEqual(expected);
  expect(Buffer.compare(kryo.write(kryo.copy(read)), bytes)).toBe(0);
});
