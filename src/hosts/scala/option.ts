// Option and Either.

import {
  type Constructor,
  rawType,
  recallValue,
  rememberMember,
  type Serializer,
  type Type,
  t,
} from "../../class-model.js";
import { nested } from "../../internal.js";
import { type HostClass, privateClass } from "../support/host-class.js";
import { memberType } from "../support/members.js";
import { onlyInstance } from "./objects.js";

abstract class AnyOption {}
abstract class AnyEither {}

/** An Option that has a value. */
export class Some<T = unknown> extends AnyOption {
  value: T;

  constructor(value: T) {
    super();
    this.value = value;
  }

  /** Tells a Some from {@link None}. */
  get isDefined(): true {
    return true;
  }
}

class NoneClass extends AnyOption {
  /** Always undefined, so that `option.value ?? fallback` works on any Option. */
  declare readonly value: undefined;

  constructor() {
    super();
    // biome-ignore lint/correctness/noConstructorReturn: reading calls the constructor, and must get the same instance.
    return onlyInstance(this);
  }

  get isDefined(): false {
    return false;
  }
}

/** The Option that has no value. */
export const None: NoneClass = new NoneClass();

/** Scala's `Option`. */
export type Option<T> = Some<T> | NoneClass;

/** Scala's `Option(value)`: {@link None} for null and undefined. */
export function optionOf<T>(value: T | null | undefined): Option<T> {
  return value === null || value === undefined ? None : new Some(value);
}

/** The side of an Either that usually holds a failure. */
export class Left<T = unknown> extends AnyEither {
  value: T;

  constructor(value: T) {
    super();
    this.value = value;
  }

  /** Tells a Left from a {@link Right}. */
  get isRight(): false {
    return false;
  }
}

/** The side of an Either that usually holds a result. */
export class Right<T = unknown> extends AnyEither {
  value: T;

  constructor(value: T) {
    super();
    this.value = value;
  }

  /** Tells a Right from a {@link Left}. */
  get isRight(): true {
    return true;
  }
}

/** Scala's `Either`. */
export type Either<L, R> = Left<L> | Right<R>;

const serializer: Serializer<{ value: unknown }> = nested({
  *write(kryo, output, holder, type) {
    yield kryo.writeClassAndObject(
      output,
      recallValue(holder, "value", holder.value, memberType(type)),
      memberType(type),
    );
  },
  *read(kryo, input, type) {
    const holder = kryo.newInstance(type) as { value: unknown };
    kryo.reference(holder);
    const held = yield kryo.readClassAndObject(input, memberType(type));
    holder.value = rememberMember(holder, "value", held, memberType(type));
    return holder;
  },
});

const HELD = t.param("T");

function holder(valueClass: Constructor, name: string, superArguments: Type[]): HostClass {
  const definition = { name, final: true, typeParameters: ["T"], superArguments, fields: { value: HELD } };
  return { javaClass: privateClass(valueClass, definition), serializer, provision: "registered" };
}

export const OPTION = rawType(
  privateClass(AnyOption, {
    name: "scala.Option",
    expects: "new Some(value) or None",
    abstract: true,
    typeParameters: ["A"],
  }),
);
export const EITHER = rawType(
  privateClass(AnyEither, {
    name: "scala.util.Either",
    expects: "a Left or a Right",
    abstract: true,
    typeParameters: ["A", "B"],
  }),
);

export const OPTION_CLASSES: readonly HostClass[] = [
  { javaClass: OPTION.javaClass },
  { javaClass: EITHER.javaClass },
  {
    javaClass: privateClass(NoneClass, { name: "scala.None$", final: true }),
    serializer: "field",
    provision: "fields",
  },
  holder(Some, "scala.Some", [HELD]),
  holder(Left, "scala.util.Left", [HELD, t.any]),
  holder(Right, "scala.util.Right", [t.any, HELD]),
];
