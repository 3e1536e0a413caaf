import type { Engine } from "../../graph/engine.js";
import { andThen } from "../../graph/pending.js";
import type { Body } from "../../graph/plan.js";
import type { Bare } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import type { Entries } from "./entries.js";
import type { AnyMap } from "./loops.js";
import { generateMapRead, generateMapWrite } from "./usual-map.js";

/** A size, then each key and value. A comparator follows the size in Kryo 5, and precedes it before. */
export function mapBody(engine: Engine, entries: Entries, comparator: Bare | undefined, sorted: boolean): Body {
  const { countsEncodeNull } = engine.settings.format;

  function writeRest(_comparator: unknown, output: Output, map: AnyMap): unknown {
    if (!countsEncodeNull) output.writeInt(map.size, true);
    return entries.writeAll(output, map, sorted && !(comparator && recallComparator(map) !== undefined));
  }

  function readRest(input: Input, id: number, size: number, order: unknown): unknown {
    const count = countsEncodeNull ? size : input.readInt(true) >>> 0;
    const map = entries.create(id);
    if (order !== null) rememberComparator(map, order);
    return entries.readAll(input, map, count);
  }

  const readOrdered = (input: Input, id: number, size: number): unknown =>
    andThen(comparator?.read(input), (order) => readRest(input, id, size, order), undefined);

  const general: Body = {
    write(output, map: AnyMap | null) {
      if (map === null) return output.writeByte(0);
      if (countsEncodeNull) output.writeVarInt(map.size + 1, true);
      if (comparator === undefined) return writeRest(undefined, output, map);
      return andThen(comparator.write(output, recallComparator(map)), writeRest, output, map);
    },
    read(input, id) {
      const size = countsEncodeNull ? (input.readVarInt(true) >>> 0) - 1 : 0;
      if (size < 0) return null;
      return comparator ? readOrdered(input, id, size) : readRest(input, id, size, null);
    },
  };
  if (!countsEncodeNull || comparator || sorted || !entries.isOfScalars) return general;
  return {
    ...general,
    generateWrite: () => generateMapWrite(engine, entries, general),
    generateRead: () => generateMapRead(engine, entries, general),
  };
}
