// Java tells apart keys that JavaScript does not: Integer 1 and Short 1, an enum's constant and its name, 0.0 and -0.0.
import { KryoError } from "../../errors.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallKey, rememberKey } from "../../schema/memory.js";
import { DOUBLE, FLOAT, isLong } from "../../schema/primitives.js";
import { Box, unbox } from "../../schema/type.js";

interface Classifier {
  ofValue(value: unknown): { readonly javaClass: JavaClass };
}

type Keyed = Set<unknown> | Map<unknown, unknown>;

/** Stands for a key that has not been read yet. */
export const NO_KEY: unique symbol = Symbol("no key");

/** Whether keys of a declared class have to pass through {@link distinctKey}. */
export function needsCare(declared: JavaClass): boolean {
  return (
    declared.kind === "abstract" ||
    declared === DOUBLE ||
    declared === FLOAT ||
    declared.name === "java.math.BigInteger"
  );
}

/** The key to store: the plain value, or a Box if the container has an equal one of another class or sign. */
export function distinctKey(container: Keyed, key: unknown, dispatch: Classifier): unknown {
  const plain = unbox(key);
  if (typeof plain === "object") return plain;
  if (typeof plain === "bigint" && !isLong(plain)) countCollisions(container, plain);
  const boxed = (value: unknown): Box =>
    value instanceof Box ? value : new Box(dispatch.ofValue(value).javaClass, value);
  if (!container.has(plain)) {
    if (key instanceof Box || Object.is(plain, -0)) rememberKey(container, boxed(key));
    return plain;
  }
  const earlier = boxed(recallKey(container, plain) ?? (plain === 0 ? 0 : plain));
  const later = boxed(key);
  return earlier.javaClass === later.javaClass && Object.is(earlier.value, plain) ? plain : later;
}

/** About 2,900 keys that all collide. */
const MAX_COLLISIONS = 2 ** 22;

const collisions = new WeakMap<Keyed, { counts: Map<bigint, number>; total: number }>();

/** Refuses keys that would take quadratic time: V8 hashes a bigint by its low 64 bits alone. */
function countCollisions(container: Keyed, key: bigint): void {
  const seen = collisions.get(container) ?? { counts: new Map<bigint, number>(), total: 0 };
  collisions.set(container, seen);
  const low = BigInt.asUintN(64, key < 0n ? -key : key);
  const earlier = seen.counts.get(low) ?? 0;
  seen.counts.set(low, earlier + 1);
  seen.total += earlier;
  if (seen.total > MAX_COLLISIONS) {
    throw new KryoError(
      "limit",
      "Thousands of BigInteger keys share their low 64 bits, which stalls a Map or Set. Use strings as keys.",
    );
  }
}

/** Refuses to lose an entry. */
export function checkDistinct(container: Keyed, expectedSize: number): void {
  if (container.size === expectedSize) return;
  throw new KryoError(
    "malformed",
    "This entry repeats an earlier one, and would replace it. Check the declared type and its conversion.",
  );
}
