import { ANY, fieldType } from "../schema/arguments.js";
import { fieldsOf } from "../schema/class-fields.js";
import { traitsOf } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { getField } from "../schema/field.js";
import { recallElements, recallKeyToWrite, recallValue } from "../schema/memory.js";
import { type Type, unbox } from "../schema/type.js";

/** An element, key, value or field. */
export type TypedMember = readonly [declared: Type, member: unknown];

/**
 * What a container or an object holds, each with the type that `type` declares for it. A scalar is in a Box if it would
 * be written in one. With `asRead`, it is in one wherever its class would otherwise not show.
 */
export function* membersOf(type: Type, value: unknown, asRead = false): Generator<TypedMember> {
  const { javaClass, args } = type;
  const [first = type.parts.component ?? ANY, second = ANY] = args;
  const asked = (declared: Type): Type => (asRead && !declared.parts.conversion ? ANY : declared);
  // What a conversion made is compared as it is.
  const member = (declared: Type, plain: unknown, recalled: unknown): TypedMember => [
    declared,
    typeof plain !== "object" && unbox(recalled) === plain ? recalled : plain,
  ];
  if (Array.isArray(value)) {
    const { positional } = traitsOf(javaClass);
    const recalled = recallElements(value, positional ? undefined : asked(first));
    for (const [index, element] of value.entries())
      yield member(positional ? (args[index] ?? ANY) : first, element, recalled[index]);
  } else if (value instanceof Set || value instanceof Map) {
    for (const key of value.keys()) yield member(first, key, recallKeyToWrite(value, key, asked(first)));
    if (value instanceof Set) return;
    for (const [key, each] of value) yield member(second, each, recallValue(value, key, each, asked(second)));
  } else if (javaClass instanceof DeclaredClass && javaClass.holds(value)) {
    for (const field of fieldsOf(javaClass)) {
      const declared = fieldType(type, field);
      const held = getField(value as object, field);
      yield member(declared, held, recallValue(value as object, field.property, held, asked(declared)));
    }
  }
}
