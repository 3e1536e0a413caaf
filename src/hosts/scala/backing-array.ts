// The array inside a sequence. The sequence is always a plain Array, even where a typed array stands behind it.

import {
  ArrayClass,
  arrayOf,
  Box,
  BYTE,
  classFor,
  fill,
  type KryoCalls,
  OBJECT,
  rawType,
  recallElements,
  Type,
  t,
  unbox,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { countCopies, type Steps } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { cached } from "../support/cached.js";
import { fromStored, toStored } from "../support/stored.js";

export const OBJECT_ARRAY: ArrayClass = arrayOf(OBJECT);

/** An array's class, with its elements in their Boxes. */
export interface Backing {
  readonly arrayClass: ArrayClass;
  readonly elements: readonly unknown[];
}

export function isBacking(value: Partial<Backing> | null | undefined): value is Backing {
  return value?.arrayClass instanceof ArrayClass && Array.isArray(value.elements);
}

const objectArrayType = cached((component: Type) => new Type({ javaClass: OBJECT_ARRAY, component }));

const typeOf = (arrayClass: ArrayClass, element: Type): Type =>
  arrayClass.primitive ? rawType(arrayClass) : objectArrayType(element);

/** Takes an array of any class, and gives those of objects the declared element. */
const anyArrayType = cached(
  (component: Type) =>
    new Type({ javaClass: OBJECT, component, implementation: arrayOf(component.javaClass), exact: true }),
);

/** Writes the array. In a field that is declared as a primitive array, `withClass` is false. */
export function* writeBacking(
  kryo: KryoCalls,
  output: Output,
  { arrayClass, elements }: Backing,
  element: Type,
  withClass = true,
): Steps<void> {
  const { primitive, component, definition } = arrayClass;
  const values = primitive ? elements.map((value) => toStored(component, value, element)) : fill([], elements, t.any);
  const typedArray = definition.valueClass as { from(values: unknown[]): unknown } | undefined;
  const array = typedArray ? typedArray.from(values) : values;
  const type = typeOf(arrayClass, element);
  if (withClass) yield kryo.writeClassAndObject(output, new Box(arrayClass, array), type);
  else yield kryo.writeObjectOrNull(output, array, type);
}

/** Reads the array, or null. `declared` is its class, where that is not written. */
export function* readBacking(
  kryo: KryoCalls,
  input: Input,
  element: Type,
  declared?: ArrayClass,
): Steps<Backing | null> {
  const type = declared ? rawType(declared) : anyArrayType(element);
  const read = yield declared ? kryo.readObjectOrNull(input, type) : kryo.readClassAndObject(input, type);
  if (read === null) return null;
  const arrayClass = declared ?? classFor(ArrayBuffer.isView(read) ? t.any : type, read);
  const fits = ({ component }: ArrayClass): boolean =>
    component.isAssignableTo(element.javaClass) || element.javaClass.isAssignableTo(component);
  if (!(arrayClass instanceof ArrayClass && fits(arrayClass))) {
    throw new KryoError(
      "wrong-type",
      `The data holds ${arrayClass.name}, where an array of ${element.javaClass.name} belongs.`,
    );
  }
  const array = unbox(read) as unknown[];
  // One array may stand behind many sequences, each of which is a copy.
  countCopies(kryo, array.length);
  if (!arrayClass.primitive) return { arrayClass, elements: recallElements(array) };
  const { component } = arrayClass;
  const values = component === BYTE ? Int8Array.from(array as number[]) : array;
  return { arrayClass, elements: Array.from(values as ArrayLike<unknown>, fromStored(component, element)) };
}
