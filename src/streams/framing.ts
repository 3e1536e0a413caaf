import { describe, KryoError } from "../errors.js";
import type { TypedCodec } from "../internal.js";
import type { Input, Output } from "../io/index.js";
import type { Kryo } from "../kryo.js";
import { t } from "../schema/t.js";
import type { Infer, TypeLike } from "../schema/type.js";

/** The length before each value: four bytes with the highest first, as in KryoNet, or a Kryo varint. */
export type Framing = "int32" | "varint";

/** How one value is written. */
export interface ValueOptions<L extends TypeLike = TypeLike> {
  /** What each value is, checked on both writing and reading. By default it may be anything. */
  readonly type?: L | undefined;
  /** True, the default, matches Java's `writeClassAndObject`. False matches `writeObject`, and needs `type`. */
  readonly withClass?: boolean | undefined;
}

/** How the values of a stream are written. */
export interface ValueStreamOptions<L extends TypeLike = TypeLike> extends ValueOptions<L> {
  /** By default values stand back to back, with no lengths. */
  readonly framing?: Framing | undefined;
}

export function codecFor<L extends TypeLike>(kryo: Kryo, options: ValueOptions<L>): TypedCodec<Infer<L>> {
  const { type, withClass = true } = options;
  if (!withClass && type === undefined) throw new KryoError("option", "withClass: false needs the type option.");
  return kryo.codec(type ?? t.any, { withClass }) as TypedCodec<Infer<L>>;
}

export function checkFraming({ framing }: ValueStreamOptions): Framing | undefined {
  if (framing === undefined || framing === "int32" || framing === "varint") return framing;
  throw new KryoError("option", `framing is ${describe(framing)}. Use "int32" or "varint", or leave it out.`);
}

export function writeLength(output: Output, framing: Framing, length: number): void {
  if (framing === "int32") output.writeInt(length, 4);
  else output.writeVarInt(length, true);
}

/** The next frame's length, or undefined while only a part of it has arrived. */
export function readLength(input: Input, framing: Framing): number | undefined {
  if (framing === "int32") return input.available() >= 4 ? input.readInt(4) >>> 0 : undefined;
  return input.canReadVarInt() ? input.readVarInt(true) >>> 0 : undefined;
}

export function needsFraming(offset?: number): KryoError {
  const reason = "A value that takes no bytes cannot be counted in a stream. Use framing, or withClass: true.";
  return new KryoError("unsupported", reason, { offset });
}
