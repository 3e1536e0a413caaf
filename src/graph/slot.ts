// A slot is a place for a value, such as a field, an element or the root. It is plain data: which markers precede the
// value, and who writes the rest. The rules for that are here; walker.ts and generated code only follow them.
import type { Input, Output } from "../io/index.js";
import type { Unrolled } from "../io/unrolled.js";
import type { JavaClass } from "../schema/java-class.js";
import type { Converter } from "./converter.js";
import type { Registration } from "./registration.js";
import type { SlotClasses } from "./slot-classes.js";

/** The marker before a value that may be null and is not, where no other marker says so. */
export const NOT_NULL = 1;

/** Writes and reads all that a bare slot holds. Either may return PENDING if the slot has an `inner` one. */
export interface Bare {
  readonly write: (output: Output, value: unknown) => unknown;
  readonly read: (input: Input) => unknown;
  /** The usual case of both, for generated code. */
  readonly unrolled?: Unrolled | undefined;
}

export interface Slot {
  /** Set if it has no markers of its own, like a primitive field or the chunks around one. */
  readonly bare: Bare | undefined;
  /** The slot that a bare one passes its value on to. */
  readonly inner: Slot | undefined;
  /** The classes that it can hold, unless it is bare. */
  readonly classes: SlotClasses | undefined;
  /** The class of a closed slot, which both sides know. An open slot has none, and writes the class of each value. */
  readonly only: Registration | undefined;
  /**
   * How null is written: as a zero that other values answer with NOT_NULL, as a zero in place of the class or the
   * reference marker, by the plan, or not at all.
   */
  readonly nulls: "own marker" | "shared marker" | "plan" | "impossible";
  /** Set to the declared class where Java would write null, but the field is `@NotNull`. */
  readonly refusesNull: JavaClass | undefined;
  /** Set if its values are of a user's own type. */
  readonly converter: Converter | undefined;
  /** Whether reading may give a Box, which the value's owner has to open and remember. */
  readonly boxes: boolean;
  /** Whether a value may take no bytes. */
  readonly mayBeEmpty: boolean;
}

/** All slots are made here, so that they have one shape. */
export function newSlot(facts: Partial<Slot>): Slot {
  const { bare, inner, classes, only, nulls = "shared marker", refusesNull, converter } = facts;
  const { boxes = false, mayBeEmpty = false } = facts;
  return { bare, inner, classes, only, nulls, refusesNull, converter, boxes, mayBeEmpty };
}

/** Java's `writeClassAndObject`. */
export function openSlot(classes: SlotClasses): Slot {
  return newSlot({ classes, boxes: givesBoxes(classes) });
}

/** Java's `writeObjectOrNull`, or `writeObject` if it is not nullable. */
export function closedSlot(classes: SlotClasses, only: Registration, nullable: boolean, references: boolean): Slot {
  const isTracked = only.references !== undefined;
  let nulls: Slot["nulls"] = "own marker";
  if (!nullable) nulls = "impossible";
  else if (isTracked) nulls = "shared marker";
  else if (only.plan.acceptsNull && !references) nulls = "plan";
  const mayBeEmpty = nulls !== "own marker" && !isTracked && only.plan.mayBeEmpty;
  return newSlot({ classes, only, nulls, boxes: givesBoxes(classes), mayBeEmpty });
}

/** A slot that does something around another. */
export function around(inner: Slot, bare: Bare, mayBeEmpty = inner.mayBeEmpty): Slot {
  return newSlot({ bare, inner, boxes: inner.boxes, mayBeEmpty });
}

/** The same slot for values of a user's own type. It must not have a converter yet. */
export function converted(slot: Slot, converter: Converter | undefined): Slot {
  return converter === undefined ? slot : newSlot({ ...slot, converter, boxes: slot.boxes && !converter.conversion });
}

function givesBoxes({ declaration }: SlotClasses): boolean {
  const { javaClass, exact } = declaration.type.parts;
  return javaClass.kind === "abstract" && !exact;
}
