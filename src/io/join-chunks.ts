import { copyBytes, copyShort } from "./bits.js";
import { allocate } from "./checks.js";
import type { ChunkMap } from "./chunk-map.js";
import { demand, type InputBuffer, viewOf } from "./input-buffer.js";
import { getVarInt } from "./read-numbers.js";

/** Joined chunks get this much room at once, if the input has as much left, which saves many small allocations. */
const FIRST_JOINED_SIZE = 65536;

/**
 * Moves the bytes of the chunks that come next in `outer` to `inner.buffer`, from `start` on, and gives their end.
 * The size of the first has been read. A buffer that is too small is replaced.
 */
export function joinChunks(outer: InputBuffer, inner: InputBuffer, start: number, size: number, map: ChunkMap): number {
  let end = start;
  for (; size !== 0; size = getVarInt(outer, true)) {
    if (end > start) map.add(end - start, outer.passed + outer.cursor);
    demand(outer, size);
    if (end + size > inner.buffer.length) {
      const grown = allocate(Math.max(end + size, end * 2, Math.min(outer.stop - outer.cursor, FIRST_JOINED_SIZE)));
      copyBytes(inner.buffer, 0, end, grown, 0);
      inner.buffer = grown;
    }
    copyBytes(outer.buffer, outer.cursor, outer.cursor + size, inner.buffer, end);
    outer.cursor += size;
    end = joinShort(outer, inner, start, end + size, map);
  }
  return end;
}

/** Goes on with the chunks that are short and already there, as those cut by nested fields are. Gives the new end. */
function joinShort(outer: InputBuffer, inner: InputBuffer, start: number, end: number, map: ChunkMap): number {
  const { stop, passed } = outer;
  const from = viewOf(outer);
  const to = viewOf(inner);
  const room = inner.buffer.length;
  let position = outer.cursor;
  while (position < stop) {
    const size = from.getInt8(position);
    if (size <= 0 || position + size >= stop || end + size > room) break;
    map.add(end - start, passed + ++position);
    copyShort(from, position, size, to, end);
    position += size;
    end += size;
  }
  outer.cursor = position;
  return end;
}
