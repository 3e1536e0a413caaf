// The layouts that most libraries choose for a list or a set: the size, then each element with its class.

import {
  type Container,
  contentsOf,
  fill,
  JavaClass,
  type KryoCalls,
  rawType,
  recallComparator,
  recallHeader,
  rememberComparator,
  rememberHeader,
  type Serializer,
  Type,
  t,
} from "../../class-model.js";
import { nested, type Steps } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { memberType, present, readMembers, readSize, startContainer, writeMembers } from "./members.js";

export const counted: Serializer<Container> = nested({
  *write(kryo, output, container, type) {
    yield* writeCounted(kryo, output, container, type);
  },
  *read(kryo, input, type) {
    return yield* readCounted(kryo, input, startContainer(kryo, type.javaClass), type);
  },
});

/** The same after a comparator. `natural` is the one for new values. */
export function countedAfterComparator(natural: object | null): Serializer<Container> {
  return nested({
    *write(kryo, output, container, type) {
      yield kryo.writeClassAndObject(output, recallComparator(container) ?? natural);
      yield* writeCounted(kryo, output, container, type);
    },
    *read(kryo, input, type) {
      const container = startContainer(kryo, type.javaClass);
      rememberComparator(container, yield kryo.readClassAndObject(input, t.any.exact));
      return yield* readCounted(kryo, input, container, type);
    },
  });
}

/** `Arrays.asList`, which names the class of its array's elements after the size. */
export const arraysAsList: Serializer<unknown[]> = nested({
  *write(kryo, output, list, type) {
    const remembered = recallHeader(list);
    output.writeInt(list.length, true);
    kryo.writeClass(output, rawType(remembered instanceof JavaClass ? remembered : memberType(type).javaClass));
    yield* writeMembers(kryo, output, contentsOf(list, type), memberType(type));
  },
  *read(kryo, input, type) {
    const size = readSize(kryo, input);
    const list = startContainer(kryo, type.javaClass) as unknown[];
    rememberHeader(list, present(kryo.readClass(input), "the class of the elements").javaClass);
    return fill(list, yield* readMembers(kryo, input, size, memberType(type)), type);
  },
});

function* writeCounted(kryo: KryoCalls, output: Output, container: Container, type: Type): Steps<void> {
  const members = contentsOf(container, type);
  output.writeInt(members.length, true);
  yield* writeMembers(kryo, output, members, memberType(type));
}

function* readCounted(kryo: KryoCalls, input: Input, into: Container, type: Type): Steps<Container> {
  return fill(into, yield* readMembers(kryo, input, readSize(kryo, input), memberType(type)), type);
}
