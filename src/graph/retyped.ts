// A back-reference may reach a container or generic object that was written or read under other generic arguments.
import { KryoError } from "../errors.js";
import { instanceType } from "../schema/arguments.js";
import { findClass, naturalClassOf } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import { rememberElements } from "../schema/memory.js";
import { Box, type Type } from "../schema/type.js";
import { membersOf } from "./typed-members.js";

/** A back-reference that is declared differently from the slot that its instance was read in. */
export interface RetypedReference {
  readonly value: unknown;
  readonly readAs: Type;
  readonly type: Type;
  readonly offset: number;
}

export function hasArguments({ args, parts }: Type): boolean {
  return args.length > 0 || parts.component !== undefined;
}

/** Whether a value that was written as `earlier` can stand in a slot that would write it as `later`. */
export function canShare(value: unknown, earlier: Type, later: Type, seen = new Set<unknown>()): boolean {
  if (earlier.javaClass !== later.javaClass) return isOneInstance(earlier.javaClass, later.javaClass);
  if (earlier.key === later.key || !hasArguments(later) || !isNew(seen, value)) return true;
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

/** Whether Java can have one instance where two slots name these classes for a value. */
function isOneInstance(earlier: JavaClass, later: JavaClass): boolean {
  if (earlier.kind === "enum" || earlier === OBJECT || later === OBJECT) return true;
  if (earlier.kind === "array") return earlier.isAssignableTo(later);
  return earlier instanceof DeclaredClass && later instanceof DeclaredClass;
}

/** Refuses a shared value whose members do not fit each slot that holds it. The graph must be whole. */
export function checkRetyped(retyped: readonly RetypedReference[]): void {
  const pinned = new Set<unknown>();
  for (const { value, readAs } of retyped) pinClasses(value, readAs, pinned);
  const checked = new Map<string, Set<unknown>>();
  for (const { value, type, offset } of retyped) {
    const pending = hasArguments(type) ? [...membersOf(type, value)] : [];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [declared, member] = next;
      if (member === null || member === undefined || declared.javaClass === OBJECT) continue;
      const seen = checked.get(declared.key) ?? new Set();
      checked.set(declared.key, seen);
      if (!isNew(seen, member)) continue;
      const stored = storedForm(declared, member);
      const actual = stored === undefined ? undefined : findClass(declared, stored);
      if (actual === undefined) {
        const reason =
          `A shared ${type.javaClass.simpleName} holds something else where ${declared.javaClass.simpleName} belongs. ` +
          "Declare all fields that share it with the same type.";
        throw new KryoError("wrong-type", reason, { offset });
      }
      const inner = instanceType(declared, actual);
      if (hasArguments(inner)) for (const each of membersOf(inner, stored)) pending.push(each);
    }
  }
}

/** Remembers the classes that only `type` tells, such as the enum of a string, since a looser slot holds them too. */
function pinClasses(value: unknown, type: Type, pinned: Set<unknown>): void {
  const keepsBoxes = (type.parts.component ?? type.args[0])?.parts.exact === true;
  if (!hasArguments(type) || keepsBoxes || !isNew(pinned, value)) return;
  for (const [declared, member, remember] of membersOf(type, value)) {
    // An Array's classes are remembered all at once.
    if (member instanceof Box && Array.isArray(value)) remember(member);
    const actual = member instanceof Box || declared.parts.conversion ? undefined : findClass(declared, member);
    if (actual === undefined) continue;
    if (typeof member === "object") pinClasses(member, instanceType(declared, actual), pinned);
    else if (actual !== naturalClassOf(member)) remember(new Box(actual, member));
  }
  if (Array.isArray(value)) rememberElements(value);
}

function isNew(seen: Set<unknown>, value: unknown): boolean {
  return seen.size < seen.add(value).size;
}

function storedForm({ parts: { conversion } }: Type, value: unknown): unknown {
  try {
    return conversion ? conversion.write(value) : value;
  } catch {
    return undefined;
  }
}
