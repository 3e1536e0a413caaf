// Plain values forget their Java class: a LinkedList is an Array and a Short is a number. What reading learns about
// the unusual ones is kept here, beside the value or its container, so that writing gives Java the same classes back.
import type { JavaClass } from "./java-class.js";
import { copyMemory as copyClass, rememberQuietly } from "./memory-store.js";
import { FLOAT } from "./primitives.js";
import { Box } from "./type.js";

interface Memory {
  comparator?: unknown;
  /** What else a container's serializer keeps, such as the enum of an EnumSet. */
  header?: unknown;
  /** By property, or by key for the values of a Map. */
  members?: Map<unknown, Box> | undefined;
  /** The keys of a Map or the elements of a Set, by themselves. */
  keys?: Map<unknown, Box> | undefined;
  /** An Array as it was read, with its boxes. */
  elements?: readonly unknown[] | undefined;
}

const memories = new WeakMap<object, Memory>();

function memoryOf(owner: object): Memory {
  const memory = memories.get(owner) ?? {};
  memories.set(owner, memory);
  return memory;
}

export { recallClass } from "./memory-store.js";

export function rememberClass(value: object, javaClass: JavaClass): void {
  rememberQuietly(value, { javaClass });
}

export function rememberComparator(container: object, comparator: unknown): void {
  memoryOf(container).comparator = comparator ?? undefined;
}

export function recallComparator(container: object): unknown {
  return memories.get(container)?.comparator;
}

export function rememberHeader(container: object, header: unknown): void {
  memoryOf(container).header = header;
}

/** It may come from JSON, or from another class that the container was read as, so check its shape. */
export function recallHeader(container: object): unknown {
  return memories.get(container)?.header;
}

/** Gives the plain value to store in `owner` under `key`, and remembers its class if it came in a Box. */
export function rememberMember(owner: object, key: unknown, value: unknown): unknown {
  if (!(value instanceof Box)) return value;
  const memory = memoryOf(owner);
  memory.members ??= new Map();
  memory.members.set(key, value);
  return value.value;
}

/** Gives the value to write for a member: in a Box, if the class that it was read as still holds it. */
export function recallMember(owner: object, key: unknown, value: unknown): unknown {
  return typeof value === "object" ? value : rebox(memories.get(owner)?.members?.get(key), value);
}

/** Remembers the class of a Map's key or a Set's element. */
export function rememberKey(container: object, box: Box): void {
  const memory = memoryOf(container);
  memory.keys ??= new Map();
  memory.keys.set(box.value, box);
}

export function recallKey(container: object, key: unknown): Box | undefined {
  return memories.get(container)?.keys?.get(key);
}

/** The keys of a Map or the elements of a Set, each in its Box if it had one. */
export function recallKeys(container: ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>): unknown[] {
  const keys = [...container.keys()];
  const boxes = memories.get(container)?.keys;
  return boxes ? keys.map((key) => boxes.get(key) ?? key) : keys;
}

/** Takes the elements of an Array out of their boxes, in place. */
export function rememberElements(list: unknown[]): void {
  if (!list.some((element) => element instanceof Box)) return;
  memoryOf(list).elements = Array.from(list);
  list.forEach((element, index) => {
    if (element instanceof Box) list[index] = element.value;
  });
}

/** The elements of an Array, each in its Box if it had one. An element that has moved is found by its value. */
export function recallElements(list: readonly unknown[]): readonly unknown[] {
  const originals = memories.get(list)?.elements;
  if (originals === undefined) return list;
  const plain = (element: unknown): unknown => (element instanceof Box ? element.value : element);
  const stayed = (index: number): boolean =>
    list.length === originals.length && Object.is(list[index], plain(originals[index]));
  const moved = new Map<unknown, unknown[]>();
  for (let index = originals.length - 1; index >= 0; index--) {
    if (stayed(index)) continue;
    const value = plain(originals[index]);
    const twins = moved.get(value) ?? [];
    twins.push(originals[index]);
    moved.set(value, twins);
  }
  return Array.from(list, (value, index) => {
    if (stayed(index)) return originals[index];
    const replaced = list.length === originals.length ? originals[index] : undefined;
    const original = moved.get(value)?.pop() ?? replaced;
    return original instanceof Box ? rebox(original, value) : value;
  });
}

function rebox(box: Box | undefined, value: unknown): unknown {
  if (box === undefined || !box.javaClass.holds(value)) return otherConstant(box, value) ?? value;
  if (box.javaClass === FLOAT && !Object.is(Math.fround(value as number), value)) return value;
  return Object.is(box.value, value) ? box : new Box(box.javaClass.runtimeClass(value), value);
}

/** The class of a constant's body holds no other constant, but its enum does. */
function otherConstant(box: Box | undefined, value: unknown): Box | undefined {
  const owner = box?.javaClass.definition.registeredAs;
  return owner?.holds(value) ? new Box(owner.runtimeClass(value), value) : undefined;
}

/** Gives a copy all that is remembered of its original. */
export function copyMemory(original: object, copy: object): void {
  copyClass(original, copy);
  const memory = memories.get(original);
  if (memory === undefined) return;
  const elements = memory.elements?.map((element) =>
    typeof element === "object" && !(element instanceof Box) ? null : element,
  );
  memories.set(copy, { ...memory, elements, members: new Map(memory.members), keys: new Map(memory.keys) });
}
