// The container in an unknown field may have had final generic arguments, and then its elements carry no class.
// Their first bytes could pass for a built-in class or for null, so those are not trusted.
import { KryoError } from "../../errors.js";
import type { Slot } from "../../graph/slot.js";
import { naturalClassOf } from "../../schema/classify.js";
import { Box } from "../../schema/type.js";

export function ambiguous(): KryoError {
  return new KryoError("malformed", "Its bytes depend on generic arguments, which are not in the data.");
}

/** An open slot of a container whose arguments are unknown. It takes only what a final argument cannot stand for. */
export function guessedSlot(slot: Slot): Slot {
  return {
    ...slot,
    read(input) {
      const value = slot.read(input);
      const javaClass = value instanceof Box ? value.javaClass : naturalClassOf(value);
      if (javaClass === undefined || javaClass.final) throw ambiguous();
      return value;
    },
  };
}
