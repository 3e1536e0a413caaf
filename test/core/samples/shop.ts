import { Deprecated, Field, type Infer, Serializable, Tag, t } from "kryo-ts";

export const Status = t.enum("core.Shop$Status", ["NEW", "PAID"], { id: 22 });

@Serializable({ name: "core.Shop$Order", id: 20 })
export class Order {
  @Tag(1, t.long) id = 0n;
  @Tag(2, t.string) customer: string | null = null;
  @Tag(3, Status) status: Infer<typeof Status> | null = null;
  @Tag(4, t.list(t.ref(() => Line))) lines: Line[] = [];
  @Tag(
    5,
    t.ref(() => Order),
  )
  replaces: Order | null = null;
  @Tag(6, t.int) @Deprecated() cents = 0;
  @Field(t.string) untagged = "kept";
  cache: string | null = null;
}

@Serializable({ name: "core.Shop$Line", id: 21, final: true })
export class Line {
  @Tag(1, t.string) sku: string | null = null;
  @Tag(2, t.int) quantity = 0;
  @Tag(3, t.double) price = 0;
}

export const make = (Class, fields = {}) => Object.assign(new Class(), fields);

export const line = (sku, quantity) => make(Line, { sku, quantity, price: 9.5 });

export function order() {
  const shared = line("tea", 2);
  return make(Order, {
    id: 9007199254740993n,
    customer: "Zoë",
    status: "PAID",
    lines: [shared, line("cup", -1), shared],
    replaces: make(Order, { customer: "Zoë", lines: [shared] }),
  });
}

export function change(value, action) {
  action(value);
  return value;
}

export const samples = {
  order: { value: order },
  "new order": { value: () => new Order() },
  "order that replaces itself": { value: () => change(order(), (it) => Object.assign(it, { replaces: it })) },
};
