// What both directions agree on: the reserved keys, and which class goes without saying.

import {
  ARRAY_LIST,
  DeclaredClass,
  ENUM_SET,
  findClass,
  HASH_MAP,
  HASH_SET,
  isPlainObject,
  type JavaClass,
  naturalClassOf,
  type Type,
  UnionClass,
} from "../class-model.js";
import { describe, KryoError } from "../errors.js";

/** What `JSON.parse` can give. */
export type Json = null | boolean | number | string | Json[] | JsonObject;

/** An object in JSON. */
export interface JsonObject {
  [key: string]: Json;
}

export function isJsonObject(json: unknown): json is JsonObject {
  return isPlainObject(json);
}

/** Keys that start with one `$` are ours, so a key of the data gets a second. */
export const escapeKey = (key: string): string => (key.startsWith("$") ? `$${key}` : key);
export const unescapeKey = (key: string): string => (key.startsWith("$") ? key.slice(1) : key);
export const isReserved = (key: string): boolean => key.startsWith("$") && !key.startsWith("$$");

const USUAL_CONTAINERS: Partial<Record<string, JavaClass>> = { list: ARRAY_LIST, set: HASH_SET, map: HASH_MAP };

/** The class of JSON that names none. A value may still choose a subclass, as `List.of` does by its size. */
export function impliedClass(type: Type, json: Json): JavaClass | undefined {
  const chosen = type.chosenClass;
  if (chosen.definition.choose)
    return chosen.definition.choose(chosen instanceof UnionClass ? labelOf(chosen, json) : json);
  if (chosen === ENUM_SET) return findClass(type, new Set());
  const isOnlyNamed = chosen instanceof DeclaredClass && !chosen.declared;
  if (!chosen.abstract || isOnlyNamed || chosen.definition.runtimeClass) return chosen;
  const natural = USUAL_CONTAINERS[chosen.kind] ?? (isJsonObject(json) ? HASH_MAP : naturalClassOf(json));
  return natural?.isAssignableTo(type.javaClass) ? natural : undefined;
}

/** As much of a union's value as tells its class. */
function labelOf({ key }: UnionClass, json: Json): object | undefined {
  return isJsonObject(json) ? { [key]: json[escapeKey(key)] } : undefined;
}

/** The error for JSON of the wrong kind. */
export function unexpected(wanted: string, json: unknown, cure = "Correct the JSON, or the declared type."): KryoError {
  const found = Array.isArray(json) ? "an array" : isJsonObject(json) ? "an object" : describe(json);
  return new KryoError("wrong-type", `Expected ${wanted}, but the JSON has ${found}. ${cure}`);
}
