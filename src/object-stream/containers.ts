// Where each of the JDK's collections and maps keeps its members in a stream.

import { type JavaClass, registry } from "../class-model.js";
import { KryoError } from "../errors.js";
import { BlockReader, block } from "./binary.js";
import { arrayDescriptor } from "./describe.js";
import type { ClassDescriptor } from "./descriptor.js";
import { jdkDescriptor, jdkNode } from "./jdk-descriptors.js";
import { ArrayNode, damaged, type Item, type ObjectNode, type Reference, type StreamNode } from "./nodes.js";

/** What a container holds. A map's keys and values alternate. */
export interface Contents<R = StreamNode | null> {
  readonly members: readonly R[];
  readonly comparator?: R | undefined;
  /** The class of the constants, in an EnumSet or EnumMap. */
  readonly enumClass?: R | undefined;
}

/** The serialized form of a container. */
export interface ContainerForm {
  readonly descriptor: ClassDescriptor;
  /** What puts its keys in order. Java trusts the order of a sorted one as it reads. */
  readonly order?: "comparator" | "enum" | undefined;
  /** The size of the hash table that Java makes as it reads this many keys. */
  readonly buckets?: ((size: number) => number) | undefined;
  /** The fields of a new instance that do not depend on its members. */
  readonly newFields?: (() => Record<string, Item>) | undefined;
  split(node: ObjectNode): Contents;
  /** Fills a node that has the fields of `same`, if that is given: an earlier form of it, with the same keys. */
  join(node: ObjectNode, contents: Contents<Reference>, same: ObjectNode | undefined): void;
}

/** A form whose `writeObject` writes each member. */
interface Listing extends Pick<ContainerForm, "order" | "buckets" | "newFields"> {
  /** 2 for a map. */
  width?: number;
  /** The block before the members. */
  head?(size: number): Uint8Array;
  /** Where the size is, if not at the end of that block. */
  sizeField?: string;
  /** The fields that depend on the size. */
  fields?(size: number): Record<string, Item>;
  /** How many nulls end the members, where no size is written. */
  nulls?: number;
  /** Where the comparator is, if there is one. */
  comparator?: "field" | "first";
}

function listed(name: string, listing: Listing): ContainerForm {
  const { width = 1, head, sizeField, fields, nulls = 0, comparator, order, buckets, newFields } = listing;
  const headAt = comparator === "first" ? 1 : 0;
  return {
    descriptor: jdkDescriptor(name),
    order,
    buckets,
    newFields,
    split(node) {
      const { extra } = node;
      const members = extra.slice(headAt + (head ? 1 : 0), extra.length - nulls) as StreamNode[];
      const size = members.length / width;
      const start = extra[headAt];
      const stated = (): number =>
        sizeField ? node.get<number>(sizeField) : new BlockReader((start as Uint8Array).subarray(-4)).readInt();
      const isWhole = head
        ? start instanceof Uint8Array && stated() === size
        : extra.length >= nulls &&
          extra.slice(-nulls).every((item) => item === null) &&
          !members.includes(null as never);
      const first = comparator === "first" ? extra[0] : comparator && node.get("comparator");
      if (!isWhole || size % 1 !== 0 || [first, ...members].some((item) => item instanceof Uint8Array))
        throw damaged(node);
      const enumClass = order === "enum" ? node.get("keyType") : undefined;
      return { members, comparator: first as StreamNode | undefined, enumClass };
    },
    join(node, contents, same) {
      const size = contents.members.length / width;
      const before: Item[] = comparator === "first" ? [contents.comparator ?? null] : [];
      if (head) before.push(same ? same.extra[headAt] : head(size));
      node.set(same ? {} : (fields?.(size) ?? {}), before.concat(contents.members, Array(nulls).fill(null)));
      if (comparator === "field") node.set({ comparator: contents.comparator ?? null });
      if (order === "enum") node.set({ keyType: contents.enumClass ?? null });
    },
  };
}

/** A form with a field for each member. */
function inFields(name: string, ...names: string[]): ContainerForm {
  return {
    descriptor: jdkDescriptor(name),
    split: (node) => ({ members: names.map((field) => node.get(field)) }),
    join: (node, { members }) => node.set(Object.fromEntries(names.map((field, index) => [field, members[index]]))),
  };
}

function arrayIn(node: ObjectNode, field: string): ArrayNode & { elements: (StreamNode | null)[] } {
  const array = node.get(field);
  if (!(array instanceof ArrayNode) || !/^\[[[L]./.test(array.descriptor.name)) throw damaged(node);
  return array as ArrayNode & { elements: StreamNode[] };
}

const OBJECTS = "[Ljava.lang.Object;";
const LOAD_FACTOR = 0.75;

const tableSize = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(1, least)));
const sized = (size: number): Uint8Array => block("I", size);
const sizeAsField = (size: number): Record<string, Item> => ({ size });

