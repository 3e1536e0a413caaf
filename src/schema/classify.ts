import { describe, KryoError } from "../errors.js";
import { ArrayClass, arrayOf } from "./array-class.js";
import { classOfPrototype, DeclaredClass } from "./declared-class.js";
import { enumOf } from "./enum-class.js";
import { builtInName, type Constructor, type JavaClass, OBJECT } from "./java-class.js";
import { ENUM_SET, JUMBO_ENUM_SET, REGULAR_ENUM_SET } from "./jdk-containers.js";

import { ViewClass } from "./json-class.js";
import { recallClass } from "./memory-store.js";
import { BOOLEAN, BYTE, DOUBLE, INT, isInt, LONG, PrimitiveClass, STRING } from "./primitives.js";
import { registry } from "./registry.js";
import { Box, type Type } from "./type.js";

export const REGULAR_ENUM_SET_SIZE = 64;
const BYTES = arrayOf(BYTE, true);

const hasNegatives = (bytes: Int8Array): boolean =>
  builtInName(bytes) === "Int8Array" && bytes.some((byte) => byte < 0);

/** The class that a value is written as when nothing says otherwise. */
export function naturalClassOf(value: unknown): JavaClass | undefined {
  switch (typeof value) {
    case "string":
      return STRING;
    case "number":
      return isInt(value) && !Object.is(value, -0) ? INT : DOUBLE;
    case "boolean":
      return BOOLEAN;
    case "bigint":
      return LONG;
    case "object":
      return value === null ? undefined : naturalClassOfObject(value);
    default:
      return undefined;
  }
}

function naturalClassOfObject(value: object): JavaClass | undefined {
  for (let prototype = Object.getPrototypeOf(value); prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    const found = classOfPrototype(prototype);
    if (found) return found;
  }
  const name = builtInName(value);
  if (name === "Int8Array") return BYTES;
  const twin: Constructor | undefined = name === "Object" ? undefined : Reflect.get(globalThis, name);
  return twin?.prototype && registry.withPrototype(twin.prototype);
}

/** The class that new values of a type are written as, unless the type leaves that to each value. */
export function preferredClassOf(type: Type): JavaClass | undefined {
  const chosen = type.chosenClass;
  return chosen.abstract ? undefined : chosen;
}

/** The class to write `value` as where `type` is declared, or undefined if it does not fit. It may be a Box. */
export function findClass(type: Type, value: unknown): JavaClass | undefined {
  const fits = (candidate: JavaClass | undefined, plain: unknown): candidate is JavaClass =>
    candidate !== undefined &&
    !candidate.abstract &&
    candidate.isAssignableTo(type.javaClass) &&
    candidate.holds(plain);
  if (value instanceof Box) return fits(value.javaClass, value.value) ? value.javaClass : undefined;
  const { choose } = type.javaClass.definition;
  if (choose && (typeof value !== "object" || !type.parts.plain)) return choose(value);
  const natural = naturalClassOf(value);
  // A Map would come back as a plain object.
  if (type.parts.plain && natural !== undefined && natural.kind !== "list") return undefined;
  if (natural instanceof DeclaredClass && natural.declared) return fits(natural, value) ? natural : undefined;
  const remembered = typeof value === "object" ? recallClass(value as object) : undefined;
  const grown = remembered?.runtimeClass(value);
  if (fits(remembered, value)) return remembered;
  if (fits(grown, value)) return grown;
  if (choose) return choose(value);
  const preferred = preferredClassOf(type);
  if (preferred?.holds(value)) {
    if (preferred !== ENUM_SET) return preferred.runtimeClass(value);
    const constants = enumOf(type.args[0]?.javaClass ?? OBJECT)?.constants ?? [];
    return constants.length > REGULAR_ENUM_SET_SIZE ? JUMBO_ENUM_SET : REGULAR_ENUM_SET;
  }
  // A container that its chosen class cannot hold must not turn into another one unnoticed.
  if (preferred && natural?.kind === preferred.kind && natural.kind !== "value") return undefined;
  const runtime = natural?.holds(value) ? natural.runtimeClass(value) : undefined;
  return runtime && !runtime.abstract && runtime.isAssignableTo(type.javaClass) ? runtime : undefined;
}

/** Like {@link findClass}, but throws an error that says what to pass instead. */
export function classFor(type: Type, value: unknown): JavaClass {
  const found = findClass(type, value);
  if (found === BYTES && type.javaClass === OBJECT && ArrayBuffer.isView(value) && hasNegatives(value as Int8Array)) {
    const cure = "Declare it as t.array(t.byte), or pass t.array(t.byte).box(value) to accept that.";
    throw new KryoError("wrong-type", `Without a type, an Int8Array is read as a Uint8Array, and -1 as 255. ${cure}`);
  }
  if (found) return found;
  if (value instanceof Box && value.javaClass.isAssignableTo(type.javaClass))
    throw mismatch(value.javaClass, value.value);
  throw mismatch(type.chosenClass, value);
}

