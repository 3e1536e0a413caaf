import {
  checkOptionNames,
  type Infer,
  substitute,
  type Type,
  type TypeLike,
  t,
  toType,
  unbox,
} from "../class-model.js";
import { describe, KryoError, quote } from "../errors.js";
import type { Kryo } from "../kryo.js";
import { Decoder } from "./decoder.js";
import { Encoder } from "./encoder.js";
import type { Json } from "./form.js";
import { jsonText } from "./text.js";

export type { Json, JsonObject } from "./form.js";

/** The options of all four functions. */
export interface JsonOptions {
  /** The Kryo whose registrations count. Only a host's classes, registered serializers and `maxDepth` need it. */
  readonly kryo?: Kryo | undefined;
  /** For `stringify`: the spaces for each level. By default the text is one line. */
  readonly indent?: number | undefined;
}

/** A value as plain JSON that loses nothing. `type` is what the reader will pass too, and saves naming the class. */
export function toJson(value: unknown, type: TypeLike = t.any.exact, options: JsonOptions = {}): Json {
  return new Encoder(kryoOf(options)).encode(value, rootType(type));
}

/** The value that plain JSON stands for. Without `type`, a root such as a Short is a `Box`, as with `t.any.exact`. */
export function fromJson<L extends TypeLike = Type>(json: unknown, type?: L, options: JsonOptions = {}): Infer<L> {
  const root = rootType(type ?? t.any.exact);
  const value = new Decoder(kryoOf(options)).decode(json as Json, root);
  return (root.parts.exact ? value : unbox(value)) as Infer<L>;
}

/** {@link toJson}, as text. */
export function stringify(value: unknown, type?: TypeLike, options: JsonOptions = {}): string {
  return jsonText(toJson(value, type, options), options.indent);
}

/** {@link fromJson}, from text. */
export function parse<L extends TypeLike = Type>(text: string, type?: L, options?: JsonOptions): Infer<L> {
  if (typeof text !== "string")
    throw new KryoError("wrong-type", `Expected JSON text, but got ${describe(text)}. For parsed JSON, use fromJson.`);
  let json: Json;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (cause) {
    throw new KryoError("malformed", `The text is not JSON: ${quote((cause as Error).message)}. Correct it.`, {
      cause,
    });
  }
  return fromJson(json, type, options);
}

function kryoOf(options: JsonOptions): Kryo | undefined {
  checkOptionNames(options, "kryo indent", "kryo-ts/json");
  return options.kryo;
}

const roots = new WeakMap<TypeLike, Type>();

function rootType(type: TypeLike): Type {
  const root = roots.get(type) ?? substitute(toType(type));
  roots.set(type, root);
  return root;
}
