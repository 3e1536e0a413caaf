// The twins of the cases in test/jvm/versions.
import { java, t, withComparator } from "kryo-ts";
import { newKryo } from "../support/kryo.js";
import * as model from "./model.js";

const { Account, Color, Point } = model;

/** Makes a Kryo for a version, with classes registered in order. */
const setUp =
  (options = {}, ...types) =>
  (version, more = {}) => {
    const kryo = newKryo({ version, ...options, ...more });
    for (const type of types) kryo.register(type);
    return kryo;
  };

/** `type` has id 20 and Color 21. */
export const using =
  (defaultSerializer, type) =>
  (version, more = {}) => {
    const kryo = setUp({ defaultSerializer })(version, more);
    kryo.register(type, 20);
    kryo.register(Color, 21);
    return kryo;
  };

/** A value that one setup writes, and what another reads from it. */
const exchange = (value, writer = setUp(), reader = writer, expected = value) => ({ value, writer, reader, expected });

const objects = (...values) => t.array(t.any).box(values);
const shared = (point = new Point()) => objects(point, point, Color.box("RED"), Color.box("RED"), "text", "text");
const descending = () =>
  java.TreeMap.box(
    withComparator(
      new Map([
        ["b1", 2],
        ["a1", 1],
      ]),
      new model.Descending(),
    ),
  );
const pageClasses = [model.Page, model.Holder, model.Label, java.ArrayList, java.HashMap];
const [on, off] = [setUp({ references: true }), setUp({ references: false })];

export const cases = {
  "built-in ids": exchange(() =>
    objects(1, "text", t.float.box(1.5), true, t.byte.box(2), t.char.box("c"), t.short.box(3), 4n, 2.5),
  ),
  "first id": exchange(() => new Point(), setUp({}, Point)),
  "40 letters": exchange(() => "x".repeat(40)),
  "default references": exchange(shared),
  "references on": exchange(shared, on),
  "references off": exchange(shared, off),
  "string array": exchange(() => t.array(t.string).box(["text", "text", null]), on),

  "list of one class": exchange(() => [1, 2, null]),
  "mixed list": exchange(() => java.LinkedList.box([1, "text"])),
  map: exchange(() => new Map([["key", 1]])),
  "sorted set": exchange(() => java.TreeSet.box(new Set(["b1", "a1"]))),
  "sorted map": exchange(() =>
    java.TreeMap.box(
      new Map([
        ["b1", 2],
        ["a1", 1],
      ]),
    ),
  ),
  "priority queue": exchange(() => java.PriorityQueue.box([1, 2])),
  "enum set": exchange(() => java.EnumSet.box(new Set([Color.box("GREEN")]))),
  singleton: exchange(() => java.SingletonList.box(["text"])),
  "comparator, references off": exchange(descending, off),
  "comparator, references on": exchange(descending, on),

  generics: exchange(() => new model.Page(), setUp({}, ...pageClasses)),
  "optimized generics the other way": exchange(
    () => new model.Page(),
    (version, more) => setUp({ optimizedGenerics: version.startsWith("4") }, ...pageClasses)(version, more),
  ),
  "arguments left by a field": exchange(() => new model.Cells(), setUp({}, model.Cells, model.Cell, java.ArrayList)),
  "arguments left with the compatible serializer": exchange(
    () => new model.Holders(),
    using("compatible", model.Holders),
  ),
  "arguments left by a back-reference": exchange(
    () => new model.Lists(),
    setUp({ references: true }, model.Lists, java.ArrayList),
  ),

  field: exchange(() => new Account(), using("field", Account)),
  tagged: exchange(() => new Account(), using("tagged", Account)),
  compatible: exchange(() => new Account(), using("compatible", Account)),
  "compatible, with a field that the reader lacks": exchange(
    () => new model.WiderAccount(),
    using("compatible", model.WiderAccount),
    using("compatible", Account),
    () => new Account(),
  ),
  version: exchange(() => Object.assign(new model.Solid(), { z: 5 }), using("version", model.Solid)),
  "version, from before a field": exchange(
    () => new Point(),
    using("version", Point),
    using("version", model.Solid),
    () => new model.Solid(),
  ),
  annexed: exchange(() => new model.AnnexedAccount(), using("tagged", model.AnnexedAccount)),
  "annexed, skipped": exchange(
    () => new model.AnnexedAccount(),
    using("tagged", model.AnnexedAccount),
    using({ kind: "tagged", skipUnknownTags: true }, Account),
    () => new Account(),
  ),
  record: exchange(() => new model.Pin(), setUp({}, model.Pin, Point)),
  "enum by name": exchange(
    () => objects(Color.box("RED"), "RED", Color.box("RED")),
    (version, more) => on(version, more).use((kryo) => kryo.registerByName(Color, "enumName")),
  ),
  "pinned to 9": exchange(
    () => new Point(),
    (version, more) => setUp()(version, more).use((kryo) => kryo.register(Point, 9)),
  ),
};
