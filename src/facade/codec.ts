import type { KryoError } from "../errors.js";
import type { Bytes, Input, Output } from "../io/index.js";

/** What a read gave, in place of an exception. */
export type ReadResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: KryoError };

/** The options of `kryo.codec`. */
export interface CodecOptions {
  /** True, the default, matches Java's `writeClassAndObject`, and false its `writeObject`. */
  readonly withClass?: boolean | undefined;
}

/** Writes and reads the values of one type. Its functions need no `this`. */
export interface TypedCodec<T> {
  /** The value's bytes, in an array of their own. */
  write(value: T): Uint8Array<ArrayBuffer>;
  /** The value that takes exactly these bytes. */
  read(bytes: Bytes): T;
  /** Like `read`, but gives the error instead of throwing it. */
  tryRead(bytes: Bytes): ReadResult<T>;
  /** Appends the value to a stream. */
  writeTo(output: Output, value: T): void;
  /** Reads the next value of a stream. */
  readFrom(input: Input): T;
}

/** Runs a read that throws nothing but KryoErrors. */
export function attempt<T>(read: () => T): ReadResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    return { ok: false, error: error as KryoError };
  }
}
