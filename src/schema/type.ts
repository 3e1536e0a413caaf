import { describe, KryoError } from "../errors.js";
import { classOfConstructor } from "./declared-class.js";
import type { Constructor, JavaClass } from "./java-class.js";
import { registry } from "./registry.js";

/** Converts between the values of a type and a user's own. Null is never passed. */
export interface Conversion<Stored = unknown, Own = unknown> {
  /** Turns what was read into your own type. It never gets null. */
  read(value: Stored): Own;
  /** Turns your own type into what is written. It never gets null. */
  write(value: Own): Stored;
  /** Whether it gives the same result for the same object, so that results need not be kept to stay shared. */
  readonly stable?: boolean;
  /**
   * Whether equal primitives get one result in a graph, so that references share it.
   * @internal
   */
  readonly shared?: boolean;
  /**
   * All that can be stored, where that is a fixed list.
   * @internal
   */
  readonly values?: readonly unknown[] | undefined;
}

/** What a {@link Type} is made of. */
export interface TypeParts {
  /** The declared class; for a variable, its bound. */
  readonly javaClass: JavaClass;
  readonly args?: readonly Type[] | undefined;
  /** `int` rather than `Integer`. */
  readonly primitive?: boolean | undefined;
  /** The class that new values are written as, where the declared one leaves a choice. */
  readonly implementation?: JavaClass | undefined;
  readonly conversion?: Conversion | undefined;
  /** An array's declared element type. */
  readonly component?: Type | undefined;
  /** The name of a type variable. */
  readonly variable?: string | undefined;
  /** Set when this is the bound of a wildcard. */
  readonly wildcard?: "extends" | "super" | undefined;
  /** Whether reading gives a {@link Box} where a plain value would lose its class. */
  readonly exact?: boolean | undefined;
  /** Whether the writer may have had generic arguments here that the reader does not know. */
  readonly guessed?: boolean | undefined;
  /** Whether the value may be undefined, which is then what a null reads as. */
  readonly optional?: boolean | undefined;
  /** Whether it is a wrapper only for the sake of `optional`, which a tagged field does not need. */
  readonly primitiveIfTagged?: boolean | undefined;
  /** Whether null is refused in both directions. */
  readonly nonNull?: boolean | undefined;
  /** Whether the maps here are plain objects. */
  readonly plain?: boolean | undefined;
  /** For a member of a union: the property that its class stands for. */
  readonly label?: readonly [key: string, value: string] | undefined;
}

/** A type, or a declared class standing for its own type. */
export type TypeLike = Type | Constructor;

/** The TypeScript type of a type's values. */
export type Infer<L> = L extends Type<infer T> ? T : L extends Constructor<infer T> ? T : never;

/** A value together with the Java class to write it as. Made by {@link Type.box}. */
export class Box<T = unknown> {
  readonly javaClass: JavaClass;
  readonly value: T;

  constructor(javaClass: JavaClass, value: T) {
    this.javaClass = javaClass;
    this.value = value;
  }

  /**
   * Keeps Vue from wrapping a box, and with it the class, in a proxy.
   * @internal
   */
  get [Symbol.toStringTag](): string {
    return "KryoBox";
  }
}

/** The value in a box, or the value itself. */
export function unbox(value: unknown): unknown {
  return value instanceof Box ? value.value : value;
}

/** A Java type as a field declares it. `T` is its value here, and `Primitive` says that it is never null. */
export class Type<T = unknown, Primitive extends boolean = boolean> {
  /** Only for the compiler. */
  declare readonly "~types": { value: T; primitive: Primitive };
  private source: TypeParts | (() => TypeParts);
  private cachedKey: string | undefined = undefined;

  /** Parts may be given late, since classes can name each other before they exist. */
  constructor(source: TypeParts | (() => TypeParts)) {
    this.source = source;
  }

  get parts(): TypeParts {
    if (typeof this.source === "function") this.source = this.source();
    return this.source;
  }

  get javaClass(): JavaClass {
    return this.parts.javaClass;
  }

