// Java tells apart keys that JavaScript does not: Integer 1 and Short 1, an enum's constant and its name, 0.0 and -0.0.
import { KryoError } from "../../errors.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallKey, rememberKey } from "../../schema/memory.js";
import { DOUBLE, FLOAT } from "../../schema/primitives.js";
import { Box, unbox } from "../../schema/type.js";
import { checkCollisions, LEAST_WATCHED } from "./collisions.js";

interface Classifier {
  ofValue(value: unknown): { readonly javaClass: JavaClass };
}

type Keyed = Set<unknown> | Map<unknown, unknown>;

/** Stands for a key that has not been read yet. */
export const NO_KEY: unique symbol = Symbol("no key");

/** Whether keys of a declared class may be equal here although they differ in Java, and so have to pass through {@link distinctKey}. */
export function hasAmbiguousKeys(declared: JavaClass): boolean {
  return (
    declared.kind === "abstract" ||
    declared === DOUBLE ||
    declared === FLOAT ||
    declared.name === "java.math.BigInteger"
  );
}

/** The key to store: the plain value, or a Box if the container has an equal one of another class or sign. */
export function distinctKey(container: Keyed, key: unknown, classes: Classifier): unknown {
  const plain = unbox(key);
  if (typeof plain === "object") return plain;
  const boxed = (value: unknown): Box =>
    value instanceof Box ? value : new Box(classes.ofValue(value).javaClass, value);
  if (!container.has(plain)) {
    if (key instanceof Box || Object.is(plain, -0)) rememberKey(container, boxed(key));
    return plain;
  }
  const earlier = boxed(recallKey(container, plain) ?? (plain === 0 ? 0 : plain));
  const later = boxed(key);
  return earlier.javaClass === later.javaClass && Object.is(earlier.value, plain) ? plain : later;
}

/** Takes a key that was just added, and refuses to lose an entry or to stall. */
export function checkKey(container: Keyed, key: unknown, expectedSize: number): void {
  if (expectedSize > LEAST_WATCHED) checkCollisions(container, key);
  if (container.size === expectedSize) return;
  throw new KryoError(
    "malformed",
    "This entry repeats an earlier one, and would replace it. Check the declared type and its conversion.",
  );
}
