// Takes elements out of Arrays and Sets, and puts them back, keeping their Java classes.
import type { Engine } from "../../graph/engine.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { DeclaredClass } from "../../schema/declared-class.js";
import { instantiator } from "../../schema/instantiate.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallElements, recallKeys, rememberElements } from "../../schema/memory.js";
import type { Elements } from "./elements.js";
import { checkDistinct, distinctKey } from "./keys.js";
import { inNaturalOrder } from "./order.js";

export type Container = unknown[] | Set<unknown>;

/** Longer arrays grow as their elements arrive, so that nested sizes cannot claim memory with no data behind it. */
const LONGEST_PREALLOCATED = 1024;

/** Makes the empty instances of a user's subclass of Array, Set or Map. */
export function subclassMaker<C extends object>(javaClass: JavaClass): (() => C) | undefined {
  if (!(javaClass instanceof DeclaredClass)) return undefined;
  const create = instantiator(javaClass);
  return () => {
    const container = create();
    if (Array.isArray(container)) container.length = 0;
    else (container as Set<unknown>).clear();
    return container as C;
  };
}

/** The elements of one class of list, set or array at one site. */
export class Sequence {
  readonly elements: Elements;
  private readonly engine: Engine;
  private readonly javaClass: JavaClass;
  private readonly isSet: boolean;
  private readonly mayHoldBoxes: boolean;
  private readonly makeSubclass: (() => Container) | undefined;

  constructor(engine: Engine, javaClass: JavaClass, elements: Elements) {
    this.engine = engine;
    this.javaClass = javaClass;
    this.elements = elements;
    this.isSet = javaClass.kind === "set";
    this.mayHoldBoxes = elements.declaration.type.javaClass.kind === "abstract";
    this.makeSubclass = subclassMaker(javaClass);
  }

  /** The values to write. `sorted` puts them in their natural order. */
  valuesOf(container: Container, sorted: boolean): readonly unknown[] {
    const own = Array.isArray(container)
      ? this.mayHoldBoxes
        ? recallElements(container)
        : container
      : recallKeys(container);
    const stored = this.elements.converter ? this.converted(own, container) : own;
    return sorted ? inNaturalOrder(stored, this.elements.declaration.type, (value) => value) : stored;
  }

  writeAll(output: Output, values: readonly unknown[], slot: Slot, container: Container): void {
    const { graph } = this.engine;
    const { write } = slot;
    const { length } = values;
    graph.count(length, slot.mayBeEmpty);
    graph.descend(container);
    let index = 0;
    try {
      for (; index < length; index++) write(output, values[index]);
    } catch (error) {
      throw this.failed(error, index, container);
    }
    graph.depth--;
  }

  /** An empty container for `size` elements, announced under `id`. */
  create(id: number, size: number): Container {
    const container =
      this.makeSubclass?.() ?? (this.isSet ? new Set() : new Array(Math.min(size, LONGEST_PREALLOCATED)));
    return this.engine.graph.references.announce(id, container);
  }

  readAll(input: Input, container: Container, size: number, slot: Slot): Container {
    const { graph } = this.engine;
    const { converter, dispatch } = this.elements;
    const { read, boxes } = this.engine.labelled(slot, "element");
    graph.admit(input, size, slot.mayBeEmpty);
    graph.descend();
    let index = 0;
    try {
      if (Array.isArray(container)) {
        for (; index < size; index++) container[index] = converter ? converter.toOwn(read(input)) : read(input);
        if (boxes) rememberElements(container);
      } else {
        for (; index < size; index++) {
          const value = converter ? converter.toOwn(read(input)) : read(input);
          container.add(boxes || value === 0 ? distinctKey(container, value, dispatch) : value);
          checkDistinct(container, index + 1);
        }
      }
    } catch (error) {
      throw this.failed(error, index);
    }
    graph.depth--;
    return container;
  }

  /** Notes that `error` came from an element, and returns it. */
  failed(error: unknown, index: number, container?: Container): unknown {
    return this.engine.graph.trail.add(error, this.javaClass, `[${index}]`, container);
  }

  private converted(values: readonly unknown[], container: Container): unknown[] {
    const stored: unknown[] = [];
    try {
      for (const value of values) stored.push(this.elements.converter?.toStored(value));
    } catch (error) {
      throw this.failed(error, stored.length, container);
    }
    return stored;
  }
}
