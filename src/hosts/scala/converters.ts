// What `asJava` and `asScala` return. chill cannot read back the other results of `asJava`, so they are left out.
import { type ContainerKind, type JavaClass, java, wrapperSerializer } from "../../class-model.js";
import { type Prefix, prefixed } from "../support/prefixed.js";
import { type Hierarchy, wrappersOf } from "./hierarchy.js";
import { libraryObject } from "./objects.js";
import type { Keyed } from "./sets-and-maps.js";

/** In Scala 2.12 these are inner classes of this object, so it is their first field. */
const OUTER = libraryObject(wrappersOf("2.12"));

const outerField: Prefix = {
  write: (kryo, output) => kryo.writeClassAndObject(output, OUTER.instance),
  read: (kryo, input) => kryo.readClassAndObject(input),
};

export function addConverters(
  all: Hierarchy,
  { list, buffer }: Record<"list" | "buffer", JavaClass>,
  sets: Keyed,
  maps: Keyed,
): void {
  const prefix = wrappersOf(all.version).replace("scala.collection.", "");
  const add = (name: string, parent: JavaClass, usual: JavaClass, hasOuter = !all.is213): void => {
    const serializer = hasOuter ? prefixed(outerField, wrapperSerializer(usual)) : wrapperSerializer(usual);
    all.concrete(prefix + name, parent, { kind: usual.kind as ContainerKind, serializer, provision: "registered" });
  };
  if (!all.is213) all.classes.push(OUTER);
  add("IterableWrapper", java.Collection.javaClass, list, false);
  add("SeqWrapper", java.List.javaClass, list);
  add("MapWrapper", java.Map.javaClass, maps.immutable);
  add("JListWrapper", buffer, java.ArrayList.javaClass);
  add("JMapWrapper", maps.mutable, java.HashMap.javaClass);
  all.concrete(`${prefix}JSetWrapper`, sets.mutable);
}
