// Between the values of t.record or t.json and the Maps and Arrays that serializers take.
import { KryoError, quote } from "../errors.js";
import { put } from "./field.js";
import { JSON_MEMBER, JSON_VALUE, jsonClassOf } from "./json-class.js";
import { copyMemory, newMembers, recall, remember } from "./memory-store.js";
import { FLOAT } from "./primitives.js";
import { Box, type Type } from "./type.js";

type Members = Record<string, unknown>;

/** Stands for undefined inside JSON, which its slot then refuses instead of writing null. */
export const NOT_JSON: Box = new Box(JSON_VALUE, undefined);

/** JSON keeps a class such as Short only at its place. What is new gets Jackson's class, and is never in doubt. */
const isJson = ({ args }: Type): boolean => args.at(-1)?.key === JSON_MEMBER.key;

/** The Map or Array to write for a value, with the Java classes that are remembered of it. */
export function toStoredContainer(type: Type, value: object): object {
  const memory = recall(value);
  const isJsonType = isJson(type);
  const boxes = isJsonType ? memory?.values?.byKey : undefined;
  const rebox = (member: unknown, key: unknown): unknown => {
    if (member === undefined && isJsonType) return NOT_JSON;
    if (member === undefined && !type.args[1]?.parts.optional) {
      const cure = "Delete the key, or declare the values as t.optional.";
      throw new KryoError("schema", `The undefined under ${quote(`${key}`)} would be read as null. ${cure}`);
    }
    const javaClass = (boxes?.get(`${key}`) as Box | undefined)?.javaClass;
    const fits = javaClass?.holds(member) && (javaClass !== FLOAT || Math.fround(member as number) === member);
    return javaClass && fits ? new Box(javaClass, member) : member;
  };
  const stored = Array.isArray(value) ? Array.from(value, rebox) : new Map<string, unknown>();
  if (stored instanceof Map) for (const key of Object.keys(value)) stored.set(key, rebox((value as Members)[key], key));
  if (isJsonType) copyOrder(value, stored);
  else copyMemory(value, stored);
  return stored;
}

/** The reverse, into a value that its members may already point to. */
export function fillFromStored<T extends object>(type: Type, value: T, stored: object): T {
  if (Array.isArray(value)) for (const member of stored as unknown[]) value.push(member);
  else for (const [key, member] of stored as Map<string, unknown>) put(value, key, member);
  if (!isJson(type)) copyMemory(stored, value);
  else copyOrder(stored, unboxMembers(value));
  return value;
}

/** Takes the members of a JSON value out of their Boxes, in place. */
export function unboxMembers<T extends object>(value: T): T {
  let byKey: Map<unknown, unknown> | undefined;
  for (const key of Object.keys(value)) {
    const member = (value as Members)[key];
    if (!(member instanceof Box)) continue;
    byKey = (byKey ?? new Map()).set(key, member);
    put(value, key, member.value);
  }
  if (byKey === undefined) return value;
  // A remembered class is what tells a writer to look closer.
  const javaClass = recall(value)?.javaClass ?? jsonClassOf(value);
  remember(value, { javaClass, values: newMembers(true, byKey) });
  return value;
}

function copyOrder(from: object, to: object): void {
  const { comparator, header } = recall(from) ?? {};
  if (comparator !== undefined || header !== undefined) remember(to, { comparator, header });
}
