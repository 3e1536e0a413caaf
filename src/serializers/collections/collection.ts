// Lists and sets as Kryo 5 writes them: a class that all elements share is written once, or not at all.
import type { Binding } from "../../graph/binding.js";
import { NULL } from "../../graph/class-codes.js";
import type { Engine } from "../../graph/engine.js";
import type { Codec, Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import { ambiguous, guessedSlot } from "./guess.js";
import type { Container, Sequence } from "./sequence.js";

/** The elements of a collection that holds nothing but null. */
const ONLY_NULLS: Slot = { write() {}, read: () => null, boxes: false, mayBeEmpty: true };

function holdsNull(values: readonly unknown[]): boolean {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value === null || value === undefined) return true;
  }
  return false;
}

export function collectionCodec(
  engine: Engine,
  sequence: Sequence,
  comparator: Slot | undefined,
  sorted: boolean,
): Codec {
  const { declaration, dispatch, known, nullable, undeclared: isGuess } = sequence.elements;
  const knownBinding = known && dispatch.ofClass(known);
  const mixed = engine.open(declaration);

  /** The class of all values that are not null; null if there is none, undefined if there are several. */
  function sharedClass(values: readonly unknown[], container: Container): Binding | null | undefined {
    let shared: Binding | null = null;
    let index = 0;
    try {
      for (; index < values.length; index++) {
        const value = values[index];
        if (value === null || value === undefined) continue;
        const binding = dispatch.ofValue(value);
        if (shared !== null && binding !== shared) return undefined;
        shared = binding;
      }
    } catch (error) {
      throw sequence.failed(error, index, container);
    }
    return shared;
  }

  /** Writes all that precedes the elements, and gives their slot. */
  function writeHead(output: Output, values: readonly unknown[], container: Container, order: unknown): Slot {
    const count = values.length + 1;
    if (count === 1) {
      output.writeByte(count);
      comparator?.write(output, order);
      return mixed;
    }
    const hasNull = nullable && holdsNull(values);
    if (knownBinding) {
      if (nullable) output.writeVarIntFlag(hasNull, count, true);
      else output.writeVarInt(count, true);
      comparator?.write(output, order);
      return dispatch.shared(knownBinding, hasNull);
    }
    const shared = sharedClass(values, container);
    output.writeVarIntFlag(shared !== undefined, count, true);
    comparator?.write(output, order);
    if (shared === undefined) return mixed;
    if (shared === null) {
      output.writeByte(NULL);
      engine.graph.countEmpty(values.length);
      return ONLY_NULLS;
    }
    dispatch.writeClass(output, shared);
    if (nullable) output.writeBoolean(hasNull);
    return dispatch.shared(shared, hasNull);
  }

  /** Reads what stands between the size and the elements, and gives their slot. */
  function readHead(input: Input, flag: boolean, size: number): Slot {
    if (knownBinding) return dispatch.shared(knownBinding, flag);
    if (!flag) return isGuess ? guessedSlot(mixed) : mixed;
    const code = input.readVarInt(true);
    if (code === NULL) {
      if (isGuess && size > 1) throw ambiguous();
      engine.graph.countEmpty(size);
      return ONLY_NULLS;
    }
    const binding = dispatch.readClass(input, code);
    // Constants of an enum, with a null among them, would read as a list of some wrapper.
    if (isGuess && binding.javaClass.kind === "primitive") throw ambiguous();
    return dispatch.shared(binding, nullable && input.readBoolean());
  }

  return {
    write(output, container: Container | null) {
      if (container === null) return output.writeByte(NULL);
      const order = comparator && recallComparator(container);
      const values = sequence.valuesOf(container, sorted && order === undefined);
      sequence.writeAll(output, values, writeHead(output, values, container, order), container);
    },
    read(input, id) {
      const flagged = nullable || knownBinding === undefined;
      const flag = flagged && input.readVarIntFlag();
      const size = ((flagged ? input.readVarIntFlag(true) : input.readVarInt(true)) >>> 0) - 1;
      if (size < 0) return null;
      const order = comparator?.read(input) ?? null;
      const container = sequence.create(id, size);
      if (order !== null) rememberComparator(container, order);
      return size === 0 ? container : sequence.readAll(input, container, size, readHead(input, flag, size));
    },
  };
}
