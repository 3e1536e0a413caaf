// The order in which Java's hashed containers write their entries again after Kryo has read them.
import type { Settings } from "../../graph/settings.js";
import { ContainerClass, HASH_MAP, HASH_SET } from "../../schema/container-class.js";
import { hashCodeOf } from "../../schema/hash-code.js";
import type { JavaClass } from "../../schema/java-class.js";
import type { Ordering } from "./order.js";

const DEFAULT_BUCKETS = 16;
/** A bucket that outgrows this many entries makes a small table grow, and becomes a tree in a larger one. */
const LONGEST_CHAIN = 8;
const SMALL_TABLE = 64;
/** Small tables do not grow beyond this because of long chains. */
const GROWN_TABLES = [16, 32, 64, 128, 256];

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** The ordering of a HashMap, HashSet or ConcurrentHashMap, or of a user's subclass of one, under `hashOrder`. */
export function hashOrderOf(given: JavaClass, { hashOrder, format }: Settings): Ordering | undefined {
  if (!hashOrder) return undefined;
  const javaClass = given.definition.registeredAs ?? given;
  let jdk: JavaClass | undefined = javaClass;
  while (jdk && !(jdk instanceof ContainerClass && jdk.name.startsWith("java."))) jdk = jdk.supertypes[0];
  const isConcurrent = jdk?.name === "java.util.concurrent.ConcurrentHashMap";
  if (jdk !== HASH_MAP && jdk !== HASH_SET && !isConcurrent) return undefined;

  /** The buckets of the empty container that Kryo reads into. It computes with floats. */
  function initialBuckets(size: number): number {
    if (!format.presizesHashTables || javaClass !== jdk || isConcurrent) return DEFAULT_BUCKETS;
    const roomy = Math.floor(Math.fround(size / 0.75)) + 1;
    return powerOfTwo(jdk === HASH_SET ? Math.max(roomy, DEFAULT_BUCKETS) : size < 3 ? size + 1 : roomy);
  }

  /** The buckets after these hashes have been added in turn. */
  function finalBuckets(hashes: readonly number[]): number {
    let buckets = initialBuckets(hashes.length);
    hashes.forEach((hash, count) => {
      let chain = 0;
      if (buckets < SMALL_TABLE)
        for (let index = 0; index < count; index++)
          if ((((hashes[index] as number) ^ hash) & (buckets - 1)) === 0) chain++;
      if (chain >= LONGEST_CHAIN) buckets *= isConcurrent ? 8 : 2;
      if (count + (isConcurrent ? 2 : 1) > buckets * 0.75) buckets *= 2;
    });
    return buckets;
  }

  return (entries, type, keyOf) => {
    if (entries.length < 2) return entries;
    const hashed: { entry: (typeof entries)[number]; hash: number }[] = [];
    for (const entry of entries) {
      const code = hashCodeOf(keyOf(entry), type);
      if (code === undefined) return entries;
      hashed.push({ entry, hash: code ^ (code >>> 16) });
    }
    const bucketsFor = (order: typeof hashed): number => finalBuckets(order.map(({ hash }) => hash));
    const sortedFor = (buckets: number): typeof hashed =>
      hashed.toSorted((a, b) => (a.hash & (buckets - 1)) - (b.hash & (buckets - 1)));
    // Whether long chains make a table grow depends on the order, so look for a size that its own order leads to.
    const likely = bucketsFor(hashed);
    const order = sortedFor(likely);
    const other = bucketsFor(order) === likely ? undefined : GROWN_TABLES.find((n) => bucketsFor(sortedFor(n)) === n);
    return (other ? sortedFor(other) : order).map(({ entry }) => entry);
  };
}
