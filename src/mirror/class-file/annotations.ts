import { isRelevantAnnotation } from "../kryo-names.js";
import type { Annotation, Constant, TypeRef } from "../model.js";
import type { Attributes, ConstantPool } from "./constant-pool.js";
import { type Cursor, damaged } from "./cursor.js";
import { Signature } from "./signature.js";

const MAX_DEPTH = 64;

/** The annotations of a class or field that Kryo looks at. */
export function readAnnotations(attributes: Attributes, pool: ConstantPool): Annotation[] {
  const cursor = attributes.get("RuntimeVisibleAnnotations");
  return cursor?.list(() => readAnnotation(cursor, pool, 0)).filter(({ name }) => isRelevantAnnotation(name)) ?? [];
}

function readAnnotation(cursor: Cursor, pool: ConstantPool, depth: number): Annotation {
  const name = pool.text(cursor.u2()).slice(1, -1).replaceAll("/", ".");
  const elements = cursor.list(() => ({ key: pool.text(cursor.u2()), value: readValue(cursor, pool, depth) }));
  const known = elements.flatMap(({ key, value }) => (value === undefined ? [] : [[key, value] as const]));
  return { name, values: Object.fromEntries(known) };
}

function readValue(cursor: Cursor, pool: ConstantPool, depth: number): Constant | TypeRef | undefined {
  if (depth > MAX_DEPTH) throw damaged("its annotations nest too deeply");
  const tag = String.fromCharCode(cursor.u1());
  if (tag === "s") return pool.text(cursor.u2());
  if (tag === "Z") return pool.value(cursor.u2()) !== 0;
  if ("BCDFIJS".includes(tag)) return pool.value(cursor.u2());
  if (tag === "c") {
    const descriptor = pool.text(cursor.u2());
    return descriptor === "V" ? undefined : new Signature(descriptor).fieldType();
  }
  if (tag === "e") cursor.take(4);
  else if (tag === "@") readAnnotation(cursor, pool, depth + 1);
  else if (tag === "[") cursor.list(() => readValue(cursor, pool, depth + 1));
  else throw damaged("an annotation has a value of no known kind");
  return undefined;
}
