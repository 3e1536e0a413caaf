// The twins of the classes in test/jvm/versions.
import { Deprecated, Field, type Infer, java, Serializable, Since, Tag, t } from "kryo-ts";

export const Color = t.enum("versions.Model$Color", ["RED", "GREEN"]);

@Serializable({ name: "versions.Model$Point" })
export class Point {
  @Field(t.int) x = 3;
  @Field(t.float) y = 1.5;
}

@Serializable({ name: "versions.Versioned$Solid" })
export class Solid extends Point {
  @Field(t.int) @Since(2) z = 0;
}

@Serializable({ name: "versions.Records$Pin", serializer: "record" })
export class Pin {
  @Field(t.string) name = "home";
  @Field(Point) at = new Point();
}

@Serializable({ name: "versions.Model$Descending" })
export class Descending {}

@Serializable({ name: "versions.Model$Account" })
export class Account {
  @Tag(1, t.string) owner = "Ada";
  @Tag(2, t.long) id = 300n;
  @Tag(3, t.int) @Deprecated() cents = 0;
  @Tag(4, Color) color: Infer<typeof Color> = "GREEN";
}

@Serializable({ name: "versions.Model$WiderAccount" })
export class WiderAccount extends Account {
  @Field(t.double) interest = 0.5;
}

@Serializable({ name: "versions.Annexed$AnnexedAccount" })
export class AnnexedAccount extends Account {
  @Tag(5, t.double, { annexed: true }) interest = 0.5;
}

@Serializable({ name: "versions.Model$Holder", typeParameters: ["T"] })
export class Holder {
  @Field(t.param("T")) value: unknown;

  constructor(value: unknown = null) {
    this.value = value;
  }
}

@Serializable({ name: "versions.Model$Label", superArguments: [t.string] })
export class Label extends Holder {}

@Serializable({ name: "versions.Model$Cell", typeParameters: ["T"], final: true })
export class Cell {
  @Field(t.param("T")) value: unknown;

  constructor(value: unknown = null) {
    this.value = value;
  }
}

@Serializable({ name: "versions.Model$Page" })
export class Page {
  @Field(t.list(t.string)) direct = ["a1"];
  @Field(t.list(t.string), { public: true }) exposed = ["b1"];
  @Field(t.ref(() => Holder, t.boxed(t.int))) holder = new Holder(7);
  @Field(Label) label = new Label("c1");
  @Field(t.map(t.string, t.list(t.boxed(t.int)))) nested = new Map([["d1", [4]]]);
}

@Serializable({ name: "versions.Model$Cells" })
export class Cells {
  @Field(t.ref(() => Cell, t.string)) first = new Cell("a1");
  @Field(t.list(t.ref(() => Cell, t.string))) rest = [new Cell("b1")];
}

@Serializable({ name: "versions.Model$Holders" })
export class Holders {
  @Field(t.ref(() => Holder, t.string)) first = new Holder("a1");
  @Field(t.list(t.ref(() => Holder, t.string))) rest = [new Holder("b1")];
}

@Serializable({ name: "versions.Model$Lists" })
export class Lists {
  @Field(t.list(t.string)) first = ["a1"];
  @Field(t.list(t.string)) same = this.first;
  @Field(java.List) untyped: unknown[] = ["b1"];
}
