// The container in an unknown field may have had final generic arguments, and then its elements carry no class.
// Their first bytes could pass for a built-in class or for null, so those are not trusted.
import { KryoError } from "../../errors.js";
import { andThen } from "../../graph/pending.js";
import { around, type Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import { naturalClassOf } from "../../schema/classify.js";
import { Box } from "../../schema/type.js";

export function ambiguous(): KryoError {
  return new KryoError("malformed", "Its bytes depend on generic arguments, which are not in the data.");
}

/** An open slot of a container whose arguments are unknown. It takes only what a final argument cannot stand for. */
export function guessedSlot(slot: Slot): Slot {
  return around(slot, {
    write: (output, value) => writeSlot(slot, output, value),
    read: (input) => andThen(readSlot(slot, input), unambiguous, undefined),
  });
}

function unambiguous(value: unknown): unknown {
  const javaClass = value instanceof Box ? value.javaClass : naturalClassOf(value);
  if (javaClass === undefined || javaClass.final) throw ambiguous();
  return value;
}
