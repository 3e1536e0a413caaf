import { Serializable, Tag, t } from "kryo-ts";
import { map } from "./containers.js";
import { Point, Ring, Shape, square } from "./graphs.js";
import { make } from "./shop.js";

@Serializable({ name: "core.Generics$Holder", typeParameters: ["T"] })
export class Holder {
  @Tag(1, t.param("T")) value = null;
  @Tag(2, t.list(t.param("T"))) values = null;
}

@Serializable({ name: "core.Generics$Pair", typeParameters: ["A", "B"] })
class Pair {
  @Tag(1, t.param("A")) first = null;
  @Tag(2, t.param("B")) second = null;
}

@Serializable({ name: "core.Generics$TextHolder", superArguments: [t.string] })
class TextHolder extends Holder {}

@Serializable({ name: "core.Generics$Labelled", typeParameters: ["V"], superArguments: [t.string, t.param("V")] })
class Labelled extends Pair {}

@Serializable({ name: "core.Generics$Bounded", typeParameters: ["S"] })
class Bounded {
  @Tag(1, t.param("S", Shape)) shape = null;
}

@Serializable({ name: "core.Generics$Table", typeParameters: ["T"] })
class Table {
  @Tag(1, t.array(t.param("T"))) rows = null;
}

const of = (Class, ...args) => t.ref(() => Class, ...args);

@Serializable({ name: "core.Generics$Nested" })
class Nested {
  @Tag(1, t.list(t.list(t.string))) lists = [["a", null], null, []];
  @Tag(2, t.map(t.string, t.list(t.int))) byName = map("a", [1, 2], "b", [3]);
  @Tag(3, t.map(t.int, t.map(t.string, Point))) maps = map(1, map("a", new Point()));
  @Tag(4, t.list(t.set(t.short))) sets = [new Set([1]), new Set([2])];
}

@Serializable({ name: "core.Generics$Arguments" })
export class Arguments {
  @Tag(1, of(Holder, t.string)) text = holder("a");
  @Tag(2, of(Holder, t.short)) small = holder(1);
  @Tag(3, of(Holder, Shape)) shape = holder(square(1));
  @Tag(4, of(Holder, of(Holder, t.long))) twice = holder(holder(2n));
  @Tag(5, t.list(of(Pair, t.float, Point))) pairs = [pair(1, new Point()), pair(2, null)];
  @Tag(6, Holder) raw = holder("raw");
  @Tag(7, of(Bounded, Ring)) bounded = make(Bounded, { shape: new Ring() });
}

@Serializable({ name: "core.Generics$Inherited" })
class Inherited {
  @Tag(1, TextHolder) fixed = holder("a", TextHolder);
  @Tag(2, of(Holder, t.string)) asBase = holder("b", TextHolder);
  @Tag(3, of(Labelled, t.int)) half = pair("c", 3, Labelled);
}

@Serializable({ name: "core.Generics$Wildcards" })
class Wildcards {
  @Tag(1, t.list(t.any)) any = ["a", 1];
  @Tag(2, t.list(t.extends(Shape))) shapes = [square(1)];
  @Tag(3, t.list(t.extends(Point))) points = [new Point()];
  @Tag(4, t.list(t.super(t.int))) numbers = [1, 2];
  @Tag(5, of(Holder, t.any)) holder = holder(5n);
}

@Serializable({ name: "core.Generics$GenericArrays" })
class GenericArrays {
  @Tag(1, of(Table, t.string)) table = make(Table, { rows: ["a", null] });
  @Tag(2, t.array(t.list(t.string))) lists = [["a"], null];
  @Tag(3, t.list(t.array(t.int))) ints = [new Int32Array([1]), new Int32Array(0)];
  @Tag(4, t.array(of(Holder, t.long))) holders = [holder(1n)];
}

export const holder = (value, Class = Holder) => make(Class, { value, values: [value] });
const pair = (first, second, Class = Pair) => make(Class, { first, second });

export const samples = {
  "nested containers": { value: () => new Nested() },
  "generic classes": { value: () => new Arguments() },
  "arguments fixed by a subclass": { value: () => new Inherited() },
  wildcards: { value: () => new Wildcards() },
  "generic arrays": { value: () => new GenericArrays() },
};
