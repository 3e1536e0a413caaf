import { type Conversion, type DeclaredClass, type JavaClass, writesItself } from "../class-model.js";
import { classTableOf, isBuiltIn, Trail } from "../internal.js";
import { Kryo } from "../kryo.js";
import { finish } from "./nested.js";
import type { Member, Shape } from "./shapes.js";

let plainKryo: Kryo | undefined;

/** What a pass over one graph needs in either direction. */
export abstract class Walk {
  protected readonly kryo: Kryo;
  protected readonly trail: Trail = new Trail();
  private readonly conversions = new Map<Conversion, Map<unknown, unknown>>();

  constructor(kryo: Kryo | undefined) {
    if (kryo === undefined) plainKryo ??= new Kryo();
    this.kryo = kryo ?? (plainKryo as Kryo);
  }

  /** Runs the pass, and turns whatever it throws into a KryoError with its path. */
  protected run(pass: () => unknown): unknown {
    try {
      return finish(pass(), this.kryo.limits);
    } catch (error) {
      throw this.trail.finish(error, undefined, true);
    }
  }

  /** Converts each object once, so that what is shared stays shared. */
  protected convert(conversion: Conversion, direction: "read" | "write", value: unknown): unknown {
    if (typeof value !== "object") return conversion[direction](value);
    const known = this.conversions.get(conversion) ?? new Map();
    this.conversions.set(conversion, known);
    if (!known.has(value)) known.set(value, conversion[direction](value));
    return known.get(value);
  }

  /** Whether a user's code writes the class, so that its declared fields may not be all that it has. */
  protected hasOwnSerializer(javaClass: JavaClass): boolean {
    const serializer = classTableOf(this.kryo).serializerOf(javaClass);
    if (serializer === undefined) return javaClass.supertypes.some(writesItself);
    return serializer === "self" || !(isBuiltIn(serializer) || "wrapped" in serializer);
  }

  /** Whether a field that is undefined is left out, and one that is left out is undefined. */
  protected mayBeAbsent({ field, type }: Member): boolean {
    return type.parts.optional === true || (field.tag !== undefined && this.kryo.options.keepUndefined === true);
  }

  /** Whether properties without a decorator belong to the value. */
  protected keepsProperties({ javaClass, members }: Shape): boolean {
    if (javaClass.kind !== "object" || (javaClass as DeclaredClass).plain) return false;
    return members.size === 0 || this.hasOwnSerializer(javaClass);
  }
}
