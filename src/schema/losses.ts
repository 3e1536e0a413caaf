// What a class would lose on its way through the bytes. Some of it is always refused, the rest under `strict`.
import { KryoError, quote } from "../errors.js";
import { fieldsOf } from "./class-fields.js";
import type { DeclaredClass } from "./declared-class.js";
import { type Field, fieldLabel, getField, setField } from "./field.js";
import { instantiator, skipsConstructor } from "./instantiate.js";
import type { Constructor } from "./java-class.js";
import type { Type } from "./type.js";

/** Something that is not stored, and what to do about it. */
export interface Loss {
  readonly problem: string;
  readonly cure: string;
}

/** Refuses an instance that would not come back as it is. */
export type Guard = (object: object) => void;

const CREATE = "build it from its fields, as in @Serializable({ create: ({ a, b }) => new TheClass(a, b) })";

/** Built-in classes whose state is out of any field's reach. */
const OPAQUE = [Date, RegExp, ArrayBuffer, DataView, Promise, WeakMap, WeakSet, Object.getPrototypeOf(Int8Array)];

export function refusal(javaClass: DeclaredClass, { problem, cure }: Loss): KryoError {
  return new KryoError("schema", `${javaClass.simpleName} ${problem}. ${cure}`);
}

/** The class and its bases, as far as they are the user's. */
function lineOf(javaClass: DeclaredClass | undefined): Constructor[] {
  return javaClass ? [...javaClass.constructors, ...lineOf(javaClass.superclass)] : [];
}

/** The `#private` fields that the source of a class shows, and that are not among its declared ones. */
export function hiddenState(javaClass: DeclaredClass): string[] {
  const names = lineOf(javaClass).flatMap((each) => `${each}`.match(/(?<=[{};\n]\s*)#[\w$]+(?=\s*[=;}\n])/g) ?? []);
  return names.filter((name) => !fieldsOf(javaClass).some(({ property }) => property === name));
}

/** What `strict` refuses and `check` reports. `layout` is what writes the class, and `isNamed` whether it was asked for. */
export function lossOf(javaClass: DeclaredClass, layout: string, isNamed: boolean, sample?: object): Loss | undefined {
  const fields = fieldsOf(javaClass);
  const list = (lost: readonly Field[]): string => lost.map(fieldLabel).join(", ");
  if (layout === "container") {
    const cure = "Keep the container in a field of an ordinary class, or give the class its own serializer.";
    return fields.length > 0 ? { problem: `stores its elements, and not ${list(fields)}`, cure } : undefined;
  }
  if (javaClass.kind !== "object") {
    const cure = "Keep the container in a field of an ordinary class, or name no serializer for it.";
    return { problem: `has the ${layout} serializer, which does not store its elements`, cure };
  }
  const untagged = layout === "tagged" && !isNamed ? fields.filter(({ tag }) => tag === undefined) : [];
  if (untagged.length > 0) {
    const cure = 'Give each field a tag, or choose the serializer: "tagged" leaves out the others on purpose.';
    return { problem: `has tags, so it does not store ${list(untagged)}`, cure };
  }
  if (fields.length > 0 || javaClass.plain) return undefined;
  const state = Object.entries(sample ?? {}).flatMap(([key, value]) => (typeof value === "function" ? [] : key));
  const names = [...state, ...hiddenState(javaClass)].join(", ");
  return names
    ? { problem: `has no declared field, so it does not store ${names}`, cure: "Add @Tag or @Field." }
    : undefined;
}

/** Refuses a class whose instances could be written but not read. Returns what each instance still has to pass. */
export function checkReadable({ javaClass: declared, parts }: Type, fields: readonly Field[]): Guard | undefined {
  const javaClass = declared as DeclaredClass;
  if (javaClass.plain) return javaClass.dropsOthers ? undefined : keyGuard(javaClass, parts.label?.[0]);
  if (javaClass.create || javaClass.abstract) return undefined;
  const { prototype } = javaClass.valueClass;
  const opaque = OPAQUE.find((base) => prototype instanceof base);
  if (opaque) return contentGuard(javaClass, opaque, fields);
  const isError = prototype instanceof Error && !fields.some(({ property }) => property === "message");
  const empty = checkAssignable(javaClass, fields, isError);
  if (!isError) return undefined;
  return (error) => {
    if ((error as Error).message === (empty as Error).message) return;
    const cure = `Declare it with \`fields: { message: t.string }\`, or ${CREATE}.`;
    throw refusal(javaClass, { problem: "would lose its message", cure });
  };
}

/** Refuses a class whose empty instances cannot be made or filled. Returns one, or else the prototype. */
function checkAssignable(javaClass: DeclaredClass, fields: readonly Field[], needsInstance: boolean): object {
  const { prototype } = javaClass.valueClass;
  // Constructors may have effects, so only one that can fail or freeze is tried.
  const isSuspect = lineOf(javaClass).some(
    (each) => each.length > 0 || /constructor\s*\(\s*[^\s)]|freeze/.test(`${each}`),
  );
  const empty: object =
    isSuspect || needsInstance || skipsConstructor(javaClass) ? instantiator(javaClass)() : prototype;
  const fixed = fields.find((field) => !isAssignable(empty, field, empty !== prototype));
  if (fixed) {
    const problem = `cannot be read, since ${fixed.property} cannot be assigned`;
    throw refusal(javaClass, { problem, cure: `Give it a setter, or ${CREATE}.` });
  }
  return empty;
}

/** Only a Date can be given its content later, by a field that has a setter. */
function contentGuard(javaClass: DeclaredClass, base: Constructor, fields: readonly Field[]): Guard {
  const cure = `Declare a field that holds it, and ${CREATE}.`;
  const loss = { problem: `extends ${base.name}, whose content is not stored`, cure };
  const setters = fields.filter(({ property }) => descriptorOf(javaClass.valueClass.prototype, property)?.set);
  if (base !== Date || setters.length === 0 || skipsConstructor(javaClass)) throw refusal(javaClass, loss);
  checkAssignable(javaClass, fields, true);
  const create = instantiator(javaClass);
  return (date) => {
    const rebuilt = create() as Date;
    rebuilt.setTime(0);
    for (const field of setters) setField(rebuilt, field, getField(date, field));
    if (+rebuilt !== +date) throw refusal(javaClass, loss);
  };
}

function descriptorOf(object: object | null, property: string): PropertyDescriptor | undefined {
  return object
    ? (Object.getOwnPropertyDescriptor(object, property) ?? descriptorOf(Object.getPrototypeOf(object), property))
    : undefined;
}

function isAssignable(object: object, { access, property }: Field, isInstance: boolean): boolean {
  if (access) return access.set !== undefined && access.get !== undefined;
  const found = descriptorOf(object, property);
  if (found) return found.set !== undefined || found.writable === true;
  return !isInstance || Object.isExtensible(object);
}

/** Nothing marks a property of a plain object as transient, so one that is no field would be lost. */
function keyGuard(javaClass: DeclaredClass, unionKey: string | undefined): Guard {
  const keys = [...(unionKey === undefined ? [] : [unionKey]), ...fieldsOf(javaClass).map(({ property }) => property)];
  const known = new Set(keys);
  return (object) => {
    let index = 0;
    for (const key in object) {
      if (key === keys[index++] || known.has(key) || javaClass.unionKeys.has(key)) continue;
      if (Reflect.get(object, key) === undefined) continue;
      const cure = "Add it to `fields`, or set `dropOthers` to leave such properties out.";
      throw refusal(javaClass, { problem: `has no field ${quote(key)}`, cure });
    }
  };
}
