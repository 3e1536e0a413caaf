// Makes sure that a value that was just read keeps its Java class, wherever it is written next.
import { ArrayClass } from "./array-class.js";
import { naturalClassOf, preferredClassOf } from "./classify.js";
import { ContainerClass } from "./container-class.js";
import { DeclaredClass } from "./declared-class.js";
import { enumOf } from "./enum-class.js";
import type { JavaClass } from "./java-class.js";
import { type Memory, remember, rememberQuietly } from "./memory-store.js";
import { BOOLEAN, LONG, STRING } from "./primitives.js";
import { registry } from "./registry.js";
import { Box, type Type } from "./type.js";

/** Takes a value that was read, and gives the one to keep: an object with a memory, or a scalar that may be in a Box. */
export type Adopter = (value: unknown) => unknown;

/** The adopter of the instances of `type` where `declared` is declared. Most need none, as their values say it all. */
export function adopterOf(declared: Type, type: Type): Adopter | undefined {
  const { javaClass } = type;
  const { kind } = javaClass;
  const preferred = preferredClassOf(declared);
  const isPreferred = preferred === (enumOf(javaClass) ?? javaClass);
  const isScalar = kind === "primitive" || kind === "string" || kind === "enum";
  const isEvident =
    javaClass instanceof DeclaredClass || (isDecidedByConstructor(javaClass) && (isPreferred || !preferred));
  const hasTypedMembers = typesMembers(type);
  if (isScalar ? isPreferred : isEvident && !hasTypedMembers) return undefined;

  const classOnly: Memory = isEvident ? {} : { javaClass };
  const whole: Memory = hasTypedMembers ? { ...classOnly, type } : classOnly;
  const keep = isEvident || isPreferred ? rememberQuietly : remember;
  const isAlwaysEmpty = javaClass instanceof ContainerClass && javaClass.traits.sizes?.[1] === 0;
  const isNatural = (value: unknown): boolean => naturalClassOf(value)?.runtimeClass(value) === javaClass;
  const isChosen = (value: unknown): boolean => !preferred?.holds(value) || preferred.runtimeClass(value) === javaClass;

  const isContainer = kind === "list" || kind === "set" || kind === "map" || kind === "array";
  // This is the common case, which has to be quick.
  if (isContainer && keep === rememberQuietly && !isAlwaysEmpty) {
    return (read) => {
      if (read !== null) rememberQuietly(read as object, whole, classOnly);
      return read;
    };
  }
  return (read) => {
    if (read === null) return null;
    if (typeof read !== "object")
      return isPreferred || isNatural(read) ? read : new Box(javaClass.runtimeClass(read), read);
    if (kind === "value" && !hasTypedMembers && isNatural(read) && isChosen(read)) return read;
    // Java shares its empty containers. Here they can be filled, so each place gets its own.
    const value = isAlwaysEmpty && javaClass.holds(read) ? new (read.constructor as new () => object)() : read;
    keep(value, whole, classOnly);
    return value;
  };
}

/** Whether all direct instances of a class's `valueClass` are written as it, when nothing else is known of them. */
export function isDecidedByConstructor(javaClass: JavaClass): boolean {
  const { valueClass, runtimeClass, holds } = javaClass.definition;
  return !!valueClass && !runtimeClass && !holds && registry.withPrototype(valueClass.prototype) === javaClass;
}

/** Whether a type says something about its elements, keys, values or fields that they do not say themselves. */
export function typesMembers({ javaClass, args, parts: { component } }: Type): boolean {
  if (javaClass instanceof ArrayClass && javaClass.primitive) return false;
  return component ? saysMore(component) : args.some(saysMore);
}

/** Whether a type's values could be written as something else where no type is declared. */
function saysMore(type: Type): boolean {
  const chosen = type.chosenClass;
  if (type.parts.conversion !== undefined || typesMembers(type)) return true;
  return !(chosen.abstract || [STRING, BOOLEAN, LONG].includes(chosen) || isDecidedByConstructor(chosen));
}
