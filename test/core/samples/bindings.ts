import { BindCollection, BindMap, BindSerializer, java, Serializable, Tag, t } from "kryo-ts";
import { map } from "./containers.js";
import { Circle, circle, Point, Shape, Square, square } from "./graphs.js";
import { Status } from "./shop.js";

class SideSerializer {
  write(_kryo, output, { side }) {
    output.writeShort(side);
  }

  read(_kryo, input) {
    return square(input.readShort());
  }
}

const byteSerializer = {
  write: (_kryo, output, number) => output.writeByte(number),
  read: (_kryo, input) => input.readByte(),
};

@Serializable({ name: "core.Bindings$Fields" })
export class Fields {
  @Tag(1, Square) @BindSerializer(SideSerializer) custom = square(1);
  @BindSerializer({ serializer: SideSerializer }) @Tag(2, Square) none = null;
  @Tag(3, Shape) @BindSerializer({ valueClass: Circle }) known = circle(2);
  @Tag(4, Shape) @BindSerializer(SideSerializer, { valueClass: Square, canBeNull: false }) bare = square(3);
  @Tag(5, t.int) @BindSerializer({ variableLengthEncoding: false }) wideInt = 4;
  @Tag(6, t.long) @BindSerializer({ variableLengthEncoding: false }) wideLong = 5n;
  @Tag(7, t.int) @BindSerializer({ optimizePositive: true }) positive = 6;
  @Tag(8, t.boxed(t.int)) @BindSerializer(byteSerializer) tiny = 7;
  @Tag(9, Status) @BindSerializer("enumName", { valueClass: Status }) status = "PAID" as const;
  @Tag(10, Point) @BindSerializer("field", { valueClass: Point }) point = new Point();
  @Tag(11, t.list(t.string)) @BindSerializer({ valueClass: java.LinkedList }) linked = ["a"];
}

@Serializable({ name: "core.Bindings$Elements" })
export class Elements {
  @Tag(1, t.list(Shape))
  @BindCollection({ elementClass: Square, elementSerializer: SideSerializer })
  squares = [square(1), null];

  @Tag(2, t.set(t.int))
  @BindCollection({ elementClass: t.boxed(t.int), elementSerializer: byteSerializer, elementsCanBeNull: false })
  bytes = new Set([1, 2]);

  @Tag(3, t.list(t.string))
  @BindCollection({ elementsCanBeNull: false })
  names = ["a", "b"];

  @Tag(4, t.list(Shape))
  @BindCollection({ elementClass: Circle })
  circles = [circle(1)];

  @Tag(5, t.map(t.int, Shape))
  @BindMap({
    keyClass: t.int,
    keySerializer: byteSerializer,
    keysCanBeNull: false,
    valueClass: Square,
    valueSerializer: SideSerializer,
  })
  bySide = map(1, square(1), 2, null);

  @Tag(6, t.map(t.string, t.long))
  @BindMap({ keysCanBeNull: false, valuesCanBeNull: false })
  totals = map("a", 1n);

  @Tag(7, t.map(t.any, Shape))
  @BindMap({ valueClass: Circle })
  byAnything = map(1, circle(2));
}

export const samples = {
  "bound fields": { value: () => new Fields() },
  "bound elements": { value: () => new Elements() },
};
