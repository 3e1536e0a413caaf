// Writes and reads an object field by field, from any field on. Generated code hands over to it where the data is not
// laid out as usual, or a field is pending.
import { KryoError } from "../../errors.js";
import { type Frame, PENDING, postpone, suspend } from "../../graph/pending.js";
import type { Body } from "../../graph/plan.js";
import type { Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { clearField, getField, setField } from "../../schema/field.js";
import { builderOf } from "../../schema/instantiate.js";
import type { Guard } from "../../schema/losses.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import type { Type } from "../../schema/type.js";
import type { CachedField, DataField, Header, ObjectPlan } from "./layout.js";

/** The fields that the data has had so far, where it matters which ones it lacks. */
type Seen = DataField[] | undefined;

export function walkingBody(plan: ObjectPlan): Body<Slot> {
  const { graph, headerCode, writeHeader, readHeader } = plan;
  let create: (() => object) | undefined;
  let prepare: Guard | null | undefined;
  return {
    write(output, object: object | null) {
      if (object === null) return output.writeByte(0);
      if (prepare === undefined) prepare = plan.preparation() ?? null;
      prepare?.(object);
      const fields = fieldsToWrite(plan, object);
      if (headerCode === undefined) writeHeader?.(output);
      else output.writeVarInt(headerCode - plan.fields.length + fields.length, true);
      return graph.descend(object)
        ? postponeWrite(plan, output, object, fields)
        : writeFields(plan, output, object, fields, 0);
    },
    read(input, id) {
      create ??= builderOf(plan.type).start;
      const header = readHeader ? readHeader(input) : plan.usual;
      if (header === null) return null;
      const object = graph.references.announce(id, create());
      return graph.descend() ? postponeRead(plan, input, object, header) : readFields(plan, input, object, header, 0);
    },
    children: (object: object) => fieldsToWrite(plan, object).map((field) => [field.slot, fieldValue(object, field)]),
  };
}

function fieldsToWrite({ fields, omits }: ObjectPlan, object: object): readonly CachedField[] {
  return omits
    ? fields.filter(({ field, isOmissible }) => !isOmissible || getField(object, field) !== undefined)
    : fields;
}

function fieldValue(object: object, { field, slot, type, check }: CachedField): unknown {
  const value = getField(object, field);
  check?.(value);
  return slot.boxes ? recallMember(object, field.property, value, type) : value;
}

function storeField({ javaClass }: ObjectPlan, object: object, { field, slot, type }: DataField, value: unknown): void {
  if (field === undefined || (value === undefined && javaClass.plain)) return;
  setField(object, field, slot.boxes ? rememberMember(object, field.property, value, type) : value);
}

function writeFields(
  plan: ObjectPlan,
  output: Output,
  object: object,
  fields: readonly CachedField[],
  first: number,
): unknown {
  let index = first;
  try {
    for (; index < fields.length; index++) {
      const field = fields[index];
      if (plan.withTag) output.writeVarInt(field.field.tag as number, true);
      if (writeSlot(field.slot, output, fieldValue(object, field)) === PENDING)
        return suspend(new WriteFrame(plan, output, object, fields, index));
    }
  } catch (error) {
    throw failedAt(error, plan, fields[index], object);
  }
  plan.graph.depth--;
  return undefined;
}

/** Reads the fields of the data from the `first` on, and finishes the object. */
function readFields(
  plan: ObjectPlan,
  input: Input,
  object: object,
  header: Header,
  first: number,
  seen: Seen = seenUpTo(plan, 0),
): unknown {
  const count = typeof header === "number" ? header : header.length;
  let field: DataField | undefined;
  try {
    for (let index = first; index < count; index++) {
      field = undefined;
      field = typeof header === "number" ? taggedField(plan, input.readVarInt(true), index) : header[index];
      seen?.push(field);
      const value = readSlot(field.slot, input);
      if (value === PENDING) return suspend(new ReadFrame(plan, input, object, header, index, field, seen));
      storeField(plan, object, field, value);
    }
    if (seen) {
      const present = new Set(seen);
      for (field of plan.fields) if (!present.has(field)) settleAbsent(plan, object, field as CachedField);
    }
  } catch (error) {
    throw failedAt(error, plan, field);
  }
  plan.graph.depth--;
  return object;
}

function seenUpTo({ omits, javaClass, fields }: ObjectPlan, end: number): Seen {
  return omits || javaClass.plain ? fields.slice(0, end) : undefined;
}

function settleAbsent({ javaClass }: ObjectPlan, object: object, { field, type, isOmissible }: CachedField): void {
  const { nonNull, optional, primitive } = (type as Type).parts;
  if (isOmissible) clearField(object, field);
  else if (javaClass.plain && !javaClass.create && nonNull && !optional && !primitive)
    throw new KryoError("wrong-type", "The data lacks this field, which cannot be null. Declare it as t.optional.");
}

function taggedField({ fields, withTag }: ObjectPlan, tag: number, index: number): DataField {
  return index < fields.length && fields[index].field.tag === tag ? fields[index] : (withTag?.(tag) as DataField);
}

/** Notes that `error` came from a field, and returns it. */
export function failedAt(error: unknown, plan: ObjectPlan, at: DataField | undefined, written?: object): unknown {
  return plan.graph.trail.add(error, plan.javaClass, at?.field ? `.${at.field.property}` : "", written);
}

export function postponeWrite(
  plan: ObjectPlan,
  output: Output,
  object: object,
  fields: readonly CachedField[],
): unknown {
  return postpone(() => writeFields(plan, output, object, fields, 0));
}

export function postponeRead(plan: ObjectPlan, input: Input, object: object, header: Header): unknown {
  return postpone(() => readFields(plan, input, object, header, 0));
}

/** Leaves the frame of an object whose field `at` is pending. `fields` are those that are written of it. */
export function suspendWrite(
  plan: ObjectPlan,
  output: Output,
  object: object,
  fields: readonly CachedField[],
  at: number,
): unknown {
  return suspend(
    new WriteFrame(plan, output, object, fields, fields === plan.fields ? at : fields.indexOf(plan.fields[at])),
  );
}

/** Goes on where generated code stopped: at the class's field `at`, after `done` fields of the data. */
export function takeOverRead(
  plan: ObjectPlan,
  input: Input,
  object: object,
  header: Header,
  at: number,
  done: number,
  isPending: boolean,
): unknown {
  if (!isPending) return readFields(plan, input, object, header, done, seenUpTo(plan, at));
  return suspend(new ReadFrame(plan, input, object, header, done, plan.fields[at], seenUpTo(plan, at + 1)));
}

class WriteFrame implements Frame {
  constructor(
    private readonly plan: ObjectPlan,
    private readonly output: Output,
    private readonly object: object,
    private readonly fields: readonly CachedField[],
    private readonly index: number,
  ) {}

  resume(): unknown {
    return writeFields(this.plan, this.output, this.object, this.fields, this.index + 1);
  }

  abandon(error: unknown): void {
    failedAt(error, this.plan, this.fields[this.index], this.object);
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
    private readonly seen: Seen,
  ) {}

  resume(value: unknown): unknown {
    try {
      storeField(this.plan, this.object, this.field, value);
    } catch (error) {
      throw failedAt(error, this.plan, this.field);
    }
    return readFields(this.plan, this.input, this.object, this.header, this.index + 1, this.seen);
  }

  abandon(error: unknown): void {
    failedAt(error, this.plan, this.field);
  }
}
