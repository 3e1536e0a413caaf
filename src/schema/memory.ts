// The classes of what a container or an object holds. Reading takes members out of their Boxes and notes their
// classes. Writing puts them back into Boxes, together with the members that were added since.
//
// `declared` is the type of the members at the place that is being read or written. Where it names a class it wins
// over the memory. A caller that leaves it out gets only the classes that came in Boxes.
import { typesMembers } from "./adoption.js";
import { fieldType } from "./arguments.js";
import { fieldsOf } from "./class-fields.js";
import { ContainerClass, traitsOf } from "./container-class.js";
import { DeclaredClass } from "./declared-class.js";
import type { JavaClass } from "./java-class.js";
import { asType, isScalar, mayLoseClass, restoreList, restoreMember, summarize } from "./member-classes.js";
import {
  type Members,
  type Memory,
  newMembers,
  ownMemory,
  recall,
  remember,
  rememberQuietly,
  unproxied,
} from "./memory-store.js";
import { isInt } from "./primitives.js";
import { Box, type Type, unbox } from "./type.js";

export { copyMemory, recallClass } from "./memory-store.js";

type Role = "keys" | "values";
type Keyed = ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** Whether a type leaves classes to each value: its own, or those inside a container without generic arguments. */
export function isOpen(type: Type | undefined): type is Type {
  if (type === undefined || type.parts.conversion !== undefined) return false;
  return type.javaClass.kind === "abstract" || (type.javaClass instanceof ContainerClass && type.args.length === 0);
}

/** Whether members that would keep their class anyway are noted too, for the sake of edits. JSON has no such classes. */
const isWatched = (type: Type | undefined): boolean => isOpen(type) && type.javaClass.definition.choose === undefined;

export function rememberClass(value: object, javaClass: JavaClass): void {
  remember(value, { javaClass });
}

/** Remembers the generic arguments that a value was made with, if its members would not tell them. */
export function rememberType(value: object, type: Type): void {
  if (typesMembers(type)) rememberQuietly(value, { type });
}

export function rememberComparator(container: object, comparator: unknown): void {
  remember(container, { comparator: comparator ?? undefined });
}

export function recallComparator(container: object): unknown {
  return recall(container)?.comparator;
}

export function rememberHeader(container: object, header: unknown): void {
  remember(container, { header });
}

/** It may come from JSON, or from another class that the container was read as, so check its shape. */
export function recallHeader(container: object): unknown {
  return recall(container)?.header;
}

/** Gives the plain value to store in `owner` under `key`, and remembers its class if that could get lost. */
export function rememberMember(owner: object, key: unknown, value: unknown, declared?: Type): unknown {
  // A Double with a fraction may be given a whole value later.
  const isAtRisk = typeof value === "number" ? !isInt(value) && isWatched(declared) : value instanceof Box;
  if (!isAtRisk) return value;
  rememberByKey(owner, "values", key, value);
  return unbox(value);
}

/** Remembers the class of a Map's key or a Set's element. */
export function rememberKey(container: object, box: Box): void {
  rememberByKey(container, "keys", box.value, box);
}

function rememberByKey(owner: object, role: Role, key: unknown, member: unknown): void {
  const members = ownMemory(owner)?.[role];
  const isBox = member instanceof Box;
  if (members?.byKey && (members.hasBoxes || !isBox)) members.byKey.set(key, member);
  else keep(owner, role, newMembers(isBox, (members?.byKey ?? new Map()).set(key, member)));
}

/** The Box that a key came in, while its container is being read. */
export function recallKey(container: object, key: unknown): Box | undefined {
  const member = recall(container)?.keys?.byKey?.get(key);
  return member instanceof Box ? member : undefined;
}

/** Takes the elements of an Array that has been read out of their Boxes, in place. */
export function rememberElements(list: unknown[], declared?: Type): void {
  if (!list.some(isWatched(declared) ? mayLoseClass : (element) => element instanceof Box)) return;
  const members = summarize(list);
  if (members.common === undefined && list.some(isScalar))
    members.original = list.map((element) => (isScalar(element) ? element : undefined));
  keep(list, "keys", members);
  if (!members.hasBoxes) return;
  for (let index = 0; index < list.length; index++) if (isScalar(list[index])) list[index] = unbox(list[index]);
}

/** Finishes a Set or a Map that was filled through {@link rememberKey} and {@link rememberMember}. */
export function rememberEntries(container: Keyed, keyType: Type, valueType?: Type): void {
  if (isWatched(keyType)) rememberPart(container, "keys");
  if (isWatched(valueType)) rememberPart(container, "values");
}

