// Takes entries out of Maps, and puts them back, keeping their Java classes.
import { describe, quote } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import { PENDING, postpone, suspend } from "../../graph/pending.js";
import { converted, type Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallKeyToWrite, recallValue, rememberEntries, rememberMember } from "../../schema/memory.js";
import { unbox } from "../../schema/type.js";
import { mayBePending } from "../generate/slots.js";
import { type Elements, slotOf } from "./elements.js";
import { guessedSlot } from "./guess.js";
import { hashOrderOf } from "./hash-order.js";
import { checkKey, distinctKey, hasAmbiguousKeys, NO_KEY } from "./keys.js";
import {
  type AnyMap,
  type Entry,
  type EntryPlan,
  type EntryReader,
  type EntryWriter,
  generateEntryReader,
  generateEntryWriter,
} from "./loops.js";
import { checkNullFree, isNullFree } from "./null-free.js";
import { inNaturalOrder, type Ordering } from "./order.js";
import { subclassMaker } from "./sequence.js";

/** How many entries are read between two accounts of memory. */
const BATCH = 128;

/** The keys and values of one class of map, as one plan has them. */
export class Entries implements EntryPlan {
  readonly keySlot: Slot;
  readonly valueSlot: Slot;
  private readonly engine: Engine;
  private readonly graph: Graph;
  private readonly javaClass: JavaClass;
  private readonly keys: Elements;
  private readonly values: Elements;
  private readonly hashOrder: Ordering | undefined;
  private readonly makeSubclass: (() => AnyMap) | undefined;
  private readonly mayBeEmpty: boolean;
  private readonly hasAmbiguousKeys: boolean;
  private readonly isNullFree: boolean;
  private writer: EntryWriter | undefined = undefined;
  private reader: EntryReader | undefined = undefined;

  constructor(engine: Engine, javaClass: JavaClass, keys: Elements, values: Elements) {
    this.engine = engine;
    this.graph = engine.graph;
    this.javaClass = javaClass;
    this.keys = keys;
    this.values = values;
    this.hashOrder = hashOrderOf(javaClass, engine.settings);
    this.keySlot = engine.labelled(entrySlot(engine, keys), "key");
    this.valueSlot = engine.labelled(entrySlot(engine, values), "value");
    this.makeSubclass = subclassMaker(javaClass);
    this.mayBeEmpty = this.keySlot.mayBeEmpty && this.valueSlot.mayBeEmpty;
    this.hasAmbiguousKeys =
      keys.converter?.conversion === undefined && hasAmbiguousKeys(keys.declaration.type.javaClass);
    this.isNullFree = isNullFree(javaClass, keys, values);
  }

  /** Whether it is a plain Map of scalars both ways, in its own order. */
  get isOfScalars(): boolean {
    const isSpecial = this.makeSubclass !== undefined || this.hashOrder !== undefined || this.isNullFree;
    return this.isPlain && !isSpecial && !mayBePending(this.keySlot) && !mayBePending(this.valueSlot);
  }

  /** Makes both loops now. */
  prepare(): void {
    this.writer ??= this.newWriter();
    this.reader ??= this.newReader();
  }

  *children(map: AnyMap): Iterable<[Slot, unknown]> {
    for (const [key, value] of map) {
      yield [this.keySlot, this.keyToWrite(map, key)];
      yield [this.valueSlot, this.valueToWrite(map, key, value)];
    }
  }

  writeAll(output: Output, map: AnyMap, sorted: boolean): unknown {
    const { graph } = this;
    if (map.size === 0) return undefined;
    graph.count(map.size);
    const ordering = sorted ? inNaturalOrder : this.hashOrder;
    let entries: IterableIterator<Entry> = ordering ? this.inOrder(map, ordering).values() : map.entries();
    // Leaving the loop at a pending entry would close a generator, which a subclass or a proxy may give.
    if (entries.return) entries = [...entries].values();
    return graph.descend(map) ? this.postponeWrite(output, entries, map) : this.writeRest(output, entries, map);
  }

  /** An empty map, announced under `id`. */
  create(id: number): AnyMap {
    this.graph.spend(COSTS.table);
    return this.graph.references.announce(id, this.makeSubclass?.() ?? new Map());
  }

  readAll(input: Input, map: AnyMap, size: number): unknown {
    const { graph } = this;
    if (size === 0) return map;
    graph.admit(input, size, this.mayBeEmpty);
    return graph.descend() ? this.postponeRead(input, map, size) : this.readRest(input, map, 0, size);
  }

  failed(error: unknown, key: unknown, map?: AnyMap): unknown {
    return this.graph.trail.add(error, this.javaClass, segmentOf(key), map);
  }

  suspendWrite(output: Output, entries: IterableIterator<Entry>, map: AnyMap, entry: Entry, atKey: boolean): unknown {
    return suspend({
      resume: () =>
        atKey && this.writeValue(output, entries, map, entry) === PENDING
          ? PENDING
          : this.writeRest(output, entries, map),
      abandon: (error) => this.failed(error, entry[0], map),
    });
  }

  suspendRead(input: Input, map: AnyMap, index: number, key: unknown): unknown {
    return suspend({
      resume: (result) => (this.readEntry(input, map, index, key, result) === PENDING ? PENDING : index + 1),
      abandon: (error) => this.failed(error, key),
    });
  }

