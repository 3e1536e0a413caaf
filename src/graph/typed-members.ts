import { ANY, fieldType } from "../schema/arguments.js";
import { fieldsOf } from "../schema/class-fields.js";
import { traitsOf } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { getField } from "../schema/field.js";
import { recallElements, recallKeys, recallMember, rememberKey, rememberMember } from "../schema/memory.js";
import type { Box, Type } from "../schema/type.js";

/** An element, key, value or field. After `remember` on an Array's, the Array needs `rememberElements`. */
export type TypedMember = readonly [declared: Type, member: unknown, remember: (box: Box) => void];

/** What a container or an object holds, each with the type that `type` declares for it. */
export function* membersOf(type: Type, value: unknown): Generator<TypedMember> {
  const { javaClass, args } = type;
  const [first = type.parts.component ?? ANY, second = ANY] = args;
  if (Array.isArray(value)) {
    const { positional } = traitsOf(javaClass);
    for (const [index, element] of recallElements(value).entries()) {
      yield [positional ? (args[index] ?? ANY) : first, element, (box) => Reflect.set(value, index, box)];
    }
  } else if (value instanceof Set || value instanceof Map) {
    for (const key of recallKeys(value)) yield [first, key, (box) => rememberKey(value, box)];
    if (value instanceof Map) for (const [key, entry] of value) yield member(second, value, key, entry);
  } else if (javaClass instanceof DeclaredClass && javaClass.holds(value)) {
    const object = value as object;
    for (const field of fieldsOf(javaClass))
      yield member(fieldType(type, field), object, field.property, getField(object, field));
  }
}

function member(declared: Type, owner: object, key: unknown, value: unknown): TypedMember {
  return [declared, recallMember(owner, key, value), (box) => rememberMember(owner, key, box)];
}
