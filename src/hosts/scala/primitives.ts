// Specialized tuples and wrapped arrays hold primitives where their generic argument says only "an element".
import { KryoError } from "../../errors.js";
import { mismatch, naturalClassOf } from "../../schema/classify.js";
import type { JavaClass } from "../../schema/java-class.js";
import { Box, type Type, unbox } from "../../schema/type.js";

function checkElement(primitive: JavaClass, { javaClass }: Type, subject: string, cure = ""): void {
  if (primitive.isAssignableTo(javaClass)) return;
  throw new KryoError("wrong-type", `${subject} ${primitive.name}, where ${javaClass.name} belongs.${cure}`);
}

/** The primitive to write for an element that is declared as `declared`. */
export function toPrimitive(primitive: JavaClass, element: unknown, declared: Type): unknown {
  checkElement(primitive, declared, "This was read as a container of", " Pass a copy, such as [...value].");
  const { conversion } = declared.parts;
  const value = conversion ? conversion.write(unbox(element)) : unbox(element);
  if (primitive.holds(value)) return value;
  throw mismatch(primitive, value);
}

/** The way from a primitive that was read to the element, which is in a Box if it would lose its class. */
export function fromPrimitive(primitive: JavaClass, declared: Type): (value: unknown) => unknown {
  const { javaClass, conversion } = declared.parts;
  checkElement(primitive, declared, "The data holds");
  if (conversion) return (value) => conversion.read(value);
  return (value) =>
    primitive === javaClass || naturalClassOf(value) === primitive ? value : new Box(primitive, value);
}
