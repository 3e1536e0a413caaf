import { KryoError } from "../errors.js";
import { fieldsOf } from "./class-fields.js";
import { DeclaredClass } from "./declared-class.js";
import { type Field, fieldLabel, setField } from "./field.js";
import type { JavaClass } from "./java-class.js";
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
  return conversion ? conversion.read(zero) : zero;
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
  // Arrays, Sets and Maps only work when their constructor has run.
  if (javaClass.construct || javaClass.kind !== "object") return () => new valueClass();
  const fields = fieldsOf(javaClass);
  const hidden = fields.find((field) => field.access && field.property !== "__proto__");
  if (hidden) {
    throw new KryoError(
      "schema",
      `Only a constructor can make ${fieldLabel(hidden)}. Take \`construct: false\` off ${javaClass.simpleName}.`,
    );
  }
  const zeros = fields.map(zeroOf);
  return () => {
    const object: object = Object.create(valueClass.prototype);
    for (let index = 0; index < fields.length; index++) setField(object, fields[index] as Field, zeros[index]);
    return object;
  };
}
