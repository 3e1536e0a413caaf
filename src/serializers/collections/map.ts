import type { Format } from "../../format.js";
import type { Codec, Slot } from "../../graph/slot.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import type { Entries } from "./entries.js";
import type { AnyMap } from "./entry-loops.js";

/** A size, then each key and value. A comparator follows the size in Kryo 5, and precedes it before. */
export function mapCodec(
  { countsEncodeNull }: Format,
  entries: Entries,
  comparator: Slot | undefined,
  sorted: boolean,
): Codec {
  return {
    write(output, map: AnyMap | null) {
      if (map === null) return output.writeByte(0);
      const order = comparator && recallComparator(map);
      if (countsEncodeNull) output.writeVarInt(map.size + 1, true);
      comparator?.write(output, order);
      if (!countsEncodeNull) output.writeInt(map.size, true);
      entries.writeAll(output, map, sorted && order === undefined);
    },
    read(input, id) {
      let size = countsEncodeNull ? (input.readVarInt(true) >>> 0) - 1 : 0;
      if (size < 0) return null;
      const order = comparator?.read(input) ?? null;
      if (!countsEncodeNull) size = input.readInt(true) >>> 0;
      const map = entries.create(id);
      if (order !== null) rememberComparator(map, order);
      return entries.readAll(input, map, size);
    },
  };
}
