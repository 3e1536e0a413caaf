// The twins of test/jvm/core. A sample has a `value`, and may have a `type` for the root and a `register` function.
import { t } from "kryo-ts";
import { newKryo } from "../../support/kryo.js";
import { samples as bindings } from "./bindings.js";
import { samples as containers } from "./containers.js";
import { samples as custom, Money, nullableMoneySerializer } from "./custom.js";
import { samples as generics } from "./generics.js";
import { samples as graphs, Point } from "./graphs.js";
import { samples as options } from "./options.js";
import { samples as registration } from "./registration.js";
import { samples as scalars } from "./scalars.js";
import { Line, line, samples as shop } from "./shop.js";

const rootCalls = {
  value: () => [line("tea", 1), line("tea", 1), null, null, 5, 5n, new Money(3n), "core.Graphs$Point", new Point()],
  write(kryo, [first, , noLine, noString, int, long, money, , point]) {
    const output = kryo.newOutput();
    kryo.writeObject(output, first);
    kryo.writeObjectOrNull(output, first, Line);
    kryo.writeObjectOrNull(output, noLine, Line);
    kryo.writeObjectOrNull(output, noString, t.string);
    kryo.writeObject(output, int);
    kryo.writeObjectOrNull(output, long, t.boxed(t.long));
    kryo.writeObject(output, money, nullableMoneySerializer);
    kryo.writeClass(output, Point);
    kryo.writeClassAndObject(output, point);
    return output.toBytes();
  },
  read(kryo, bytes) {
    const input = kryo.newInput(bytes);
    return [
      kryo.readObject(input, Line),
      kryo.readObjectOrNull(input, Line),
      kryo.readObjectOrNull(input, Line),
      kryo.readObjectOrNull(input, t.string),
      kryo.readObject(input, t.int),
      kryo.readObjectOrNull(input, t.boxed(t.long)),
      kryo.readObject(input, Money, nullableMoneySerializer),
      kryo.readClass(input).javaClass.name,
      kryo.readClassAndObject(input),
    ];
  },
};

const groups = [shop, graphs, scalars, containers, registration, custom, options, bindings, generics];
export const samples = Object.assign({ "calls at the root": rootCalls }, ...groups);

export const sampleName = (vector) => vector.name.split(":")[0];

/** A vector's twin on a Kryo with its options. `fresh` has boxes where `plain`, which reading gives, has none. */
export function twinOf(vector, version = "5.6.2") {
  const { value, type, register, write, read } = samples[sampleName(vector)];
  const kryo = newKryo({ version, ...vector.options });
  register?.(kryo);
  return {
    kryo,
    fresh: value((boxType, content) => boxType.box(content)),
    plain: value((_boxType, content) => content),
    write: (given) => (write ? write(kryo, given) : kryo.write(given, type)),
    read: (bytes) => (read ? read(kryo, bytes) : kryo.read(bytes, type)),
  };
}
