/** Any class, abstract ones too. */
export type Constructor<T = unknown> = abstract new (...args: never[]) => T;

/**
 * What the instances of a Java class are here. `object` is a user's class, `value` any other that has its own
 * serializer, and `abstract` an interface or base class that says nothing of its instances.
 */
export type Kind = "primitive" | "string" | "enum" | "array" | "list" | "set" | "map" | "object" | "value" | "abstract";

/** The facts about a Java class. class-facts.ts adds its serializers and generic arguments. */
export interface JavaClassDefinition {
  /** The binary name, as `Class.getName()` gives it. */
  name: string;
  kind: Kind;
  final?: boolean | undefined;
  /** Whether only its subclasses have instances. */
  abstract?: boolean | undefined;
  /** The id that its declaration claims. */
  id?: number | undefined;
  /** Its superclass first, if it matters, then its interfaces. */
  supertypes?: (() => readonly JavaClass[]) | undefined;
  typeParameters?: readonly string[] | undefined;
  /** Null if Java's own serialization leaves the class out. */
  serialVersionUID?: bigint | null | undefined;
  /** The JavaScript class of its values. */
  valueClass?: Constructor | undefined;
  /** Whether a value can be written as this class. By default, whether it is an instance of `valueClass`. */
  holds?: ((value: unknown) => boolean) | undefined;
  /** The subclass that Java would use for a value, such as the class of an enum constant's body. */
  runtimeClass?: ((value: never) => JavaClass) | undefined;
  /** The class whose registration also serves this one. */
  registeredAs?: JavaClass | undefined;
  /** For an abstract class whose values cannot tell their own: the class to write one as, if it fits. */
  choose?: ((value: unknown) => JavaClass | undefined) | undefined;
  /** With `choose`: the classes that count as its subclasses. */
  admits?: ((javaClass: JavaClass) => boolean) | undefined;
  /** Makes its type again with the `t` of another copy of this package. */
  repeat?: ((t: never) => unknown) | undefined;
  /** Its fields, for the releases that have no serializer for it. */
  standIn?: (() => StandIn) | undefined;
  /** Whether it is an interface that any class is taken to implement, such as Comparable. */
  open?: boolean | undefined;
  /** Whether only its name or id is known, so that any slot may hold it. */
  placeholder?: boolean | undefined;
  /** What to pass instead of a wrong value, such as "a Date". */
  expects?: string | undefined;
}

/** A declared class that has the fields of a JDK class. */
export interface StandIn {
  readonly javaClass: JavaClass;
  /** Whether the object becomes the value, so that cycles may pass through it. */
  readonly inPlace?: boolean;
  from(value: never): object;
  finish(object: never): unknown;
}

let classCount = 0;

/** A class on the Java side, without generic arguments. It belongs to no Kryo instance. */
export class JavaClass {
  readonly uid: number = classCount++;
  definition: JavaClassDefinition;
  /** What its declaration gave when its module ran again. */
  replacedBy: JavaClass | undefined = undefined;
  /** The reverse. */
  readonly replaces: JavaClass[] = [];

  constructor(definition: JavaClassDefinition) {
    this.definition = definition;
  }

  /** The class that data with its name or id is read as, after hot reloads. */
  get newest(): JavaClass {
    let newest: JavaClass = this;
    while (newest.replacedBy) newest = newest.replacedBy;
    return newest;
  }

  get name(): string {
    return this.definition.name;
  }

  get simpleName(): string {
    return /(?:^|[.$])([^.$]+\$?)$/.exec(this.name.replace(/\$\d+$/, ""))?.[1] ?? this.name;
  }

  get kind(): Kind {
    return this.definition.kind;
  }

  get final(): boolean {
    return this.definition.final === true;
  }

  get abstract(): boolean {
    return this.kind === "abstract" || this.definition.abstract === true;
  }

  get supertypes(): readonly JavaClass[] {
    return this.definition.supertypes?.() ?? [];
  }

  get typeParameters(): readonly string[] {
    return this.definition.typeParameters ?? [];
  }

  get superArguments(): ReturnType<NonNullable<JavaClassDefinition["superArguments"]>> {
    return this.definition.superArguments?.() ?? [];
  }

  /** Whether `value` can be written as this very class. */
  holds(value: unknown): boolean {
    const { holds, valueClass } = this.definition;
    if (holds !== undefined) return holds(value);
    return valueClass !== undefined && isInstance(value, valueClass);
  }

  runtimeClass(value: unknown): JavaClass {
    return this.definition.runtimeClass?.(value as never) ?? this;
  }

  isAssignableTo(other: JavaClass): boolean {
    if (other === this || other === OBJECT || other.definition.open === true) return true;
    if (other.newest === this.newest || other.definition.admits?.(this)) return true;
    return this.supertypes.some((parent) => parent.isAssignableTo(other));
  }
}

/** `java.lang.Object`, as the declared class of a slot that takes anything. */
export const OBJECT: JavaClass = new JavaClass({ name: "java.lang.Object", kind: "abstract" });

/** The name that a built-in JavaScript object gives itself, which is the same in every realm. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Like `instanceof`, and also true for a Map, Date or typed array from another realm. */
export function isInstance(value: unknown, valueClass: Constructor): boolean {
  return value instanceof valueClass || (typeof value === "object" && builtInName(value) === valueClass.name);
}

/** Whether a value is an object without a class, from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a class has the serializer "self", which alone is inherited. */
export function writesItself(javaClass: JavaClass): boolean {
  return javaClass.definition.serializer === "self" || javaClass.supertypes.some(writesItself);
}
