// Calls to this library as data. The emitter prints them and the loader runs them, so the two cannot disagree.

/** The modules that generated code imports. */
export const LIBRARY = "kryo-ts";
export const HOSTS = "kryo-ts/hosts";
export const OBJECT_STREAM = "kryo-ts/object-stream";

/** An object literal. */
export type Options = ReadonlyMap<string, Expression>;

/** A call such as `t.list(…)`. */
export interface Call {
  readonly kind: "call";
  readonly target: Expression;
  /** Without one, the target itself is called. */
  readonly method: string | undefined;
  readonly args: readonly Expression[];
}

export type Expression =
  | string
  | number
  | bigint
  | boolean
  | null
  | Call
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "options"; readonly options: Options }
  | { readonly kind: "import"; readonly module: string; readonly name: string }
  /** A mirrored class, enum or interface, by its binary name. */
  | { readonly kind: "declared"; readonly name: string }
  | { readonly kind: "member"; readonly target: Expression; readonly name: string }
  /** The type of a class that is not mirrored. Null is the same byte whatever the class, and all else is refused. */
  | { readonly kind: "onlyNull"; readonly reason: string }
  /** `() => value`. */
  | { readonly kind: "lazy"; readonly value: Expression };

export const imported = (name: string, module = LIBRARY): Expression => ({ kind: "import", module, name });

/** `path` may have dots. */
export const member = (target: Expression, path: string): Expression =>
  path.split(".").reduce((outer, name) => ({ kind: "member", target: outer, name }), target);

export const T: Expression = imported("t");
export const JAVA: Expression = imported("java");

export const ANY: Expression = member(T, "any");

export function call(target: Expression, method: string | undefined, ...args: (Expression | undefined)[]): Call {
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
