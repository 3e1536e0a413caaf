import { isInt, rawType, type Serializer, type Type, t } from "../../class-model.js";
import { describe, KryoError, quote } from "../../errors.js";
import { type NestedSerializer, nested } from "../../internal.js";
import { type HostClass, privateClass } from "../support/host-class.js";
import { defineObject, type ScalaObject } from "./objects.js";

interface Constant {
  readonly name: string;
  readonly value: EnumerationValue;
}

const constantsById = new WeakMap<object, ReadonlyMap<number, Constant>>();

/** A value of an `Enumeration` in a slot that does not say which. A declared field holds just the name. */
export class EnumerationValue {
  readonly enumeration: ScalaObject;
  readonly id: number;

  constructor(enumeration: ScalaObject, id: number) {
    this.enumeration = enumeration;
    this.id = id;
  }

  /** The name that `scala.enumeration` gave it. */
  toString(): string {
    return constantOf(this.enumeration, this.id).name;
  }
}

function constantOf(enumeration: unknown, id: number): Constant {
  const constants = constantsById.get(enumeration as object);
  if (constants === undefined) {
    throw new KryoError(
      "wrong-type",
      `Expected an Enumeration, but got ${describe(enumeration)}. Use scala.enumeration.`,
    );
  }
  const constant = constants.get(id);
  if (constant) return constant;
  throw new KryoError("out-of-range", `${enumeration} has no value with id ${id}. Add it to its scala.enumeration.`);
}

/** Each value exists once, so a copy shares it. */
const sharing = (steps: NestedSerializer<EnumerationValue>): Serializer<EnumerationValue> =>
  Object.assign(nested(steps), { copy: (_kryo: unknown, value: EnumerationValue) => value });

const serializer: Serializer<EnumerationValue> = sharing({
  *write(kryo, output, { enumeration, id }) {
    constantOf(enumeration, id);
    yield kryo.writeClassAndObject(output, enumeration);
    output.writeInt(id);
  },
  *read(kryo, input) {
    return constantOf(yield kryo.readClassAndObject(input), input.readInt()).value;
  },
});

/** The Enumeration, the id, the name, and the Enumeration again. Without a name, the JVM would use that of the `val`. */
const byFields: Serializer<EnumerationValue> = sharing({
  *write(kryo, output, { enumeration, id }) {
    const { name } = constantOf(enumeration, id);
    yield kryo.writeClassAndObject(output, enumeration);
    output.writeInt(id, false);
    yield kryo.writeObjectOrNull(output, name, t.string);
    yield kryo.writeClassAndObject(output, enumeration);
  },
  *read(kryo, input) {
    const { value } = constantOf(yield kryo.readClassAndObject(input), input.readInt(false));
    yield kryo.readObjectOrNull(input, t.string);
    yield kryo.readClassAndObject(input);
    return value;
  },
});

const VAL = privateClass(EnumerationValue, {
  name: "scala.Enumeration$Val",
  fields: { enumeration: t.any, id: t.int },
});

export const ENUMERATION_CLASSES: readonly HostClass[] = [
  { javaClass: VAL, serializer, provision: "default", byFields },
];

type Constants = readonly string[] | Readonly<Record<string, number>>;
type NameOf<C> = C extends readonly string[] ? C[number] : Extract<keyof C, string>;

/** The type of an Enumeration's values. `object` is the Enumeration itself, whose class is the one to register. */
export type EnumerationType<Name> = Type<Name, false> & { readonly object: ScalaObject };

/** Declares an `object … extends Enumeration` from its values' names, in order or each with its id. */
export function defineEnumeration<const C extends Constants>(name: string, constants: C): EnumerationType<NameOf<C>> {
  const ids: [string, number][] = Array.isArray(constants)
    ? constants.map((constant, id) => [constant, id])
    : Object.entries(constants ?? {});
  const distinct = (part: 0 | 1): boolean => new Set(ids.map((entry) => entry[part])).size === ids.length;
  if (ids.length === 0 || !ids.every(([, id]) => isInt(id)) || !distinct(0) || !distinct(1)) {
    throw new KryoError(
      "schema",
      "scala.enumeration takes distinct names: in a list, or each with an int id of its own.",
    );
  }
  const object = defineObject(name);
  const byName = new Map(ids.map(([constant, id]) => [constant, Object.freeze(new EnumerationValue(object, id))]));
  constantsById.set(object, new Map([...byName].map(([constant, value]) => [value.id, { name: constant, value }])));
  const type = rawType<EnumerationValue>(VAL).map<NameOf<C>>({
    read(value) {
      if (value.enumeration === object) return `${value}` as NameOf<C>;
      throw new KryoError(
        "wrong-type",
        `The data holds a value of ${value.enumeration}, where one of ${object} belongs.`,
      );
    },
    write(constant) {
      const value = byName.get(constant);
      if (value) return value;
      const names = [...byName.keys()].slice(0, 8).map(quote).join(", ");
      throw new KryoError("wrong-type", `Expected a value of ${object} (${names}), but got ${describe(constant)}.`);
    },
  });
  return Object.assign(type, { object });
}
