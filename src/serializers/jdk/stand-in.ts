// A JDK class that has no serializer is written like any user's class: by its private fields.
import { KryoError } from "../../errors.js";
import { DeclaredClass } from "../../schema/declared-class.js";
import type { Constructor, JavaClassDefinition } from "../../schema/java-class.js";
import type { TypeLike } from "../../schema/type.js";

/** The private fields of a JDK class, as they are in Java 17. */
export interface Layout<T> {
  fields: Record<string, TypeLike>;
  /** The value of each field. By default, the properties of the same names. */
  take?(value: T): unknown[];
  /** The reverse. By default, the constructor. With `inPlace`, it is given the filled value. */
  make?(...parts: never[]): T;
  /** Whether the value itself is filled, so that what it holds can point back to it. */
  inPlace?: boolean;
}

type Fields = Record<string, unknown>;

/** The class that object serializers see instead of a JDK class, and the way between the two. */
export function standIn<T>(
  { name, typeParameters }: JavaClassDefinition,
  valueClass: Constructor<T>,
  { fields, take, make, inPlace }: Layout<T>,
): JavaClassDefinition["standIn"] {
  const names = Object.keys(fields);
  function Shell(): void {}
  if (inPlace) Shell.prototype = valueClass.prototype;
  const javaClass = new DeclaredClass(Shell as never);
  javaClass.definition = { name, kind: "object", valueClass: javaClass.valueClass, typeParameters };
  javaClass.declared = true;
  for (const field of names) javaClass.recordedFields.set(field, { type: fields[field] });

  const from = (value: unknown): object => {
    if (inPlace) return value as object;
    const parts = take?.(value as T) ?? names.map((field) => (value as Fields)[field]);
    const shell: Fields = Object.create(Shell.prototype);
    for (const [index, field] of names.entries()) shell[field] = parts[index];
    return shell;
  };
  const finish = (shell: object): unknown => {
    const parts = names.map((field) => (shell as Fields)[field]) as never[];
    if (parts.includes(undefined as never)) {
      throw new KryoError(
        "malformed",
        `The data lacks a field of ${name}. Give that class a serializer on both sides.`,
      );
    }
    if (inPlace) return make ? make(shell as never) : shell;
    return make ? make(...parts) : Reflect.construct(valueClass, parts);
  };
  const found = { javaClass, from, finish, inPlace };
  return () => found;
}
