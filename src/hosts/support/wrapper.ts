import { KryoError } from "../../errors.js";
import { afterRead, countCopies, nested, settingsOf } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { classFor } from "../../schema/classify.js";
import { JavaClass } from "../../schema/java-class.js";
import { recallComparator, recallHeader, rememberComparator, rememberHeader } from "../../schema/memory.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { Box, Type } from "../../schema/type.js";
import type { Container } from "../../serializers/jdk/contents.js";
import { contentsOf, emptyContainer, fill } from "../../serializers/jdk/contents.js";
import { cached } from "./cached.js";
import { present, refuseNull, startContainer } from "./members.js";

interface Wrapped {
  readonly javaClass: JavaClass;
  readonly comparator?: unknown;
  readonly header?: unknown;
}

const canWrap = (wrapper: JavaClass, { kind }: JavaClass): boolean =>
  wrapper.kind === "map" ? kind === "map" : kind === "list" || kind === "set";

/** What precedes the wrapped container. Each gives the result of its call to Kryo, if it makes one. */
export interface Prefix {
  write(kryo: KryoCalls, output: Output): unknown;
  read(kryo: KryoCalls, input: Input): unknown;
}

interface WrapperOptions {
  readonly before?: Prefix | undefined;
  /** False if the container inside is always of the usual class, which is then not written. */
  readonly withClass?: boolean;
  /** Whether the library claims to write null itself, so that Kryo puts no marker before it. It then fails on null. */
  readonly claimsNull?: boolean;
  /** The comparator of the container inside a new wrapper. */
  readonly comparator?: unknown;
}

const innerType = cached(({ args }: Type) => cached((javaClass: JavaClass) => new Type({ javaClass, args })));

/** The container that each wrapper was read around, which the graph may hold elsewhere too. */
const originals = new WeakMap<Container, Container>();

function haveSameMembers(a: Container, b: Container): boolean {
  const flat = (container: Container): unknown[] => ("get" in container ? [...container].flat() : [...container]);
  const [left, right] = [flat(a), flat(b)];
  return left.length === right.length && left.every((member, index) => Object.is(member, right[index]));
}

/**
 * For a class that is written as the container that it wraps. The wrapper is read as a copy of that container, since
 * the two are different instances. `usual` is the class inside a wrapper that was not read.
 */
export function wrapperSerializer(usual: JavaClass, options: WrapperOptions = {}): Serializer<Container> {
  const { before, withClass = true } = options;
  return nested({
    acceptsNull: options.claimsNull === true,
    *write(kryo, output, wrapper, type) {
      refuseNull(wrapper, type);
      const remembered = recallHeader(wrapper) as Wrapped | undefined;
      const was = remembered?.javaClass;
      const fits = was instanceof JavaClass && (withClass ? canWrap(type.javaClass, was) : was === usual);
      const { javaClass, comparator, header } = fits
        ? (remembered as Wrapped)
        : { javaClass: usual, comparator: recallComparator(wrapper) ?? options.comparator, header: undefined };
      let inner = originals.get(wrapper);
      if (!(inner && fits && haveSameMembers(inner, wrapper))) {
        inner = fill(emptyContainer(javaClass), contentsOf(wrapper, type), type);
        rememberComparator(inner, comparator);
        rememberHeader(inner, header);
      }
      yield before?.write(kryo, output);
      if (!withClass) return void (yield kryo.writeObject(output, inner, innerType(type)(usual)));
      const actual = javaClass.runtimeClass(inner);
      const chosen = actual.holds(inner) ? actual : classFor(t.any, inner);
      yield kryo.writeClassAndObject(output, new Box(chosen, inner), innerType(type)(chosen));
    },
    *read(kryo, input, type) {
      const wrapper = startContainer(kryo, type.javaClass);
      yield before?.read(kryo, input);
      const javaClass = withClass ? present(kryo.readClass(input), "the wrapped container").javaClass : usual;
      if (!canWrap(type.javaClass, javaClass)) {
        throw new KryoError("wrong-type", `${type.javaClass.simpleName} cannot be read around ${javaClass.name}.`);
      }
      const inner: Container = present(
        yield kryo.readObject(input, innerType(type)(javaClass)),
        "the wrapped container",
      );
      const copyMembers = (): Container => {
        const members = contentsOf(inner, type);
        countCopies(kryo, members.length);
        rememberHeader(wrapper, { javaClass, comparator: recallComparator(inner), header: recallHeader(inner) });
        return fill(wrapper, members, type);
      };
      if (settingsOf(kryo).references) {
        originals.set(wrapper, inner);
        // In a cycle, the container may still be on its way.
        afterRead(kryo, () => {
          if (haveSameMembers(inner, wrapper)) return;
          if (Array.isArray(wrapper)) wrapper.length = 0;
          else wrapper.clear();
          copyMembers();
        });
      }
      return copyMembers();
    },
  });
}
