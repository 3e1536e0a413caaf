import type { JavaClass } from "../schema/java-class.js";

/** Watches a read, for tools that show how bytes are laid out. Without one, nothing is spent on it. */
export interface ReadObserver {
  /** A slot begins. `label` is a field's name, or `element`, `key`, `value`, `comparator` or the like. Gives its level. */
  enter(label: string, offset: number): number;
  /** The slot at `level` is done. A slot that fails is never left, though one around it may be. */
  leave(level: number, value: unknown, offset: number): void;
  /** The open slot holds a new instance, with its reference number or -1. */
  instance(javaClass: JavaClass, id: number): void;
  /** The open slot points back to an earlier instance. */
  backReference(javaClass: JavaClass, id: number): void;
  /** Stands in for a class that the Kryo does not know, by its name or id. Mark it as a `placeholder`. */
  unknownClass?(key: string | number): JavaClass | undefined;
}

/** What an observer is given as the value of a chunked field that the class lacks. */
export class SkippedField {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
}