// The sizes of hash tables are those that Java 17 chooses as it reads, so that it writes the same bytes again.
const mapBuckets = (size: number): number => Math.max(16, tableSize(Math.floor(size / LOAD_FACTOR + 1)));

function setBuckets(size: number): number {
  const buckets = tableSize(Math.floor(size / LOAD_FACTOR));
  return size > Math.floor(buckets * LOAD_FACTOR) ? 2 * buckets : buckets;
}

const hashMap: Listing = {
  width: 2,
  head: (size) => block("II", mapBuckets(size), size),
  fields: (size) => ({ loadFactor: LOAD_FACTOR, threshold: size && mapBuckets(size) * LOAD_FACTOR }),
};

const hashSet: Listing = { head: (size) => block("IFI", size ? setBuckets(size) : 1, LOAD_FACTOR, size) };

const hashtableBuckets = (size: number): number => Math.max(11, Math.floor(size / LOAD_FACTOR) + 1);

const hashtable: Listing = {
  width: 2,
  head: (size) => block("II", hashtableBuckets(size), size),
  fields: (size) => ({ loadFactor: LOAD_FACTOR, threshold: Math.floor(hashtableBuckets(size) * LOAD_FACTOR) }),
};

const newSync = (): ObjectNode => jdkNode("concurrent.locks.ReentrantLock$NonfairSync");

/** The fields of a blocking queue for one lock and its conditions. */
export function lockFields(name: string, ...conditions: string[]): Record<string, Item> {
  const sync = newSync();
  const condition = (): ObjectNode =>
    jdkNode("concurrent.locks.AbstractQueuedSynchronizer$ConditionObject", { this$0: sync });
  const entries = conditions.map((field) => [field, condition()]);
  return { [name]: jdkNode("concurrent.locks.ReentrantLock", { sync }), ...Object.fromEntries(entries) };
}

const UNBOUNDED = 2 ** 31 - 1;

function blocking(name: string, locks: Record<string, string[]>, fields?: Listing["fields"]): ContainerForm {
  const form = listed(name, { nulls: 1, fields });
  return {
    ...form,
    newFields: () =>
      Object.assign(
        { capacity: UNBOUNDED },
        ...Object.entries(locks).map(([lock, conditions]) => lockFields(lock, ...conditions)),
      ),
    join(node, contents, same) {
      const capacity = node.get<number>("capacity");
      if (contents.members.length > capacity)
        throw new KryoError("out-of-range", `This queue holds at most ${capacity} elements. Take some out.`);
      form.join(node, contents, same);
    },
  };
}

const concurrentHashMap: Listing = {
  width: 2,
  nulls: 2,
  buckets: (size) => tableSize(Math.floor(size / LOAD_FACTOR + 1)),
  // Java still writes the 16 locks that this class had in Java 7.
  newFields() {
    const name = "concurrent.ConcurrentHashMap$Segment";
    const segment = (): ObjectNode => jdkNode(name, { sync: newSync(), loadFactor: LOAD_FACTOR });
    const segments = new ArrayNode(arrayDescriptor(`[Ljava.util.${name};`), Array.from({ length: 16 }, segment));
    return { segmentMask: 15, segmentShift: 28, segments };
  },
};

const vector = (name: string): ContainerForm => ({
  descriptor: jdkDescriptor(name),
  split(node) {
    const { elements } = arrayIn(node, "elementData");
    const size = node.get<number>("elementCount");
    if (size < 0 || size > elements.length) throw damaged(node);
    return { members: elements.slice(0, size) };
  },
  join(node, { members }, same) {
    const length = same ? arrayIn(same, "elementData").elements.length : Math.max(10, members.length);
    const elements = Array.from({ length }, (_, index) => members[index] ?? null);
    node.set({ elementCount: members.length, elementData: new ArrayNode(arrayDescriptor(OBJECTS), elements) });
  },
});

const arraysAsList: ContainerForm = {
  descriptor: jdkDescriptor("util.Arrays$ArrayList"),
  split: (node) => ({ members: arrayIn(node, "a").elements }),
  join: (node, { members }, same) =>
    node.set({ a: new ArrayNode(same ? arrayIn(same, "a").descriptor : arrayDescriptor(OBJECTS), members) }),
};

const enumSet: ContainerForm = {
  descriptor: jdkDescriptor("util.EnumSet$SerializationProxy"),
  order: "enum",
  split: (node) => ({ members: arrayIn(node, "elements").elements, enumClass: node.get("elementType") }),
  join: (node, { members, enumClass = null }) =>
    node.set({ elementType: enumClass, elements: new ArrayNode(arrayDescriptor("[Ljava.lang.Enum;"), members) }),
};

