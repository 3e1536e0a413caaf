// Puts members into values and takes them out again, with the memory of their Java classes that Kryo's own data has.

import {
  ANY,
  Box,
  classFor,
  fillFromStored,
  isInstance,
  isPlainObject,
  type JavaClass,
  JSON_MEMBER,
  naturalClassOf,
  preferredClassOf,
  recallElements,
  recallKeys,
  recallValue,
  remember,
  rememberElements,
  rememberEntries,
  storedMember,
  type Type,
  toStoredContainer,
  unboxMembers,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import { distinctKey } from "../internal.js";

/** A plain object is a map that is declared as `t.record` or `t.json`. */
export type Container = unknown[] | Set<unknown> | Map<unknown, unknown> | Record<string, unknown>;

type Keyed = Set<unknown> | Map<unknown, unknown>;

/** The types of a container's elements or keys, and of its values. */
function memberTypes({ args, parts }: Type): [keys: Type, values: Type] {
  return [parts.component ?? args[0] ?? ANY, args[1] ?? ANY];
}

const isJsonList = (container: Container, type: Type): boolean =>
  Array.isArray(container) && memberTypes(type)[0].key === JSON_MEMBER.key;

export function kindOf(container: Container): "list" | "set" | "map" {
  return Array.isArray(container) ? "list" : isInstance(container, Set) ? "set" : "map";
}

export function sizeOf(container: Container): number {
  if (Array.isArray(container)) return container.length;
  return isPlainObject(container) ? Object.keys(container).length : (container as Keyed).size;
}

/** A value that is no object, in a Box if it would otherwise be written as another class. */
export function boxIfNeeded(value: unknown, javaClass: JavaClass, declared: Type): unknown {
  const preferred = preferredClassOf(declared);
  const usual = preferred?.holds(value) ? preferred : naturalClassOf(value);
  return usual?.runtimeClass(value) === javaClass ? value : new Box(javaClass, value);
}

/** Fills an empty container. A map's keys and values alternate. */
export function fill(container: Container, members: readonly unknown[], type: Type): void {
  const [keyType, valueType] = memberTypes(type);
  const { exact, conversion } = keyType.parts;
  if (Array.isArray(container)) {
    for (const member of members) container.push(member);
    if (isJsonList(container, type)) unboxMembers(container);
    else if (!exact) rememberElements(container, keyType);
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
  if (map && target !== container) fillFromStored(type, container, map);
}

/** The elements or keys of a container, and the values if it is a map. Each is in a Box if it needs one. */
export function membersOf(given: Container, type: Type): { keys: readonly unknown[]; values: unknown[] | undefined } {
  const [keyType, valueType] = memberTypes(type);
  const container = isPlainObject(given) || isJsonList(given, type) ? toStoredContainer(type, given) : given;
  if (Array.isArray(container)) return { keys: recallElements(container, keyType), values: undefined };
  const map = kindOf(given) === "map" ? (container as Map<unknown, unknown>) : undefined;
  const values = map && Array.from(map, ([key, value]) => recallValue(map, key, value, valueType));
  return { keys: recallKeys(container as Keyed, keyType), values };
}

export function rememberAs(container: Container, type: Type, header?: unknown): void {
  remember(container, { javaClass: type.javaClass, type, header });
}
