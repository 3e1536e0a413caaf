// What the generic arguments of a declaration say about values. How much of that Java knows while it writes, and so
// leaves out of the bytes, is another matter: see graph/generics.ts.
import { ArrayClass, arrayOf } from "./array-class.js";
import { COLLECTION, ContainerClass, MAP } from "./container-class.js";
import { DeclaredClass } from "./declared-class.js";
import { UnionClass } from "./define-object.js";
import type { Field } from "./field.js";
import { type JavaClass, OBJECT } from "./java-class.js";
import { JSON_MEMBER, JSON_OBJECT, JSON_VALUE, jsonInstance, KEY_TYPE, plainMap, ViewClass } from "./json-class.js";
import { rawType, Type, toType } from "./type.js";

type Scope = ReadonlyMap<string, Type | undefined>;

/** A class such as `Node<T>` with a field `Node<List<T>>` has no last type, so deeper arguments are erased. */
const MAX_NESTING = 8;

const NO_SCOPE: Scope = new Map();

export const ANY: Type = rawType(OBJECT);

/** The type of a field that only the writer has. */
export const GUESSED: Type = new Type({ javaClass: OBJECT, guessed: true });

/** `type` without variables and wildcards. A variable that `scope` lacks becomes its bound. */
export function substitute(type: Type, scope: Scope = NO_SCOPE, nesting = 0): Type {
  const { variable, wildcard, component, conversion, primitive, optional, nonNull } = type.parts;
  if (type.isSimple && (nesting === 0 || !primitive)) return type;
  if (wildcard === "super" && !type.javaClass.final) return ANY;
  const bound = variable === undefined ? undefined : scope.get(variable);
  if (bound && bound.javaClass !== OBJECT) {
    const own = { ...(conversion && { conversion }), ...(optional && { optional }), ...(nonNull && { nonNull }) };
    return substitute(Object.keys(own).length > 0 ? new Type({ ...bound.parts, ...own }) : bound, NO_SCOPE, nesting);
  }
  const args = nesting < MAX_NESTING ? type.args.map((arg) => substitute(arg, scope, nesting + 1)) : [];
  const parts = {
    ...type.parts,
    args,
    variable: undefined,
    wildcard: undefined,
    primitive: nesting === 0 && primitive,
  };
  if (component === undefined || component.parts.primitive) return new Type(parts);
  const element = substitute(component, scope, nesting + 1);
  const elementClass = element.javaClass instanceof ArrayClass ? element.chosenClass : element.javaClass;
  return new Type({ ...parts, component: element, implementation: arrayOf(elementClass) });
}

function scopeOf(javaClass: JavaClass, args: readonly (Type | undefined)[]): Scope {
  return new Map(javaClass.typeParameters.map((name, index) => [name, args[index]]));
}

const isUsers = (javaClass: JavaClass): boolean =>
  javaClass instanceof DeclaredClass ||
  (javaClass instanceof ContainerClass && javaClass.definition.superArguments !== undefined);

/** The arguments that `javaClass<args>` gives to `ancestor`, or to the JDK class at the root of its line. */
function argumentsFor(ancestor: JavaClass | undefined, javaClass: JavaClass, args: readonly Type[]): readonly Type[] {
  const [parent] = javaClass.supertypes;
  if (javaClass === ancestor || !isUsers(javaClass)) return args;
  if (parent === undefined) return [];
  const scope = scopeOf(javaClass, args);
  return argumentsFor(
    ancestor,
    parent,
    javaClass.superArguments.map((arg) => substitute(arg, scope, 1)),
  );
}

/** The position among the parameters of `ancestor` that each parameter of `javaClass` is passed on to. */
function positionsIn(ancestor: JavaClass, javaClass: JavaClass): number[] {
  const [parent] = javaClass.supertypes;
  if (javaClass === ancestor) return javaClass.typeParameters.map((_, index) => index);
  const above = parent instanceof DeclaredClass ? positionsIn(ancestor, parent) : [];
  return javaClass.typeParameters.map(
    (name) => above[javaClass.superArguments.findIndex((arg) => arg.parts.variable === name)] ?? -1,
  );
}

/**
 * The type of an instance of `actual` in a slot declared as `declared`, which has no variables. A container's
 * arguments are its element types, and an array has its `component`.
 */
export function instanceType(declared: Type, actual: JavaClass): Type {
  const { javaClass, component } = declared.parts;
  if (javaClass === JSON_VALUE) return jsonInstance(actual);
  if (declared.parts.plain && actual.kind === "map")
    return new Type({ javaClass: plainMap(actual), args: declared.args });
  if (actual instanceof ArrayClass) {
    const known = !actual.primitive && component?.javaClass.isAssignableTo(actual.component);
    return new Type({ javaClass: actual, component: known ? component : rawType(actual.component) });
  }
  if (javaClass instanceof UnionClass) {
    const label = javaClass.labelOf(actual);
    if (label !== undefined) return new Type({ javaClass: actual, label: [javaClass.key, label] });
  }
  let args = javaClass === OBJECT ? [] : declared.args;
  // Only a plain object that was read as a map gets here, and it is written back the same way.
  if (actual instanceof ViewClass && actual.kind === "map")
    return new Type({ javaClass: actual, args: [KEY_TYPE, actual === JSON_OBJECT ? JSON_MEMBER : ANY] });
  if (actual.isAssignableTo(COLLECTION) || actual.isAssignableTo(MAP)) {
    const declaresElements =
      !isUsers(javaClass) && args.length > 0 && (javaClass.isAssignableTo(COLLECTION) || javaClass.isAssignableTo(MAP));
    if (!declaresElements) args = argumentsFor(undefined, actual, actual === javaClass ? args : []);
    if (declared.parts.guessed) return new Type({ javaClass: actual, args, guessed: true });
  } else if (actual instanceof DeclaredClass) {
    args = positionsIn(javaClass, actual).map((position) => args[position] ?? ANY);
  } else if (actual.kind !== "value" && !(actual instanceof ContainerClass)) {
    args = [];
  }
  return args.every((arg) => arg.key === ANY.key) ? rawType(actual) : new Type({ javaClass: actual, args });
}

const unscoped = new WeakMap<Type, Type>();

/** The type of a field in an instance of `instance`, a type from {@link instanceType}. */
export function fieldType(instance: Type, field: Field): Type {
  const { owner } = field;
  const declared = toType(field.type);
  if (owner.typeParameters.length > 0) {
    return substitute(declared, scopeOf(owner, argumentsFor(owner, instance.javaClass, instance.args)));
  }
  const type = unscoped.get(declared) ?? substitute(declared);
  unscoped.set(declared, type);
  return type;
}