function rememberPart(container: Keyed, role: Role): void {
  const boxes = ownMemory(container)?.[role]?.byKey;
  const all: unknown[] = [];
  if (boxes !== undefined) {
    for (const [key, value] of container.entries()) all.push(boxes.get(key) ?? (role === "keys" ? key : value));
  } else {
    for (const member of container[role]()) all.push(member);
    if (!all.some(mayLoseClass)) return;
  }
  const members = summarize(all);
  if (members.common === undefined) {
    members.byKey = boxes ?? new Map();
    let index = 0;
    // Without Boxes, only a Double can lose its class, and only if it is assigned a whole number.
    for (const key of container.keys()) {
      const member = all[index++];
      if (isScalar(member) && (members.hasBoxes || mayLoseClass(member))) members.byKey.set(key, member);
    }
  } else if (role === "keys" && boxes?.has(0)) {
    // A Set or a Map turns the key -0 into 0.
    members.byKey = new Map([[0, boxes.get(0)]]);
  }
  keep(container, role, members);
}

/** Only members that came in Boxes are worth a hidden property. */
function keep(owner: object, role: Role, members: Members): void {
  (members.hasBoxes ? remember : rememberQuietly)(owner, role === "keys" ? { keys: members } : { values: members });
}

/** The value to write for an object's field: in a Box, if the class that it was read as still holds it. */
export function recallMember(owner: object, key: unknown, value: unknown, declared?: Type): unknown {
  return typeof value === "object" ? value : recallValue(owner, key, value, declared);
}

/** The same for a value of a Map or an Optional, which may also be a container that is new to it. */
export function recallValue(owner: object, key: unknown, value: unknown, declared?: Type): unknown {
  const memory = recall(owner);
  return memory ? restore(memory, "values", key, value, declared) : value;
}

/** The value to write for a Map's key or a Set's element. */
export function recallKeyToWrite(container: Keyed, key: unknown, declared?: Type): unknown {
  const memory = recall(container);
  if (memory === undefined) return key;
  const isSigned = key === 0 && !declared?.parts.conversion && Object.is(unbox(memory.keys?.byKey?.get(0)), -0);
  return restore(memory, "keys", key, isSigned ? -0 : key, declared);
}

/** The keys of a Map or the elements of a Set, each in a Box if it needs one. */
export function recallKeys(container: Keyed, declared?: Type): unknown[] {
  const keys = [...container.keys()];
  return recall(container) ? keys.map((key) => recallKeyToWrite(container, key, declared)) : keys;
}

/** The elements of an Array, each in a Box if it needs one. */
export function recallElements(list: readonly unknown[], declared?: Type): readonly unknown[] {
  const memory = recall(list);
  if (memory === undefined || (declared && !isOpen(declared))) return list;
  const { keys } = memory;
  if (keys?.original && !(declared && typeOfMember(memory, "keys", 0)))
    return unlessInDoubt(declared, list, () => restoreList(list, keys));
  return Array.from(list, (element, index) => restore(memory, "keys", index, element, declared));
}

function restore(memory: Memory, role: Role, key: unknown, value: unknown, declared: Type | undefined): unknown {
  if (value === null || value === undefined || value instanceof Box || (declared && !isOpen(declared))) return value;
  const type = typeOfMember(memory, role, key);
  if (type) return declared && type.javaClass.isAssignableTo(declared.javaClass) ? asType(type, value) : value;
  const members = memory[role];
  if (members === undefined) return value;
  if (members.hasBoxes === false && members.nested === undefined && !isInt(value)) return value;
  const earlier = members.byKey?.get(typeof key === "object" && key !== null ? unproxied(key) : key);
  const restored = unlessInDoubt(declared, value, () => restoreMember(value, earlier, members));
  const isBarred = declared && restored instanceof Box && !restored.javaClass.isAssignableTo(declared.javaClass);
  return isBarred ? value : restored;
}

/** A type such as t.json has a class for each plain value, which serves where the memory would refuse it. */
function unlessInDoubt<T>(declared: Type | undefined, plain: T, restored: () => T): T {
  try {
    return restored();
  } catch (error) {
    if (declared?.javaClass.definition.choose) return plain;
    throw error;
  }
}

/** The type that a member was read with, unless that left its class open. */
function typeOfMember(memory: Memory, role: Role, key: unknown): Type | undefined {
  const { type } = memory;
  if (type === undefined) return undefined;
  const { javaClass, args } = type;
  const owner = javaClass.definition.standIn?.().javaClass ?? javaClass;
  let found: Type | undefined;
  if (owner instanceof DeclaredClass && owner.kind === "object") {
    const field = fieldsOf(owner).find(({ property }) => property === key);
    found = field ? fieldType(type, field) : undefined;
  } else if (javaClass.kind === "map") found = args[role === "keys" ? 0 : 1];
  else found = type.parts.component ?? args[traitsOf(javaClass).positional ? (key as number) : 0];
  // Of containers without generic arguments, what they were seen to hold says more.
  return isOpen(found) && (found.javaClass.kind === "abstract" || memory[role]?.nested) ? undefined : found;
}

/** Like {@link rememberMember}, but an exact type keeps its Box. */
export function storedMember(owner: object, key: unknown, value: unknown, type: Type): unknown {
  return type.parts.exact ? value : rememberMember(owner, key, value, type);
}
