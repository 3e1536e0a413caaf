// Which class a piece of JSON stands for.

import { classOfConstructor, instanceType, type JavaClass, OBJECT, registry, type Type } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { classTableOf } from "../internal.js";
import type { Kryo } from "../kryo.js";
import { JavaObject } from "../values/index.js";
import { impliedClass, type Json, type JsonObject, unexpected } from "./form.js";
import { isLeaf } from "./leaves.js";

/** The class that `$class` names, or else the one that the declared type implies. It fits the type. */
export function classOfJson(kryo: Kryo, type: Type, marks: JsonObject | undefined, json: Json): JavaClass {
  const name = marks?.$class;
  const declared = type.javaClass;
  if (name === undefined) {
    const implied = impliedClass(type, marks?.$value ?? json);
    if (implied && isOnlyNull(implied)) throw unexpected(`null for ${implied.simpleName}`, json);
    if (implied) return implied;
    if (declared.definition.choose) throw unexpected(`${declared.definition.expects}`, json);
    throw unexpected(
      `a kind of ${declared.simpleName}`,
      json,
      `Say which, as in { "$class": ${example(declared)}, … }.`,
    );
  }
  const chosen = type.chosenClass;
  const found = name === chosen.name && !chosen.definition.choose ? chosen : classNamed(kryo, name);
  const named = found === OBJECT ? classOfConstructor(JavaObject) : found;
  const javaClass = type.parts.plain && named.isAssignableTo(declared) ? instanceType(type, named).javaClass : named;
  if (!javaClass.isAssignableTo(declared)) {
    throw new KryoError(
      "wrong-type",
      `${javaClass.name} is no ${declared.name}. Correct "$class", or the declared type.`,
    );
  }
  if ((javaClass.abstract && !javaClass.definition.runtimeClass) || isOnlyNull(javaClass)) {
    throw new KryoError("wrong-type", `${javaClass.name} has no instances here. Name a declared subclass in "$class".`);
  }
  return javaClass;
}

function isOnlyNull(javaClass: JavaClass): boolean {
  return javaClass.kind === "value" && !javaClass.definition.valueClass && !isLeaf(javaClass);
}

export function classNamed(kryo: Kryo, name: Json): JavaClass {
  if (typeof name !== "string") throw unexpected("the Java name of a class", name);
  const found = classTableOf(kryo).withName(name);
  if (found) return found;
  const similar = registry.declared().find(({ simpleName }) => simpleName === name);
  const cure = similar
    ? `Use its full name, ${quote(similar.name)}.`
    : "Import the module that declares it. A host's class needs the host's Kryo.";
  throw new KryoError("unknown-class", `The class ${quote(name)} is not declared. ${cure}`);
}

function example(base: JavaClass): string {
  const subclass = registry.declared().find((each) => !each.abstract && each.isAssignableTo(base));
  return quote(subclass?.name ?? "its Java name");
}
