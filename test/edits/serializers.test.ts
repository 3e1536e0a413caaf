import {
  CollectionSerializer,
  java,
  MapSerializer,
  SynchronizedCollectionSerializers,
  t,
  UnmodifiableCollectionSerializers,
} from "kryo-ts";
import { fromJson, toJson } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { Double, javaHex, javaLikeKryo } from "./support.js";

function kryoWith(setUp, options?) {
  const kryo = javaLikeKryo(options);
  setUp(kryo);
  return kryo;
}

describe("Kryo 5.7's serializers for wrappers", () => {
  const [set, map] = [new Set(["b", "a"]), new Map(Object.entries({ a: 1, b: 2 }))];
  const CONTENTS = [[1], [1, "a"], ["NEW"], set, set, new Map([["a", 1]]), map, set, map];
  const { addDefaultSerializers } = UnmodifiableCollectionSerializers;

  test.for([
    ["unmodifiable, registered", UnmodifiableCollectionSerializers.register],
    ["unmodifiable, by default", addDefaultSerializers],
    ["synchronized, registered", SynchronizedCollectionSerializers.register],
    ["synchronized, by default", SynchronizedCollectionSerializers.addDefaultSerializers],
  ])("%s", ([name, setUp]) => {
    const kryo = kryoWith(setUp);
    const value = kryo.read(unhex(javaHex(name)));
    expect(value).toStrictEqual(CONTENTS);
    for (const same of [value, kryo.copy(value), fromJson(toJson(value))])
      expect(hex(kryo.write(same))).toBe(javaHex(name));
  });

  test("a wrapper stays shared", () => {
    const kryo = kryoWith(addDefaultSerializers, { references: true });
    const value = kryo.read(unhex(javaHex("unmodifiable, shared")));
    expect(value[0]).toBe(value[1]);
    expect(hex(kryo.write(value))).toBe(javaHex("unmodifiable, shared"));
  });

  test("a wrapper can be edited, or made here", () => {
    const kryo = kryoWith(addDefaultSerializers);
    const expected = javaHex("unmodifiable, edited");
    expect(hex(kryo.write([1, 2], t.list(Double, java.UnmodifiableRandomAccessList)))).toBe(expected);
    for (const type of [undefined, t.list(Double)]) {
      const list = kryo.read(unhex(javaHex("unmodifiable, singleton")), type);
      list.push(2);
      expect(hex(kryo.write(list))).toBe(expected);
    }
  });

  test("wrappers around wrappers cannot multiply their elements", () => {
    const kryo = kryoWith(UnmodifiableCollectionSerializers.register, { limits: { maxEmptyElements: 500 } });
    const [id, ...inner] = kryo.write(java.UnmodifiableCollection.box(new Array(100).fill(1)));
    expect(kryo.read(Uint8Array.from([id, id, ...inner]))).toHaveLength(100);
    expect(failure(() => kryo.read(Uint8Array.from([...new Array(10).fill(id), ...inner]))).code).toBe("limit");
    expect(failure(() => kryo.read(Uint8Array.from([id, 0]))).code).toBe("malformed");
  });
});

describe("a configured serializer for a container class", () => {
  const doubles = new CollectionSerializer({
    elementClass: Double,
    elementSerializer: "default",
    elementsCanBeNull: false,
  });
  const shorts = new MapSerializer({
    keyClass: t.string,
    keySerializer: "default",
    keysCanBeNull: false,
    valueClass: t.boxed(t.short),
    valueSerializer: "default",
  });

  test.for([
    ["configured list", (kryo) => kryo.register(java.ArrayList, 20, doubles), [1, 2.5]],
    [
      "configured list without null",
      (kryo) => kryo.register(java.ArrayList, 20, new CollectionSerializer({ elementsCanBeNull: false })),
      ["a", "b"],
    ],
    [
      "configured map",
      (kryo) => kryo.addDefaultSerializer(java.LinkedHashMap, shorts),
      new Map([
        ["a", 1],
        ["b", null],
      ]),
    ],
  ])("%s", ([name, setUp, value]) => {
    const kryo = kryoWith(setUp);
    expect(kryo.read(unhex(javaHex(name)))).toStrictEqual(value);
    expect(hex(kryo.write(kryo.copy(value), value instanceof Map ? java.LinkedHashMap : undefined))).toBe(
      javaHex(name),
    );
  });

  test("refuses null, a class of the other kind, an unknown setting and a direct call", () => {
    const kryo = kryoWith((each) => each.register(java.ArrayList, 20, doubles));
    kryo.register(java.HashMap, 21, doubles);
    expect(failure(() => kryo.write([null])).code).toBe("wrong-type");
    expect(failure(() => kryo.write(new Map())).code).toBe("schema");
    expect(failure(() => new MapSerializer({ elementClass: Double })).message).toContain("elementClass");
    expect(failure(() => doubles.read()).message).toContain("kryo.writeObject");
  });
});

test("hashOrder writes a HashMap as Java does after reading it, and leaves other orders alone", () => {
  const kryo = javaLikeKryo({ hashOrder: true });
  const map = new Map(Object.entries({ b: 1, a: 2, tea: 3, cup: 4, q: 5 }));
  expect(hex(kryo.write(map))).toBe(javaHex("hash order"));
  expect(hex(javaLikeKryo().write(map))).not.toBe(javaHex("hash order"));
  const loop = [];
  loop.push(loop);
  const tracking = javaLikeKryo({ hashOrder: true, references: true });
  for (const value of [java.LinkedHashMap.box(map), new Set([2, java.Month.box("MAY"), 1]), new Set([2, loop, 1])])
    expect(tracking.write(value)).toEqual(javaLikeKryo({ references: true }).write(value));
});
