import type { Engine } from "../../graph/engine.js";
import type { FieldGenerics } from "../../graph/generics.js";
import type { Graph } from "../../graph/graph.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import type { Field } from "../../schema/field.js";
import type { Guard } from "../../schema/losses.js";
import type { Type } from "../../schema/type.js";
import type { ResolvedOptions } from "../options.js";

/** A class as one plan has it. */
export interface Owner {
  readonly engine: Engine;
  readonly javaClass: DeclaredClass;
  readonly type: Type;
  /** What Java knows among its fields. */
  readonly scope: FieldGenerics;
  readonly options: ResolvedOptions;
}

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
  /** Whether it is left out when it is undefined, and undefined when it was left out. */
  readonly isOmissible: boolean;
  /** Refuses a value that would be read as another. */
  readonly check: ((value: unknown) => void) | undefined;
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
  /** The class with its generic arguments, and its label in a union. */
  readonly type: Type;
  readonly graph: Graph;
  readonly fields: ObjectLayout["fields"];
  readonly withTag: ObjectLayout["withTag"];
  readonly headerCode: ObjectLayout["headerCode"];
  readonly writeHeader: ObjectLayout["writeHeader"];
  readonly readHeader: ObjectLayout["readHeader"];
  /** The header that is written. */
  readonly usual: Header;
  /** Whether the count in the header varies, since some fields may be left out. */
  readonly omits: boolean;
  /** Called before the first write. It may refuse the class, or give what has to run before each. */
  readonly preparation: () => Guard | undefined;
}

export function objectPlan(
  type: Type,
  graph: Graph,
  layout: ObjectLayout,
  preparation: ObjectPlan["preparation"],
): ObjectPlan {
  const javaClass = type.javaClass as DeclaredClass;
  const omits = layout.fields.some(({ isOmissible }) => isOmissible);
  const { fields, withTag, headerCode, writeHeader, readHeader } = layout;
  const usual = withTag ? fields.length : fields;
  return { javaClass, type, graph, fields, withTag, headerCode, writeHeader, readHeader, usual, omits, preparation };
}
