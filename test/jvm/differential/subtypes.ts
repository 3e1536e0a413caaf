import { OBJECT } from "./jdk.js";
import {
  type ClassModel,
  type ClassType,
  classOf,
  isSubclass,
  type JavaType,
  sourceOf,
  typeOf,
  type Variable,
  viewAs,
} from "./model.js";

export function erasure(type: JavaType): JavaType {
  if (type.kind === "class") return typeOf(type.class);
  if (type.kind === "array") return { kind: "array", component: erasure(type.component) };
  return type.kind === "primitive" ? type : erasure(type.bound ?? typeOf(OBJECT));
}

/** `model` with the arguments that make it a `wanted`, if any do. `free` chooses those that are left open. */
export function asSubtype(
  model: ClassModel,
  wanted: ClassType,
  free: (param: Variable) => JavaType,
): ClassType | undefined {
  const found = new Map<string, JavaType>();
  const matches = (pattern: JavaType | undefined, type: JavaType): boolean => {
    if (pattern?.kind === "variable") {
      const model = classOf(type);
      if (
        type.kind === "wildcard" ||
        type.kind === "primitive" ||
        (pattern.bound && !(model && isSubclass(model, pattern.bound.class)))
      )
        return false;
      if (!found.has(pattern.name)) found.set(pattern.name, type);
      return sourceOf(found.get(pattern.name) as JavaType) === sourceOf(type);
    }
    if (pattern?.kind === "array" && type.kind === "array") return matches(pattern.component, type.component);
    if (pattern?.kind !== "class" || type.kind !== "class") return false;
    const { args } = pattern;
    return (
      pattern.class === type.class &&
      args.length === type.args.length &&
      type.args.every((arg, index) => matches(args[index], arg))
    );
  };
  const view = viewAs(typeOf(model, ...model.params), wanted.class);
  if (!wanted.args.every((arg, index) => matches(view?.args[index], arg))) return undefined;
  return typeOf(model, ...model.params.map((param) => found.get(param.name) ?? free(param)));
}
