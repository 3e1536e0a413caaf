import { java, Serializable, Tag, t } from "kryo-ts";
import { Sign } from "./scalars.js";
import { Line, line, make, Status } from "./shop.js";

@Serializable({ name: "core.Containers$PrimitiveArrays" })
export class PrimitiveArrays {
  @Tag(1, t.array(t.boolean)) flags = null;
  @Tag(2, t.bytes) bytes = null;
  @Tag(3, t.array(t.byte)) signed = null;
  @Tag(4, t.array(t.short)) shorts = null;
  @Tag(5, t.array(t.char)) chars = null;
  @Tag(6, t.array(t.int)) ints = null;
  @Tag(7, t.array(t.long)) longs = null;
  @Tag(8, t.array(t.float)) floats = null;
  @Tag(9, t.array(t.double)) doubles = null;
  @Tag(10, t.array(t.int)) sameInts = null;
}

@Serializable({ name: "core.Containers$Typed" })
export class Typed {
  @Tag(1, t.list(t.string)) names = null;
  @Tag(2, t.set(t.int)) numbers = null;
  @Tag(3, t.map(t.string, Line)) lines = null;
  @Tag(4, t.map(t.short, t.any)) anything = null;
  @Tag(5, t.list(t.double, java.LinkedList)) linked = null;
}

@Serializable({ name: "core.Containers$Slot" })
export class Slot {
  @Tag(1, t.any) value = null;
}

export const slot = (value) => make(Slot, { value });

/** A Map of alternating keys and values. */
export const map = (...items) => new Map(items.flatMap((key, at) => (at % 2 ? [] : [[key, items[at + 1]]])));

function primitiveArrays() {
  const ints = new Int32Array([-(2 ** 31), 0, 300]);
  return make(PrimitiveArrays, {
    flags: [true, false],
    bytes: new Uint8Array([0, 255]),
    signed: new Int8Array([-128, 127]),
    shorts: new Int16Array([-32768, 1]),
    chars: ["a", "\ud83d"],
    ints,
    longs: new BigInt64Array([-(2n ** 63n), -1n, 2n ** 63n - 1n]),
    floats: new Float32Array(0),
    doubles: new Float64Array([-0, 1e300]),
    sameInts: ints,
  });
}

const unusual = (box) => [
  ...[box(t.byte, 1), box(t.short, 2), box(t.char, "c"), box(t.float, 1.5), box(t.double, 4)],
  ...[box(Status, "PAID"), box(Sign, "PLUS"), box(java.LinkedList, [1])],
];

export const samples = {
  "primitive arrays": { value: () => [new PrimitiveArrays(), primitiveArrays()] },
  containers: {
    value: () =>
      make(Typed, {
        names: ["a", null, "a"],
        numbers: new Set([null, 1, 2]),
        lines: map(null, line("tea", 1), "a", null),
        anything: map(1, "one", 2, 2.5),
        linked: [1, 2.5],
      }),
  },
  "empty containers": { value: () => make(Typed, { names: [], numbers: new Set(), lines: new Map() }) },
  "lists of nulls": { value: () => [[null, null], make(Typed, { names: [null, null] })] },
  "untyped values": {
    value: () => [
      ...[1, 2 ** 31, 1.5, -0, 1n, "s", true, null],
      ...[[1, 2], new Set(["a"]), map("a", 1), new Date(5), new Int32Array([1])],
    ],
  },
  "unusual classes in a list": { value: unusual },
  "unusual classes in fields": { value: (box) => unusual(box).map(slot) },
  "unusual classes in a map": {
    value: (box) =>
      box(java.TreeMap, map(box(t.short, 1), box(t.float, 1), box(t.short, 2), new Set([box(t.char, "x")]))),
  },
};
