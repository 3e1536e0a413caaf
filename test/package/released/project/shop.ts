import * as k from "kryo-ts";
import {
  BindCollection,
  BindMap,
  BindSerializer,
  Deprecated,
  defineClass,
  Field,
  java,
  NotNull,
  Optional,
  Serializable,
  Since,
  Tag,
  t,
} from "kryo-ts";
import Long from "long";

export enum Role {
  Admin = "admin",
  Guest = "guest",
}
enum Size {
  Small = 1,
  Large = 3,
}

const Status = t.enum("shop.Status", ["NEW", "PAID"], { id: 922 });
const Sizes = t.enum("shop.Size", Size, { serializer: "enumName" });
const Roles = t.enum("shop.Role", Role);
const Named = t.interface("shop.Named");
const Words = t.string.map({ read: (text) => text.split(" "), write: (words: string[]) => words.join(" ") });

class MoneySerializer implements k.Serializer<Money> {
  write(kryo: k.KryoCalls, output: k.Output, money: Money): void {
    output.writeVarLong(money.cents, false);
    kryo.writeObjectOrNull(output, money.currency, t.string);
  }

  read(kryo: k.KryoCalls, input: k.Input): Money {
    const money = new Money();
    kryo.reference(money);
    money.cents = input.readVarLong(false);
    money.currency = kryo.readObjectOrNull(input, t.string);
    return money;
  }
}

@Serializable({ name: "shop.Money", final: true, serializer: MoneySerializer })
export class Money {
  cents = 250n;
  currency: string | null = "EUR";
}

@Serializable({ name: "shop.Packet", serializer: "self" })
class Packet implements k.KryoSerializable {
  code = 0;

  write(_kryo: k.KryoCalls, output: k.Output): void {
    output.writeInt(this.code);
  }

  read(_kryo: k.KryoCalls, input: k.Input): void {
    this.code = input.readInt();
  }
}

class Line {
  sku = "";
  quantity = 0;
}

defineClass(Line, {
  name: "shop.Line",
  id: 921,
  construct: false,
  implements: [Named],
  fields: { sku: { tag: 1, type: t.string, notNull: true }, quantity: { tag: 2, type: t.int, name: "count" } },
});

@Serializable({ name: "shop.Gift" })
class Gift extends Line {
  @Tag(3, t.string) note = "";
}

abstract class Entity {
  @Tag(1, t.long) id = 0n;
}

@Serializable({ name: "shop.Order", id: 920 })
export class Order extends Entity {
  @Tag(2, t.string) @NotNull() customer = "";
  @Tag(3, Status) status: k.Infer<typeof Status> = "NEW";
  @Tag(4, t.list(Line)) lines: Line[] = [];
  @Tag(
    5,
    t.ref(() => Order),
  )
  replaces: Order | null = null;
  @Tag(6, t.int) @Deprecated() legacy = 0;
  @Tag(7, Money) total: Money | null = null;
  @Tag(8, t.map(Roles, t.set(Sizes))) allowed = new Map<Role, Set<Size>>();
  @Tag(9, t.long.asLong) serial = Long.ZERO;
  @Tag(10, t.long.asNumber) @Since(1) views = 0;
  @Tag(11, t.date) placed: Date | null = null;
  @Tag(12, t.bytes) stamp: Uint8Array | null = null;
  @Tag(13, t.array(t.double)) position: Float64Array | null = null;
  @Tag(14, t.list(t.boxed(t.short), java.LinkedList)) @BindCollection({ elementsCanBeNull: false }) aisles: number[] =
    [];
  @Tag(15, t.map(t.string, t.boxed(t.float))) @BindMap({ keysCanBeNull: false }) rates = new Map<string, number>();
  @Tag(16, t.int) @BindSerializer({ variableLengthEncoding: false }) checksum = 0;
  @Tag(17, Words) words: string[] = [];
  @Tag(18, Named) named: unknown = null;
  @Tag(19, t.any) extra: unknown = null;
  @Field(t.string) @Optional("audit") auditor: string | null = null;
}

export function newOrder(): Order {
  const tea = Object.assign(new Line(), { sku: "tea", quantity: 2 });
  const order = new Order();
  return Object.assign(order, {
    id: 9007199254740993n,
    customer: "Zoë 😀",
    status: "PAID",
    lines: [tea, Object.assign(new Gift(), { sku: "cup", quantity: -1, note: "for you" }), tea],
    total: new Money(),
    allowed: new Map([[Role.Guest, new Set([Size.Large])]]),
    serial: Long.fromString("-5000000000"),
    views: 7,
    placed: new Date("2024-02-29T10:15:30.123Z"),
    stamp: Uint8Array.of(0, 255),
    position: Float64Array.of(-0, Number.NaN, 1.5),
    aisles: [3, 1],
    rates: new Map([["$vat", 0.25]]),
    checksum: -2,
    words: ["leave", "outside"],
    named: tea,
    extra: [1, 2.5, 3n, true, null, new Map([[7, "seven"]]), Object.assign(new Packet(), { code: 9 })],
  });
}

/** The JDK's values, and containers and numbers of classes that a plain value does not tell. */
export const newValues = () => [
  k.BigDecimal.parse("12.50"),
  k.Instant.parse("2024-02-29T10:15:30.123456789Z"),
  k.LocalDate.parse("2024-02-29"),
  k.ZonedDateTime.parse("2024-02-29T10:15:30+01:00[Europe/Paris]"),
  k.Duration.parse("PT1H2.5S"),
  k.Currency.parse("EUR"),
  k.StringBuilder.parse("text"),
  java.BigInteger.box(2n ** 80n),
  java.TreeMap.box(new Map([["a", t.short.box(1)]])),
  java.LinkedList.box([t.float.box(1.5), t.char.box("c"), t.double.box(2), Status.box("NEW")]),
  Int32Array.of(1, -1),
];
