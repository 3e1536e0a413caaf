// Takes apart the JSON of one value, and refuses keys that would be ignored.

import { BOOLEAN, CHAR, DeclaredClass, type JavaClass, LONG } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { isJsonObject, isReserved, type Json, type JsonObject, unescapeKey, unexpected } from "./form.js";
import { isLeaf } from "./leaves.js";
import type { Shape } from "./shapes.js";

const RESERVED = ["$class", "$id", "$ref", "$value", "$comparator", "$header", "$bytes"];

/** The JSON itself, if it is an object with reserved keys. */
export function marksOf(json: Json): JsonObject | undefined {
  if (!isJsonObject(json)) return undefined;
  const keys = Object.keys(json);
  const reserved = keys.filter(isReserved);
  const stray = reserved.find((key) => !RESERVED.includes(key));
  if (stray !== undefined) {
    const reason = `The key ${quote(stray)} is none of ${RESERVED.join(", ")}. If it is data, write ${quote(`$${stray}`)}.`;
    throw new KryoError("malformed", reason);
  }
  if (reserved.includes("$ref") && keys.length > 1)
    throw new KryoError("malformed", 'An object with "$ref" can have no other key. Move them to its "$id".');
  for (const id of [json.$id, json.$ref]) {
    if (typeof id === "object") throw unexpected("a number or a string as an id", id);
  }
  return reserved.length > 0 ? json : undefined;
}

/** The JSON of a value without its marks. That of an object keeps them, among its fields. */
export function bodyOf(javaClass: JavaClass, marks: JsonObject | undefined, json: Json): Json {
  const { kind, name } = javaClass;
  const isContainer = kind !== "object" && kind !== "value" && !isLeaf(javaClass);
  if (!isContainer) {
    refuseMark(javaClass, marks, "$comparator");
    refuseMark(javaClass, marks, "$header");
  }
  if (kind !== "object") refuseMark(javaClass, marks, "$bytes");
  const isWrapped = marks !== undefined && Object.hasOwn(marks, "$value");
  if (kind === "object" || (kind === "value" && !isLeaf(javaClass))) {
    if (isWrapped) throw new KryoError("malformed", `${name} takes no "$value". Put its fields beside "$class".`);
    if (isJsonObject(json)) return json;
    throw unexpected(`${javaClass.simpleName} as an object`, json);
  }
  if (marks === undefined || (kind === "map" && !isWrapped)) return json;
  if (!isWrapped) throw new KryoError("malformed", `This ${name} has no content. Add it as "$value".`);
  if (!(javaClass instanceof DeclaredClass)) refuseFields(javaClass, marks);
  return marks.$value as Json;
}

function refuseMark({ name }: JavaClass, marks: JsonObject | undefined, key: string): void {
  if (marks !== undefined && Object.hasOwn(marks, key))
    throw new KryoError("malformed", `${name} takes no "${key}". Take it out.`);
}

/** Refuses any key of the data but those that are `allowed`. */
export function refuseFields(javaClass: JavaClass, json: JsonObject, allowed: readonly string[] = []): void {
  const stray = Object.keys(json).find((key) => !isReserved(key) && !allowed.includes(key));
  if (stray !== undefined) throw unknownKey(javaClass, stray, allowed);
}

/** A map's entries, from an object or from an array of pairs. */
export function pairsOf({ first }: Shape, body: Json): Json[] {
  const wanted = "a map as an object, or as an array of [key, value]";
  if (Array.isArray(body)) {
    const index = body.findIndex((pair) => !Array.isArray(pair) || pair.length !== 2);
    if (index >= 0) throw unexpected(wanted, body[index], `Correct entry ${index}.`);
    return body;
  }
  if (!isJsonObject(body)) throw unexpected(wanted, body);
  const entries = Object.entries(marksOf(body) ?? body).filter(([key]) => !isReserved(key));
  return entries.map(([key, value]) => [keyFrom(first.javaClass, unescapeKey(key)), value]);
}

/** An object's keys are text, whatever they stand for. */
function keyFrom(declared: JavaClass, key: string): Json {
  if (declared.kind !== "primitive" || declared === CHAR || declared === LONG) return key;
  if (declared === BOOLEAN) return key === "true" || (key !== "false" && key);
  return /^-?\d+(\.\d+)?$/.test(key) ? Number(key) : key;
}

export function unknownKey({ simpleName }: JavaClass, key: string, known: Iterable<string>): KryoError {
  const names = [...known];
  const cure = names.length > 0 ? `Take it out, or use one of ${names.join(", ")}.` : "Take it out.";
  return new KryoError("unknown-field", `${simpleName} has no field ${quote(key)}. ${cure}`);
}
