import { KryoError, quote } from "../errors.js";
import { JavaClass } from "../schema/java-class.js";

export function undeclared(name: string): KryoError {
  return new KryoError(
    "unknown-class",
    `The class ${quote(name)} is not declared. Import the module that declares it, or put ` +
      `@Serializable({ name: ${quote(name)} }) on the class that stands for it.`,
  );
}

/** A class that can be named, as by a `Class` value, but whose instances can be neither written nor read. */
export function placeholderClass(name: string, error: () => KryoError = () => undeclared(name)): JavaClass {
  const refuse = (): never => {
    throw error();
  };
  return new JavaClass({ name, kind: "value", placeholder: true, serializer: { write: refuse, read: refuse } });
}
