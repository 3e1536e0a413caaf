import { COSTS } from "../../graph/memory-guard.js";
import { type Frame, PENDING, postpone, suspend } from "../../graph/pending.js";
import { converted, type Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { isOpen, rememberElements, rememberEntries } from "../../schema/memory.js";
import { checkKey, distinctKey, hasAmbiguousKeys } from "./keys.js";
import { generateReadLoop, generateWriteLoop, type ReadLoop, type WriteLoop } from "./loops.js";
import { checkNullFree } from "./null-free.js";

import type { Container, Sequence } from "./sequence.js";

/** How many elements are read between two accounts of memory. */
const BATCH = 256;

/** Writes and reads the elements of a sequence that all go through one slot. Plans make one for each such slot. */
export class ElementRun {
  readonly sequence: Sequence;
  /** Elements are converted before they are written, since the header depends on their stored classes. */
  private readonly storedSlot: Slot;
  private readonly ownSlot: Slot;
  private readonly isSet: boolean;
  private readonly isOpen: boolean;
  private readonly hasAmbiguousKeys: boolean;
  private writeLoop: WriteLoop | undefined = undefined;
  private readLoop: ReadLoop | undefined = undefined;

  constructor(sequence: Sequence, slot: Slot) {
    const { converter, declaration } = sequence.elements;
    this.sequence = sequence;
    this.storedSlot = slot;
    this.ownSlot = sequence.engine.labelled(converted(slot, converter), "element");
    this.isSet = sequence.javaClass.kind === "set";
    // Objects of one class show it themselves.
    const areObjects = slot.only?.isDeclared === true && slot.only.javaClass.kind === "object";
    this.isOpen = isOpen(sequence.elements.ownType) && !declaration.type.parts.exact && !areObjects;
    this.hasAmbiguousKeys = converter?.conversion === undefined && hasAmbiguousKeys(declaration.type.javaClass);
  }

  /** Makes both loops now. */
  prepare(): void {
    this.writeLoop ??= this.newWriteLoop();
    this.readLoop ??= this.newReadLoop();
  }

  writeAll(output: Output, values: readonly unknown[], container: Container): unknown {
    const { graph } = this.sequence;
    if (values.length === 0) return undefined;
    graph.count(values.length);
    if (graph.descend(container)) return this.postponeWrite(output, values, container);
    return this.writeFrom(output, values, 0, container);
  }

  readAll(input: Input, container: Container, size: number): unknown {
    const { graph } = this.sequence;
    if (size === 0) return container;
    graph.admit(input, size, this.storedSlot.mayBeEmpty);
    return graph.descend() ? this.postponeRead(input, container, size) : this.readFrom(input, container, 0, size);
  }

  writeFrom(output: Output, values: readonly unknown[], start: number, container: Container): unknown {
    this.writeLoop ??= this.newWriteLoop();
    const index = this.writeLoop(output, values, start, container);
    if (index < values.length) return this.suspendWrite(output, values, index, container);
    this.sequence.graph.depth--;
    return undefined;
  }

  readFrom(input: Input, container: Container, start: number, size: number): unknown {
    const { graph, javaClass, isNullFree, elements } = this.sequence;
    this.readLoop ??= this.newReadLoop();
    for (let index = start; index < size; ) {
      const end = size - index > BATCH ? index + BATCH : size;
      const reached = this.readLoop(input, container as never, index, end);
      if (reached < end) return this.suspendRead(input, container, reached, size);
      graph.spend((end - index) * COSTS.element);
      index = end;
    }
    if (this.isOpen) {
      if (this.isSet) rememberEntries(container as Set<unknown>, elements.ownType);
      else rememberElements(container as unknown[], elements.ownType);
    }
    if (isNullFree) checkNullFree(javaClass, container);
    graph.depth--;
    return container;
  }

  store(container: Container, index: number, value: unknown): void {
    if (this.isSet) {
      const set = container as Set<unknown>;
      const key = this.hasAmbiguousKeys ? distinctKey(set, value, this.sequence.elements.classes) : value;
      set.add(key);
      checkKey(set, key, index + 1);
    } else (container as unknown[])[index] = value;
  }

  /** Leaves the frame of a container whose element `index` is pending. */
  suspendWrite(output: Output, values: readonly unknown[], index: number, container: Container): unknown {
    return suspend(new WriteFrame(this, output, values, index, container));
  }

  suspendRead(input: Input, container: Container, index: number, size: number): unknown {
    return suspend(new ReadFrame(this, input, container, index, size));
  }

  postponeWrite(output: Output, values: readonly unknown[], container: Container): unknown {
    return postpone(() => this.writeFrom(output, values, 0, container));
  }

  postponeRead(input: Input, container: Container, size: number): unknown {
    return postpone(() => this.readFrom(input, container, 0, size));
  }

  private newWriteLoop(): WriteLoop {
    const { engine, failed } = this.sequence;
    const slot = this.storedSlot;
    const walk: WriteLoop = (output, values, start, container) => {
      let index = start;
      try {
        for (const { length } = values; index < length; index++) {
          if (writeSlot(slot, output, values[index]) === PENDING) break;
        }
      } catch (error) {
        throw failed(error, index, container);
      }
      return index;
    };
    return generateWriteLoop(engine, slot, failed) ?? walk;
  }

  private newReadLoop(): ReadLoop {
    const { engine, failed } = this.sequence;
    const slot = this.ownSlot;
    const walk: ReadLoop = (input, container, start, end) => {
      let index = start;
      try {
        for (; index < end; index++) {
          const value = readSlot(slot, input);
          if (value === PENDING) break;
          this.store(container, index, value);
        }
      } catch (error) {
        throw failed(error, index);
      }
      return index;
    };
    return (this.isSet ? undefined : generateReadLoop(engine, slot, failed)) ?? walk;
  }
}

class WriteFrame implements Frame {
  constructor(
    private readonly run: ElementRun,
    private readonly output: Output,
    private readonly values: readonly unknown[],
    private readonly index: number,
    private readonly container: Container,
  ) {}

  resume(): unknown {
    return this.run.writeFrom(this.output, this.values, this.index + 1, this.container);
  }

  abandon(error: unknown): void {
    this.run.sequence.failed(error, this.index, this.container);
  }
}

class ReadFrame implements Frame {
  constructor(
    private readonly run: ElementRun,
    private readonly input: Input,
    private readonly container: Container,
    private readonly index: number,
    private readonly size: number,
  ) {}

  resume(value: unknown): unknown {
    try {
      this.run.store(this.container, this.index, value);
    } catch (error) {
      throw this.run.sequence.failed(error, this.index);
    }
    return this.run.readFrom(this.input, this.container, this.index + 1, this.size);
  }

  abandon(error: unknown): void {
    this.run.sequence.failed(error, this.index);
  }
}
