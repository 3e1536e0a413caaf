// A back-reference may reach a container or generic object that was read under other generic arguments.
import { KryoError } from "../errors.js";
import { ANY, fieldType, instanceType } from "../schema/arguments.js";
import { fieldsOf } from "../schema/class-fields.js";
import { findClass } from "../schema/classify.js";
import { traitsOf } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { getField } from "../schema/field.js";
import { OBJECT } from "../schema/java-class.js";
import { recallElements, recallKeys, recallMember } from "../schema/memory.js";
import type { Type } from "../schema/type.js";

/** A back-reference that is declared differently from the slot that its instance was read in. */
export interface RetypedReference {
  readonly value: unknown;
  readonly type: Type;
  readonly offset: number;
}

/** Whether a value that was written as `earlier` can stand in a slot that would write it as `later`. */
export function canShare(value: unknown, earlier: Type, later: Type, seen = new Set<unknown>()): boolean {
  if (earlier.javaClass.kind === "enum") return true;
  if (
    earlier.javaClass !== later.javaClass &&
    earlier.javaClass.kind === "array" &&
    earlier.javaClass.isAssignableTo(later.javaClass)
  )
    return true;
  const classes = [earlier.javaClass, later.javaClass];
  if (classes[0] !== classes[1])
    return classes.includes(OBJECT) || classes.every((each) => each instanceof DeclaredClass);
  if (earlier.key === later.key || !hasArguments(later)) return true;
  if (seen.size === seen.add(value).size) return true;
  const expected = membersOf(later, value);
  for (const [written, member] of membersOf(earlier, value)) {
    const [declared] = expected.next().value as [Type];
    if (member === null || member === undefined || declared.javaClass === OBJECT) continue;
    const stored = storedForm(written, member);
    const actual = findClass(written, stored);
    if (!actual?.isAssignableTo(declared.javaClass) || storedForm(declared, member) === undefined) return false;
    if (!canShare(stored, instanceType(written, actual), instanceType(declared, actual), seen)) return false;
  }
  return true;
}

/** Refuses a shared value whose members do not fit each slot that holds it. The graph must be whole. */
export function checkRetyped(retyped: Iterable<RetypedReference>): void {
  const checked = new Map<string, Set<unknown>>();
  for (const { value, type, offset } of retyped) {
    const pending = [...membersOf(type, value)];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [declared, member] = next;
      if (member === null || member === undefined || declared.javaClass === OBJECT) continue;
      const seen = checked.get(declared.key) ?? new Set();
      checked.set(declared.key, seen);
      if (seen.size === seen.add(member).size) continue;
      const stored = storedForm(declared, member);
      const actual = stored === undefined ? undefined : findClass(declared, stored);
      if (actual === undefined) {
        const reason =
          `A shared ${type.javaClass.simpleName} holds something else where ${declared.javaClass.simpleName} belongs. ` +
          "Declare all fields that share it with the same type.";
        throw new KryoError("wrong-type", reason, { offset });
      }
      const inner = instanceType(declared, actual);
      if (hasArguments(inner)) for (const member of membersOf(inner, stored)) pending.push(member);
    }
  }
}

export function hasArguments({ args, parts }: Type): boolean {
  return args.length > 0 || parts.component !== undefined;
}

function storedForm({ parts: { conversion } }: Type, value: unknown): unknown {
  try {
    return conversion ? conversion.write(value) : value;
  } catch {
    return undefined;
  }
}

function* membersOf(type: Type, value: unknown): Generator<[Type, unknown]> {
  const { javaClass, args } = type;
  const [first = type.parts.component ?? ANY, second = ANY] = args;
  if (Array.isArray(value)) {
    const { positional } = traitsOf(javaClass);
    for (const [index, element] of recallElements(value).entries())
      yield [positional ? (args[index] ?? ANY) : first, element];
  } else if (value instanceof Set || value instanceof Map) {
    for (const key of recallKeys(value)) yield [first, key];
    if (value instanceof Map) for (const [key, entry] of value) yield [second, recallMember(value, key, entry)];
  } else if (javaClass instanceof DeclaredClass && javaClass.holds(value)) {
    const object = value as object;
    for (const field of fieldsOf(javaClass)) {
      yield [fieldType(type, field), recallMember(object, field.property, getField(object, field))];
    }
  }
}
