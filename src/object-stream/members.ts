// Puts members into values and takes them out again, with the memory of their Java classes that Kryo's own data has.
import { KryoError } from "../errors.js";
import { distinctKey } from "../internal.js";
import { classFor, naturalClassOf, preferredClassOf } from "../schema/classify.js";
import { isInstance, isPlainObject, type JavaClass } from "../schema/java-class.js";
import { asMap, fillFromMap } from "../schema/json-class.js";
import {
  recallElements,
  recallKeys,
  recallValue,
  rememberElements,
  rememberEntries,
  rememberMember,
} from "../schema/memory.js";
import { remember } from "../schema/memory-store.js";
import { Box, type Type } from "../schema/type.js";

/** A plain object is a map that is declared as `t.record` or `t.json`. */
export type Container = unknown[] | Set<unknown> | Map<unknown, unknown> | Record<string, unknown>;

type Keyed = Set<unknown> | Map<unknown, unknown>;

const keyed = (container: Exclude<Container, unknown[]>): Keyed =>
  isPlainObject(container) ? asMap(container) : (container as Keyed);

export function kindOf(container: Container): "list" | "set" | "map" {
  return Array.isArray(container) ? "list" : isInstance(container, Set) ? "set" : "map";
}

export function sizeOf(container: Container): number {
  return Array.isArray(container) ? container.length : keyed(container).size;
}

/** A value that is no object, in a Box if it would otherwise be written as another class. */
export function boxIfNeeded(value: unknown, javaClass: JavaClass, declared: Type): unknown {
  const preferred = preferredClassOf(declared);
  const usual = preferred?.holds(value) ? preferred : naturalClassOf(value);
  return usual?.runtimeClass(value) === javaClass ? value : new Box(javaClass, value);
}

/** What to store in `owner` under `key`. */
export function storedMember(owner: object, key: unknown, value: unknown, type: Type): unknown {
  return type.parts.exact ? value : rememberMember(owner, key, value, type);
}

/** Fills an empty container. A map's keys and values alternate. */
export function fill(container: Container, members: readonly unknown[], keyType: Type, valueType: Type): void {
  const { exact, conversion } = keyType.parts;
  if (Array.isArray(container)) {
    for (const member of members) container.push(member);
    if (!exact) rememberElements(container, keyType);
    return;
  }
  const target = isPlainObject(container) ? new Map() : (container as Keyed);
  const map = kindOf(container) === "map" ? (target as Map<unknown, unknown>) : undefined;
  const classifier = { ofValue: (value: unknown) => ({ javaClass: classFor(keyType, value) }) };
  for (let index = 0, size = 1; index < members.length; size++) {
    const given = members[index++];
    const key = exact || conversion ? given : distinctKey(target, given, classifier);
    if (map) map.set(key, storedMember(map, key, members[index++], valueType));
    else (target as Set<unknown>).add(key);
    if (target.size !== size) throw new KryoError("malformed", "A key repeats an earlier one, and would replace it.");
  }
  rememberEntries(target, keyType, map && valueType);
  if (map && target !== container) fillFromMap(container, map);
}

/** The elements of a list or set, or the keys of a map, each in a Box if it needs one. */
export function keysOf(container: Container, declared: Type): readonly unknown[] {
  return Array.isArray(container) ? recallElements(container, declared) : recallKeys(keyed(container), declared);
}

/** The values of a map in the order of its keys, or undefined for a list or set. */
export function valuesOf(container: Container, declared: Type): unknown[] | undefined {
  if (kindOf(container) !== "map") return undefined;
  const map = keyed(container as Keyed) as Map<unknown, unknown>;
  return Array.from(map, ([key, value]) => recallValue(map, key, value, declared));
}

export function rememberAs(container: Container, type: Type, header?: unknown): void {
  remember(container, { javaClass: type.javaClass, type, header });
}
