// Follows a slot without generated code. Generated code calls it for all but a slot's usual case.
import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { unbox } from "../schema/type.js";
import { NULL } from "./class-resolver.js";
import type { Converter } from "./converter.js";
import { nullRefused } from "./null-refused.js";
import { andThen } from "./pending.js";
import { SEEN, UNTRACKED } from "./references.js";
import type { Registration } from "./registration.js";
import { NOT_NULL, type Slot } from "./slot.js";
import type { SlotClasses } from "./slot-classes.js";

/** Writes a value with its markers. It may return PENDING. */
export function writeSlot(slot: Slot, output: Output, value: unknown): unknown {
  return writeStored(slot, output, toStored(slot, value));
}

/** Reads a value with its markers. It may return PENDING. */
export function readSlot(slot: Slot, input: Input): unknown {
  const stored = readStored(slot, input);
  return slot.converter === undefined ? stored : toOwn(stored, slot.converter);
}

/** What Java gets for a user's value. */
export function toStored({ refusesNull, converter }: Slot, value: unknown): unknown {
  if (refusesNull !== undefined && (value === null || value === undefined)) throw nullRefused(refusesNull);
  return converter === undefined ? value : converter.toStored(value);
}

/** The user's value for what was read, which may be pending. */
export function toOwn(stored: unknown, converter: Converter): unknown {
  return andThen(stored, convertRead, converter);
}

export function writeStored(slot: Slot, output: Output, stored: unknown): unknown {
  const { bare, only } = slot;
  if (bare !== undefined) return bare.write(output, stored);
  if (stored === null || stored === undefined) return writeNull(slot, output);
  const classes = slot.classes as SlotClasses;
  if (only === undefined) {
    const registration = classes.ofValue(stored);
    classes.writeClass(output, registration);
    return writeInstance(registration, output, unbox(stored));
  }
  const value = only.plainlyHolds(stored) ? stored : classes.coerce(only, stored);
  if (slot.nulls === "own marker") output.writeByte(NOT_NULL);
  return writeInstance(only, output, value);
}

export function readStored(slot: Slot, input: Input): unknown {
  const { bare, only, nulls } = slot;
  if (bare !== undefined) return bare.read(input);
  if (only === undefined) return readInstance((slot.classes as SlotClasses).readClass(input), input, false);
  if (nulls === "own marker" && !readNotNull(input)) return null;
  return readInstance(only, input, nulls !== "impossible");
}

/** Reads what follows the class or the null marker. Without a registration, the class was null. */
export function readInstance(registration: Registration | null, input: Input, nullable: boolean): unknown {
  if (registration === null) return null;
  const { references, plan } = registration;
  let value: unknown;
  if (references === undefined) value = plan.read(input, UNTRACKED);
  else {
    const id = references.open(input, registration.type, nullable);
    if (id === SEEN) value = references.seen;
    else value = plan.leaf === undefined ? plan.read(input, id) : references.announce(id, plan.read(input, id));
  }
  return registration.keepClass === undefined ? value : andThen(value, registration.keepClass, undefined);
}

const convertRead = (stored: unknown, converter: Converter): unknown => converter.toOwn(stored);

function writeInstance(registration: Registration, output: Output, value: unknown): unknown {
  const { references } = registration;
  const isNew = references === undefined || references.mark(output, registration.identityOf(value), registration.type);
  return isNew ? registration.plan.write(output, value) : undefined;
}

function writeNull({ nulls, only }: Slot, output: Output): unknown {
  if (nulls === "impossible") throw nullRefused((only as Registration).javaClass);
  return nulls === "plan" ? only?.plan.write(output, null) : output.writeByte(NULL);
}

function readNotNull(input: Input): boolean {
  const marker = input.readVarInt(true);
  if (marker === NULL || marker === NOT_NULL) return marker === NOT_NULL;
  throw new KryoError("malformed", `${marker} stands where a null marker, 0 or 1, belongs.`);
}
