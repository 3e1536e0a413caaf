// For serializers that move members from one container to another, with their Java classes.
import { KryoError } from "../../errors.js";
import type { Input } from "../../io/index.js";
import { ANY } from "../../schema/arguments.js";
import { classFor } from "../../schema/classify.js";
import type { JavaClass } from "../../schema/java-class.js";
import {
  recallElements,
  recallKey,
  recallKeys,
  recallValue,
  rememberElements,
  rememberEntries,
  rememberKey,
  rememberMember,
} from "../../schema/memory.js";
import type { KryoCalls } from "../../schema/serializer.js";
import { Box, type Type, unbox } from "../../schema/type.js";

export type Container = unknown[] | Set<unknown> | Map<unknown, unknown>;

export function emptyContainer({ kind }: JavaClass): Container {
  return kind === "list" ? [] : kind === "set" ? new Set() : new Map();
}

/** The elements of an Array or a Set, or the entries of a Map, in Boxes where `type` leaves their class open. */
export function contentsOf(container: Container, { args: [first = ANY, second = ANY] }: Type): readonly unknown[] {
  if (Array.isArray(container)) return recallElements(container, first);
  const keys = recallKeys(container, first);
  if (!("get" in container)) return keys;
  return Array.from(container, ([key, value], index) => [keys[index], recallValue(container, key, value, second)]);
}

/** The reverse of {@link contentsOf}, for a container that is empty. */
export function fill<C extends Container>(container: C, contents: readonly unknown[], { args }: Type): C {
  const [first = ANY, second = ANY] = args;
  if (Array.isArray(container)) {
    for (const element of contents) container.push(element);
    rememberElements(container, first);
    return container;
  }
  const boxed = (key: unknown): Box => (key instanceof Box ? key : new Box(classFor(first, key), key));
  for (const member of contents) {
    const [given, value] = "get" in container ? (member as unknown[]) : [member];
    const plain = unbox(given);
    // A key stays in a Box if it is an object, or if an equal one of another class is there.
    const isTwin =
      typeof plain !== "object" && container.has(plain) && (given !== plain || recallKey(container, plain));
    const key = isTwin ? boxed(given) : typeof plain === "object" ? given : plain;
    if (!isTwin && (key !== given || Object.is(key, -0))) rememberKey(container, boxed(given));
    if (!("get" in container)) container.add(key);
    else container.set(key, typeof unbox(value) === "object" ? value : rememberMember(container, key, value));
  }
  if (container.size !== contents.length) {
    const reason = "Two keys that differ on the JVM are one value in JavaScript. Give all keys the same class there.";
    throw new KryoError("wrong-type", reason);
  }
  rememberEntries(container, first, "get" in container ? second : undefined);
  return container;
}

/** Counts the copying of a container that was copied before, or is a copy, as a few bytes could then fill the heap. */
export function countCopy(kryo: KryoCalls, input: Input, source: Container, copy: Container): void {
  const context = kryo.getGraphContext();
  const copied = (context.get(countCopy) as Set<Container> | undefined) ?? new Set();
  if (copied.has(source)) kryo.admit(input, Array.isArray(source) ? source.length : source.size, true);
  context.set(countCopy, copied.add(source).add(copy));
}
