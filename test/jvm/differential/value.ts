// Java values as data.
import type { ArrayType, ClassType, FieldModel } from "./model.js";
import type { Scalar } from "./random-scalars.js";

/** A wrapper, primitive, string, date or enum constant. */
export interface Leaf {
  type: ClassType;
  scalar: Scalar;
}

/** Anything with an identity and members. The same node in two places is the same Java object. */
export interface Node {
  id: number;
  type: ClassType | ArrayType;
  /** Field values, elements, or keys and values in turn. */
  members: Value[];
  /** The fields of the members, for an object. */
  fields?: FieldModel[];
  /** Primitive fields that have a value which must not be written. */
  unwritten?: [FieldModel, Leaf][];
  shared?: boolean;
}

export type Value = Leaf | Node | null;

export const isNode = (value: Value): value is Node => value !== null && "members" in value;
