// V8 hashes numbers, bigints and very long strings without a secret. So data can hold keys that all
// fall into one bucket of a Map or Set, which makes filling it quadratic. This follows V8's buckets to notice that.
import { KryoError } from "../../errors.js";

/** A smaller container cannot stall. */
export const LEAST_WATCHED = 1024;

/** The comparisons that any container may take, which is about 2,900 keys in one bucket. */
const FREE_COMPARISONS = 2 ** 22;
/** Keys that were not chosen take about two. */
const COMPARISONS_PER_KEY = 64;

/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED_STRING = 16383;

interface Buckets {
  sizes: Int32Array;
  comparisons: number;
}

const watched = new WeakMap<object, Buckets>();
const bits = new DataView(new ArrayBuffer(8));

/** Takes each key that has just been added to a large container. */
export function checkCollisions(container: Set<unknown> | Map<unknown, unknown>, key: unknown): void {
  const hash = predictableHash(key);
  if (hash < 0) return;
  const { size } = container;
  const buckets = watched.get(container) ?? startWatching(container);
  if (size > 2 * buckets.sizes.length) buckets.sizes = bucketSizes(container);
  else buckets.comparisons += buckets.sizes[hash & (buckets.sizes.length - 1)]++;
  if (buckets.comparisons <= FREE_COMPARISONS + COMPARISONS_PER_KEY * size) return;
  const kind = typeof key === "bigint" ? "long or BigInteger" : typeof key;
  throw new KryoError(
    "limit",
    `Thousands of ${kind} keys share a hash, which stalls a Map or Set. Use a list instead.`,
  );
}

function startWatching(container: Set<unknown> | Map<unknown, unknown>): Buckets {
  const sizes = bucketSizes(container);
  const buckets = { sizes, comparisons: sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0) };
  watched.set(container, buckets);
  return buckets;
}

/** V8 has a power of two of buckets, at least half as many as keys. */
function bucketSizes(container: Set<unknown> | Map<unknown, unknown>): Int32Array {
  const sizes = new Int32Array(2 ** (Math.ceil(Math.log2(container.size)) - 1));
  for (const key of container.keys()) {
    const hash = predictableHash(key);
    if (hash >= 0) sizes[hash & (sizes.length - 1)]++;
  }
  return sizes;
}

/** The low bits of a key's hash, or -1 if data cannot choose it. */
function predictableHash(key: unknown): number {
  if (typeof key === "string") return key.length > LONGEST_HASHED_STRING ? key.length : -1;
  if (typeof key === "bigint") bits.setBigUint64(0, key < 0n ? -key : key);
  else if (typeof key !== "number") return -1;
  else if ((key | 0) === key) return hashOf32Bits(key);
  else bits.setFloat64(0, key);
  return hashOf64Bits(bits.getInt32(0), bits.getInt32(4));
}

/** Thomas Wang's hash of 32 bits. */
function hashOf32Bits(key: number): number {
  let hash = Math.imul(key, 0x7fff) - 1;
  hash = Math.imul(hash ^ (hash >>> 12), 5);
  hash = Math.imul(hash ^ (hash >>> 4), 2057);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

/** His hash of 64 bits, in two halves: three rounds that each multiply, then fold the high bits in. */
function hashOf64Bits(highBits: number, lowBits: number): number {
  let high = highBits;
  let low = lowBits;
  for (let round = 0; round < 3; round++) {
    const factor = round === 0 ? 0x3ffff : round === 1 ? 21 : 65;
    const shift = round === 0 ? 31 : round === 1 ? 11 : 22;
    const product = (low >>> 0) * factor - (round === 0 ? 1 : 0);
    high = (Math.imul(high, factor) + Math.floor(product / 2 ** 32)) | 0;
    low = product ^ ((product >>> shift) | (high << (32 - shift)));
    high ^= high >>> shift;
  }
  return low & 0x3fffffff;
}
