import type { Graph } from "../../graph/graph.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import type { Field } from "../../schema/field.js";
import type { Type } from "../../schema/type.js";

/** A field in the data. Without `field`, the class lacks it, and its slot only gets past it. */
export interface DataField {
  readonly field: Field | undefined;
  readonly slot: Slot;
  /** The field's type, without variables. */
  readonly type?: Type;
}

/** A field of the class with its slot, as Java's CachedField. */
export interface CachedField extends DataField {
  readonly field: Field;
  /** The name that Java sorts by, and that the compatible serializer writes. */
  readonly name: string;
}

/** What an object's header says of its fields: which follow, or how many follow that each start with a tag. */
export type Header = readonly DataField[] | number;

/** What an object serializer puts around its fields. */
export interface ObjectLayout {
  /** The fields that are written, in wire order. */
  readonly fields: readonly CachedField[];
  /** Set if each field is preceded by its tag. */
  readonly withTag?: (tag: number) => DataField;
  /** The varint that is the whole header when exactly `fields` follow. Zero stands for null if `acceptsNull`. */
  readonly headerCode?: number;
  /** Writes a header that is no constant. */
  readonly writeHeader?: (output: Output) => void;
  /** Gives null for a null object, and `fields` itself or their count if exactly those are expected. */
  readonly readHeader?: (input: Input) => Header | null;
}

/** A class with its layout. Generated code and the walker both follow it. */
export interface ObjectPlan {
  readonly javaClass: DeclaredClass;
  readonly graph: Graph;
  readonly fields: ObjectLayout["fields"];
  readonly withTag: ObjectLayout["withTag"];
  readonly headerCode: ObjectLayout["headerCode"];
  readonly writeHeader: ObjectLayout["writeHeader"];
  readonly readHeader: ObjectLayout["readHeader"];
  /** The header that is written. */
  readonly usual: Header;
}

export function objectPlan(javaClass: DeclaredClass, graph: Graph, layout: ObjectLayout): ObjectPlan {
  const { fields, withTag, headerCode, writeHeader, readHeader } = layout;
  const usual = withTag ? fields.length : fields;
  return { javaClass, graph, fields, withTag, headerCode, writeHeader, readHeader, usual };
}
