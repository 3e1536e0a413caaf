// t.record and t.json hold Java's maps as plain objects, and its longs as numbers.
import { ARRAY_LIST, MAP } from "./container-class.js";
import { isPlainObject, JavaClass, type JavaClassDefinition, OBJECT } from "./java-class.js";
import { containerTypes } from "./jdk-containers.js";
import { BOOLEAN, BYTE, DOUBLE, FLOAT, INT, isInt, LONG, SHORT, STRING } from "./primitives.js";
import { Type } from "./type.js";

/** What `JSON.parse` can give. */
export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** A Java class whose values have another form here than usual. Its name, id and bytes are those of the class. */
export class ViewClass extends JavaClass {
  readonly viewed: JavaClass;

  constructor(viewed: JavaClass, definition: Partial<JavaClassDefinition>) {
    const { name, kind, final, abstract, typeParameters } = viewed;
    super({ name, kind, final, abstract, typeParameters, registeredAs: viewed, ...definition });
    this.viewed = viewed;
  }

  override holds(value: unknown): boolean {
    if (this.kind !== "map") return super.holds(value);
    return isPlainObject(value) && (this.viewed.definition.holds?.(mapOf(value)) ?? true);
  }
}

const mapOf = (object: object): Map<string, unknown> => new Map(Object.entries(object));

const plainMaps = new WeakMap<JavaClass, ViewClass>();

/** A map class whose values are plain objects. */
export function plainMap(viewed: JavaClass): JavaClass {
  if (viewed instanceof ViewClass) return viewed;
  const view =
    plainMaps.get(viewed) ??
    new ViewClass(viewed, {
      valueClass: Object,
      supertypes: () => [MAP],
      expects: "a plain object",
      runtimeClass: viewed.definition.runtimeClass && ((value) => plainMap(viewed.runtimeClass(mapOf(value)))),
    });
  plainMaps.set(viewed, view);
  return view;
}

export const JSON_LONG: JavaClass = new ViewClass(LONG, { holds: Number.isSafeInteger, expects: "a whole number" });
export const JSON_OBJECT: JavaClass = plainMap(containerTypes.LinkedHashMap.javaClass);

const JSON_SCALARS = [STRING, BOOLEAN, INT, LONG, JSON_LONG, DOUBLE, FLOAT, SHORT, BYTE];

/** The class that Jackson gives a value. */
export function jsonClassOf(value: unknown): JavaClass | undefined {
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOLEAN;
  if (typeof value !== "number")
    return Array.isArray(value) ? ARRAY_LIST : isPlainObject(value) ? JSON_OBJECT : undefined;
  if (Number.isSafeInteger(value) && !Object.is(value, -0)) return isInt(value) ? INT : JSON_LONG;
  return Number.isFinite(value) ? DOUBLE : undefined;
}

/** What `t.json` is declared as. To Java it is Object. */
export const JSON_VALUE: JavaClass = new ViewClass(OBJECT, {
  registeredAs: undefined,
  expects: "null, a boolean, a finite number, a string, an array or a plain object",
  choose: jsonClassOf,
  admits: (javaClass) => javaClass.kind === "list" || javaClass.kind === "map" || JSON_SCALARS.includes(javaClass),
  repeat: (t: { json: unknown }) => t.json,
});
Object.defineProperty(JSON_VALUE, "simpleName", { value: "JSON" });

export const JSON_TYPE: Type<JsonValue, false> = new Type({ javaClass: JSON_VALUE, plain: true });

/** What a JSON object or array holds. Its owner opens the Box that an unusual number comes in. */
export const JSON_MEMBER: Type = new Type({ ...JSON_TYPE.parts, exact: true });

/** The key of a plain object. */
export const KEY_TYPE: Type<string, false> = new Type({ javaClass: STRING, nonNull: true });

/** The type of an instance of `actual` in `t.json`. */
export function jsonInstance(actual: JavaClass): Type {
  if (actual.kind === "map") return new Type({ javaClass: plainMap(actual), args: [KEY_TYPE, JSON_MEMBER] });
  return new Type(
    actual.kind === "list"
      ? { javaClass: actual, args: [JSON_MEMBER] }
      : { javaClass: actual === LONG ? JSON_LONG : actual },
  );
}
