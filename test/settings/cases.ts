// The counterparts of the cases in test/jvm/settings.
import { defineClass, Kryo, t } from "kryo-ts";
import { ExternalizableSerializer } from "../../src/serializers/externalizable.js";

const declare = (name, valueClass, fields, more = {}) =>
  defineClass(valueClass, { name: `settings.Settings$${name}`, fields, ...more });

export const Pair = declare("Pair", class {}, { a: t.string, b: t.string });
export const pair = (a, b) => Object.assign(new Pair(), { a, b });

export const Bean = declare(
  "Bean",
  class {
    count = 5;
    text = "hi";
    boxed = null;
    any = ["one", "two"];
  },
  { count: t.int, text: t.string, boxed: t.boxed(t.long), any: t.any },
);

const Ported = declare(
  "Ported",
  class {
    rest = [];

    writeExternal(output) {
      const [byte, short, unit, flag, float, double] = this.rest;
      output.writeInt(this.count);
      output.writeLong(this.big);
      output.writeUTF(this.text);
      output.writeObject(this.inner);
      output.write(byte);
      output.writeShort(short);
      output.writeChar(unit);
      output.writeBoolean(flag);
      output.writeFloat(float);
      output.writeDouble(double);
      output.writeBytes("a€");
      output.writeChars("€");
    }

    readExternal(input) {
      this.count = input.readInt();
      this.big = input.readLong();
      this.text = input.readUTF();
      this.inner = input.readObject(Pair);
      this.rest = ["UnsignedByte", "Short", "Char", "Boolean", "Float", "Double"].map((kind) => input[`read${kind}`]());
      input.skipBytes(2);
      input.readFully(new Uint8Array(2));
    }
  },
);

const Cached = declare(
  "Cached",
  class {
    a = 1;
    b = 2;
    c = "kept";
    d = 4;
  },
  { a: { type: t.int, transient: true }, b: t.int, c: { type: t.string, transient: true }, d: t.int },
);

const Outer = declare("Outer", class {}, { x: t.int });
const Inner = declare("Outer$Inner", class {}, {
  a: t.int,
  z: t.int,
  outer: { type: Outer, name: "this$0", synthetic: true },
});

export const Link = declare("Link", class {}, { next: t.any, size: t.int }, { id: 26 });
export const User = declare("User", class {}, { id: t.int, friends: t.list(t.ref(() => User)) }, { id: 27 });

const make = (valueClass, fields) => Object.assign(new valueClass(), fields);

/** `type` is what the value is written as, and `registrations` are the arguments of `register`. */
function single(options, registrations, value, type = t.any) {
  return {
    kryo: (more) =>
      new Kryo({ references: false, ...options, ...more }).use((it) =>
        registrations.map((each) => it.register(...each)),
      ),
    value,
    write: (kryo, given) => kryo.write(given, type),
    read: (kryo, bytes) => kryo.read(bytes),
  };
}

function lasting(defaultSerializer) {
  return {
    kryo: (more) => new Kryo({ references: true, autoReset: false, defaultSerializer, ...more }),
    value() {
      const first = pair("red", "green");
      return [first, pair("blue", "red"), [first], first];
    },
    write(kryo, values) {
      const output = kryo.newOutput();
      for (const [index, value] of values.entries()) {
        if (index === 3) kryo.reset();
        kryo.writeClassAndObject(output, value);
      }
      return output.toBytes();
    },
    read(kryo, bytes) {
      const input = kryo.newInput(bytes);
      return [0, 1, 2, 3].map((index) => {
        if (index === 3) kryo.reset();
        return kryo.readClassAndObject(input);
      });
    },
  };
}

const perKind = (kind) => [
  [
    `untracked strings, ${kind}`,
    single(
      { references: true, trackStrings: false },
      [[Pair, 20, kind]],
      () => [pair("red", "red"), pair(null, "red"), "blue", "blue"],
      t.array(t.any),
    ),
  ],
  ...[false, true].map((serializeTransient) => [
    `transient ${serializeTransient}, ${kind}`,
    single({}, [[Cached, 23, { kind, serializeTransient }]], () => new Cached()),
  ]),
  [`no auto reset, ${kind}`, lasting(kind)],
];

const perReferences = (references) => [
  [`bean, references ${references}`, single({ references }, [[Bean, 21, "bean"]], () => new Bean())],
  [
    `externalizable, references ${references}`,
    single({ references }, [[Ported, 22, ExternalizableSerializer]], () =>
      make(Ported, {
        count: -7,
        big: 1n << 40n,
        text: "héllo",
        inner: pair("red", "red"),
        rest: [200, -2, "€", true, 1.5, 2.5],
      }),
    ),
  ],
];

export const cases = Object.fromEntries([
  ...["field", "compatible"].flatMap(perKind),
  ...[false, true].flatMap(perReferences),
  [
    "synthetic",
    single(
      {},
      [
        [Inner, 24, { kind: "field", ignoreSyntheticFields: false }],
        [Outer, 25],
      ],
      () => make(Inner, { a: 1, z: 3, outer: make(Outer, { x: 3 }) }),
    ),
  ],
]);
