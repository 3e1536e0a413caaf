import { KryoError } from "../errors.js";
import { fieldsOf } from "./class-fields.js";
import { DeclaredClass } from "./declared-class.js";
import { type Field, fieldLabel, setField } from "./field.js";
import type { JavaClass } from "./java-class.js";
import { bigintOfLong } from "./long-forms.js";
import { BOOLEAN, CHAR, LONG } from "./primitives.js";
import { toType } from "./type.js";

const ZEROS = new Map<JavaClass, unknown>([
  [BOOLEAN, false],
  [CHAR, "\0"],
  [LONG, 0n],
]);

/** What a Java field holds before anything is assigned to it. */
export function zeroOf(field: Field): unknown {
  const { javaClass, primitive, conversion } = toType(field.type).parts;
  if (!primitive) return null;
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

/** Whether all instances can start out with this one zero. */
export function isSharable(zero: unknown): boolean {
  return typeof zero !== "object" || zero === null || bigintOfLong(zero) !== undefined;
}

/** The error for a constructor that threw when reading called it. */
export function constructorFailed(javaClass: JavaClass, cause: unknown): unknown {
  if (cause instanceof RangeError || !(cause instanceof Error)) return cause;
  const reason =
    `The constructor of ${javaClass.simpleName} threw when called without arguments: ${cause.message}. ` +
    "Give its parameters defaults, or declare the class with `construct: false`.";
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
  const fields = fieldsOf(javaClass);
  const hidden = fields.find((field) => field.access && field.property !== "__proto__");
  if (hidden) {
    throw new KryoError(
      "schema",
      `Only a constructor can make ${fieldLabel(hidden)}. Take \`construct: false\` off ${javaClass.simpleName}.`,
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
