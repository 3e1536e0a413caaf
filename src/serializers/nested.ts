import { runSteps, type Steps } from "../graph/pending.js";
import type { Input, Output } from "../io/index.js";
import type { KryoCalls, Serializer } from "../schema/serializer.js";
import type { Type } from "../schema/type.js";

export type { Steps };

/** A serializer whose methods are generators. They yield each call that writes, reads or copies another value. */
export interface NestedSerializer<T> {
  readonly acceptsNull?: boolean;
  write(kryo: KryoCalls, output: Output, value: T, type: Type): Steps<void>;
  read(kryo: KryoCalls, input: Input, type: Type): Steps<T>;
  copy?(kryo: KryoCalls, value: T): Steps<T>;
}

const nestedSerializers = new WeakSet<object>();

/**
 * A serializer for values that hold others, which works at any depth: `const held = yield kryo.readObject(input, type)`.
 * A call that is not yielded would lose its result once the graph is deep. One nested serializer may yield the call of
 * another's method too.
 */
export function nested<T>(steps: NestedSerializer<T>): Serializer<T> {
  const serializer: Serializer<T> = {
    acceptsNull: steps.acceptsNull === true,
    write: (kryo, output, value, type) => runSteps(steps.write(kryo, output, value, type)),
    read: (kryo, input, type) => runSteps(steps.read(kryo, input, type)) as T,
  };
  if (steps.copy) serializer.copy = (kryo, value) => runSteps(steps.copy?.(kryo, value) as Steps) as T;
  markNested(serializer);
  return serializer;
}

/** Says that a serializer only passes its calls on to a nested one, and returns their results. */
export function markNested(serializer: object): void {
  nestedSerializers.add(serializer);
}

export function isNested(serializer: Serializer): boolean {
  return nestedSerializers.has(serializer);
}
