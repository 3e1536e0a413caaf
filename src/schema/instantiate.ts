import { describe, KryoError } from "../errors.js";
import { fieldsOf } from "./class-fields.js";
import { DeclaredClass } from "./declared-class.js";
import { type Field, fieldLabel, put, setField } from "./field.js";
import { runUsersCode } from "./hooks.js";
import type { JavaClass } from "./java-class.js";
import { bigintOfLong } from "./long-forms.js";
import { copyMemory } from "./memory-store.js";
import { BOOLEAN, CHAR, LONG } from "./primitives.js";
import { type Type, toType } from "./type.js";

const ZEROS = new Map<JavaClass, unknown>([
  [BOOLEAN, false],
  [CHAR, "\0"],
  [LONG, 0n],
]);

/** What a Java field holds before anything is assigned to it. */
export function zeroOf(field: Field): unknown {
  const { javaClass, primitive, conversion, optional } = toType(field.type).parts;
  if (!primitive) return optional ? undefined : null;
  const zero = ZEROS.get(javaClass) ?? 0;
  try {
    return conversion ? conversion.read(zero) : zero;
  } catch {
    // A conversion need not accept zero, which most data overwrites anyway.
    return null;
  }
}

/** Whether reading makes instances of a class without running its constructor. */
export function skipsConstructor(javaClass: DeclaredClass): boolean {
  // Arrays, Sets and Maps only work when their constructor has run.
  return !javaClass.construct && javaClass.kind === "object";
}

/** The fields that an instance starts with when no constructor runs. A plain object lacks its optional ones. */
export function presetFields(javaClass: DeclaredClass): readonly Field[] {
  return fieldsOf(javaClass).filter(({ type }) => !(javaClass.plain && toType(type).parts.optional));
}

/** Whether all instances can start out with this one zero. */
export function isSharable(zero: unknown): boolean {
  return typeof zero !== "object" || zero === null || bigintOfLong(zero) !== undefined;
}

/** The error for a constructor that threw when reading called it. */
export function constructorFailed(javaClass: JavaClass, cause: unknown): unknown {
  if (!(cause instanceof Error) || /^(Maximum call stack|too much recursion)/.test(cause.message)) return cause;
  const reason =
    `The constructor of ${javaClass.simpleName} threw when called without arguments: ${cause.message}. ` +
    "Give its parameters defaults, or declare the class with `create: (fields) => new TheClass(…)` or `construct: false`.";
  return new KryoError("serializer", reason, { cause });
}

/** A function that makes the empty instances that reading fills. */
export function instantiator(javaClass: JavaClass): () => object {
  if (!(javaClass instanceof DeclaredClass) || javaClass.abstract) {
    throw new KryoError(
      "wrong-type",
      `${javaClass.name} has no instances of its own. If it should, declare it with @Serializable and without \`abstract\`.`,
    );
  }
  const valueClass = javaClass.valueClass as new () => object;
  if (!skipsConstructor(javaClass)) {
    return () => {
      try {
        return new valueClass();
      } catch (error) {
        throw constructorFailed(javaClass, error);
      }
    };
  }
  const fields = presetFields(javaClass);
  const hidden = fields.find((field) => field.access && !(field.property in Object.prototype));
  if (hidden) {
    throw new KryoError(
      "schema",
      `Only a constructor can make ${fieldLabel(hidden)}. Take \`construct: false\` off ${javaClass.simpleName}, and use \`create\` if its constructor needs arguments.`,
    );
  }
  const zeros = fields.map(zeroOf);
  const sharable = zeros.map(isSharable);
  return () => {
    const object: object = Object.create(valueClass.prototype);
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as Field;
      setField(object, field, sharable[index] ? zeros[index] : zeroOf(field));
    }
    return object;
  };
}

/** How reading makes an instance: it fills what `start` gives, and passes that through `finish` if there is one. */
export interface Builder {
  readonly start: () => object;
  readonly finish: ((filled: object) => object) | undefined;
}

/** The builder for the instances of a declared class. A member of a union starts with its label. */
export function builderOf({ javaClass, parts: { label } }: Type): Builder {
  const { create, plain, abstract } = javaClass as DeclaredClass;
  const empty = create && !plain && !abstract ? () => ({}) : instantiator(javaClass);
  const labelled = (): object => {
    const object = { [label?.[0] as string]: undefined, ...empty() };
    put(object, ...(label as [string, string]));
    return object;
  };
  const finish = (fields: object): object => {
    const made = runUsersCode("The create option of", javaClass as DeclaredClass, create as never, fields);
    if (!javaClass.holds(made)) {
      const reason = `The create option of ${javaClass.simpleName} returned ${describe(made)}. Return an instance of that class.`;
      throw new KryoError("serializer", reason);
    }
    copyMemory(fields, made as object);
    return made as object;
  };
  return { start: label ? labelled : empty, finish: create && finish };
}

/** The error for a value that could be written, but not read. */
export function cycleThroughCreate({ simpleName }: JavaClass): KryoError {
  const cure = "Declare it with `construct: false` instead, and check or freeze it in an afterRead hook.";
  return new KryoError(
    "cycle",
    `This ${simpleName} contains itself, so \`create\` can never be given its fields. ${cure}`,
  );
}
