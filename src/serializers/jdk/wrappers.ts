// Kryo 5.7's serializers for what `Collections.unmodifiableList`, `synchronizedMap` and their kin return.
import { KryoError } from "../../errors.js";
import { ANY } from "../../schema/arguments.js";
import { classFor } from "../../schema/classify.js";
import { JavaClass } from "../../schema/java-class.js";
import { containerTypes } from "../../schema/jdk-containers.js";
import { recallComparator, recallHeader, rememberComparator, rememberHeader } from "../../schema/memory.js";
import type { Serializer } from "../../schema/serializer.js";
import { Box, Type } from "../../schema/type.js";
import { afterRead, settingsOf } from "../current-graph.js";
import { nested } from "../nested.js";
import { type Container, contentsOf, countCopy, emptyContainer, fill } from "./contents.js";

/** What a wrapper remembers of the container inside. */
interface Wrapped {
  readonly javaClass: JavaClass;
  readonly comparator?: unknown;
  readonly header?: unknown;
}

const canWrap = (wrapper: JavaClass, { kind }: JavaClass): boolean =>
  wrapper.kind === "map" ? kind === "map" : kind === "list" || kind === "set";

const innerTypes = new WeakMap<Type, Map<JavaClass, Type>>();

/** The type of the container inside a wrapper. It is kept, since each new type has to be resolved. */
function typeOf(javaClass: JavaClass, wrapper: Type): Type {
  const types = innerTypes.get(wrapper) ?? new Map<JavaClass, Type>();
  innerTypes.set(wrapper, types);
  if (!types.has(javaClass)) types.set(javaClass, new Type({ javaClass, args: wrapper.args }));
  return types.get(javaClass) as Type;
}

/** The container that each wrapper was read around, which the graph may hold elsewhere too. */
const originals = new WeakMap<Container, Container>();

function haveSameMembers(a: Container, b: Container): boolean {
  const [left, right] = [a, b].map((container) => ("get" in container ? [...container].flat() : [...container]));
  return left.length === right.length && left.every((member, index) => Object.is(member, right[index]));
}

interface WrapperOptions {
  /** False if the container inside is always of the usual class, which is then not written. */
  readonly withClass?: boolean;
  /** The comparator of the container inside a new wrapper. */
  readonly comparator?: unknown;
}

/**
 * For a class that is written as the container that it wraps. The wrapper is read as a copy of that container, since
 * the two are different instances. `usual` is the class inside a wrapper that was not read.
 */
export function wrapperSerializer(usual: JavaClass, options: WrapperOptions = {}): Serializer<Container> {
  const { withClass = true } = options;
  return nested<Container>({
    *write(kryo, output, wrapper, type) {
      const remembered = recallHeader(wrapper) as Wrapped | undefined;
      const was = remembered?.javaClass;
      const fits = was instanceof JavaClass && (withClass ? canWrap(type.javaClass, was) : was === usual);
      const { javaClass, comparator, header }: Wrapped = fits
        ? (remembered as Wrapped)
        : { javaClass: usual, comparator: recallComparator(wrapper) ?? options.comparator };
      let inner = originals.get(wrapper);
      if (!(inner && fits && haveSameMembers(inner, wrapper))) {
        inner = fill(emptyContainer(javaClass), contentsOf(wrapper, type), type);
        if (comparator !== undefined) rememberComparator(inner, comparator);
        if (header !== undefined) rememberHeader(inner, header);
      }
      const actual = javaClass.runtimeClass(inner);
      const chosen = actual.holds(inner) ? actual : classFor(ANY, inner);
      if (withClass) yield kryo.writeClassAndObject(output, new Box(chosen, inner), typeOf(chosen, type));
      else yield kryo.writeObject(output, inner, typeOf(usual, type));
    },
    *read(kryo, input, type) {
      const wrapper = emptyContainer(type.javaClass);
      kryo.reference(wrapper);
      const javaClass = withClass ? kryo.readClass(input)?.javaClass : usual;
      const fits = javaClass !== undefined && canWrap(type.javaClass, javaClass);
      const inner: Container | null = fits ? yield kryo.readObject(input, typeOf(javaClass, type)) : null;
      if (javaClass === undefined || inner === null) {
        const reason = `${type.javaClass.simpleName} cannot be read around ${(!fits && javaClass?.name) || null}.`;
        throw new KryoError(javaClass && !fits ? "wrong-type" : "malformed", reason);
      }
      const copyMembers = (): Container => {
        countCopy(kryo, input, inner, wrapper);
        rememberHeader(wrapper, { javaClass, comparator: recallComparator(inner), header: recallHeader(inner) });
        return fill(wrapper, contentsOf(inner, type), type);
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

/** The two calls of a Kryo that set serializers up. */
interface Registering {
  register(type: Type, serializer: Serializer): unknown;
  addDefaultSerializer(type: Type, serializer: Serializer): unknown;
}

/** The twin of a class of Kryo 5.7 that sets up the serializers of one family of wrappers. */
export interface WrapperSerializers {
  /** Registers nine classes under the next free ids, as Java's `register` does from 5.7.1. */
  register(kryo: Registering): void;
  /** Gives the classes their serializers, and no ids. */
  addDefaultSerializers(kryo: Registering): void;
}

/** In the order of their ids, each with the class that a new one wraps. */
const WRAPPED = {
  Collection: "ArrayList",
  RandomAccessList: "ArrayList",
  List: "LinkedList",
  Set: "HashSet",
  SortedSet: "TreeSet",
  Map: "HashMap",
  SortedMap: "TreeMap",
  NavigableSet: "TreeSet",
  NavigableMap: "TreeMap",
} as const;

function family(prefix: "Unmodifiable" | "Synchronized"): WrapperSerializers {
  const setUp = (call: keyof Registering) => (kryo: Registering) => {
    for (const [name, usual] of Object.entries(WRAPPED)) {
      const type = containerTypes[`${prefix}${name as keyof typeof WRAPPED}`];
      kryo[call](type, wrapperSerializer(containerTypes[usual].javaClass));
    }
  };
  return { register: setUp("register"), addDefaultSerializers: setUp("addDefaultSerializer") };
}

/** Kryo 5.7's `UnmodifiableCollectionSerializers`. */
export const UnmodifiableCollectionSerializers: WrapperSerializers = /* @__PURE__ */ family("Unmodifiable");

/** Kryo 5.7's `SynchronizedCollectionSerializers`. */
export const SynchronizedCollectionSerializers: WrapperSerializers = /* @__PURE__ */ family("Synchronized");
