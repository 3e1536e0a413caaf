import { integer, JavaValue, long, match, primitive } from "./java-value.js";

/** `java.util.Optional`. */
export class JavaOptional<T = unknown> {
  declare protected readonly nominal: "JavaOptional";
  /** Null when empty. */
  readonly value: T | null;

  /** Empty when given null or nothing. */
  constructor(value?: T | null) {
    this.value = value ?? null;
    Object.freeze(this);
  }
}

/** `java.util.concurrent.atomic.AtomicReference`. It can be changed, so that it can be part of a cycle. */
export class AtomicReference<T = unknown> {
  declare protected readonly nominal: "AtomicReference";
  value: T | null;

  constructor(value?: T | null) {
    this.value = value ?? null;
  }
}

/** A JDK value that holds one primitive. Its text is that of the primitive, or `empty`. */
export abstract class PrimitiveHolder<Name extends string, T> extends JavaValue<Name> {
  readonly value: T;

  constructor(value: T) {
    super();
    this.value = value;
    Object.freeze(this);
  }

  toString(): string {
    return Object.is(this.value, -0) ? "-0" : `${this.value ?? "empty"}`;
  }
}

const parseInteger = (text: string): bigint => BigInt(match(text, /^[+-]?\d{1,19}$/, "42")[0]);

/** `java.util.OptionalInt`. Its `value` is null when it is empty. */
export class OptionalInt extends PrimitiveHolder<"OptionalInt", number | null> {
  constructor(value: number | null = null) {
    super(value === null ? null : integer("An int", value));
  }

  /** Reads `42` or `empty`. */
  static parse(text: string): OptionalInt {
    return new OptionalInt(text === "empty" ? null : Number(parseInteger(text)));
  }
}

/** `java.util.OptionalLong`. Its `value` is null when it is empty. */
export class OptionalLong extends PrimitiveHolder<"OptionalLong", bigint | null> {
  constructor(value: bigint | number | null = null) {
    super(value === null ? null : long("A long", value));
  }

  /** Reads `42` or `empty`. */
  static parse(text: string): OptionalLong {
    return new OptionalLong(text === "empty" ? null : parseInteger(text));
  }
}

/** `java.util.OptionalDouble`. Its `value` is null when it is empty. */
export class OptionalDouble extends PrimitiveHolder<"OptionalDouble", number | null> {
  constructor(value: number | null = null) {
    super(value === null ? null : primitive("A double", value, "number"));
  }

  /** Reads `1.5`, `NaN`, `-Infinity` or `empty`. */
  static parse(text: string): OptionalDouble {
    match(text, /^(empty|NaN|[+-]?(Infinity|\d+(\.\d+)?([eE][+-]?\d+)?))$/, "1.5");
    return new OptionalDouble(text === "empty" ? null : +text);
  }
}

/** `java.util.concurrent.atomic.AtomicBoolean`, as the value that it held. */
export class AtomicBoolean extends PrimitiveHolder<"AtomicBoolean", boolean> {
  constructor(value = false) {
    super(primitive("The value", value, "boolean"));
  }

  /** Reads `true` or `false`. */
  static parse(text: string): AtomicBoolean {
    return new AtomicBoolean(match(text, /^(true|false)$/, "true")[0] === "true");
  }
}

/** `java.util.concurrent.atomic.AtomicInteger`, as the value that it held. */
export class AtomicInteger extends PrimitiveHolder<"AtomicInteger", number> {
  constructor(value = 0) {
    super(integer("An int", value));
  }

  /** Reads `42`. */
  static parse(text: string): AtomicInteger {
    return new AtomicInteger(Number(parseInteger(text)));
  }
}

/** `java.util.concurrent.atomic.AtomicLong`, as the value that it held. */
export class AtomicLong extends PrimitiveHolder<"AtomicLong", bigint> {
  constructor(value: bigint | number = 0n) {
    super(long("A long", value));
  }

  /** Reads `42`. */
  static parse(text: string): AtomicLong {
    return new AtomicLong(parseInteger(text));
  }
}

/** An implementation of `java.util.Map.Entry`. */
export class MapEntry<K = unknown, V = unknown> {
  declare protected readonly nominal: "MapEntry";
  key: K;
  value: V;

  constructor(key: K, value: V) {
    this.key = key;
    this.value = value;
  }
}
