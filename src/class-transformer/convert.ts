// A field takes the form that it has in kryo-ts/json, but for enums and plain objects, which keep the form that
// class-transformer alone gives them. Objects inside it go back through class-transformer, so that their decorators
// hold too.
import {
  type ClassTransformOptions,
  instanceToPlain,
  plainToInstance,
  type TransformFnParams,
} from "class-transformer";
import { enumOf, type JavaClass, JSON_VALUE, OBJECT, recallMember, type Type, unbox } from "../class-model.js";
import { KryoError } from "../errors.js";
import { Decoder } from "../json/decoder.js";
import { Encoder } from "../json/encoder.js";
import { escapeKey, isJsonObject, isReserved, type Json, type JsonObject, unescapeKey } from "../json/form.js";
import { Nested, type Steps } from "../json/nested.js";
import type { Member } from "../json/shapes.js";

/** The objects that are being transformed, from the root down. */
const ancestors = new Set<unknown>();

function whileInside<T>(object: object, transform: () => T): T {
  if (ancestors.has(object)) return transform();
  ancestors.add(object);
  try {
    return transform();
  } finally {
    ancestors.delete(object);
  }
}

/** Whether this is a plain object whose type says nothing of its content. */
function isPayload({ parts: { javaClass, exact, conversion } }: Type, value: unknown): value is JsonObject {
  return (javaClass === OBJECT || javaClass === JSON_VALUE) && !exact && !conversion && isJsonObject(value);
}

/** A `t.record` has all keys for its own, where kryo-ts/json keeps those with a leading `$` for marks. */
const isRecord = (type: Type, json: Json): json is JsonObject =>
  type.parts.plain === true && type.javaClass.kind === "map" && isJsonObject(json);

const withMarkSafeKeys = (record: JsonObject): JsonObject =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [escapeKey(key), value]));

const withoutMarks = (record: JsonObject): JsonObject =>
  Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => (isReserved(key) ? [] : [[unescapeKey(key), value]])),
  );

class FieldEncoder extends Encoder {
  private readonly options: ClassTransformOptions;

  constructor(options: ClassTransformOptions) {
    super(undefined);
    this.options = options;
  }

  protected override identityOf(): undefined {
    return undefined;
  }

  /** class-transformer drops or misreads a key such as `constructor`. */
  protected override isPlainKey(key: Json): boolean {
    return super.isPlainKey(key) && !((key as string) in Object.prototype);
  }

  protected override slot(type: Type, given: unknown): Json | Nested {
    if (ancestors.has(given)) return this.cycle();
    if (isPayload(type, given)) return whileInside(given, () => instanceToPlain(given, this.options));
    const json = super.slot(type, given);
    if (json instanceof Nested) return new Nested(asAncestor(type, given, json));
    return (enumOf(type.javaClass)?.constants.find(({ name }) => name === json)?.value as Json) ?? json;
  }

  protected override readonly delegate = (object: object): JsonObject => instanceToPlain(object, this.options);

  private cycle(): never {
    if (this.options.enableCircularCheck) return undefined as never;
    const cure = "Use toJson from kryo-ts/json, which keeps cycles, or set enableCircularCheck to leave them out.";
    throw new KryoError("cycle", `This value contains itself. ${cure}`);
  }
}

/** The JSON of a value that holds others, which is their ancestor meanwhile. */
function* asAncestor(type: Type, value: unknown, nested: Nested): Steps<Json, Json> {
  if (typeof value === "object") ancestors.add(value);
  try {
    const json = yield nested;
    return isRecord(type, json) ? withoutMarks((json.$value as JsonObject | undefined) ?? json) : json;
  } finally {
    ancestors.delete(value);
  }
}

class FieldDecoder extends Decoder {
  private readonly options: ClassTransformOptions;

  constructor(options: ClassTransformOptions) {
    super(undefined);
    this.options = options;
  }

  protected override slot(type: Type, json: Json): unknown {
    if (isPayload(type, json) && (type.javaClass === JSON_VALUE || !Object.hasOwn(json, "$class")))
      return plainToInstance(undefined as never, json, this.options);
    if (isRecord(type, json)) return super.slot(type, withMarkSafeKeys(json));
    return super.slot(type, enumOf(type.javaClass)?.constantOf(json)?.name ?? json);
  }

  protected override readonly delegate = ({ definition }: JavaClass, { $class, ...plain }: JsonObject): object =>
    plainToInstance(definition.valueClass as new () => object, plain, this.options);
}

export function fieldToPlain({ type }: Member, { value, key, obj, options }: TransformFnParams): unknown {
  return whileInside(obj, () => new FieldEncoder(options).encode(recallMember(obj, key, value), type));
}

export function fieldFromPlain({ type }: Member, { value, key, obj, options }: TransformFnParams): unknown {
  // `value` is a copy that has lost some keys, but it is all there is of a field that @Expose renames.
  // A number or a boolean may be what `enableImplicitConversion` made of a query's text.
  const isConverted = typeof value === "number" || typeof value === "boolean";
  const plain = Object.hasOwn(obj, key) && !isConverted ? obj[key] : value;
  const decoded = new FieldDecoder(options).decode(plain, type);
  return type.parts.exact ? decoded : unbox(decoded);
}
