// Elements that a serializer writes itself, such as the ints of a wrapped array or the constants of an EnumSet.

import { Box, type JavaClass, mismatch, naturalClassOf, type Type, unbox } from "../../class-model.js";
import { KryoError } from "../../errors.js";

function checkElement(stored: JavaClass, { javaClass }: Type, subject: string, cure = ""): void {
  if (stored.isAssignableTo(javaClass)) return;
  throw new KryoError("wrong-type", `${subject} ${stored.name}, where ${javaClass.name} belongs.${cure}`);
}

/** The value of the class `stored` to write for an element that is declared as `declared`. */
export function toStored(stored: JavaClass, element: unknown, declared: Type): unknown {
  checkElement(stored, declared, "This was read as a container of", " Pass a copy, such as [...value].");
  const { conversion } = declared.parts;
  const value = conversion ? conversion.write(unbox(element)) : unbox(element);
  if (stored.holds(value)) return value;
  throw mismatch(stored, value);
}

/** The way from a value of the class `stored` that was read to the element, which is in a Box if it would lose its class. */
export function fromStored(stored: JavaClass, declared: Type): (value: unknown) => unknown {
  const { javaClass, conversion } = declared.parts;
  checkElement(stored, declared, "The data holds");
  if (conversion) return (value) => conversion.read(value);
  return (value) =>
    stored === javaClass || naturalClassOf(value) === stored ? value : new Box(stored.runtimeClass(value), value);
}
