import type { Graph } from "../../graph/graph.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import { type Field, setField } from "../../schema/field.js";
import { rememberMember } from "../../schema/memory.js";

/** A field with its place on the wire. */
export interface Member {
  readonly field: Field;
  /** The name that Java sorts by, and that the compatible serializer writes. */
  readonly name: string;
  readonly slot: Slot;
}

/** What an object serializer puts around its fields. Generated code and the interpreter both follow it. */
export interface Layout<Header = unknown> {
  /** The fields that are written, in wire order. */
  readonly members: readonly Member[];
  /** Whether each field is preceded by its tag. */
  readonly tagged: boolean;
  /** The varint that is the whole of the usual header, if there is one. */
  readonly headerCode?: number;
  readonly writeHeader: ((output: Output) => void) | undefined;
  /** Gives null for a null object. */
  readonly readHeader: ((input: Input) => Header | null) | undefined;
  /** The header after which exactly `members` are expected. */
  readonly usual: Header;
  /** Reads the fields after any other header. A tagged layout also gets the count that is left and a tag just read. */
  readOthers(input: Input, object: object, header: Header, tag?: number): void;
}

/** A class with its layout, in the graph of one engine. */
export interface ObjectPlan {
  readonly javaClass: DeclaredClass;
  readonly graph: Graph;
  readonly layout: Layout;
}

/** A layout that is just its fields. */
export function plainLayout(members: readonly Member[]): Layout<undefined> {
  return { members, tagged: false, writeHeader: undefined, readHeader: undefined, usual: undefined, readOthers() {} };
}

/** Reads one field of `object`. */
export function readMember(graph: Graph, javaClass: DeclaredClass, input: Input, object: object, member: Member): void {
  const { field, slot } = member;
  try {
    const value = slot.read(input);
    setField(object, field, slot.boxes ? rememberMember(object, field.property, value) : value);
  } catch (error) {
    throw graph.trail.add(error, javaClass, `.${field.property}`);
  }
}

/** Finishes an object whose data is not laid out as usual. */
export function readOthers(plan: ObjectPlan, input: Input, object: object, header: unknown, tag?: number): object {
  try {
    plan.layout.readOthers(input, object, header, tag);
  } catch (error) {
    throw plan.graph.trail.add(error, plan.javaClass, "");
  }
  plan.graph.depth--;
  return object;
}
