// Scala's wrappers of one value. A declared field holds the plain value, and an undeclared slot the wrapper.

import { java, NUMBER, rawType, readText, type Serializer, type Type, t } from "../../class-model.js";
import { nested } from "../../internal.js";
import type { BigDecimal } from "../../values/index.js";
import { primitive } from "../../values/java-value.js";
import { type HostClass, type Provision, privateClass } from "../support/host-class.js";
import { present } from "../support/members.js";

abstract class Scalar<T> {
  readonly value: T;

  constructor(value: T) {
    this.value = value;
  }

  /** The text of its value. */
  toString(): string {
    return `${this.value}`;
  }
}

/** `scala.Symbol`, by its name. */
export class ScalaSymbol extends Scalar<string> {}

/** `scala.util.matching.Regex`, by its pattern in Java's syntax. */
export class ScalaRegex extends Scalar<string> {}

/** `scala.BigInt`. */
export class ScalaBigInt extends Scalar<bigint> {}

/** `scala.BigDecimal`. chill does not write its MathContext. */
export class ScalaBigDecimal extends Scalar<BigDecimal> {}

/** With `shared`, equal values are one instance in a graph, as strings are. */
function scalar<T>(
  valueClass: new (value: T) => Scalar<T>,
  name: string,
  value: Type<T>,
  shared = false,
): Type<T, false> {
  const isNumber = name.startsWith("scala.math.");
  const supertypes = isNumber ? [rawType(NUMBER)] : [];
  const final = (valueClass as unknown) !== ScalaRegex;
  const javaClass = privateClass(valueClass, { name, final, implements: supertypes, fields: { value } });
  return rawType<Scalar<T>>(javaClass).map({
    read: (wrapper) => wrapper.value,
    write: (plain) => new valueClass(plain),
    shared,
  });
}

const DECIMAL = java.BigDecimal as Type<BigDecimal>;

export const scalarTypes = {
  /** `Symbol`, as its name. */
  symbol: scalar(ScalaSymbol, "scala.Symbol", t.string, true),
  /** `Regex`, as its pattern. */
  regex: scalar(ScalaRegex, "scala.util.matching.Regex", t.string),
  /** `BigInt`. */
  bigInt: scalar(ScalaBigInt, "scala.math.BigInt", java.BigInteger, true),
  /** `BigDecimal`. */
  bigDecimal: scalar(ScalaBigDecimal, "scala.math.BigDecimal", DECIMAL),
};

const text = (valueClass: new (text: string) => Scalar<string>): Serializer<Scalar<string>> => ({
  write: (_kryo, output, { value }) => output.writeString(primitive("The text", value, "string")),
  read: (_kryo, input) => new valueClass(readText(input)),
});

const wrapping = <T>(valueClass: new (value: T) => Scalar<T>, type: Type<T>): Serializer<Scalar<T>> =>
  nested({
    *write(kryo, output, { value }) {
      yield kryo.writeClassAndObject(output, present(value ?? null, "a number"), type);
    },
    *read(kryo, input) {
      return new valueClass(present(yield kryo.readClassAndObject(input, type), "a number"));
    },
  });

/** Stands in the long field of a BigInt whose value is in its BigInteger. */
const NOT_A_LONG = -(2n ** 63n);

const compactBigInt: Serializer<ScalaBigInt> = nested({
  *write(kryo, output, { value }) {
    const fits = BigInt.asIntN(64, primitive("A BigInt", value, "bigint")) === value && value !== NOT_A_LONG;
    yield kryo.writeClassAndObject(output, fits ? null : value, java.BigInteger);
    output.writeLong(fits ? value : NOT_A_LONG, false);
  },
  *read(kryo, input) {
    const large = yield kryo.readClassAndObject(input, java.BigInteger);
    const small = input.readLong(false);
    return new ScalaBigInt(small === NOT_A_LONG ? present(large, "a number") : small);
  },
});

export function scalarClasses(is213: boolean): HostClass[] {
  const entries: [Type, Serializer, Provision][] = [
    [scalarTypes.symbol, text(ScalaSymbol), "registered"],
    [scalarTypes.regex, text(ScalaRegex), "default"],
    [scalarTypes.bigInt, is213 ? compactBigInt : wrapping(ScalaBigInt, java.BigInteger), "fields"],
    [scalarTypes.bigDecimal, wrapping(ScalaBigDecimal, DECIMAL), "registered"],
  ];
  return entries.map(([{ javaClass }, serializer, provision]) => ({ javaClass, serializer, provision }));
}
