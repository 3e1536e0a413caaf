import type { DeclaredClass } from "./declared-class.js";
import type { SerializerSpec } from "./serializer.js";
import type { TypeLike } from "./type.js";

/** What Java's `@Bind` takes. */
export interface BindOptions {
  serializer?: SerializerSpec | undefined;
  /** The one class that the field holds, which is then not written. */
  valueClass?: TypeLike;
  canBeNull?: boolean;
  variableLengthEncoding?: boolean;
  /** Accepted as in Java, where it changes no byte. */
  optimizePositive?: boolean;
}

/** What Java's `@BindCollection` takes. */
export interface BindCollectionOptions {
  elementClass?: TypeLike;
  elementSerializer?: SerializerSpec;
  elementsCanBeNull?: boolean;
}

/** What Java's `@BindMap` takes. */
export interface BindMapOptions {
  keyClass?: TypeLike;
  keySerializer?: SerializerSpec;
  keysCanBeNull?: boolean;
  valueClass?: TypeLike;
  valueSerializer?: SerializerSpec;
  valuesCanBeNull?: boolean;
}

/** All that decorators can say about a field. */
export interface FieldDefinition {
  type?: TypeLike | undefined;
  tag?: number | undefined;
  /** The Java field's name, where it differs from the property's. */
  name?: string | undefined;
  /** Kryo 4.0.1 to 4.0.3: the field is chunked, so that readers without its tag can skip it. */
  annexed?: boolean | undefined;
  /** Kryo 2.20 and 2.21: the field is public and not final, in a public class, so Java ignores its generic arguments. */
  public?: boolean | undefined;
  deprecated?: boolean | undefined;
  notNull?: boolean | undefined;
  since?: number | undefined;
  /** The field exists only for a Kryo that has this key in its `context` option. */
  optional?: string | undefined;
  bind?: BindOptions | undefined;
  bindCollection?: BindCollectionOptions | undefined;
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

export function getField(object: object, field: Field): unknown {
  return field.access ? field.access.get(object as never) : (object as Properties)[field.property];
}

export function setField(object: object, field: Field, value: unknown): void {
  if (field.access) field.access.set(object as never, value as never);
  else (object as Properties)[field.property] = value;
}

/** A field as messages name it. */
export function fieldLabel({ owner, property }: Pick<Field, "owner" | "property">): string {
  return `${owner.simpleName}.${property}`;
}
