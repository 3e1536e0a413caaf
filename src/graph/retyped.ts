// A back-reference may reach a container or generic object that was written or read under other generic arguments.
import { KryoError } from "../errors.js";
import { instanceType } from "../schema/arguments.js";
import { findClass } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import type { Type } from "../schema/type.js";
import { membersOf, type TypedMember } from "./typed-members.js";

/** A back-reference that is declared differently from the slot that its instance was read in. */
export interface RetypedReference {
  readonly value: unknown;
  readonly type: Type;
  readonly offset: number;
}

export function hasArguments({ args, parts }: Type): boolean {
  return args.length > 0 || parts.component !== undefined;
}

/** Whether a value that was written as `earlier` can stand in a slot that would write it as `later`. */
export function canShare(shared: unknown, writtenAs: Type, wantedAs: Type): boolean {
  const seen = new Set<unknown>();
  const pending: [value: unknown, earlier: Type, later: Type][] = [[shared, writtenAs, wantedAs]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [value, earlier, later] = next;
    if (earlier.javaClass !== later.javaClass) {
      if (isOneInstance(earlier.javaClass, later.javaClass)) continue;
      return false;
    }
    if (earlier.key === later.key || !hasArguments(later) || !isNew(seen, value)) continue;
    const expected = membersOf(later, value);
    for (const [written, member] of membersOf(earlier, value)) {
      const [declared] = expected.next().value as TypedMember;
      if (member === null || member === undefined || declared.javaClass === OBJECT) continue;
      const stored = storedForm(written, member);
      const actual = findClass(written, stored);
      if (!actual?.isAssignableTo(declared.javaClass) || storedForm(declared, member) === undefined) return false;
      pending.push([stored, instanceType(written, actual), instanceType(declared, actual)]);
    }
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
  const checked = new Map<string, Set<unknown>>();
  for (const { value, type, offset } of retyped) {
    const pending = hasArguments(type) ? [...membersOf(type, value, true)] : [];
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
      if (hasArguments(inner)) for (const each of membersOf(inner, stored, true)) pending.push(each);
    }
  }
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
