import type { Input, Output } from "../../io/index.js";
import { ANY } from "../../schema/arguments.js";
import type { Constructor } from "../../schema/java-class.js";
import { recallValue, rememberMember } from "../../schema/memory.js";
import { NUMBER } from "../../schema/primitives.js";
import type { Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { type Infer, Type, type TypeLike } from "../../schema/type.js";
import {
  AtomicBoolean,
  AtomicInteger,
  AtomicLong,
  AtomicReference,
  JavaOptional,
  OptionalDouble,
  OptionalInt,
  OptionalLong,
} from "../../values/index.js";
import { nested } from "../nested.js";
import { jdkClass, plain, since } from "./jdk-class.js";

const exactTypes = new WeakMap<Type, Type>();

/** The type of what a holder holds, which reads a Box where a plain value would lose its class. */
function heldType({ args: [held = ANY] }: Type): Type {
  if (!exactTypes.has(held)) exactTypes.set(held, new Type({ ...held.parts, exact: true }));
  return exactTypes.get(held) as Type;
}

/** The serializer of a class that holds one value, and is frozen unless it can be part of a cycle. */
export function holderSerializer<T extends { value: unknown }>(valueClass: new () => T, frozen = false): Serializer<T> {
  return nested<T>({
    *write(kryo, output, holder, type) {
      const held = heldType(type);
      yield kryo.writeClassAndObject(output, recallValue(holder, "value", holder.value, held), held);
    },
    *read(kryo, input, type) {
      const holder: T = Object.create(valueClass.prototype);
      if (!frozen) kryo.reference(holder);
      const held = yield kryo.readClassAndObject(input, heldType(type));
      holder.value = rememberMember(holder, "value", held, heldType(type));
      return frozen ? Object.freeze(holder) : holder;
    },
  });
}

const optional = holderSerializer<JavaOptional>(JavaOptional, true);

/** An OptionalInt, OptionalLong or OptionalDouble. */
function optionalClass<V, T extends { value: V | null }>(
  name: string,
  valueClass: new (value: V | null) => T,
  type: Type<V>,
  absent: V,
  write: (output: Output, value: V) => void,
  read: (input: Input) => V,
): Type<T, false> {
  const serializer = plain<T>(
    (output, { value }) => {
      output.writeBoolean(value !== null);
      if (value !== null) write(output, value);
    },
    (input) => new valueClass(input.readBoolean() ? read(input) : null),
  );
  return jdkClass<T>(`util.Optional${name}`, valueClass, since("java8", serializer), {
    final: true,
    layout: {
      fields: { isPresent: t.boolean, value: type },
      take: ({ value }) => [value !== null, value ?? absent],
      make: (isPresent: boolean, value: V) => new valueClass(isPresent ? value : null),
    },
  });
}

const ATOMIC = "util.concurrent.atomic.Atomic";

const atomicNumber = <T>(name: string, valueClass: Constructor<T>, value: Type): Type<T, false> =>
  jdkClass(ATOMIC + name, valueClass, undefined, { parent: NUMBER, layout: { fields: { value } } });

/** `java.Optional`, whose argument shows in the type of its values. */
export interface OptionalType {
  of<E extends TypeLike>(held: E): Type<JavaOptional<Infer<E>>, false>;
}

/** `java.AtomicReference`, whose argument shows in the type of its values. */
export interface AtomicReferenceType {
  of<E extends TypeLike>(held: E): Type<AtomicReference<Infer<E>>, false>;
}

const typeParameters = ["T"];
const held = { fields: { value: t.param("T") }, inPlace: true };

/** Optionals and atomics. */
export const holderTypes = {
  Optional: jdkClass<JavaOptional>("util.Optional", JavaOptional, since("java8", optional), {
    final: true,
    typeParameters,
    layout: { ...held, make: (filled: JavaOptional) => Object.freeze(filled) as JavaOptional },
  }) as OptionalType & Type<JavaOptional, false>,
  OptionalInt: optionalClass(
    "Int",
    OptionalInt,
    t.int,
    0,
    (output, value) => output.writeInt(value),
    (input) => input.readInt(),
  ),
  OptionalLong: optionalClass(
    "Long",
    OptionalLong,
    t.long,
    0n,
    (output, value) => output.writeLong(value),
    (input) => input.readLong(),
  ),
  OptionalDouble: optionalClass(
    "Double",
    OptionalDouble,
    t.double,
    Number.NaN,
    (output, value) => output.writeDouble(value),
    (input) => input.readDouble(),
  ),
  AtomicBoolean: jdkClass(`${ATOMIC}Boolean`, AtomicBoolean, undefined, {
    layout: {
      fields: { value: t.int },
      take: ({ value }) => [+value],
      make: (value: number) => new AtomicBoolean(value !== 0),
    },
  }),
  AtomicInteger: atomicNumber("Integer", AtomicInteger, t.int),
  AtomicLong: atomicNumber("Long", AtomicLong, t.long),
  AtomicReference: jdkClass(`${ATOMIC}Reference`, AtomicReference, undefined, {
    typeParameters,
    layout: held,
  }) as AtomicReferenceType & Type<AtomicReference, false>,
};
