import { KryoError } from "../../errors.js";
import { traitsOf } from "../../schema/container-class.js";
import type { JavaClass } from "../../schema/java-class.js";
import type { Elements } from "./elements.js";

/** Whether null in such a container can only be damage. `Stream.toList()` makes immutable lists that do hold it. */
export function isNullFree(javaClass: JavaClass, ...members: Elements[]): boolean {
  const { refusesNull = false, immutable } = traitsOf(javaClass);
  return refusesNull && !immutable && members.every(({ converter }) => converter === undefined);
}

export function checkNullFree(javaClass: JavaClass, values: Iterable<unknown>): void {
  for (const value of values) {
    if (value !== null) continue;
    throw new KryoError(
      "malformed",
      `This ${javaClass.simpleName} holds null, which Java's cannot. The data is damaged.`,
    );
  }
}
