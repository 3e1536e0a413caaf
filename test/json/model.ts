import { defineClass, Field, java, LocalDate, Serializable, t } from "kryo-ts";

export const Status = t.enum("json.Status", ["NEW", "PAID"]);

@Serializable({ name: "json.Line" })
export class Line {
  @Field(t.string) sku = "tea";
  @Field(t.long) cents = 250n;
}

@Serializable({ name: "json.Gift" })
export class Gift extends Line {
  @Field(t.string) note = "for you";
}

@Serializable({ name: "json.Order" })
export class Order {
  @Field(t.long) id = 2n ** 63n - 1n;
  @Field(Status) status = "NEW";
  @Field(t.list(Line)) lines = [new Line(), new Gift()];
  @Field(t.map(t.string, t.float)) rates = new Map([["vat", Math.fround(0.1)]]);
  @Field(t.set(t.int)) shelves = new Set([3]);
  @Field(t.array(t.double)) readings = new Float64Array([Number.NaN, -0]);
  @Field(t.bytes) digest = new Uint8Array([1, 2, 255]);
  @Field(t.date) placed = new Date(0);
  @Field(java.LocalDate) due = LocalDate.parse("2024-02-29");
  @Field(t.ref(() => Order)) replaces = null;
}

export const PLAIN_ORDER = {
  id: "9223372036854775807",
  status: "NEW",
  lines: [
    { sku: "tea", cents: "250" },
    { $class: "json.Gift", sku: "tea", cents: "250", note: "for you" },
  ],
  rates: { vat: 0.1 },
  shelves: [3],
  readings: ["NaN", "-0"],
  digest: "AQL/",
  placed: "1970-01-01T00:00:00.000Z",
  due: "2024-02-29",
  replaces: null,
};

export const Link = defineClass(class Link {}, { name: "json.Link", fields: { next: t.list(t.any) } });