  private postponeWrite(output: Output, entries: IterableIterator<Entry>, map: AnyMap): unknown {
    return postpone(() => this.writeRest(output, entries, map));
  }

  private postponeRead(input: Input, map: AnyMap, size: number): unknown {
    return postpone(() => this.readRest(input, map, 0, size));
  }

  private writeRest(output: Output, entries: IterableIterator<Entry>, map: AnyMap): unknown {
    this.writer ??= this.newWriter();
    if (this.writer(output, entries, map) === PENDING) return PENDING;
    this.graph.depth--;
    return undefined;
  }

  private readRest(input: Input, map: AnyMap, start: number, size: number): unknown {
    this.reader ??= this.newReader();
    for (let index = start; index < size; index += BATCH) {
      const end = size - index > BATCH ? index + BATCH : size;
      if (this.reader(input, map, index, end) === PENDING) return this.suspendRest(input, map, size);
      this.graph.spend((end - index) * 2 * COSTS.element);
    }
    if (!this.isPlain) rememberEntries(map, this.keys.ownType, this.valueSlot.boxes ? this.values.ownType : undefined);
    if (this.isNullFree) for (const part of [map.keys(), map.values()]) checkNullFree(this.javaClass, part);
    this.graph.depth--;
    return map;
  }

  /** The frame of a pending entry gives the index of the next. */
  private suspendRest(input: Input, map: AnyMap, size: number): unknown {
    return suspend({ resume: (next) => this.readRest(input, map, next as number, size) });
  }

  /** Generated loops serve the maps whose keys and values go in and out just as they are. */
  private get isPlain(): boolean {
    return !this.hasAmbiguousKeys && !this.valueSlot.boxes;
  }

  private newWriter(): EntryWriter {
    return (this.isPlain && generateEntryWriter(this.engine, this)) || this.walkWrite.bind(this);
  }

  private newReader(): EntryReader {
    return (this.isPlain && generateEntryReader(this.engine, this)) || this.walkRead.bind(this);
  }

  private walkWrite(output: Output, entries: IterableIterator<Entry>, map: AnyMap): unknown {
    for (const entry of entries) {
      try {
        if (writeSlot(this.keySlot, output, this.keyToWrite(map, entry[0])) === PENDING)
          return this.suspendWrite(output, entries, map, entry, true);
      } catch (error) {
        throw this.failed(error, entry[0], map);
      }
      if (this.writeValue(output, entries, map, entry) === PENDING) return PENDING;
    }
    return undefined;
  }

  private writeValue(output: Output, entries: IterableIterator<Entry>, map: AnyMap, entry: Entry): unknown {
    try {
      const result = writeSlot(this.valueSlot, output, this.valueToWrite(map, entry[0], entry[1]));
      return result === PENDING ? this.suspendWrite(output, entries, map, entry, false) : undefined;
    } catch (error) {
      throw this.failed(error, entry[0], map);
    }
  }

  private walkRead(input: Input, map: AnyMap, start: number, end: number): unknown {
    for (let index = start; index < end; index++) {
      if (this.readEntry(input, map, index, NO_KEY, NO_KEY) === PENDING) return PENDING;
    }
    return undefined;
  }

  /** Reads what is left of an entry. `read` is its key, or its value if the key is `known`, or NO_KEY at its start. */
  private readEntry(input: Input, map: AnyMap, index: number, known: unknown, read: unknown): unknown {
    let key = known;
    try {
      let next = read === NO_KEY ? readSlot(this.keySlot, input) : read;
      if (key === NO_KEY && next !== PENDING) {
        key = next;
        if (this.hasAmbiguousKeys) key = distinctKey(map, key, this.keys.classes);
        next = readSlot(this.valueSlot, input);
      }
      if (next === PENDING) return this.suspendRead(input, map, index, key);
      map.set(key, this.valueSlot.boxes ? rememberMember(map, key, next) : next);
      checkKey(map, key, index + 1);
      return undefined;
    } catch (error) {
      throw this.failed(error, key);
    }
  }

  private keyToWrite(map: AnyMap, key: unknown): unknown {
    return this.hasAmbiguousKeys ? recallKeyToWrite(map, key, this.keys.ownType) : key;
  }

  private valueToWrite(map: AnyMap, key: unknown, value: unknown): unknown {
    return this.valueSlot.boxes ? recallValue(map, key, value, this.values.ownType) : value;
  }

  private inOrder(map: AnyMap, ordering: Ordering): readonly Entry[] {
    const { declaration, converter } = this.keys;
    return ordering([...map], declaration.type, ([key]) => {
      const own = this.keyToWrite(map, key);
      return converter ? converter.toStored(own) : own;
    });
  }
}

function entrySlot(engine: Engine, elements: Elements): Slot {
  const slot = slotOf(engine, elements);
  return elements.undeclared && elements.known === undefined ? guessedSlot(slot) : converted(slot, elements.converter);
}

function segmentOf(key: unknown): string {
  const plain = unbox(key);
  if (plain === NO_KEY) return "[a key]";
  if (typeof plain === "string") return `[${quote(plain)}]`;
  return `[${describe(plain).replace(/^the \w+ /, "")}]`;
}
