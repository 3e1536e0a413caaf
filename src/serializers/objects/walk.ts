// Writes and reads an object field by field, from any field on. Generated code hands over to it where the data is not
// laid out as usual, or a field is pending.
import { type Frame, PENDING, postpone, suspend } from "../../graph/pending.js";
import type { Body } from "../../graph/plan.js";
import type { Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { getField, setField } from "../../schema/field.js";
import { instantiator } from "../../schema/instantiate.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import type { CachedField, DataField, Header, ObjectPlan } from "./layout.js";

export function walkingBody(plan: ObjectPlan): Body<Slot> {
  const { graph, headerCode, writeHeader, readHeader } = plan;
  let create: (() => object) | undefined;
  return {
    write(output, object: object | null) {
      if (object === null) return output.writeByte(0);
      if (headerCode === undefined) writeHeader?.(output);
      else output.writeVarInt(headerCode, true);
      return graph.descend(object) ? postponeWrite(plan, output, object) : writeFields(plan, output, object, 0);
    },
    read(input, id) {
      create ??= instantiator(plan.javaClass);
      const header = readHeader ? readHeader(input) : plan.usual;
      if (header === null) return null;
      const object = graph.references.announce(id, create());
      return graph.descend() ? postponeRead(plan, input, object, header) : readFields(plan, input, object, header, 0);
    },
    children: (object: object) => plan.fields.map((field) => [field.slot, fieldValue(object, field)]),
  };
}

function fieldValue(object: object, { field, slot, type }: CachedField): unknown {
  const value = getField(object, field);
  return slot.boxes ? recallMember(object, field.property, value, type) : value;
}

function storeField(object: object, { field, slot, type }: DataField, value: unknown): void {
  if (field) setField(object, field, slot.boxes ? rememberMember(object, field.property, value, type) : value);
}

function writeFields(plan: ObjectPlan, output: Output, object: object, first: number): unknown {
  const { fields, withTag } = plan;
  let index = first;
  try {
    for (; index < fields.length; index++) {
      const field = fields[index];
      if (withTag) output.writeVarInt(field.field.tag as number, true);
      if (writeSlot(field.slot, output, fieldValue(object, field)) === PENDING)
        return suspendWrite(plan, output, object, index);
    }
  } catch (error) {
    throw failedAt(error, plan, fields[index], object);
  }
  plan.graph.depth--;
  return undefined;
}

/** Reads the fields from the `first` on, and finishes the object. */
export function readFields(plan: ObjectPlan, input: Input, object: object, header: Header, first: number): unknown {
  const count = typeof header === "number" ? header : header.length;
  let field: DataField | undefined;
  try {
    for (let index = first; index < count; index++) {
      field = undefined;
      field = typeof header === "number" ? taggedField(plan, input.readVarInt(true), index) : header[index];
      const value = readSlot(field.slot, input);
      if (value === PENDING) return suspendRead(plan, input, object, header, index, field);
      storeField(object, field, value);
    }
  } catch (error) {
    throw failedAt(error, plan, field);
  }
  plan.graph.depth--;
  return object;
}

function taggedField({ fields, withTag }: ObjectPlan, tag: number, index: number): DataField {
  return index < fields.length && fields[index].field.tag === tag ? fields[index] : (withTag?.(tag) as DataField);
}

/** Notes that `error` came from a field, and returns it. */
export function failedAt(error: unknown, plan: ObjectPlan, at: DataField | undefined, written?: object): unknown {
  return plan.graph.trail.add(error, plan.javaClass, at?.field ? `.${at.field.property}` : "", written);
}

export function postponeWrite(plan: ObjectPlan, output: Output, object: object): unknown {
  return postpone(() => writeFields(plan, output, object, 0));
}

export function postponeRead(plan: ObjectPlan, input: Input, object: object, header: Header): unknown {
  return postpone(() => readFields(plan, input, object, header, 0));
}

/** Leaves the frame of an object whose field `index` is pending. */
export function suspendWrite(plan: ObjectPlan, output: Output, object: object, index: number): unknown {
  return suspend(new WriteFrame(plan, output, object, index));
}

export function suspendRead(
  plan: ObjectPlan,
  input: Input,
  object: object,
  header: Header,
  index: number,
  field: DataField = plan.fields[index],
): unknown {
  return suspend(new ReadFrame(plan, input, object, header, index, field));
}

class WriteFrame implements Frame {
  constructor(
    private readonly plan: ObjectPlan,
    private readonly output: Output,
    private readonly object: object,
    private readonly index: number,
  ) {}

  resume(): unknown {
    return writeFields(this.plan, this.output, this.object, this.index + 1);
  }

  abandon(error: unknown): void {
    failedAt(error, this.plan, this.plan.fields[this.index], this.object);
  }
}

class ReadFrame implements Frame {
  constructor(
    private readonly plan: ObjectPlan,
    private readonly input: Input,
    private readonly object: object,
    private readonly header: Header,
    private readonly index: number,
    private readonly field: DataField,
  ) {}

  resume(value: unknown): unknown {
    try {
      storeField(this.object, this.field, value);
    } catch (error) {
      throw failedAt(error, this.plan, this.field);
    }
    return readFields(this.plan, this.input, this.object, this.header, this.index + 1);
  }

  abandon(error: unknown): void {
    failedAt(error, this.plan, this.field);
  }
}
