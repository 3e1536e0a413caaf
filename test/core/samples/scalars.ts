import { Serializable, Tag, t } from "kryo-ts";
import Long from "long";
import { make, Status } from "./shop.js";

@Serializable({ name: "core.Scalars$Primitives" })
export class Primitives {
  @Tag(1, t.boolean) flag = false;
  @Tag(2, t.byte) tiny = 0;
  @Tag(3, t.short) small = 0;
  @Tag(4, t.char) letter = "\0";
  @Tag(5, t.int) whole = 0;
  @Tag(6, t.long) wide = 0n;
  @Tag(7, t.float) single = 0;
  @Tag(8, t.double) real = 0;
}

@Serializable({ name: "core.Scalars$Wrappers" })
export class Wrappers {
  @Tag(1, t.boxed(t.boolean)) flag = null;
  @Tag(2, t.boxed(t.byte)) tiny = null;
  @Tag(3, t.boxed(t.short)) small = null;
  @Tag(4, t.boxed(t.char)) letter = null;
  @Tag(5, t.boxed(t.int)) whole = null;
  @Tag(6, t.boxed(t.long)) wide = null;
  @Tag(7, t.boxed(t.float)) single = null;
  @Tag(8, t.boxed(t.double)) real = null;
}

@Serializable({ name: "core.Scalars$Longs" })
export class Longs {
  @Tag(1, t.long.asLong) asLong = Long.MIN_VALUE.add(1);
  @Tag(2, t.long.asNumber) asNumber = -9007199254740991;
  @Tag(3, t.boxed(t.long.asLong)) boxedLong = Long.MAX_VALUE;
  @Tag(4, t.boxed(t.long.asNumber)) boxedNumber = 4503599627370497;
  @Tag(5, t.list(t.long.asNumber)) numbers = [0, null, -4503599627370497];
  @Tag(6, t.map(t.long.asNumber, t.long)) byNumber = new Map([[1, -1n]]);
}

export const Sign = t.enum("core.Scalars$Sign", ["ZERO", "PLUS", "MINUS"], { bodies: ["PLUS", "MINUS"] });

export enum Level {
  LOW = 10,
  HIGH = 5,
}

export const LevelType = t.enum("core.Scalars$Level", Level);

@Serializable({ name: "core.Scalars$Enums" })
export class Enums {
  @Tag(1, Status) status = "NEW" as const;
  @Tag(2, Status) none = null;
  @Tag(3, Sign) sign = "MINUS" as const;
  @Tag(4, LevelType) level = Level.HIGH;
  @Tag(5, t.list(Sign)) signs = ["PLUS", "ZERO", null, "MINUS"] as const;
  @Tag(6, t.list(Status)) statuses = ["PAID", null, "PAID"] as const;
  @Tag(7, t.string) text = "NEW";
}

@Serializable({ name: "core.Scalars$Dates" })
class Dates {
  @Tag(1, t.date) created = new Date(1700000000123);
  @Tag(2, t.date) same = this.created;
  @Tag(3, t.date) none = null;
  @Tag(4, t.list(t.date)) extremes = [0, -1, 8.64e15, -8.64e15].map((time) => new Date(time));
}

const filled = (Class, flag, tiny, small, letter, whole, wide, single, real) =>
  make(Class, { flag, tiny, small, letter, whole, wide, single, real });

const LARGEST_FLOAT = (2 - 2 ** -23) * 2 ** 127;

export const samples = {
  primitives: {
    value: () => [
      filled(Primitives, false, -128, -32768, "\0", -(2 ** 31), -(2n ** 63n), -LARGEST_FLOAT, Number.MIN_VALUE),
      filled(Primitives, true, 127, 32767, "\uffff", 2 ** 31 - 1, 2n ** 63n - 1n, 2 ** -149, Number.MAX_VALUE),
    ],
  },
  "special numbers": {
    value: () => [
      filled(Primitives, false, 0, 0, "\ud800", 0, 0n, NaN, NaN),
      filled(Primitives, false, 0, 0, "é", -1, -1n, -0, -0),
      filled(Primitives, false, 0, 0, "a", 64, 64n, -Infinity, Infinity),
    ],
  },
  wrappers: { value: () => [new Wrappers(), filled(Wrappers, true, -2, -300, "€", 70000, -5000000000n, 0.5, 2)] },
  "forms of long": { value: () => new Longs() },
  strings: {
    value: () => [
      ...["", "a", "ab", null, "x".repeat(32), "x".repeat(33), "x".repeat(64)],
      ...["a\0b", "\u007f\u0080", "日本語", "😀", "\udc00!", "ab", ""],
    ],
  },
  enums: { value: () => new Enums() },
  "enum with bodies, by id": { value: () => new Enums(), register: (kryo) => kryo.register(Sign) },
  dates: { value: () => new Dates() },
  "root null": { value: () => null },
  "root string": { value: () => "text" },
  "root int": { value: () => -7 },
  "root double": { value: () => 0.1 },
  "root long": { value: () => 7n },
  "root boolean": { value: () => true },
  "root short": { value: () => 7, type: t.boxed(t.short) },
  "root enum": { value: () => "MINUS", type: Sign },
  "root bytes": { value: () => new Uint8Array([1, 255]) },
};
