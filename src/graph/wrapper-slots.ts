// Slots that do something around another, for any kind of value.
import type { Input, Output } from "../io/index.js";
import type { Graph } from "./graph.js";
import type { ReadObserver } from "./observer.js";
import { andThen } from "./pending.js";
import { around, type Slot } from "./slot.js";
import { readSlot, writeSlot } from "./walker.js";

/** Counts the values of a slot that take no bytes. */
export function countingEmpty(graph: Graph, slot: Slot): Slot {
  const count = (result: unknown, start: number, stream: Input | Output): unknown => {
    if (stream.total() === start) graph.countEmpty(1);
    return result;
  };
  return around(slot, {
    write(output, value) {
      const start = output.total();
      return andThen(writeSlot(slot, output, value), count, start, output);
    },
    read(input) {
      const start = input.total();
      return andThen(readSlot(slot, input), count, start, input);
    },
  });
}

/** Tells an observer where each value of a slot begins and ends. */
export function observed(slot: Slot, label: string, observer: ReadObserver): Slot {
  const leave = (value: unknown, level: number, input: Input): unknown => {
    observer.leave(level, value, input.offset());
    return value;
  };
  return around(slot, {
    write: (output, value) => writeSlot(slot, output, value),
    read(input) {
      const level = observer.enter(label, input.offset());
      return andThen(readSlot(slot, input), leave, level, input);
    },
  });
}
