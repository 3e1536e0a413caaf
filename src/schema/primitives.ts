import { KryoError } from "../errors.js";
import { JavaClass } from "./java-class.js";
import { registry } from "./registry.js";

export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";

/** A primitive and its wrapper, which Kryo registers as one. It goes by the wrapper's name. */
export class PrimitiveClass extends JavaClass {
  readonly primitiveName: PrimitiveName;
  /** Its letter in the name of an array class. */
  readonly descriptor: string;

  constructor(
    name: PrimitiveName,
    wrapper: string,
    descriptor: string,
    expects: string,
    holds: (value: unknown) => boolean,
  ) {
    const supertypes = name === "boolean" || name === "char" ? [] : [NUMBER];
    super({
      name: `java.lang.${wrapper}`,
      kind: "primitive",
      final: true,
      holds,
      expects,
      supertypes: () => supertypes,
    });
    this.primitiveName = name;
    this.descriptor = descriptor;
    registry.addBuiltIn(this);
  }
}

export const NUMBER: JavaClass = registry.addBuiltIn(new JavaClass({ name: "java.lang.Number", kind: "abstract" }));

export const CHAR_SEQUENCE: JavaClass = registry.addBuiltIn(
  new JavaClass({ name: "java.lang.CharSequence", kind: "abstract" }),
);

const isBoolean = (value: unknown): value is boolean => typeof value === "boolean";
export const isByte = (value: unknown): value is number => typeof value === "number" && (value << 24) >> 24 === value;
export const isShort = (value: unknown): value is number => typeof value === "number" && (value << 16) >> 16 === value;
export const isChar = (value: unknown): value is string => typeof value === "string" && value.length === 1;
export const isInt = (value: unknown): value is number => typeof value === "number" && (value | 0) === value;
export const isLong = (value: unknown): value is bigint =>
  typeof value === "bigint" && BigInt.asIntN(64, value) === value;
export const isFloat = (value: unknown): value is number =>
  typeof value === "number" && Number.isFinite(Math.fround(value)) === Number.isFinite(value);
const isDouble = (value: unknown): value is number => typeof value === "number";

export const BOOLEAN = new PrimitiveClass("boolean", "Boolean", "Z", "true or false", isBoolean);
export const BYTE = new PrimitiveClass("byte", "Byte", "B", "a whole number from -128 to 127", isByte);
export const SHORT = new PrimitiveClass("short", "Short", "S", "a whole number from -32768 to 32767", isShort);
export const CHAR = new PrimitiveClass("char", "Character", "C", "a string of one UTF-16 unit", isChar);
export const INT = new PrimitiveClass("int", "Integer", "I", "a whole number from -2^31 to 2^31 - 1", isInt);
export const LONG = new PrimitiveClass("long", "Long", "J", "a bigint from -2^63 to 2^63 - 1", isLong);
export const FLOAT = new PrimitiveClass("float", "Float", "F", "a number within ±3.4e38", isFloat);
export const DOUBLE = new PrimitiveClass("double", "Double", "D", "a number", isDouble);

export const PRIMITIVES: readonly PrimitiveClass[] = [BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE];

export const STRING: JavaClass = registry.addBuiltIn(
  new JavaClass({
    name: "java.lang.String",
    kind: "string",
    final: true,
    supertypes: () => [CHAR_SEQUENCE],
    holds: (value) => typeof value === "string",
    expects: "a string",
  }),
);

/** Java gives null here, which hides that the ids have shifted. */
function refuseVoid(): never {
  throw new KryoError(
    "unknown-class",
    "The data holds void, which has id 9 from Kryo 2.22 to 4 and no values. If Kryo 2.21 or 5 wrote it, set that " +
      "version, or pin the first registered class with kryo.register(TheClass, 9).",
  );
}

/** It has no values, but it holds id 9 from Kryo 2.22 to 4. */
export const VOID: JavaClass = registry.addBuiltIn(
  new JavaClass({
    name: "void",
    kind: "value",
    final: true,
    defaultSerializer: () => ({ write: () => {}, read: refuseVoid }),
  }),
);
