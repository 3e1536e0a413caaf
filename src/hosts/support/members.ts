// What the hosts' container serializers share: members that keep their Java classes, and sizes that are checked.
import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import { ANY } from "../../schema/arguments.js";
import type { JavaClass } from "../../schema/java-class.js";
import {
  recallElements,
  recallKeys,
  recallMember,
  rememberElements,
  rememberKey,
  rememberMember,
} from "../../schema/memory.js";
import type { KryoCalls } from "../../schema/serializer.js";
import { Box, Type, unbox } from "../../schema/type.js";

export type Container = unknown[] | Set<unknown> | Map<unknown, unknown>;

const exactTypes = new WeakMap<Type, Type>();

/** A generic argument, as a type that reads a Box where a plain value would lose its class. */
export function memberType({ args }: Type, index = 0): Type {
  const declared = args[index] ?? ANY;
  if (!exactTypes.has(declared)) exactTypes.set(declared, new Type({ ...declared.parts, exact: true }));
  return exactTypes.get(declared) as Type;
}

/** An empty container for an instance of `javaClass`, which its members can point back to. */
export function startContainer(kryo: KryoCalls, { kind }: JavaClass): Container {
  const container = kind === "list" ? [] : kind === "set" ? new Set() : new Map();
  kryo.reference(container);
  return container;
}

/** The elements of an Array or a Set, or the entries of a Map, in their Boxes. */
export function membersOf(container: Container): readonly unknown[] {
  if (Array.isArray(container)) return recallElements(container);
  const keys = recallKeys(container);
  if (!("get" in container)) return keys;
  return keys.map((key) => [key, recallMember(container, unbox(key), container.get(unbox(key)))]);
}

/** The reverse of {@link membersOf}. */
export function fill<C extends Container>(container: C, members: readonly unknown[]): C {
  if (Array.isArray(container)) {
    for (const member of members) container.push(member);
    rememberElements(container);
    return container;
  }
  for (const member of members) {
    const [key, value] = "get" in container ? (member as unknown[]) : [member];
    if (key instanceof Box) rememberKey(container, key);
    if ("get" in container) container.set(unbox(key), rememberMember(container, unbox(key), value));
    else container.add(unbox(key));
  }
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

export function writeMembers(kryo: KryoCalls, output: Output, members: readonly unknown[], type: Type): void {
  for (const member of members) kryo.writeClassAndObject(output, member, type);
}

export function readMembers(kryo: KryoCalls, input: Input, size: number, type: Type): unknown[] {
  const members: unknown[] = [];
  while (members.length < size) members.push(kryo.readClassAndObject(input, type));
  return members;
}

/** `value`, which the JVM never leaves null. */
export function present<T>(value: T | null, what: string): T {
  if (value === null) throw new KryoError("malformed", `The data holds null where ${what} belongs.`);
  return value;
}
