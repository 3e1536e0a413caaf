import type { DeclaredClass } from "./declared-class.js";
import type { SerializerSpec } from "./serializer.js";
import type { TypeLike } from "./type.js";

/** What Java's `@Bind` takes. */
export interface BindOptions {
  /** Writes the field's value in place of its class's serializer. */
  serializer?: SerializerSpec | undefined;
  /** The one class that the field holds, which is then not written. */
  valueClass?: TypeLike;
  /** False drops the null marker of a field whose class is known. */
  canBeNull?: boolean;
  /** False gives an int or long field 4 or 8 bytes. */
  variableLengthEncoding?: boolean;
  /** Accepted as in Java, where it changes no byte. */
  optimizePositive?: boolean;
}

/** What Java's `@BindCollection` takes. */
export interface BindCollectionOptions {
  /** With `elementSerializer`, the class of every element, which is then not written. */
  elementClass?: TypeLike;
  /** Writes every element. */
  elementSerializer?: SerializerSpec;
  /** False drops the null markers of elements whose class is known. */
  elementsCanBeNull?: boolean;
}

/** What Java's `@BindMap` takes. */
export interface BindMapOptions {
  /** With `keySerializer`, the class of every key, which is then not written. */
  keyClass?: TypeLike;
  /** Writes every key. */
  keySerializer?: SerializerSpec;
  /** False drops the null markers of keys whose class is known. */
  keysCanBeNull?: boolean;
  /** With `valueSerializer`, the class of every value, which is then not written. */
  valueClass?: TypeLike;
  /** Writes every value. */
  valueSerializer?: SerializerSpec;
  /** False drops the null markers of values whose class is known. */
  valuesCanBeNull?: boolean;
}

/** All that decorators can say about a field. */
export interface FieldDefinition {
  /** The Java field's type, such as `t.int` or a declared class. */
  type?: TypeLike | undefined;
  /** The number in `@Tag`. Without one, the tagged serializer leaves the field out. */
  tag?: number | undefined;
  /** The Java field's name, where it differs from the property's. */
  name?: string | undefined;
  /** Kryo 4.0.1 to 4.0.3: the field is chunked, so that readers without its tag can skip it. */
  annexed?: boolean | undefined;
  /** Kryo 2.20 and 2.21: the field is public and not final, in a public class, so Java ignores its generic arguments. */
  public?: boolean | undefined;
  /** As `@Deprecated`: the tagged serializer reads the field but no longer writes it. */
  deprecated?: boolean | undefined;
  /** As `@NotNull`: null cannot be written. */
  notNull?: boolean | undefined;
  /** As `@Since`: the version that added the field. */
  since?: number | undefined;
  /** The field exists only for a Kryo that has this key, or one of these, in its `context` option. */
  optional?: string | readonly string[] | undefined;
  /** Java's field is `transient`, so only a serializer that is set to write such fields has it. */
  transient?: boolean | undefined;
  /** Java's compiler made the field, so only a serializer that is set to write such fields has it. */
  synthetic?: boolean | undefined;
  /** As `@BindSerializer`. */
  bind?: BindOptions | undefined;
  /** As `@BindCollection`. */
  bindCollection?: BindCollectionOptions | undefined;
  /** As `@BindMap`. */
  bindMap?: BindMapOptions | undefined;
}

/** Reaches a field that a plain property access cannot, such as a `#private` one. */
export interface FieldAccess {
  get(object: never): unknown;
  set(object: never, value: never): void;
}

/** A field as it was recorded, before its class is complete. */
export interface RecordedField extends FieldDefinition {
  access?: FieldAccess | undefined;
  /** What the compiler's `design:type` said. */
  designType?: unknown;
}

/** A field of a declared class. */
export interface Field extends RecordedField {
  readonly owner: DeclaredClass;
  readonly property: string;
  readonly name: string;
  readonly type: TypeLike;
}

type Properties = Record<string, unknown>;

/** Whether a Kryo with this `context` option has the field. */
export function isInContext({ optional }: FieldDefinition, context: readonly string[]): boolean {
  return optional === undefined || [optional].flat().some((key) => context.includes(key));
}

export function getField(object: object, field: Field): unknown {
  return field.access ? field.access.get(object as never) : (object as Properties)[field.property];
}

/** `object` may also be the plain object that a class's `create` is given, which has no private fields. */
export function setField(object: object, field: Field, value: unknown): void {
  if (field.access === undefined) (object as Properties)[field.property] = value;
  else if (Object.getPrototypeOf(object) === Object.prototype) put(object, field.property.replace(/^#/, ""), value);
  else field.access.set(object as never, value as never);
}

/** Takes back what a constructor gave a field that was left out. */
export function clearField(object: object, field: Field): void {
  if (Object.getPrototypeOf(object) === Object.prototype) delete (object as Properties)[field.property];
  else if (getField(object, field) !== undefined) setField(object, field, undefined);
}

/** Assigns, also to `__proto__`, where a plain assignment would change the prototype. */
export function put(object: object, key: string, value: unknown): void {
  if (key !== "__proto__") (object as Properties)[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A field as messages name it. */
export function fieldLabel({ owner, property }: Pick<Field, "owner" | "property">): string {
  return `${owner.simpleName}.${property}`;
}
