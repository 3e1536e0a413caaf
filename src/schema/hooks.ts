import { KryoError } from "../errors.js";
import type { DeclaredClass } from "./declared-class.js";
import type { Hook } from "./records.js";

export type HookKind = "afterRead" | "beforeWrite";

/** By name, so that a method that is decorated again in a subclass runs once. */
function hooksOf(javaClass: DeclaredClass | undefined, kind: HookKind): Map<unknown, Hook> {
  if (javaClass === undefined) return new Map();
  return new Map([...hooksOf(javaClass.superclass, kind), ...javaClass.records.flatMap((record) => [...record[kind]])]);
}

/** One function for all hooks of a kind that a class has, those of its base classes first. */
export function hookOf(javaClass: DeclaredClass, kind: HookKind): ((object: object) => void) | undefined {
  const hooks = [...hooksOf(javaClass, kind).values()];
  if (hooks.length === 0) return undefined;
  return (object) => {
    for (const hook of hooks) {
      runUsersCode(`The ${kind} hook of`, javaClass, hook, object);
    }
  };
}

/** Calls a hook or `create`, and names it if it fails. */
export function runUsersCode(subject: string, javaClass: DeclaredClass, code: Hook, argument: object): unknown {
  let result: unknown;
  try {
    result = code(argument as never);
  } catch (cause) {
    if (cause instanceof KryoError) throw cause;
    throw new KryoError("serializer", `${subject} ${javaClass.simpleName} threw: ${(cause as Error)?.message}`, {
      cause,
    });
  }
  if (!(result instanceof Promise)) return result;
  // Its failure is only a consequence of this one.
  result.catch(() => {});
  throw new KryoError("serializer", `${subject} ${javaClass.simpleName} returned a Promise. Make it synchronous.`);
}
