// An RMapCache is a Redis hash whose values Redisson's Lua scripts pack as a double, a 64-bit length and the bytes.
import { describe, KryoError } from "../../errors.js";

const HEADER_SIZE = 16;

/** A value of an `RMapCache`'s hash, taken apart. */
export interface MapCacheEntry {
  /** The value as the codec wrote it. It shares the memory of the packed entry. */
  readonly value: Uint8Array;
  /** How many milliseconds the entry may go unread, or 0 for no limit. */
  readonly maxIdle: number;
}

/** Takes apart what `HGET` gives for an entry of an `RMapCache`. */
export function unpackMapCacheEntry(packed: Uint8Array): MapCacheEntry {
  const header = viewOf(packed);
  if (packed.length < HEADER_SIZE || header.getBigUint64(8, true) !== BigInt(packed.length - HEADER_SIZE)) {
    throw new KryoError(
      "malformed",
      "This is no entry of an RMapCache, which starts with its idle time and length. Read a plain RMap's values as they are.",
      { offset: 0 },
    );
  }
  return { value: packed.subarray(HEADER_SIZE), maxIdle: header.getFloat64(0, true) };
}

/** Makes what `HSET` stores for an entry of an `RMapCache`. `maxIdle` is in milliseconds. */
export function packMapCacheEntry(value: Uint8Array, maxIdle = 0): Uint8Array {
  if (!(Number.isSafeInteger(maxIdle) && maxIdle >= 0)) {
    throw new KryoError("out-of-range", `maxIdle takes whole milliseconds, or 0 for none, not ${describe(maxIdle)}.`);
  }
  const packed = new Uint8Array(HEADER_SIZE + viewOf(value).byteLength);
  const header = viewOf(packed);
  header.setFloat64(0, maxIdle, true);
  header.setBigUint64(8, BigInt(value.length), true);
  packed.set(value, HEADER_SIZE);
  return packed;
}

/**
 * The keys of the two sorted sets that say when the entries of an `RMapCache` end: by their time to live, and by going
 * unread. A member is an entry's encoded key, and its score is in milliseconds since 1970.
 */
export function mapCacheKeys(name: string): { timeouts: string; idleTimeouts: string } {
  const slot = name.includes("{") ? name : `{${name}}`;
  return { timeouts: `redisson__timeout__set:${slot}`, idleTimeouts: `redisson__idle__set:${slot}` };
}

function viewOf(bytes: Uint8Array): DataView {
  if (ArrayBuffer.isView(bytes)) return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  throw new KryoError(
    "wrong-type",
    `Expected bytes, but got ${describe(bytes)}. Have the Redis client return Buffers.`,
  );
}
