import { KryoError } from "../errors.js";
import type { JavaClass } from "../schema/java-class.js";
import type { Type } from "../schema/type.js";

/** `type` for a slot in which Java can write and read nothing but null. */
export function onlyNull(type: Type, reason: string): Type {
  const refuse = (): never => {
    throw new KryoError("unsupported", reason);
  };
  return type.map({ read: refuse, write: refuse });
}

/** `type` for a slot whose class Java has worked out from generic arguments, which it can get wrong. */
export function checkedAgainst(type: Type, known: JavaClass | undefined): Type {
  if (known === undefined || known.isAssignableTo(type.javaClass)) return type;
  return onlyNull(
    type,
    `Java's Kryo mixes up generic arguments here, and takes this ${type.javaClass.simpleName} for ${known.name}. ` +
      "Check the declared arguments, or turn optimizedGenerics off on both sides.",
  );
}
