import { KryoError } from "../../errors.js";
import { countCopies } from "../../internal.js";
import { classFor } from "../../schema/classify.js";
import { JavaClass, OBJECT } from "../../schema/java-class.js";
import { recallComparator, recallHeader, rememberComparator, rememberHeader } from "../../schema/memory.js";
import type { Serializer } from "../../schema/serializer.js";
import { Box, rawType, Type } from "../../schema/type.js";
import { type Container, fill, membersOf, present, startContainer } from "./members.js";

interface Wrapped {
  readonly javaClass: JavaClass;
  readonly comparator?: unknown;
  readonly header?: unknown;
}

const canWrap = (wrapper: JavaClass, { kind }: JavaClass): boolean =>
  wrapper.kind === "map" ? kind === "map" : kind === "list" || kind === "set";

/**
 * For a class that is written as the container that it wraps. The wrapper is read as a copy of that container, since
 * the two are different instances. `usual` is the class inside a wrapper that was not read.
 */
export function wrapperSerializer(usual: JavaClass): Serializer<Container> {
  const typeOf = (javaClass: JavaClass, { args }: Type): Type => new Type({ javaClass, args });
  return {
    write(kryo, output, wrapper, type) {
      const remembered = recallHeader(wrapper) as Wrapped | undefined;
      const fits = remembered?.javaClass instanceof JavaClass && canWrap(type.javaClass, remembered.javaClass);
      const { javaClass, comparator, header }: Wrapped = fits ? remembered : { javaClass: usual };
      const inner = fill(
        javaClass.kind === "list" ? [] : javaClass.kind === "set" ? new Set() : new Map(),
        membersOf(wrapper),
      );
      rememberComparator(inner, comparator);
      rememberHeader(inner, header);
      const actual = javaClass.runtimeClass(inner);
      const chosen = actual.holds(inner) ? actual : classFor(rawType(OBJECT), inner);
      kryo.writeClassAndObject(output, new Box(chosen, inner), typeOf(chosen, type));
    },
    read(kryo, input, type) {
      const wrapper = startContainer(kryo, type.javaClass);
      const { javaClass } = present(kryo.readClass(input), "the wrapped container");
      if (!canWrap(type.javaClass, javaClass)) {
        throw new KryoError("wrong-type", `${type.javaClass.simpleName} cannot be read around ${javaClass.name}.`);
      }
      const inner = kryo.readObject(input, typeOf(javaClass, type)) as Container;
      const members = membersOf(inner);
      countCopies(kryo, members.length);
      rememberHeader(wrapper, { javaClass, comparator: recallComparator(inner), header: recallHeader(inner) });
      return fill(wrapper, members);
    },
  };
}
