// Generics as Kryo 5 resolves them.
import { arrayOf } from "../schema/array-class.js";
import type { DeclaredClass } from "../schema/declared-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { type Type, toType } from "../schema/type.js";
import { type FieldGenerics, Generics, type KnownType } from "./generics.js";

/** What is known inside an instance of `javaClass`. Without `optimized`, only what subclasses have fixed. */
export function nestedScope(outside: Generics, javaClass: DeclaredClass, optimized: boolean): FieldGenerics {
  const generics = bindVariables(outside, javaClass);
  return {
    generics,
    typeOf(field) {
      const known = knownType(toType(field.type), field.owner, javaClass);
      return optimized ? known : { ...known, args: undefined };
    },
    reaching: (type) => generics.inside(type),
  };
}

function bindVariables(outside: Generics, javaClass: DeclaredClass): Generics {
  const { args } = outside;
  const chains = args ? variableChains(javaClass) : [];
  if (!args || javaClass.typeParameters.length > args.length || args.length > chains.length) return outside.inside();
  const variables = new Map(outside.variables);
  // Java moves on to the next variable only after an argument that it could resolve.
  const unbound = chains.flat();
  args.forEach((arg, index) => {
    const resolved = arg.javaClass ?? variables.get(arg.variable ?? "");
    if (resolved) for (const variable of unbound.splice(0, chains[index]?.length)) variables.set(variable, resolved);
  });
  return new Generics(undefined, variables);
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
