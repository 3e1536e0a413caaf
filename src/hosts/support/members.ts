// What the hosts' container serializers share: members that keep their Java classes, and sizes that are checked.
import type { Steps } from "../../internal.js";

import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import type { JavaClass } from "../../schema/java-class.js";
import {
  recallElements,
  recallKeys,
  recallValue,
  rememberElements,
  rememberEntries,
  rememberKey,
  rememberMember,
} from "../../schema/memory.js";
import type { KryoCalls } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { Box, Type, unbox } from "../../schema/type.js";
import { cached } from "./cached.js";

export type Container = unknown[] | Set<unknown> | Map<unknown, unknown>;

const exact = cached((declared: Type) => new Type({ ...declared.parts, exact: true }));

/** A generic argument, as a type that reads a Box where a plain value would lose its class. */
export const memberType = ({ args }: Type, index = 0): Type => exact(args[index] ?? t.any);

export const emptyContainer = ({ kind }: JavaClass): Container =>
  kind === "list" ? [] : kind === "set" ? new Set() : new Map();

/** An empty container for an instance of `javaClass`, which its members can point back to. */
export function startContainer(kryo: KryoCalls, javaClass: JavaClass): Container {
  const container = emptyContainer(javaClass);
  kryo.reference(container);
  return container;
}

/** The elements of an Array or a Set, or the entries of a Map, in their Boxes. `type` is the container's. */
export function membersOf(container: Container, type: Type): readonly unknown[] {
  if (Array.isArray(container)) return recallElements(container, memberType(type));
  const keys = recallKeys(container, memberType(type));
  if (!("get" in container)) return keys;
  return keys.map((key) => [key, recallValue(container, unbox(key), container.get(unbox(key)), memberType(type, 1))]);
}

/** The reverse of {@link membersOf}. Without `type`, only the classes of the members in Boxes are remembered. */
export function fill<C extends Container>(container: C, members: readonly unknown[], type?: Type): C {
  if (Array.isArray(container)) {
    for (const member of members) container.push(member);
    rememberElements(container, type && memberType(type));
    return container;
  }
  for (const member of members) {
    const [key, value] = "get" in container ? (member as unknown[]) : [member];
    if (key instanceof Box) rememberKey(container, key);
    if ("get" in container) container.set(unbox(key), rememberMember(container, unbox(key), value));
    else container.add(unbox(key));
  }
  if (type) rememberEntries(container, memberType(type), "get" in container ? memberType(type, 1) : undefined);
  if (container.size === members.length) return container;
  throw new KryoError(
    "wrong-type",
    "Two keys that differ on the JVM are one value in JavaScript. Give all keys the same class there.",
  );
}

/** Reads the size of a container whose members each take a byte or more. */
export function readSize(kryo: KryoCalls, input: Input): number {
  const size = input.readInt(true);
  kryo.admit(input, size);
  return size;
}

export function* writeMembers(kryo: KryoCalls, output: Output, members: readonly unknown[], type: Type): Steps<void> {
  for (const member of members) yield kryo.writeClassAndObject(output, member, type);
}

export function* readMembers(kryo: KryoCalls, input: Input, size: number, type: Type): Steps<unknown[]> {
  const members: unknown[] = [];
  while (members.length < size) members.push(yield kryo.readClassAndObject(input, type));
  return members;
}

/** `value`, which the JVM never leaves null. */
export function present<T>(value: T | null, what: string): T {
  if (value === null) throw new KryoError("malformed", `The data holds null where ${what} belongs.`);
  return value;
}

/** For a serializer that is given null only because its Java twin wrongly claims to take it. */
export function refuseNull(container: Container | null, { javaClass }: Type): void {
  if (container !== null && container !== undefined) return;
  throw new KryoError("wrong-type", `Java cannot write null as ${javaClass.simpleName} here. Pass an empty one.`);
}
