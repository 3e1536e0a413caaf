import { describe, KryoError, quote } from "../errors.js";
import { checkOptionNames, type DeclarationOptions, declaredFacts } from "./define-class.js";
import { type EnumBodies, EnumClass } from "./enum-class.js";
import { captureOrigin } from "./origin.js";
import { INT, isInt, STRING } from "./primitives.js";
import { registry } from "./registry.js";
import { rawType, Type } from "./type.js";

/** The options of `t.enum`. */
export interface EnumOptions extends DeclarationOptions {
  /**
   * The constants that have a body in Java, which makes the enum not final. List them in order, or give each the
   * number in the name of its class.
   */
  bodies?: EnumBodies | undefined;
}

type Constants = readonly string[] | Readonly<Record<string, string | number>>;
type ValueOf<C> = C extends readonly string[] ? C[number] : C[Exclude<keyof C, number>];

export function defineEnum<const C extends Constants>(
  name: string,
  constants: C,
  options: EnumOptions = {},
): Type<ValueOf<C>, false> {
  checkOptionNames(options, "id serializer implements bodies", "t.enum");
  const facts = declaredFacts(name, options, () => []);
  const created = new EnumClass(facts, namedValues(constants), options.bodies);
  // The same declaration in two places is one enum, not a clash of names.
  const twin = options.implements ? undefined : registry.withName(name).find((known) => isSameEnum(known, created));
  if (twin) return rawType(twin);
  created.definition.repeat = (t: { enum: typeof defineEnum }) => t.enum(name, constants, options);
  const declaration = { origin: captureOrigin(), summary: () => namedValues(constants) };
  for (const javaClass of new Set([created, ...created.constants.map((constant) => constant.javaClass)])) {
    registry.declare(javaClass, declaration);
  }
  return rawType(created);
}

export function defineEnumValue<const C extends Constants>(
  constants: C,
): Type<ValueOf<C>, [ValueOf<C>] extends [number] ? true : false> {
  const values = namedValues(constants).map(([, value]) => value);
  const primitive = values.every(isInt);
  if (!primitive && !values.every((value) => typeof value === "string")) {
    throw new KryoError("schema", "t.enumValue takes values that are all strings, or all 32-bit integers. Use t.enum.");
  }
  const known = new Set<unknown>(values);
  const checked = (value: unknown): unknown => {
    if (known.has(value)) return value;
    const shown = values.slice(0, 8).map((each) => (primitive ? each : quote(each as string)));
    const reason = `Expected one of ${shown.join(", ")}${values.length > 8 ? ", …" : ""}, but got ${describe(value)}.`;
    throw new KryoError("out-of-range", `${reason} If it is meant, add it to the enum.`);
  };
  const conversion = { read: checked, write: checked, stable: true, values };
  return new Type({ javaClass: primitive ? INT : STRING, primitive, conversion });
}

function namedValues(constants: Constants): [string, unknown][] {
  if (Array.isArray(constants)) return constants.map((name) => [name, name]);
  if (typeof constants !== "object" || constants === null) {
    throw new KryoError("schema", `t.enum takes a list of names or a TypeScript enum, not ${describe(constants)}.`);
  }
  // A numeric TypeScript enum also maps each number back to its name.
  return Object.entries(constants).filter(([key]) => String(Number(key)) !== key);
}

function isSameEnum(known: unknown, created: EnumClass): boolean {
  const summary = ({ definition, supertypes, constants }: EnumClass): string =>
    JSON.stringify([
      definition.id,
      supertypes.length,
      constants.map(({ name, value, javaClass }) => [name, value, javaClass.name]),
    ]);
  return (
    known instanceof EnumClass &&
    known.definition.serializer === created.definition.serializer &&
    summary(known) === summary(created)
  );
}
