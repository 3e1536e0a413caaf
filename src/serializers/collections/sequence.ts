// Takes elements out of Arrays and Sets, and puts them back, keeping their Java classes.
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import type { Slot } from "../../graph/slot.js";
import { withConverter } from "../../graph/slots.js";
import type { Input, Output } from "../../io/index.js";
import { DeclaredClass } from "../../schema/declared-class.js";
import { instantiator } from "../../schema/instantiate.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallElements, recallKeys, rememberElements } from "../../schema/memory.js";
import type { Elements } from "./elements.js";
import { checkDistinct, distinctKey, needsCare } from "./keys.js";
import { type Failure, type ReadLoop, readLoop, type WriteLoop, writeLoop } from "./loops.js";
import { checkNullFree, isNullFree } from "./null-free.js";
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
  readonly failed: Failure;
  private readonly engine: Engine;
  private readonly graph: Graph;
  private readonly javaClass: JavaClass;
  /** Whether an Array's elements are written just as they are. */
  private readonly isPlain: boolean;
  private readonly isNullFree: boolean;
  /** Makes any container but a plain Array. */
  private readonly make: (() => Container) | undefined;
  private readonly writeLoops = new Map<Slot, WriteLoop>();
  private readonly readLoops = new Map<Slot, ReadLoop>();
  // The loops that were used last.
  private writtenSlot: Slot | undefined = undefined;
  private write: WriteLoop | undefined = undefined;
  private readSlot: Slot | undefined = undefined;
  private read: ReadLoop | undefined = undefined;

  constructor(engine: Engine, javaClass: JavaClass, elements: Elements) {
    this.elements = elements;
    this.failed = (error, index, container) => engine.graph.trail.add(error, javaClass, `[${index}]`, container);
    this.engine = engine;
    this.graph = engine.graph;
    this.javaClass = javaClass;
    this.isPlain = elements.declaration.type.javaClass.kind !== "abstract" && elements.converter === undefined;
    this.isNullFree = isNullFree(javaClass, elements);
    this.make = subclassMaker<Container>(javaClass) ?? (javaClass.kind === "set" ? () => new Set() : undefined);
  }

  /** The values to write. `sorted` puts them in their natural order. */
  valuesOf(container: Container, sorted: boolean): readonly unknown[] {
    return this.isPlain && !sorted && Array.isArray(container) ? container : this.storedValues(container, sorted);
  }

  writeAll(output: Output, values: readonly unknown[], slot: Slot, container: Container): void {
    const { graph } = this;
    const { length } = values;
    if (length === 0) return;
    graph.count(length);
    graph.descend(container);
    if (slot !== this.writtenSlot) this.prepareWrite(slot);
    (this.write as WriteLoop)(output, values, container);
    graph.depth--;
  }

  /** An empty container for `size` elements, announced under `id`. */
  create(id: number, size: number): Container {
    const container = this.make ? this.make() : size === 0 ? [] : new Array(Math.min(size, LONGEST_PREALLOCATED));
    return this.graph.references.announce(id, container);
  }

  readAll(input: Input, container: Container, size: number, slot: Slot): Container {
    const { graph } = this;
    if (size === 0) return container;
    graph.admit(input, size, slot.mayBeEmpty);
    graph.descend();
    if (slot !== this.readSlot) this.prepareRead(slot);
    (this.read as ReadLoop)(input, container as unknown[], size);
    if (this.isNullFree) checkNullFree(this.javaClass, container);
    graph.depth--;
    return container;
  }

  private prepareWrite(slot: Slot): void {
    this.write = this.writeLoops.get(slot) ?? writeLoop(this.engine, slot, this.failed);
    this.writeLoops.set(slot, this.write);
    this.writtenSlot = slot;
  }

  private prepareRead(slot: Slot): void {
    this.read = this.readLoops.get(slot) ?? this.newReadLoop(slot);
    this.readLoops.set(slot, this.read);
    this.readSlot = slot;
  }

  private newReadLoop(stored: Slot): ReadLoop {
    const { converter } = this.elements;
    const slot = this.engine.labelled(converter ? withConverter(stored, converter) : stored, "element");
    if (this.javaClass.kind === "set")
      return (input, set, size) => this.readSet(input, set as unknown as Set<unknown>, size, slot);
    const loop = readLoop(this.engine, slot, this.failed);
    if (!slot.boxes) return loop;
    return (input, list, size) => {
      loop(input, list, size);
      rememberElements(list);
    };
  }

  private readSet(input: Input, set: Set<unknown>, size: number, { read }: Slot): void {
    const { converter, declaration, dispatch } = this.elements;
    const isSubtle = converter === undefined && needsCare(declaration.type.javaClass);
    let index = 0;
    try {
      for (; index < size; index++) {
        const value = read(input);
        set.add(isSubtle ? distinctKey(set, value, dispatch) : value);
        checkDistinct(set, index + 1);
      }
    } catch (error) {
      throw this.failed(error, index);
    }
  }

  private storedValues(container: Container, sorted: boolean): readonly unknown[] {
    const own = Array.isArray(container) ? recallElements(container) : recallKeys(container);
    const stored = this.elements.converter ? this.converted(own, container) : own;
    return sorted ? inNaturalOrder(stored, this.elements.declaration.type, (value) => value) : stored;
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
