// Sequences that wrap one array: WrappedArray and ArraySeq.

import {
  ArrayClass,
  arrayOf,
  contentsOf,
  fill,
  java,
  OBJECT,
  type PrimitiveClass,
  recallHeader,
  rememberHeader,
  type Serializer,
  type Type,
} from "../../class-model.js";
import { nested } from "../../internal.js";
import { ClassLiteral } from "../../values/index.js";
import { memberType, present, startContainer } from "../support/members.js";
import { OBJECT_ARRAY, readBacking, writeBacking } from "./backing-array.js";

/**
 * What stands around the array: `tagged` is chill's serializer, which first names the element class; `field` is a class
 * with just the array; `sized` is one with its length too.
 */
export type ArrayLayout = "tagged" | "field" | "sized";

/** The class of the array behind a sequence of objects: the one that was read, else one of the declared element. */
function objectArrayOf(sequence: unknown[], element: Type, layout: ArrayLayout): ArrayClass {
  const remembered = recallHeader(sequence);
  if (remembered instanceof ArrayClass && !remembered.primitive) return remembered;
  return layout === "sized" || element.javaClass === OBJECT ? OBJECT_ARRAY : arrayOf(element.javaClass);
}

export function arraySeqSerializer(layout: ArrayLayout, primitive?: PrimitiveClass): Serializer<unknown[]> {
  const fixed = primitive && arrayOf(primitive, true);
  const declared = layout === "field" ? fixed : undefined;
  return nested({
    *write(kryo, output, sequence, type) {
      const element = memberType(type);
      const arrayClass = fixed ?? objectArrayOf(sequence, element, layout);
      if (layout === "tagged") {
        yield kryo.writeObject(
          output,
          new ClassLiteral(primitive?.primitiveName ?? arrayClass.component.name),
          java.Class,
        );
      }
      yield* writeBacking(kryo, output, { arrayClass, elements: contentsOf(sequence, type) }, element, !declared);
      if (layout === "sized") output.writeInt(sequence.length, false);
    },
    *read(kryo, input, type) {
      const sequence = startContainer(kryo, type.javaClass) as unknown[];
      if (layout === "tagged") yield kryo.readObject(input, java.Class);
      const { arrayClass, elements } = present(yield* readBacking(kryo, input, memberType(type), declared), "an array");
      rememberHeader(sequence, arrayClass);
      return fill(sequence, layout === "sized" ? elements.slice(0, input.readInt(false)) : elements, type);
    },
  });
}
