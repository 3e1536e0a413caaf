// The other side of test/jvm/plain.
import { java, Serializable, Tag, t } from "kryo-ts";
import { newKryo } from "../../support/kryo.js";
import { Doc, Shape, Status, tagged } from "./types.js";

const Profile = t.object({
  name: "plain.Profile",
  id: 30,
  fields: tagged({ age: t.optional(t.int), email: t.optional(t.string), nick: t.optional(t.nullable(t.string)) }),
});

@Serializable({ name: "plain.Entity" })
class Entity {
  @Tag(1, t.int) age = 18;
  @Tag(2, t.string) email;
  @Tag(3, t.string) nick = "new";
}

@Serializable({ name: "plain.Plain$Money", create: ({ cents, currency }) => new Money(cents, currency) })
export class Money {
  @Tag(1, t.long) cents;
  @Tag(2, t.string) currency;

  constructor(cents, currency) {
    if (currency.length !== 3) throw new RangeError("A currency has three letters");
    this.cents = cents;
    this.currency = currency;
    Object.freeze(this);
  }
}

const circle = () => ({ kind: "circle", radius: 1.5 });
const address = () => ({ city: "Oslo", zip: 150 });
const cyclic = (value, close) => {
  close(value);
  return value;
};
const Tree = t.record(t.any);

export const document = () => ({
  title: "notes",
  subtitle: null,
  pages: null,
  home: address(),
  counts: { tea: 2 },
  places: { work: [address()] },
  extra: { on: true, list: [1, "two", null] },
  main: circle(),
  shapes: [circle(), { kind: "group", shapes: [] }, circle()],
  blob: Buffer.from([104, 255]),
  status: Status.Paid,
  role: "admin",
  history: [Status.Draft, Status.Paid],
  gaps: ["a", undefined],
  rows: [{ k: "v" }, {}],
});

/** `onlyRead` marks a value whose Java classes a new one would not have. */
export const samples = {
  document: { type: Doc, value: document },
  created: { type: Money, value: () => new Money(250n, "EUR") },
  "optional fields that are set": { type: Profile, value: () => ({ age: 30, email: "a@b", nick: "ann" }) },
  "optional fields left out": { type: Profile, value: () => ({ nick: null }) },
  "optional fields as null": { type: Profile, value: () => ({ age: 30 }) },
  keepUndefined: {
    type: Entity,
    value: () => Object.assign(new Entity(), { age: undefined, nick: null }),
    options: { keepUndefined: true },
    register: (kryo) => kryo.register(Entity, 30),
  },
  json: {
    type: t.json,
    value: () => ({
      ...{ text: "hé", int: -7, long: 2 ** 40, double: 0.5, huge: 1e300, none: null, no: false },
      ...JSON.parse('{ "__proto__": { "$key": 1 }, "": [], "empty": {} }'),
      ...{ ints: [1, 2], longs: [2 ** 40, null], nulls: [null, null], mixed: [1, 1.5, "x", [true]] },
      rows: [{ a: 1, b: "y" }, { a: 2, b: "z" }, { b: 3 }],
    }),
  },
  "json with other classes": {
    type: t.json,
    value: () => ({ long: 5, double: 2, float: 0.5, linked: [1, 2], sorted: { a: 1 }, single: { a: 1 }, none: {} }),
    onlyRead: true,
  },
  "json long": { type: t.json, value: () => 2 ** 40 },
  "sorted record": { type: t.record(t.int, java.TreeMap), value: () => ({ b: 2, a: 1 }) },
  "cyclic union": {
    type: Shape,
    value: (shared = circle()) => cyclic({ kind: "group", shapes: [] }, (it) => it.shapes.push(shared, it, shared)),
  },
  "cyclic json": { type: t.json, value: () => cyclic({}, (it) => Object.assign(it, { self: it, list: [it] })) },
  "cyclic record": { type: t.record(Tree), value: () => cyclic({}, (it) => Object.assign(it, { self: it })) },
};

/** A vector's sample, with a codec for its options. */
export function sampleOf({ name, options, versions }, version = versions[0]) {
  const sample = samples[name.split(":")[0]];
  const kryo = newKryo({ version, ...options, ...sample.options });
  sample.register?.(kryo);
  return { ...sample, kryo, codec: kryo.codec(sample.type) };
}
