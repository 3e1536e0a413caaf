// What the hosts' container serializers share: members that keep their Java classes, and sizes that are checked.

import { type Container, emptyContainer, type JavaClass, type KryoCalls, Type, t } from "../../class-model.js";
import { KryoError } from "../../errors.js";
import type { Steps } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { cached } from "./cached.js";

const exact = cached((declared: Type) => new Type({ ...declared.parts, exact: true }));

/** A generic argument, as a type that reads a Box where a plain value would lose its class. */
export const memberType = ({ args }: Type, index = 0): Type => exact(args[index] ?? t.any);

/** An empty container for an instance of `javaClass`, which its members can point back to. */
export function startContainer(kryo: KryoCalls, javaClass: JavaClass): Container {
  const container = emptyContainer(javaClass);
  kryo.reference(container);
  return container;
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
