// Generics as Kryo 2, 3 and 4 resolve them: arguments are bare classes, and variables go by their names alone.
import type { Format } from "../format.js";
import { arrayOf } from "../schema/array-class.js";
import type { DeclaredClass } from "../schema/declared-class.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import { type Type, toType } from "../schema/type.js";
import { type FieldGenerics, Generics, type KnownType } from "./generics.js";

type Resolve = (variable: string) => JavaClass | undefined;

/** Where Java knows the erased class of each field and no more. */
export function erasedScope(outside: Generics): FieldGenerics {
  const generics = outside.inside();
  return { generics, typeOf: (field) => ({ javaClass: toType(field.type).javaClass }), reaching: () => generics };
}

/** Kryo 2.20 and 2.21 know the classes that a field's own type spells out, unless they reach it through ReflectASM. */
export function directScope(): FieldGenerics {
  return {
    generics: Generics.NONE,
    typeOf(field) {
      const { javaClass, args, parts } = toType(field.type);
      const isKnown = !field.public && parts.variable === undefined && args.length > 0;
      return { javaClass, args: isKnown ? args.map((arg) => ({ javaClass: argumentClass(arg) })) : undefined };
    },
    reaching: (type) => Generics.NONE.inside(type).withSetGenerics(type.args !== undefined),
  };
}

/** Kryo 2.22 to 4. Only the field serializer passes its variables on, and resolves them afresh for each object. */
export function namedScope(
  outside: Generics,
  javaClass: DeclaredClass,
  passesOn: boolean,
  format: Format,
): FieldGenerics {
  const around = passesOn && outside.args ? outside.variables : outside.variablesWhenSet;
  const [names, args = []] =
    javaClass.typeParameters.length > 0
      ? [javaClass.typeParameters, outside.args]
      : inheritedArguments(format.inheritsArguments ? javaClass : undefined);
  const own = new Map<string, JavaClass>();
  names.forEach((name, index) => {
    const bound = index < args.length ? args[index]?.javaClass : around.get(name);
    if (bound) own.set(name, bound);
  });
  const resolve: Resolve = (name) =>
    own.get(name) ?? (format.chainsScopes && names.length > 0 ? around.get(name) : undefined);
  // From the release that inherits arguments on, an unresolved one counts as Object.
  const unresolved = format.inheritsArguments && names.length > 0 ? OBJECT : undefined;

  const argumentsOf = (type: Type): KnownType[] | undefined => {
    const { variable, component } = type.parts;
    if (component) return argumentsOf(component);
    // Java passes the class that a variable stands for as an argument of that very class.
    const classes = variable ? [resolve(variable)] : type.args.map((arg) => argumentClass(arg, resolve, unresolved));
    return classes[0] && classes.map((each) => ({ javaClass: each }));
  };
  const generics = new Generics(undefined, passesOn ? new Map([...outside.variables, ...own]) : outside.variables);
  return {
    generics,
    typeOf(field) {
      const type = toType(field.type);
      const { variable } = type.parts;
      return { javaClass: (variable && resolve(variable)) || type.javaClass, args: argumentsOf(type) };
    },
    reaching: (type) => generics.inside(type).withSetGenerics(true),
  };
}

/** The parameters and arguments of the nearest `extends` clause that has any. */
function inheritedArguments(child: DeclaredClass | undefined): [readonly string[], KnownType[]] {
  if (child?.superclass === undefined) return [[], []];
  if (child.superArguments.length === 0) return inheritedArguments(child.superclass);
  const args = child.superArguments.map((arg) => ({ javaClass: isGeneric(arg) ? OBJECT : arg.javaClass }));
  return [child.superclass.typeParameters, args];
}

function argumentClass(arg: Type, resolve?: Resolve, unresolved?: JavaClass): JavaClass | undefined {
  const { wildcard, variable, component, javaClass } = arg.parts;
  if (wildcard) return OBJECT;
  if (variable) return resolve?.(variable) ?? unresolved;
  if (!component || !isGeneric(component)) return javaClass;
  const element = component.parts.variable && resolve?.(component.parts.variable);
  return element ? arrayOf(element) : undefined;
}

function isGeneric({ parts: { variable, component }, args }: Type): boolean {
  return variable !== undefined || args.length > 0 || (component !== undefined && isGeneric(component));
}
