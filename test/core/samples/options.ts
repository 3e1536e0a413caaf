import { Field, java, NotNull, Optional, Serializable, Since, Tag, t } from "kryo-ts";
import { noise } from "./custom.js";
import { Circle, circle, node, Point, Shape, square } from "./graphs.js";
import { Line, line, make, Status } from "./shop.js";

@Serializable({ name: "core.Options$Concrete" })
export class Concrete {
  @Tag(1, Circle) circle = circle(2);
  @Tag(2, java.ArrayList.of(t.string)) names = ["a"];
  @Tag(3, t.string) text = "text";
  @Tag(4, t.boxed(t.int)) count = 3;
  @Tag(5, Line) line = line("tea", 1);
  @Tag(6, t.date) date = new Date(1);
  @Tag(7, Status) status = "NEW" as const;
}

@Serializable({ name: "core.Options$Parent" })
class Parent {
  @Tag(1, t.string) name = "parent";
  @Tag(2, t.int) zone = 1;
}

@Serializable({ name: "core.Options$Child" })
export class Child extends Parent {
  @Tag(3, t.string, { name: "name" }) childName = "child";
}

@Serializable({ name: "core.Options$Annotated" })
export class Annotated {
  @Tag(1, Point) @NotNull() point = new Point();
  @NotNull() @Tag(2, t.string) text = "text";
  @Tag(3, t.boxed(t.int)) @NotNull() count = 1;
  @Tag(4, Shape) @NotNull() shape = square(1);
  @Tag(5, t.string) @Since(2) added = "added";
  @Since(200) @Tag(6, t.long) later = 5n;
  @Tag(7, t.string) @Optional("audit") author = "ann";
}

@Serializable({ name: "core.Options$Reading", serializer: "record" })
export class Reading {
  @Field(t.string) unit = "kg";
  @Field(t.int) value = 0;
  @Field(t.long) at = 0n;
  @Field(t.boxed(t.int)) limit = null;
  @Field(t.list(t.string)) notes = null;
  @Field(Point) where = null;
  @Field(t.any) extra = null;
  @Field(Status) status = null;
}

@Serializable({ name: "core.Options$Nothing", serializer: "record" })
class Nothing {}

@Serializable({ name: "core.Options$Span", serializer: "record" })
class Span {
  @Field(Reading) from = null;
  @Field(Reading) to = null;
  @Field(t.array(t.double)) samples = null;
}

@Serializable({ name: "core.Options$Fixed", serializer: "record" })
class Fixed {
  @Field(Circle) circle = null;
  @Field(Point) point = null;
  @Field(t.string) name = null;
}

export const samples = {
  "concrete fields": { value: () => new Concrete() },
  "shadowed field": { value: () => make(Child, { childName: "mine", name: "theirs" }) },
  annotations: { value: () => new Annotated() },
  "optional field": { value: () => make(Annotated, { author: "bob" }) },
  "fields longer than a chunk": { value: () => node(noise(1100), { next: node("é".repeat(520)) }) },
  records: {
    value(box) {
      const objects = { notes: ["a", "kg"], where: new Point(), extra: box(t.short, 1), status: "PAID" };
      const reading = make(Reading, { value: -3, at: 1n << 40n, ...objects });
      return [make(Span, { from: reading, to: reading, samples: new Float64Array([1]) }), new Nothing(), new Span()];
    },
  },
  "record with fixed field types": {
    value: () => make(Fixed, { circle: circle(1), point: new Point() }),
    register: (kryo) => kryo.register(Fixed, undefined, { kind: "record", fixedFieldTypes: true }),
  },
};