/** The error for a value that `expected` does not hold. */
export function mismatch(expected: JavaClass, value: unknown): KryoError {
  if (value instanceof Box) {
    return new KryoError(
      "wrong-type",
      `Expected ${expected.simpleName}, but got a boxed ${value.javaClass.simpleName}.`,
    );
  }
  if (expected.definition.choose?.(value)) {
    const cure = "Leave out `withClass: false` or `fixedFieldTypes`.";
    return new KryoError("schema", `${expected.simpleName} needs the class of each value in the bytes. ${cure}`);
  }
  const natural = naturalClassOf(value);
  if (isFromOtherCopy(natural, value)) {
    const reason = `${describe(value).replace("an", "An")} comes from another copy of kryo-ts.`;
    return new KryoError("wrong-type", `${reason} Keep one, as with npm dedupe.`);
  }
  const isInstance = typeof value === "object" && value !== null && describe(value) !== "a plain object";
  const undeclared =
    natural instanceof DeclaredClass ? !(natural.declared && natural.holds(value)) : natural === undefined;
  const isNative =
    isInstance && Reflect.get(globalThis, builtInName(value))?.prototype === Object.getPrototypeOf(value);
  const takesClasses =
    expected.kind === "object" ? !isPlain(expected) : expected.kind === "abstract" && !expected.definition.choose;
  if (isInstance && undeclared && !isNative && takesClasses) {
    const name = describe(value).replace("an instance of ", "");
    return new KryoError(
      "unregistered-class",
      `${name} is not declared. Add @Serializable() to the class, above any decorator that replaces it. If Java has the class too, give its name: @Serializable({ name: "com.example.${name}" }).`,
    );
  }
  const name = expected instanceof PrimitiveClass ? expected.primitiveName : expected.simpleName;
  const { expects } = expected.definition;
  const wanted = expected === OBJECT ? "a value whose type is known" : expects ? `${name} (${expects})` : name;
  const sameKind =
    typeof value === "bigint"
      ? expected === LONG || expected === OBJECT
      : typeof value === "number" && expected instanceof PrimitiveClass && expected.holds(0);
  return new KryoError(
    sameKind ? "out-of-range" : "wrong-type",
    `Expected ${wanted}, but got ${describe(value)}. ${cure(expected, natural, value)}`,
  );
}

const isPlain = (javaClass: JavaClass): boolean => javaClass instanceof DeclaredClass && javaClass.plain;

/** Whether a value is of one of this library's classes, but not of this copy's. */
function isFromOtherCopy(natural: JavaClass | undefined, value: unknown): boolean {
  if (natural !== undefined || typeof value !== "object" || value === null) return false;
  const name: string = Object.getPrototypeOf(value)?.constructor?.name;
  if (name === Box.name) return "javaClass" in value;
  // A user's class may have such a name too, but is no frozen value that can be parsed.
  return registry.hasValueClassNamed(name) && Object.isFrozen(value);
}

function cure(expected: JavaClass, natural: JavaClass | undefined, value: unknown): string {
  if (value === null || value === undefined) {
    return expected instanceof PrimitiveClass
      ? `To allow that, declare it as t.${value === null ? "nullable" : "optional"}(t.${expected.primitiveName}).${value === null ? ` With Java, that is t.boxed(t.${expected.primitiveName}).` : ""}`
      : "Pass a value.";
  }
  if (expected === LONG && typeof value === "number") return "Pass BigInt(value), or declare it as t.long.asNumber.";
  if (expected instanceof ArrayClass && expected.primitive && Array.isArray(value))
    return `For an array of numbers, declare it as t.list(t.${(expected.component as PrimitiveClass).primitiveName}).`;
  if (expected === OBJECT && typeof value === "bigint")
    return "A long cannot hold it: pass java.BigInteger.box(value).";
  if (expected instanceof ViewClass && value instanceof Map)
    return "Pass Object.fromEntries(value), or declare it as t.map.";
  if (isPlain(expected) && typeof value === "object" && !Array.isArray(value))
    return "Pass { ...value }, or declare its class.";
  if (expected.definition.choose) return "Pass such a value, or choose another type.";
  if (describe(value) === "a plain object") {
    if (expected.kind === "object")
      return `Pass an instance, as in Object.assign(new ${expected.simpleName}(), value), or declare it with t.object.`;
    if (expected.kind === "map") return "Declare it as t.record(TheValue), or pass new Map(Object.entries(value)).";
    return (
      "Name its type, in the field or as in kryo.codec(t.json): t.json for any JSON, t.object for fixed properties, " +
      "t.record for a dictionary. Or pass an instance of a @Serializable class, or new Map(Object.entries(value))."
    );
  }
  if (natural === undefined && typeof value === "object") {
    return "Kryo has no such type, as Java has none. Convert it, as in t.string.map({ read, write }), or use a Uint8Array, a signed typed array or a class of your own.";
  }
  if (natural instanceof DeclaredClass) {
    if (natural.abstract) return `${natural.simpleName} is abstract: pass an instance of a declared subclass.`;
    if (natural.isAssignableTo(expected))
      return "No subclass can be written here: check `final`, `valueClass` and `fixedFieldTypes`.";
    if (expected.kind === "abstract")
      return `If Java's class implements it, add it to \`implements\` of ${natural.simpleName}.`;
  }
  if (expected.kind === "abstract" && typeof value === "string")
    return "Pass an enum's constant as TheEnum.box(value).";
  return "Pass such a value, or correct the declared type.";
}
