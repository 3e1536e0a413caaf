import type { JavaClass } from "../schema/java-class.js";
import type { Slot } from "./slot.js";

/** Watches a read, for tools that show how bytes are laid out. Without one, nothing is spent on it. */
export interface ReadObserver {
  /** A slot begins. `label` is a field's name, or `element`, `key`, `value`, `comparator` or the like. */
  enter(label: string, offset: number): void;
  /** The slot that began last is done. After a failure, the slots that were open are never left. */
  leave(value: unknown, offset: number): void;
  /** The open slot holds a new instance, with its reference number or -1. */
  instance(javaClass: JavaClass, id: number): void;
  /** The open slot points back to an earlier instance. */
  backReference(javaClass: JavaClass, id: number): void;
  /** Stands in for a class that the Kryo does not know, by its name or id. Mark it as a `placeholder`. */
  unknownClass?(key: string | number): JavaClass | undefined;
}

export function observed(slot: Slot, label: string, observer: ReadObserver | undefined): Slot {
  if (observer === undefined) return slot;
  return {
    ...slot,
    read(input) {
      observer.enter(label, input.offset());
      const value = slot.read(input);
      observer.leave(value, input.offset());
      return value;
    },
  };
}
