import type { Codec, Slot } from "../../graph/slot.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import type { Container, Sequence } from "./sequence.js";

interface CountedLayout {
  /** Whether the size is one higher, and zero stands for null. */
  readonly encodesNull: boolean;
  readonly comparator?: Slot | undefined;
  readonly sorted?: boolean;
  readonly beforeElements?: (() => void) | undefined;
}

/** A size, then each element with its own markers: arrays of objects, and collections before Kryo 5. */
export function countedCodec(sequence: Sequence, slot: Slot, layout: CountedLayout): Codec {
  const { encodesNull, comparator, sorted = false, beforeElements } = layout;
  const offset = encodesNull ? 1 : 0;
  return {
    write(output, container: Container | null) {
      if (container === null) return output.writeByte(0);
      const order = comparator && recallComparator(container);
      const values = sequence.valuesOf(container, sorted && order === undefined);
      comparator?.write(output, order);
      output.writeVarInt(values.length + offset, true);
      beforeElements?.();
      sequence.writeAll(output, values, slot, container);
    },
    read(input, id) {
      const order = comparator?.read(input) ?? null;
      const size = (input.readVarInt(true) >>> 0) - offset;
      if (size < 0) return null;
      const container = sequence.create(id, size);
      if (order !== null) rememberComparator(container, order);
      beforeElements?.();
      return sequence.readAll(input, container, size, slot);
    },
  };
}
