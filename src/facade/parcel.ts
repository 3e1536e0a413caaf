import { describe, KryoError } from "../errors.js";

/** A value on its way through `postMessage` or `structuredClone`. Made by `kryo.pack`, opened by `kryo.unpack`. */
export interface Parcel<T = unknown> {
  /** The value's bytes. They are written whenever they are asked for, as cloning does. */
  readonly kryoBytes: Uint8Array;
  /** Only for the compiler. */
  readonly "~value"?: T;
}

const contents = new WeakMap<Parcel, unknown>();

export function pack<T>(value: T, write: () => Uint8Array): Parcel<T> {
  const parcel = {
    get kryoBytes(): Uint8Array {
      return write();
    },
  };
  contents.set(parcel, value);
  return parcel;
}

export function unpack(parcel: Parcel, read: (bytes: Uint8Array) => unknown): unknown {
  if (typeof parcel !== "object" || parcel === null || !("kryoBytes" in parcel)) {
    throw new KryoError("wrong-type", `Expected what kryo.pack gave, but got ${describe(parcel)}.`);
  }
  if (!contents.has(parcel)) contents.set(parcel, read(parcel.kryoBytes));
  return contents.get(parcel);
}
