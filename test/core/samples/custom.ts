import { DeflateSerializer, java, Serializable, Tag, t } from "kryo-ts";
import { slot } from "./containers.js";
import { circle, Node, node, Ring, Shape, square } from "./graphs.js";
import { Enums, Level, LevelType } from "./scalars.js";
import { change, Line, line, make, Order, order, Status } from "./shop.js";

const moneySerializer = {
  write: (_kryo, output, money) => output.writeVarLong(money.cents, false),
  read: (_kryo, input) => new Money(input.readVarLong(false)),
};

export const nullableMoneySerializer = {
  acceptsNull: true,
  write: (_kryo, output, money) => output.writeLong(money === null ? -1n : money.cents),
  read(_kryo, input) {
    const cents = input.readLong();
    return cents === -1n ? null : new Money(cents);
  },
};

@Serializable({ name: "core.Custom$Money", final: true, serializer: moneySerializer })
export class Money {
  constructor(readonly cents: bigint) {}
}

@Serializable({ name: "core.Custom$Wallet" })
export class Wallet {
  @Tag(1, Money) cash = new Money(250n);
  @Tag(2, Money) none = null;
  @Tag(3, t.list(Money)) coins = [this.cash, null, new Money(5n)];
  @Tag(4, t.any) any = this.cash;
}

class LinkSerializer {
  write(kryo, output, link) {
    kryo.writeObject(output, link.line);
    kryo.writeObjectOrNull(output, link.next, Link);
    kryo.writeClassAndObject(output, link.payload);
    kryo.writeClass(output, link.shape?.constructor ?? null);
    if (link.shape) kryo.writeObject(output, link.shape);
  }

  read(kryo, input) {
    const link = new Link();
    kryo.reference(link);
    link.line = kryo.readObject(input, Line);
    link.next = kryo.readObjectOrNull(input, Link);
    link.payload = kryo.readClassAndObject(input);
    const shape = kryo.readClass(input);
    if (shape) link.shape = kryo.readObject(input, shape);
    return link;
  }
}

@Serializable({ name: "core.Custom$Link", serializer: LinkSerializer })
export class Link {
  line = null;
  next = null;
  payload = null;
  shape = null;
}

const labelSerializer = {
  write: (_kryo, output, shape) => output.writeString(shape.label),
  read: (kryo, input, type) => Object.assign(kryo.newInstance(type), { label: input.readString() }),
};

@Serializable({ name: "core.Custom$Packet", serializer: "self" })
export class Packet {
  code = 0;
  body = null;

  write(kryo, output) {
    output.writeInt(this.code);
    kryo.writeClassAndObject(output, this.body);
  }

  read(kryo, input) {
    this.code = input.readInt();
    this.body = kryo.readClassAndObject(input);
  }
}

@Serializable({ name: "core.Custom$UrgentPacket" })
class UrgentPacket extends Packet {}

@Serializable({ name: "core.Custom$Chooser", serializer: "version" })
class Chooser {
  @Tag(1, t.int) number = 1;
}

@Serializable({ name: "core.Custom$ChoosersChild" })
class ChoosersChild extends Chooser {}

export function links() {
  const shared = line("tea", 1);
  return make(Link, { line: shared, next: make(Link, { line: shared, shape: square(4) }), payload: ["a", shared] });
}

/** Letters that hardly compress. */
export function noise(length) {
  let state = 1;
  return Array.from({ length }, () => {
    state = (state * 75) % 65537;
    return String.fromCharCode(97 + (state % 26));
  }).join("");
}

export const samples = {
  "serializer of a class": { value: () => new Wallet() },
  "serializer that accepts null": {
    value: () => new Wallet(),
    register: (kryo) => kryo.register(Money, undefined, nullableMoneySerializer),
  },
  "nested calls": { value: links },
  "nested calls in a chunk": { value: () => slot(links()) },
  "cycle through a serializer": {
    value: () => change(links(), (link) => Object.assign(link.next, { next: link, payload: slot(link) })),
  },
  "serializer of a base class": {
    value: () => [circle(0), square(0), make(Ring, { hole: 1 })],
    register(kryo) {
      kryo.addDefaultSerializer(Shape, labelSerializer);
      kryo.addDefaultSerializer(Ring, "field");
    },
  },
  "a class's serializer is not inherited": { value: () => [new Chooser(), new ChoosersChild()] },
  "classes that write themselves": {
    value: () => make(Packet, { code: 1, body: make(UrgentPacket, { code: 2, body: "now" }) }),
  },
  "cycle in a class that writes itself": { value: () => change(new Packet(), (it) => Object.assign(it, { body: it })) },
  "enum by name": { value: () => new Enums(), register: (kryo) => kryo.register(Status, undefined, "enumName") },
  "all enums by name": {
    value: (box) => [box(LevelType, Level.HIGH), "HIGH"],
    register: (kryo) => kryo.addDefaultSerializer(java.Enum, "enumName"),
  },
  "deflated object": { value: order, register: (kryo) => kryo.register(Order, undefined, new DeflateSerializer()) },
  "deflated string": {
    value: () => [noise(900), "ab".repeat(5000), 1],
    register: (kryo) => kryo.register(t.string, undefined, new DeflateSerializer()),
  },
  "deflated with headers": {
    value: () => node("ab".repeat(50)),
    register: (kryo) =>
      kryo.register(Node, undefined, new DeflateSerializer("field", { noHeaders: false, compressionLevel: 9 })),
  },
};
