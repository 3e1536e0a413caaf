import type Long from "long";
import { describe, KryoError } from "../errors.js";
import { arrayOf } from "./array-class.js";
import {
  ARRAY_LIST,
  COLLECTION,
  ContainerClass,
  type ContainerKind,
  HASH_MAP,
  HASH_SET,
  LIST,
  MAP,
  SET,
} from "./container-class.js";
import { DATE_TYPE } from "./date.js";
import { checkOptionNames, declaredFacts, type HierarchyOptions } from "./define-class.js";
import { defineEnum, defineEnumValue } from "./define-enum.js";
import { defineObject, defineUnion } from "./define-object.js";
import { JavaClass, OBJECT } from "./java-class.js";
import { JSON_TYPE, KEY_TYPE, plainMap } from "./json-class.js";
import { AS_LONG, AS_NUMBER } from "./long-forms.js";
import { captureOrigin } from "./origin.js";
import { adoptOtherCopies } from "./other-copy.js";
import { BOOLEAN, BYTE, CHAR, DOUBLE, FLOAT, INT, LONG, SHORT, STRING } from "./primitives.js";
import { registry } from "./registry.js";
import { type Conversion, type Infer, rawType, Type, type TypeLike, type TypeParts, toType } from "./type.js";

/** A primitive type, whose Java array is an `A` here. */
export interface PrimitiveType<T, A> extends Type<T, true> {
  /** Only for the compiler. */
  readonly "~array": A;
}

/** `t.long` and its other two forms. */
export interface LongType extends PrimitiveType<bigint, BigInt64Array> {
  /** A `Long` from the `long` package. */
  readonly asLong: PrimitiveType<Long, BigInt64Array>;
  /** A number. A value that it cannot hold exactly is an error. */
  readonly asNumber: PrimitiveType<number, BigInt64Array>;
}

/** Node's Buffer, where the compiler knows it. */
type NodeBuffer = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } } ? B : Uint8Array;

/** `t.bytes`. */
export interface BytesType extends Type<Uint8Array, false> {
  /** The same bytes, read as Node's Buffer. */
  readonly asBuffer: Type<NodeBuffer, false>;
}

/** `t.optional(T)`. */
export interface OptionalType<T> extends Type<T | undefined, false> {
  /** Only for the compiler. */
  readonly "~optional": true;
}

/** `t.any`. */
export interface AnyType extends Type<unknown, false> {
  /** The same, but a value such as a Short, whose class a plain value would lose, is read as a `Box`. */
  readonly exact: Type<unknown, false>;
}

function primitive<T, A>(javaClass: JavaClass, conversion?: Conversion): PrimitiveType<T, A> {
  return new Type({ javaClass, primitive: true, conversion }) as PrimitiveType<T, A>;
}

function container<T>(javaClass: JavaClass, args: TypeLike[], chosen: TypeLike): Type<T, false> {
  return new Type(() => {
    const implementation = toType(chosen).chosenClass;
    if (!implementation.isAssignableTo(javaClass)) {
      throw new KryoError(
        "schema",
        `${implementation.name} is no ${javaClass.simpleName}. Use t.list, t.set or t.map to match.`,
      );
    }
    return { javaClass, args: args.map(toType), implementation };
  });
}

const SIGNED_BYTES: Conversion<Uint8Array, Int8Array> = {
  read: (bytes) => new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length),
  write: (bytes) => bytes as unknown as Uint8Array,
};

const AS_BUFFER: Conversion<Uint8Array, Uint8Array> = {
  read(bytes) {
    const buffer = (globalThis as { Buffer?: { from(...view: unknown[]): Uint8Array } }).Buffer;
    if (buffer) return buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    throw new KryoError("unsupported", "This runtime has no Buffer. Use t.bytes.");
  },
  write: (bytes) => bytes,
};

/** The same type with other parts. */
function altered<T extends Type>(type: TypeLike, changes: (parts: TypeParts) => Partial<TypeParts>): T {
  return new Type(() => {
    const { parts } = toType(type);
    return { ...parts, ...changes(parts) };
  }) as T;
}

const BOXED = { primitive: false, primitiveIfTagged: false };

