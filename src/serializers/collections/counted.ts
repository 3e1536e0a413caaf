import { andThen } from "../../graph/pending.js";
import type { Body } from "../../graph/plan.js";
import type { Bare, Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import { ElementRun } from "./element-run.js";
import type { Container, Sequence } from "./sequence.js";

interface Counting {
  /** Whether the size is one higher, and zero stands for null. */
  readonly encodesNull: boolean;
  readonly comparator?: Bare | undefined;
  readonly sorted?: boolean;
  readonly beforeElements?: (() => void) | undefined;
}

/** A size, then each element with its own markers: arrays of objects, and collections before Kryo 5. */
export function countedBody(sequence: Sequence, slot: Slot, counting: Counting): Body<Slot> {
  const { encodesNull, comparator, sorted = false, beforeElements } = counting;
  const offset = encodesNull ? 1 : 0;
  const run = new ElementRun(sequence, slot);

  function writeRest(_comparator: unknown, output: Output, container: Container): unknown {
    const values = sequence.valuesOf(container, sorted && !(comparator && recallComparator(container) !== undefined));
    output.writeVarInt(values.length + offset, true);
    beforeElements?.();
    return run.writeAll(output, values, container);
  }

  function readRest(order: unknown, input: Input, id: number): unknown {
    const size = (input.readVarInt(true) >>> 0) - offset;
    if (size < 0) return null;
    const container = sequence.create(id, size);
    if (order !== null) rememberComparator(container, order);
    beforeElements?.();
    return run.readAll(input, container, size);
  }

  return {
    write(output, container: Container | null) {
      if (container === null) return output.writeByte(0);
      if (comparator === undefined) return writeRest(undefined, output, container);
      return andThen(comparator.write(output, recallComparator(container)), writeRest, output, container);
    },
    read: (input, id) =>
      comparator ? andThen(comparator.read(input), readRest, input, id) : readRest(null, input, id),
    prepare: () => run.prepare(),
    children: (container: Container) => sequence.children(container, slot),
  };
}
