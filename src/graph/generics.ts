// What Java knows of generic arguments while it writes. Where it knows a final class, it leaves that class out of the
// bytes, so its gaps and slips are part of the format and are kept here.
import { arrayOf } from "../schema/array-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import type { Field } from "../schema/field.js";
import type { JavaClass } from "../schema/java-class.js";
import { type Type, toType } from "../schema/type.js";
import type { Settings } from "./settings.js";

/** A declared type as Java keeps it: a class or a variable, with arguments only if it was written with them. */
export interface KnownType {
  readonly javaClass?: JavaClass | undefined;
  readonly variable?: string | undefined;
  readonly args?: readonly KnownType[] | undefined;
}

/** What Java knows on reaching a value. */
export class Generics {
  static readonly NONE: Generics = new Generics(undefined, new Map());

  /** The arguments that the value's field or container declares for it. */
  readonly args: readonly KnownType[] | undefined;
  /** The variables that objects further up have bound. They stay bound all the way down. */
  readonly variables: ReadonlyMap<string, JavaClass>;
  readonly key: string;

  constructor(args: readonly KnownType[] | undefined, variables: ReadonlyMap<string, JavaClass>) {
    this.args = args;
    this.variables = variables;
    const bindings = [...variables].map(([variable, javaClass]) => `${variable}=${javaClass.uid}`);
    this.key = keyOf(args) + bindings.sort().join();
  }

  resolve({ javaClass, variable }: KnownType): JavaClass | undefined {
    return javaClass ?? this.variables.get(variable ?? "");
  }

  /** The class of an argument, if it is known to be final. */
  finalArgument(index: number): JavaClass | undefined {
    const arg = this.args?.[index];
    const javaClass = arg && this.resolve(arg);
    return javaClass?.final ? javaClass : undefined;
  }

  /** What is known on reaching a member that is declared as `type`, or of which nothing is declared. */
  inside(type?: KnownType): Generics {
    return type?.args === undefined && this.args === undefined ? this : new Generics(type?.args, this.variables);
  }

  /** What is known among the fields of an instance of `javaClass`. */
  entering(javaClass: DeclaredClass): Generics {
    const { args } = this;
    const chains = args ? variableChains(javaClass) : [];
    if (!args || javaClass.typeParameters.length > args.length || args.length > chains.length) return this.inside();
    const variables = new Map(this.variables);
    // Java moves on to the next variable only after an argument that it could resolve.
    const unbound = chains.flat();
    args.forEach((arg, index) => {
      const resolved = arg.javaClass ?? variables.get(arg.variable ?? "");
      if (resolved) for (const variable of unbound.splice(0, chains[index]?.length)) variables.set(variable, resolved);
    });
    return new Generics(undefined, variables);
  }

  /** Without what an instance of `javaClass` cannot use, so that more slots share one plan. */
  relevantTo(javaClass: JavaClass): Generics {
    const { kind } = javaClass;
    if (kind === "primitive" || kind === "string" || kind === "enum") return Generics.NONE;
    return kind === "array" || kind === "value" ? this.inside() : this;
  }
}

function keyOf(args: readonly KnownType[] | undefined): string {
  return args ? `<${args.map((arg) => `${arg.javaClass?.uid ?? arg.variable}${keyOf(arg.args)}`).join()}>` : "";
}

const variableOf = (owner: JavaClass, name: string): string => `${owner.uid}.${name}`;

/** Each type parameter of a class and its ancestors, followed by those that it is passed on to. */
function variableChains(javaClass: DeclaredClass): string[][] {
  const own = javaClass.typeParameters.map((name) => {
    const chain = [variableOf(javaClass, name)];
    let carrier = { owner: javaClass, name };
    for (let child = javaClass; child.superclass && child.superArguments.length > 0; child = child.superclass) {
      const parent = child.superclass;
      const isCarrier = ({ parts }: Type): boolean => carrier.owner === child && parts.variable === carrier.name;
      const next = parent.typeParameters[child.superArguments.findIndex(isCarrier)];
      if (next === undefined) continue;
      carrier = { owner: parent, name: next };
      chain.push(variableOf(parent, next));
    }
    return chain;
  });
  return javaClass.superclass ? [...own, ...variableChains(javaClass.superclass)] : own;
}

/** A field's type as Java sees it in instances of `actual`, with what subclasses have fixed. */
export function knownFieldType(
  field: Field,
  actual: DeclaredClass,
  { optimizedGenerics, format }: Settings,
): KnownType {
  const declared = toType(field.type);
  if (!optimizedGenerics && !format.nestedGenerics) return { javaClass: declared.javaClass };
  const known = knownType(declared, field.owner, actual);
  if (!optimizedGenerics) return { ...known, args: undefined };
  return format.nestedGenerics ? known : { ...known, args: known.args?.map((arg) => ({ ...arg, args: undefined })) };
}

function knownType(type: Type, owner: DeclaredClass, actual: DeclaredClass): KnownType {
  const { variable, wildcard, component, javaClass } = type.parts;
  if (variable !== undefined) {
    const fixed = fixedBySubclass(variable, owner, actual, true);
    return typeof fixed === "string" ? { variable: variableOf(owner, variable) } : { javaClass: fixed };
  }
  if (component && !component.parts.primitive) {
    const element = knownType(component, owner, actual);
    // An array of an unresolved variable stays that variable.
    const erased = element.javaClass && arrayOf(element.javaClass);
    return { javaClass: erased, variable: element.variable, args: wildcard ? undefined : element.args };
  }
  const keepsArguments = wildcard === undefined && type.args.length > 0;
  return { javaClass, args: keepsArguments ? type.args.map((arg) => knownType(arg, owner, actual)) : undefined };
}

/**
 * The class that the `extends` clauses from `owner` down to `child` give a variable, or the name that it has in
 * `child`. Java matches variables by name alone, and gives up at a class that passes no arguments.
 */
function fixedBySubclass(
  name: string,
  owner: DeclaredClass,
  child: DeclaredClass,
  lowest: boolean,
): JavaClass | string {
  const parent = child.superclass;
  if (parent === undefined || child.superArguments.length === 0) return name;
  const above = parent === owner ? name : fixedBySubclass(name, owner, parent, false);
  if (typeof above !== "string") return above;
  const arg = child.superArguments[parent.typeParameters.indexOf(above)];
  if (arg === undefined) return above;
  if (arg.parts.variable !== undefined) return lowest ? above : arg.parts.variable;
  return arg.javaClass;
}
