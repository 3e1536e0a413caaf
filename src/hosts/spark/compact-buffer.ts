// The values of a key after groupByKey or cogroup. The JVM writes its fields: two elements, a ClassTag, the size, and
// an array of the other elements with room to spare.

import {
  ContainerClass,
  contentsOf,
  fill,
  java,
  plain,
  recallHeader,
  rememberHeader,
  type Serializer,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { nested } from "../../internal.js";
import { type Backing, isBacking, OBJECT_ARRAY, readBacking, writeBacking } from "../scala/backing-array.js";
import type { ScalaLibrary } from "../scala/library.js";
import { libraryObject } from "../scala/objects.js";
import { cached } from "../support/cached.js";
import { type HostClass, hostOnly, privateClass } from "../support/host-class.js";
import { memberType, readMembers, startContainer, writeMembers } from "../support/members.js";

const NAME = "org.apache.spark.util.collection.CompactBuffer";
const INLINE = 2;

/** The ClassTags of Scala's own types, which chill writes as their position here plus one. */
const MANIFESTS = "Any AnyVal Boolean Byte Char Double Float Int Long Nothing Null Object Short Unit"
  .split(" ")
  .map((name, index) => {
    const { javaClass, instance } = libraryObject(`scala.reflect.ManifestFactory$${name}Manifest`);
    const serializer = plain<unknown>(
      (output) => output.writeInt(index + 1, true),
      (input) => {
        if (input.readInt(true) === index + 1) return instance;
        throw new KryoError("malformed", `The data names the ClassTag of ${name}, but holds another.`);
      },
    );
    return { javaClass, serializer, provision: "default" as const, instance };
  });

class GenericClassTag {
  runtimeClass: unknown = null;
}

const GENERIC_CLASS_TAG = privateClass(GenericClassTag, {
  name: "scala.reflect.ClassTag$GenericClassTag",
  fields: { runtimeClass: java.Class },
});

interface Header {
  readonly classTag: unknown;
  /** The array's class, and what it held beyond the last element. */
  readonly spare: Backing | null;
}

const serializer: Serializer<unknown[]> = nested({
  *write(kryo, output, buffer, type) {
    const { classTag = MANIFESTS[0].instance, spare } = (recallHeader(buffer) ?? {}) as Partial<Header>;
    const element = memberType(type);
    const members = contentsOf(buffer, type);
    yield* writeMembers(kryo, output, [members[0], members[1]], element);
    yield kryo.writeClassAndObject(output, classTag);
    output.writeInt(members.length, false);
    if (members.length <= INLINE) return kryo.writeClass(output, null);
    const { arrayClass, elements } = isBacking(spare) ? spare : { arrayClass: OBJECT_ARRAY, elements: [] };
    yield* writeBacking(kryo, output, { arrayClass, elements: [...members.slice(INLINE), ...elements] }, element);
  },
  *read(kryo, input, type) {
    const buffer = startContainer(kryo, type.javaClass) as unknown[];
    const element = memberType(type);
    const inline = yield* readMembers(kryo, input, INLINE, element);
    const classTag = yield kryo.readClassAndObject(input);
    const size = input.readInt(false);
    const others = yield* readBacking(kryo, input, element);
    const slots = [...inline, ...(others?.elements ?? [])];
    if (size < 0 || size > slots.length) {
      throw new KryoError("malformed", `A CompactBuffer with room for ${slots.length} elements cannot have ${size}.`);
    }
    rememberHeader(buffer, { classTag, spare: others && { ...others, elements: slots.slice(Math.max(size, INLINE)) } });
    return fill(buffer, slots.slice(0, size), type);
  },
});

/** CompactBuffer, and the ClassTags inside it. */
export const compactBufferClasses = cached((library: ScalaLibrary): readonly HostClass[] => {
  const definition = { name: NAME, supertypes: () => [library.seq], defaultSerializer: hostOnly(NAME, "Spark host") };
  return [
    { javaClass: new ContainerClass("list", definition), serializer, provision: "fields" },
    { javaClass: GENERIC_CLASS_TAG, serializer: "field", provision: "fields" },
    ...MANIFESTS,
  ];
});
