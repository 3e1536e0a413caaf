import type { KryoCalls, Serializer } from "../../class-model.js";
import { nested } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";

/** What precedes a value. Each gives the result of its call to Kryo, if it makes one. */
export interface Prefix {
  write(kryo: KryoCalls, output: Output): unknown;
  read(kryo: KryoCalls, input: Input): unknown;
}

/** A nested serializer with something before each value. */
export function prefixed<T>(prefix: Prefix, inner: Serializer<T>): Serializer<T> {
  return nested({
    *write(kryo, output, value, type) {
      yield prefix.write(kryo, output);
      yield inner.write(kryo, output, value, type);
    },
    *read(kryo, input, type) {
      yield prefix.read(kryo, input);
      return yield inner.read(kryo, input, type);
    },
  });
}