function array(element: TypeLike): Type {
  return new Type(() => {
    const component = toType(element);
    const { javaClass, primitive, conversion } = component.parts;
    if (primitive && conversion && conversion !== AS_LONG && conversion !== AS_NUMBER) {
      throw new KryoError(
        "schema",
        "An array of primitives cannot convert its elements. Map the array: t.array(t.int).map(…).",
      );
    }
    const signed = primitive && javaClass === BYTE;
    return { javaClass: arrayOf(javaClass, primitive), component, conversion: signed ? SIGNED_BYTES : undefined };
  });
}

/** The types that a field can have. */
export const t = {
  boolean: primitive<boolean, boolean[]>(BOOLEAN),
  byte: primitive<number, Int8Array>(BYTE),
  short: primitive<number, Int16Array>(SHORT),
  /** A string of one UTF-16 unit. */
  char: primitive<string, string[]>(CHAR),
  int: primitive<number, Int32Array>(INT),
  /** A bigint. */
  long: Object.assign(primitive(LONG), {
    asLong: primitive(LONG, AS_LONG),
    asNumber: primitive(LONG, AS_NUMBER),
  }) as LongType,
  float: primitive<number, Float32Array>(FLOAT),
  double: primitive<number, Float64Array>(DOUBLE),
  string: rawType<string>(STRING),
  /** `java.util.Date`. */
  date: DATE_TYPE,
  /** `byte[]` as a Uint8Array. */
  bytes: Object.assign(new Type({ javaClass: arrayOf(BYTE, true) }), {
    asBuffer: new Type({ javaClass: arrayOf(BYTE, true), conversion: AS_BUFFER }),
  }) as BytesType,
  /** `Object`, or the wildcard `?`. */
  any: Object.assign(new Type({ javaClass: OBJECT }), {
    exact: new Type({ javaClass: OBJECT, exact: true }),
  }) as AnyType,

  /** A primitive's wrapper, which may be null: `t.boxed(t.int)` is `Integer`. */
  boxed<T>(type: Type<T>): Type<T, false> {
    return altered(type, () => BOXED);
  },

  /** May be undefined. The tagged serializer leaves such a field out. Elsewhere it is stored as null. */
  optional<L extends TypeLike>(type: L): OptionalType<Infer<L>> {
    return altered(type, ({ primitive, primitiveIfTagged }) => ({
      optional: true,
      primitive: false,
      primitiveIfTagged: primitive || primitiveIfTagged,
    }));
  },

  /** Adds null to the static type. The bytes stay, except that a primitive is boxed. */
  nullable<L extends TypeLike>(
    type: L,
  ): L extends { "~optional": true } ? OptionalType<Infer<L> | null> : Type<Infer<L> | null, false> {
    return altered(type, () => ({ ...BOXED, nonNull: false }));
  },

  /** Refuses null when writing and when reading. The bytes stay. */
  nonNull<L extends TypeLike>(type: L): Type<NonNullable<Infer<L>>, true> {
    return altered(type, () => ({ nonNull: true, optional: false }));
  },

  /** Declares a plain object or an interface. It has the bytes of a class with these fields. */
  object: defineObject,

  /** A discriminated union of `t.object` types. The class in the bytes stands for the value of `key`. */
  union: defineUnion,

  /** A declared class, named lazily so that classes can refer to each other, with its generic arguments. */
  ref<L extends TypeLike>(target: () => L, ...args: TypeLike[]): Type<Infer<L>, false> {
    return new Type(() => {
      const type = toType(
        typeof target === "function" && !isClass(target) ? target() : (target as unknown as TypeLike),
      );
      return (args.length > 0 ? type.of(...args) : type).parts;
    });
  },

  /** `List<E>` as an Array. New ones are written as ArrayList, or as the class given last. */
  list<E extends TypeLike>(element: E, implementation: TypeLike = rawType(ARRAY_LIST)): Type<Infer<E>[], false> {
    return container(LIST, [element], implementation);
  },

  /** `Set<E>`. New ones are written as HashSet, or as the class given last. */
  set<E extends TypeLike>(element: E, implementation: TypeLike = rawType(HASH_SET)): Type<Set<Infer<E>>, false> {
    return container(SET, [element], implementation);
  },

  /** `Map<K, V>`. New ones are written as HashMap, or as the class given last. */
  map<K extends TypeLike, V extends TypeLike>(
    key: K,
    value: V,
    implementation: TypeLike = rawType(HASH_MAP),
  ): Type<Map<Infer<K>, Infer<V>>, false> {
    return container(MAP, [key, value], implementation);
  },

  /** `Record<string, V>` as a plain object, with the bytes of `t.map(t.string, V)`. */
  record<V extends TypeLike>(
    value: V,
    implementation: TypeLike = rawType(HASH_MAP),
  ): Type<Record<string, Infer<V>>, false> {
    return altered(container(MAP, [KEY_TYPE, value], implementation), (parts) => ({
      plain: true,
      implementation: plainMap(parts.implementation as JavaClass),
    }));
  },

  /** Any JSON value. Java sees what Jackson would give it: LinkedHashMap, ArrayList, String and the wrappers. */
  json: JSON_TYPE,

  /** `Collection<E>`: an Array or a Set. */
  collection<E extends TypeLike>(element: E): Type<Infer<E>[] | Set<Infer<E>>, false> {
    return rawType<Infer<E>[]>(COLLECTION).of(element);
  },

  /** `E[]`: a typed array for a numeric primitive, and an Array otherwise. */
  array: array as <E extends TypeLike>(element: E) => Type<E extends { "~array": infer A } ? A : Infer<E>[], false>,

  /** Declares a Java enum from its constants in Java's order: a list of names, or a TypeScript enum. */
  enum: defineEnum,

  /** A TypeScript enum or a list of strings, stored as the value itself: an int or a String. Its order may change. */
  enumValue: defineEnumValue,

  /** Declares a Java interface. Classes and enums name it in their `implements` option. */
  interface<T = unknown>(name: string, options: { extends?: readonly TypeLike[] } = {}): Type<T, false> {
    checkOptionNames(options, "extends", "t.interface");
    const facts = declaredFacts(name, { implements: options.extends }, () => []);
    const repeat = (other: typeof t): Type => other.interface(name, options);
    return rawType(
      registry.declare(new JavaClass({ ...facts, kind: "abstract", repeat }), { origin: captureOrigin() }),
    );
  },

  /** Declares a Java class that extends a JDK container. Its values are plain Arrays, Sets or Maps. */
  subclass<T>(parent: Type<T> | Type, name: string, options: HierarchyOptions = {}): Type<T, false> {
    checkOptionNames(
      options,
      "id serializer final abstract implements typeParameters superArguments serialVersionUID",
      "t.subclass",
    );
    const base = toType(parent).javaClass;
    if (!(base instanceof ContainerClass)) {
      throw new KryoError("schema", `t.subclass takes a container such as java.ArrayList, not ${base.name}.`);
    }
    const facts = declaredFacts(name, options, () => [base]);
    const repeat = (other: typeof t): Type => other.subclass(parent, name, options);
    const created = new ContainerClass(base.kind as ContainerKind, { ...facts, repeat }, base.traits);
    return rawType(registry.declare(created, { origin: captureOrigin(), summary: () => base.name }));
  },

  /** A type parameter of the field's class, with its bound. */
  param<T = unknown>(name: string, bound?: TypeLike): Type<T, false> {
    if (typeof name !== "string")
      throw new KryoError("schema", `t.param takes a name such as "T", not ${describe(name)}.`);
    return new Type(() => ({
      ...(bound ? toType(bound).parts : { javaClass: OBJECT }),
      primitive: false,
      variable: name,
    }));
  },

  /** The wildcard `? extends Bound`. */
  extends<B extends TypeLike>(bound: B): Type<Infer<B>, false> {
    return new Type(() => ({ ...toType(bound).parts, wildcard: "extends" }));
  },

  /** The wildcard `? super Bound`. */
  super(bound: TypeLike): Type<unknown, false> {
    return new Type(() => ({ ...toType(bound).parts, wildcard: "super" }));
  },
};

adoptOtherCopies(t);

/** Lets `t.ref(Line)` stand for `t.ref(() => Line)`. Only a class has a prototype that cannot be replaced. */
function isClass(target: object): boolean {
  return Object.getOwnPropertyDescriptor(target, "prototype")?.writable === false;
}
