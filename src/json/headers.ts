// What a serializer remembers of a container besides its elements: values, classes, and lists and records of them.

import { JavaClass, put } from "../class-model.js";
import type { Kryo } from "../kryo.js";
import { classNamed } from "./classes.js";
import { isJsonObject, type Json } from "./form.js";
import { Nested, type Steps } from "./nested.js";

type Convert<From> = (part: From) => unknown;

export function headerToJson(header: unknown, valueToJson: Convert<unknown>): unknown {
  if (header instanceof JavaClass) return { $type: header.name };
  const convert = (part: unknown): unknown => headerToJson(part, valueToJson);
  if (Array.isArray(header)) return new Nested(mapParts(header, [], convert));
  return isJsonObject(header) ? new Nested(recordToJson(header, convert)) : valueToJson(header);
}

export function headerFromJson(kryo: Kryo, json: Json, valueFromJson: Convert<Json>): unknown {
  const convert = (part: Json): unknown => headerFromJson(kryo, part, valueFromJson);
  if (Array.isArray(json)) return new Nested(mapParts(json, [], convert));
  if (!isJsonObject(json)) return valueFromJson(json);
  if (json.$type !== undefined) return classNamed(kryo, json.$type);
  return isJsonObject(json.$parts) ? new Nested(mapParts(json.$parts, {}, convert)) : valueFromJson(json);
}

function* recordToJson(record: object, convert: Convert<unknown>): Steps<object> {
  return { $parts: yield* mapParts(record, {}, convert) };
}

function* mapParts<From>(source: object, target: object, convert: Convert<From>): Steps<object> {
  for (const [name, part] of Object.entries(source)) if (part !== undefined) put(target, name, yield convert(part));
  return target;
}
