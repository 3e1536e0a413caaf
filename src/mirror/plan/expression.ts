// Calls to this library as data. The emitter prints them and the loader runs them, so the two cannot disagree.

/** The module that generated code imports. */
export const LIBRARY = "kryo-ts";

/** An object literal. */
export type Options = ReadonlyMap<string, Expression>;

/** A call such as `t.list(…)`. */
export interface Call {
  readonly kind: "call";
  readonly target: Expression;
  readonly method: string;
  readonly args: readonly Expression[];
}

export type Expression =
  | string
  | number
  | boolean
  | Call
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "options"; readonly options: Options }
  | { readonly kind: "import"; readonly module: string; readonly name: string }
  /** A mirrored class, enum or interface, by its binary name. */
  | { readonly kind: "declared"; readonly name: string }
  | { readonly kind: "member"; readonly target: Expression; readonly name: string }
  /** `() => value`. */
  | { readonly kind: "lazy"; readonly value: Expression };

export const T: Expression = { kind: "import", module: LIBRARY, name: "t" };
export const JAVA: Expression = { kind: "import", module: LIBRARY, name: "java" };

export const member = (target: Expression, name: string): Expression => ({ kind: "member", target, name });

export const ANY: Expression = member(T, "any");

export function call(target: Expression, method: string, ...args: (Expression | undefined)[]): Call {
  return { kind: "call", target, method, args: args.filter((arg) => arg !== undefined) };
}

/** A list, or nothing in place of an empty one. */
export function listOf(items: readonly Expression[]): Expression | undefined {
  return items.length > 0 ? { kind: "list", items } : undefined;
}

/** The options that have a value. */
export function optionsOf(options: Readonly<Record<string, Expression | undefined>>): Options {
  return new Map(Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])));
}

/** An object literal, or nothing in place of an empty one. */
export function objectOf(options: Options): Expression | undefined {
  return options.size > 0 ? { kind: "options", options } : undefined;
}