/** What `List.of`, `Set.of` and `Map.of` make is all written as one class, with a tag. */
const IMMUTABLES = ["List", "Set", "Map"];
/** The tag of what `Stream.toList` makes: a ListN that may hold null. */
export const LIST_WITH_NULLS = 4;

function immutable(tag: number): ContainerForm {
  const form = listed("util.CollSer", { head: sized });
  return {
    ...form,
    join(node, contents, same) {
      form.join(node, contents, same);
      if (node.get<number>("tag") === 0) node.set({ tag });
    },
  };
}

const each = (names: string, form: (name: string) => ContainerForm): [string, ContainerForm][] =>
  names.split(" ").map((name) => [jdkDescriptor(name).name, form(name)]);

const listings = (names: string, listing: Listing): [string, ContainerForm][] =>
  each(names, (name) => listed(name, listing));

/** By the name of the container's class, which is not always the one in the stream. */
export const CONTAINERS: ReadonlyMap<string, ContainerForm> = new Map([
  ...listings("util.ArrayList", { head: sized, sizeField: "size", fields: sizeAsField }),
  ...listings("util.LinkedList util.ArrayDeque concurrent.CopyOnWriteArrayList", { head: sized }),
  ...listings("concurrent.ConcurrentLinkedQueue concurrent.ConcurrentLinkedDeque concurrent.LinkedTransferQueue", {
    nulls: 1,
  }),
  ...each("concurrent.LinkedBlockingDeque", (name) => blocking(name, { lock: ["notEmpty", "notFull"] })),
  ...each("concurrent.LinkedBlockingQueue", (name) =>
    blocking(name, { takeLock: ["notEmpty"], putLock: ["notFull"] }, (value) => ({
      count: jdkNode("concurrent.atomic.AtomicInteger", { value }),
    })),
  ),
  ...listings("util.PriorityQueue", {
    head: (size) => sized(Math.max(2, size + 1)),
    sizeField: "size",
    fields: sizeAsField,
    comparator: "field",
  }),
  ...listings("util.HashSet", { ...hashSet, buckets: setBuckets }),
  ...listings("util.LinkedHashSet", hashSet),
  ...listings("util.TreeSet", { head: sized, comparator: "first", order: "comparator" }),
  ...listings("util.HashMap", { ...hashMap, buckets: mapBuckets }),
  ...listings("util.LinkedHashMap", hashMap),
  ...listings("util.Hashtable util.Properties", hashtable),
  ...listings("util.IdentityHashMap", { width: 2, head: sized, fields: sizeAsField }),
  ...listings("util.TreeMap", { width: 2, head: sized, comparator: "field", order: "comparator" }),
  ...listings("util.EnumMap", { width: 2, head: sized, order: "enum" }),
  ...listings("concurrent.ConcurrentHashMap", concurrentHashMap),
  ...listings("concurrent.ConcurrentSkipListMap", { width: 2, nulls: 1, comparator: "field", order: "comparator" }),
  ...each("util.Vector util.Stack", vector),
  ...each("util.Arrays$ArrayList", () => arraysAsList),
  ...each("$EmptyList $EmptySet $EmptyMap", (name) => inFields(name)),
  ...each("$SingletonList $SingletonSet", (name) => inFields(name, "element")),
  ...each("$SingletonMap", (name) => inFields(name, "k", "v")),
  ...["", "Regular", "Jumbo"].map((size): [string, ContainerForm] => [`java.util.${size}EnumSet`, enumSet]),
  ...IMMUTABLES.flatMap((family, index) =>
    ["N", family === "Map" ? "1" : "12"].map((size): [string, ContainerForm] => [
      `java.util.ImmutableCollections$${family}${size}`,
      immutable(index + 1),
    ]),
  ),
]);

/** The class that Java makes of a node that stands for `List.of`, `Set.of` or `Map.of`. */
export function immutableClass(node: ObjectNode): JavaClass {
  const tag = node.get<number>("tag") & 0xff;
  const family = IMMUTABLES[tag === LIST_WITH_NULLS ? 0 : tag - 1];
  const count = node.extra.length - 1;
  if (family === undefined || (family === "Map" && count % 2 !== 0)) throw damaged(node);
  const isSmall = tag !== LIST_WITH_NULLS && count >= 1 && count <= 2;
  const size = isSmall ? (family === "Map" ? "1" : "12") : "N";
  return registry.builtIn(`java.util.ImmutableCollections$${family}${size}`) as JavaClass;
}