  /**
   * Whether it is known, without resolving anything, to be just a class.
   * @internal
   */
  get isSimple(): boolean {
    const { source } = this;
    if (typeof source === "function") return false;
    return !source.args?.length && !source.component && source.variable === undefined && !source.wildcard;
  }

  /**
   * The implementation that it chooses for new values, or else its declared class.
   * @internal
   */
  get chosenClass(): JavaClass {
    return this.parts.implementation ?? this.javaClass;
  }

  /** The generic arguments. */
  get args(): readonly Type[] {
    return this.parts.args ?? [];
  }

  /** Equal for types that mean the same. */
  get key(): string {
    if (this.cachedKey === undefined) {
      const { javaClass, primitive, implementation, conversion, component, variable, wildcard, exact, guessed } =
        this.parts;
      const { optional, primitiveIfTagged, nonNull, plain, label } = this.parts;
      const marks = [
        primitive === true,
        implementation?.uid,
        conversion && uidOf(conversion),
        variable,
        wildcard,
        exact,
        guessed,
        optional,
        primitiveIfTagged,
        nonNull,
        plain,
        label && JSON.stringify(label),
      ];
      this.cachedKey = `${javaClass.uid}(${marks.join()})<${this.args.map((arg) => arg.key).join()}>${component?.key ?? ""}`;
    }
    return this.cachedKey;
  }

  /** This type with generic arguments, as in `java.Optional.of(t.string)`. */
  of(...args: TypeLike[]): Type<T, Primitive> {
    return new Type(() => ({ ...this.parts, args: args.map(toType) }));
  }

  /** The same bytes, with values of the user's own type. */
  map<Own>(conversion: Conversion<T, Own>): Type<Own, Primitive> {
    return new Type(() => {
      const inner = this.parts.conversion;
      const composed: Conversion<T, Own> = inner
        ? {
            read: (value) => conversion.read(inner.read(value) as T),
            write: (own) => inner.write(conversion.write(own)) as T,
            values: inner.values,
          }
        : conversion;
      return { ...this.parts, conversion: composed };
    });
  }

  /** Fixes the Java class of a value that goes into a slot such as `t.any`, as in `t.float.box(1.5)`. */
  box(value: T): Box {
    const { conversion } = this.parts;
    const stored = conversion ? conversion.write(value) : value;
    const chosen = this.javaClass.definition.choose?.(stored) ?? this.chosenClass;
    return new Box(chosen.holds(stored) ? chosen.runtimeClass(stored) : chosen, stored);
  }
}

const uids = new WeakMap<object, number>();
let uidCount = 0;

/** A number that stands for an object in the key of a cache. */
export function uidOf(object: object): number {
  if (!uids.has(object)) uids.set(object, uidCount++);
  return uids.get(object) as number;
}

const rawTypes = new WeakMap<JavaClass, Type>();

/** A class as a type without generic arguments. */
export function rawType<T = unknown>(javaClass: JavaClass): Type<T, false> {
  if (!rawTypes.has(javaClass)) rawTypes.set(javaClass, new Type({ javaClass }));
  return rawTypes.get(javaClass) as Type<T, false>;
}

/** Whether a value is a type, perhaps from another copy of this package, or a class. */
export function isTypeLike(value: unknown): value is TypeLike {
  return (
    typeof value === "function" ||
    (typeof (value as Type | undefined)?.box === "function" && "parts" in (value as Type))
  );
}

/** The type that a type or a class stands for. */
export function toType(type: TypeLike): Type {
  if (type instanceof Type) return type;
  if (typeof type === "function" && type.prototype !== undefined) return rawType(classOfConstructor(type));
  if (typeof type === "object" && isTypeLike(type) && registry.adopter) return registry.adopter.type(type) as Type;
  throw new KryoError(
    "schema",
    `Expected a type such as t.string, or a class, but got ${describe(type)}. ` +
      "Name a class that is declared later, or in a module that imports this one, as t.ref(() => TheClass).",
  );
}
