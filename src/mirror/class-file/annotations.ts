import { ANNOTATIONS, isRelevantAnnotation, kryoName } from "../kryo-names.js";
import type { Annotation, Constant, TypeRef } from "../model.js";
import type { Attributes, ConstantPool } from "./constant-pool.js";
import { type Cursor, damaged } from "./cursor.js";
import { Signature } from "./signature.js";
import type { ClassFile } from "./structure.js";

const MAX_DEPTH = 64;

/** An annotation, with the items of its arrays apart from its single values. */
interface Whole extends Annotation {
  readonly items: readonly Value[];
}

type Value = Constant | TypeRef | Whole | Value[] | undefined;

const isAnnotation = (value: Value): value is Whole => typeof value === "object" && "items" in value;

/** The annotations of a class or field that Kryo looks at. */
export function readAnnotations(attributes: Attributes, pool: ConstantPool): Annotation[] {
  return allOf(attributes, pool)
    .flatMap((each) => (kryoName(each.name) === ANNOTATIONS.optionals ? each.items.filter(isAnnotation) : [each]))
    .filter(({ name }) => isRelevantAnnotation(name))
    .map(({ name, values }) => ({ name, values }));
}

/** The text in which Scala 2 encodes its own view of a class. Empty if there is none. */
export function scalaSignatureOf({ attributes, pool }: ClassFile): string {
  const found = allOf(attributes, pool).find(({ name }) => /^scala\.reflect\.Scala(Long)?Signature$/.test(name));
  return [found?.values.bytes, ...(found?.items ?? [])].filter((part) => typeof part === "string").join("");
}

function allOf(attributes: Attributes, pool: ConstantPool): Whole[] {
  const cursor = attributes("RuntimeVisibleAnnotations");
  return cursor?.list(() => readAnnotation(cursor, pool, 0)) ?? [];
}

function readAnnotation(cursor: Cursor, pool: ConstantPool, depth: number): Whole {
  const name = pool.text(cursor.u2()).slice(1, -1).replaceAll("/", ".");
  const elements = cursor.list(() => ({ key: pool.text(cursor.u2()), value: readValue(cursor, pool, depth) }));
  const singles = elements.flatMap(({ key, value }) =>
    value === undefined || Array.isArray(value) || isAnnotation(value) ? [] : [[key, value] as const],
  );
  const items = elements.flatMap(({ value }) => (Array.isArray(value) ? value : []));
  return { name, values: Object.fromEntries(singles), items };
}

function readValue(cursor: Cursor, pool: ConstantPool, depth: number): Value {
  if (depth > MAX_DEPTH) throw damaged("its annotations nest too deeply");
  const tag = String.fromCharCode(cursor.u1());
  if (tag === "s") return pool.text(cursor.u2());
  if (tag === "Z") return pool.value(cursor.u2()) !== 0;
  if ("BCDFIJS".includes(tag)) return pool.value(cursor.u2());
  if (tag === "@") return readAnnotation(cursor, pool, depth + 1);
  if (tag === "[") return cursor.list(() => readValue(cursor, pool, depth + 1));
  if (tag === "c") {
    const descriptor = pool.text(cursor.u2());
    return descriptor === "V" ? undefined : new Signature(descriptor).fieldType();
  }
  if (tag !== "e") throw damaged("an annotation has a value of no known kind");
  cursor.skip(4);
  return undefined;
}
