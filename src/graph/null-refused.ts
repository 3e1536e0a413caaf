import { KryoError } from "../errors.js";
import type { JavaClass } from "../schema/java-class.js";

export function nullRefused(javaClass: JavaClass): KryoError {
  return new KryoError(
    "wrong-type",
    `Expected ${javaClass.simpleName}, but got null where none is allowed. Pass a value, or allow null on both sides.`,
  );
}
