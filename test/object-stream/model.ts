// The classes of test/jvm/object-stream/java/stream/Model.java.
import { defineClass, java, t } from "kryo-ts";
import { exceptionClass, JavaSerializer } from "kryo-ts/object-stream";
import { newKryo } from "../support/kryo.js";

const declare = (valueClass, serialVersionUID, fields, options = {}) =>
  defineClass(valueClass, { name: `stream.Model$${valueClass.name}`, serialVersionUID, fields, ...options });

export const Suit = t.enum("stream.Model$Suit", ["CLUBS", "HEARTS", "SPADES"], { bodies: ["HEARTS"] });

export class Holder {
  value;

  constructor(value = null) {
    this.value = value;
  }
}
declare(Holder, 1n, { value: t.any });

class Base {
  id = 0n;
}
declare(Base, -2n, { id: t.long });

export class Link extends Base {
  flag = false;
  tiny = 0;
  small = 0;
  letter = "\0";
  count = 0;
  ratio = 0;
  weight = 0;
  name = null;
  suit = null;
  tags = null;
  any = null;
  next = null;
}
declare(Link, 3n, {
  flag: t.boolean,
  tiny: t.byte,
  small: t.short,
  letter: t.char,
  count: t.int,
  ratio: t.float,
  weight: t.double,
  name: t.string,
  suit: Suit,
  tags: t.list(t.string),
  any: t.any,
  next: t.ref(() => Link),
});

export class Point {
  x = 1;
  label = "p";
}
declare(Point, undefined, { x: t.int, label: t.string }, { serializer: "record" });

class Plain {
  skipped = 7;
}
declare(Plain, null, { skipped: t.int });

export class AbovePlain extends Plain {
  kept = 8;
}
declare(AbovePlain, 4n, { kept: t.int });

export const Tags = t.subclass(java.ArrayList, "stream.Model$Tags", {
  superArguments: [t.string],
  serialVersionUID: 5n,
});

export class ByLength {
  compare(a, b) {
    return String(a).length - String(b).length || (a < b ? -1 : +(a > b));
  }
}
declare(ByLength, 6n, {}, { implements: [java.Comparator] });

export class Declined extends exceptionClass("java.lang.IllegalStateException") {
  code = 402;
}
declare(Declined, 7n, { code: t.int });

/** Java's class has another field in place of `added`. */
export class Evolved {
  kept = "new";
  added = 5;
}
declare(Evolved, undefined, { kept: t.string, added: t.int });

class DeclaredWriter extends Base {}
declare(DeclaredWriter, 12n, {});

export function streamKryo(options = {}) {
  const kryo = newKryo({ references: false, ...options });
  kryo.register(Holder, 30, new JavaSerializer());
  return kryo;
}
