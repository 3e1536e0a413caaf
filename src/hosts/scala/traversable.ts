// chill's layout for most collections: the size, then each element with its class. A map's elements are pairs.

import {
  type Container,
  contentsOf,
  fill,
  type KryoCalls,
  recallElements,
  type Serializer,
  Type,
  traitsOf,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { nested, type Steps } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { cached } from "../support/cached.js";
import { memberType, present, readMembers, readSize, startContainer, writeMembers } from "../support/members.js";
import { PAIR } from "./tuples.js";

const pairType = cached(({ args }: Type) => new Type({ javaClass: PAIR, args }));
const elementType = (type: Type): Type => (type.javaClass.kind === "map" ? pairType(type) : memberType(type));

/** Writes what `contentsOf` gave. */
export function* writeElements(kryo: KryoCalls, output: Output, members: readonly unknown[], type: Type): Steps<void> {
  yield* writeMembers(kryo, output, members, elementType(type));
}

/** Reads `size` elements into a container. */
export function* readElements(
  kryo: KryoCalls,
  input: Input,
  size: number,
  into: Container,
  type: Type,
): Steps<Container> {
  const members = yield* readMembers(kryo, input, size, elementType(type));
  if (type.javaClass.kind !== "map") return fill(into, members, type);
  const entries = members.map((pair) => recallElements(present(pair as unknown[] | null, "an entry")));
  return fill(into, entries, type);
}

export const traversable: Serializer<Container> = nested({
  *write(kryo, output, container, type) {
    const members = contentsOf(container, type);
    output.writeInt(members.length, true);
    yield* writeElements(kryo, output, members, type);
  },
  *read(kryo, input, type) {
    const size = readSize(kryo, input);
    if (size > 0 && traitsOf(type.javaClass).sizes?.[1] === 0) {
      throw new KryoError("malformed", `${type.javaClass.name} cannot have ${size} elements.`);
    }
    return yield* readElements(kryo, input, size, startContainer(kryo, type.javaClass), type);
  },
});

/** For an empty collection that is written as a singleton object. */
export const emptyObject: Serializer<Container> = {
  write() {},
  read: (kryo, _input, type) => startContainer(kryo, type.javaClass),
};
