// Takes elements out of Arrays and Sets, and puts them back, keeping their Java classes.
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import { type Slot } from "../../graph/slot.js";
import { DeclaredClass } from "../../schema/declared-class.js";
import { instantiator } from "../../schema/instantiate.js";
import type { JavaClass } from "../../schema/java-class.js";
import { isOpen, recallElements, recallKeys } from "../../schema/memory.js";
import type { Elements } from "./elements.js";
import { hashOrderOf } from "./hash-order.js";
import { isNullFree } from "./null-free.js";
import { inNaturalOrder, type Ordering } from "./order.js";

export type Container = unknown[] | Set<unknown>;

/** Longer arrays grow as their elements arrive, so that nested sizes cannot claim memory with no data behind it. */
const LONGEST_PREALLOCATED = 1024;
/** Scalars cannot nest. */
const LONGEST_OF_SCALARS = 2 ** 16;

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

/** The elements of one class of list, set or array, as one plan has them. */
export class Sequence {
  readonly elements: Elements;
  readonly engine: Engine;
  readonly graph: Graph;
  readonly javaClass: JavaClass;
  readonly isNullFree: boolean;
  /** Whether an Array's elements are written just as they are. */
  private readonly isPlain: boolean;
  private readonly longestPreallocated: number;
  private readonly hashOrder: Ordering | undefined;
  /** Makes any container but a plain Array. */
  private readonly make: (() => Container) | undefined;

  constructor(engine: Engine, javaClass: JavaClass, elements: Elements) {
    this.elements = elements;
    this.engine = engine;
    this.graph = engine.graph;
    this.javaClass = javaClass;
    this.isNullFree = isNullFree(javaClass, elements);
    this.isPlain = !isOpen(elements.ownType) && elements.converter === undefined;
    const { kind } = elements.declaration.type.javaClass;
    this.longestPreallocated = kind === "primitive" || kind === "string" ? LONGEST_OF_SCALARS : LONGEST_PREALLOCATED;
    this.hashOrder = hashOrderOf(javaClass, engine.settings);
    this.make = subclassMaker<Container>(javaClass) ?? (javaClass.kind === "set" ? () => new Set() : undefined);
  }

  /** Notes that `error` came from an element, and returns it. */
  readonly failed = (error: unknown, index: number, written?: object): unknown =>
    this.graph.trail.add(error, this.javaClass, `[${index}]`, written);

  /** Whether it is a plain Array both ways, whose elements go in and out just as they are. */
  get isPlainArray(): boolean {
    return this.isPlain && this.make === undefined && !this.isNullFree;
  }

  /** The values to write. `sorted` puts them in their natural order. */
  valuesOf(container: Container, sorted: boolean): readonly unknown[] {
    return this.isPlain && !sorted && Array.isArray(container) ? container : this.storedValues(container, sorted);
  }

  /** What writing a container goes on to write, if its elements all go into `slot`. */
  children(container: Container, slot: Slot): [Slot, unknown][] {
    return this.valuesOf(container, false).map((value) => [slot, value]);
  }

  /** An empty container for `size` elements, announced under `id`. */
  create(id: number, size: number): Container {
    const container = this.make ? this.make() : size === 0 ? [] : new Array(Math.min(size, this.longestPreallocated));
    this.graph.spend(this.make ? COSTS.table : COSTS.object);
    return this.graph.references.announce(id, container);
  }

  private storedValues(container: Container, sorted: boolean): readonly unknown[] {
    const { converter, declaration, ownType } = this.elements;
    const own = Array.isArray(container) ? recallElements(container, ownType) : recallKeys(container, ownType);
    const stored = converter ? this.converted(own, container) : own;
    return (sorted ? inNaturalOrder : this.hashOrder)?.(stored, declaration.type, (value) => value) ?? stored;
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
