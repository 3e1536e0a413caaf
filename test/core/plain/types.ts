import { t } from "kryo-ts";

export enum Status {
  Draft = 1,
  Paid = 3,
}

export const tagged = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, type], index) => [name, { tag: index + 1, type }]));

export const Circle = t.object({ name: "plain.Plain$Circle", id: 31, fields: tagged({ radius: t.double }) });
export const Group = t.object({ name: "plain.Plain$Group", fields: tagged({ shapes: t.list(t.ref(() => Shape)) }) });
export const Shape = t.union("kind", { circle: Circle, group: Group });
const Address = t.object({ name: "plain.Plain$Address", final: true, fields: tagged({ city: t.string, zip: t.int }) });

export const Doc = t.object({
  name: "plain.Plain$Doc",
  fields: tagged({
    title: t.nonNull(t.string),
    subtitle: t.nullable(t.string),
    pages: t.nullable(t.int),
    home: Address,
    counts: t.record(t.int),
    places: t.record(t.list(Address)),
    extra: t.json,
    main: Shape,
    shapes: t.list(Shape),
    blob: t.bytes.asBuffer,
    status: t.enumValue(Status),
    role: t.enumValue(["admin", "guest"]),
    history: t.list(t.enumValue(Status)),
    gaps: t.list(t.optional(t.string)),
    rows: t.list(t.record(t.string)),
  }),
});
