// A field takes the form that it has in kryo-ts/json. Objects inside it go back through class-transformer, so that
// their decorators hold too.
import {
  type ClassTransformOptions,
  instanceToPlain,
  plainToInstance,
  type TransformFnParams,
} from "class-transformer";
import { KryoError } from "../errors.js";
import { Decoder } from "../json/decoder.js";
import { Encoder } from "../json/encoder.js";
import type { Json, JsonObject } from "../json/form.js";
import type { Member } from "../json/shapes.js";
import type { JavaClass } from "../schema/java-class.js";
import { recallMember } from "../schema/memory.js";
import { unbox } from "../schema/type.js";

/** The objects that are being transformed, from the root down. */
const ancestors = new Set<unknown>();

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

  protected override readonly delegate = (object: object): JsonObject => {
    if (!ancestors.has(object)) return instanceToPlain(object, this.options);
    if (this.options.enableCircularCheck) return undefined as never;
    const cure = "Use toJson from kryo-ts/json, which keeps cycles, or set enableCircularCheck to leave them out.";
    throw new KryoError("cycle", `This value contains itself. ${cure}`);
  };
}

class FieldDecoder extends Decoder {
  private readonly options: ClassTransformOptions;

  constructor(options: ClassTransformOptions) {
    super(undefined);
    this.options = options;
  }

  protected override readonly delegate = ({ definition }: JavaClass, { $class, ...plain }: JsonObject): object =>
    plainToInstance(definition.valueClass as new () => object, plain, this.options);
}

export function fieldToPlain({ type }: Member, { value, key, obj, options }: TransformFnParams): unknown {
  ancestors.add(obj);
  try {
    return new FieldEncoder(options).encode(recallMember(obj, key, value), type);
  } finally {
    ancestors.delete(obj);
  }
}

export function fieldFromPlain({ type }: Member, { value, key, obj, options }: TransformFnParams): unknown {
  // `value` is a copy that has lost some keys, but it is all there is of a field that @Expose renames.
  const plain = Object.hasOwn(obj, key) ? obj[key] : value;
  const decoded = new FieldDecoder(options).decode(plain, type);
  return type.parts.exact ? decoded : unbox(decoded);
}
