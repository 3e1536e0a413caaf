// Takes entries out of Maps, and puts them back, keeping their Java classes.
import { describe, quote } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import type { Slot } from "../../graph/slot.js";
import { withConverter } from "../../graph/slots.js";
import type { Input, Output } from "../../io/index.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallKey, recallMember, rememberMember } from "../../schema/memory.js";
import { unbox } from "../../schema/type.js";
import { type Elements, slotOf } from "./elements.js";
import {
  type AnyMap,
  type EntryFailure,
  type EntryReader,
  type EntryWriter,
  generateEntryReader,
  generateEntryWriter,
} from "./entry-loops.js";
import { guessedSlot } from "./guess.js";
import { checkDistinct, distinctKey, NO_KEY, needsCare } from "./keys.js";
import { checkNullFree, isNullFree } from "./null-free.js";
import { inNaturalOrder } from "./order.js";
import { subclassMaker } from "./sequence.js";

/** The keys and values of one class of map at one site. */
export class Entries {
  private readonly engine: Engine;
  private readonly graph: Graph;
  private readonly failed: EntryFailure;
  private readonly keys: Elements;
  private readonly keySlot: Slot;
  private readonly valueSlot: Slot;
  private readonly makeSubclass: (() => AnyMap) | undefined;
  private readonly mayBeEmpty: boolean;
  /** Whether keys that JavaScript takes for equal may differ in Java. */
  private readonly hasSubtleKeys: boolean;
  /** Whether keys and values go in and out just as they are. */
  private readonly isPlain: boolean;
  /** The map's class, if it cannot hold null. */
  private readonly nullFree: JavaClass | undefined;
  private write: EntryWriter | undefined = undefined;
  private read: EntryReader | undefined = undefined;

  constructor(engine: Engine, javaClass: JavaClass, keys: Elements, values: Elements) {
    this.engine = engine;
    this.graph = engine.graph;
    this.failed = (error, key, map) => engine.graph.trail.add(error, javaClass, segmentOf(key), map);
    this.keys = keys;
    this.keySlot = engine.labelled(entrySlot(engine, keys), "key");
    this.valueSlot = engine.labelled(entrySlot(engine, values), "value");
    this.makeSubclass = subclassMaker(javaClass);
    this.mayBeEmpty = this.keySlot.mayBeEmpty && this.valueSlot.mayBeEmpty;
    this.hasSubtleKeys = keys.converter === undefined && needsCare(keys.declaration.type.javaClass);
    this.nullFree = isNullFree(javaClass, keys, values) ? javaClass : undefined;
    this.isPlain = !this.hasSubtleKeys && !this.valueSlot.boxes;
  }

  writeAll(output: Output, map: AnyMap, sorted: boolean): void {
    const { graph } = this;
    const { size } = map;
    if (size === 0) return;
    graph.count(size);
    graph.descend(map);
    this.write ??=
      (this.isPlain && generateEntryWriter(this.engine, this.keySlot, this.valueSlot, this.failed)) ||
      this.writeEach.bind(this);
    this.write(output, sorted ? this.inOrder(map) : map, map);
    graph.depth--;
  }

  /** An empty map, announced under `id`. */
  create(id: number): AnyMap {
    return this.graph.references.announce(id, this.makeSubclass?.() ?? new Map());
  }

  readAll(input: Input, map: AnyMap, size: number): AnyMap {
    const { graph } = this;
    if (size === 0) return map;
    graph.admit(input, size, this.mayBeEmpty);
    graph.descend();
    this.read ??=
      (this.isPlain && generateEntryReader(this.engine, this.keySlot, this.valueSlot, this.failed)) ||
      this.readEach.bind(this);
    this.read(input, map, size);
    if (this.nullFree) for (const part of [map.keys(), map.values()]) checkNullFree(this.nullFree, part);
    graph.depth--;
    return map;
  }

  private writeEach(output: Output, entries: Iterable<readonly [unknown, unknown]>, map: AnyMap): void {
    const { keySlot, valueSlot } = this;
    let current: unknown = NO_KEY;
    try {
      for (const [key, value] of entries) {
        current = key;
        keySlot.write(output, this.hasSubtleKeys ? (recallKey(map, key) ?? key) : key);
        valueSlot.write(output, valueSlot.boxes ? recallMember(map, key, value) : value);
      }
    } catch (error) {
      throw this.failed(error, current, map);
    }
  }

  private readEach(input: Input, map: AnyMap, size: number): void {
    const { keySlot, valueSlot } = this;
    let key: unknown = NO_KEY;
    try {
      for (let index = 0; index < size; index++) {
        key = NO_KEY;
        key = keySlot.read(input);
        if (this.hasSubtleKeys) key = distinctKey(map, key, this.keys.dispatch);
        const value = valueSlot.read(input);
        map.set(key, valueSlot.boxes ? rememberMember(map, key, value) : value);
        checkDistinct(map, index + 1);
      }
    } catch (error) {
      throw this.failed(error, key);
    }
  }

  private inOrder(map: AnyMap): readonly [unknown, unknown][] {
    const { declaration, converter } = this.keys;
    return inNaturalOrder([...map], declaration.type, ([key]) =>
      converter ? converter.toStored(key) : (recallKey(map, key) ?? key),
    );
  }
}

function entrySlot(engine: Engine, elements: Elements): Slot {
  const slot = slotOf(engine, elements);
  if (elements.undeclared && elements.known === undefined) return guessedSlot(slot);
  return elements.converter ? withConverter(slot, elements.converter) : slot;
}

function segmentOf(key: unknown): string {
  const plain = unbox(key);
  if (plain === NO_KEY) return "[a key]";
  if (typeof plain === "string") return `[${quote(plain)}]`;
  return `[${describe(plain).replace(/^the \w+ /, "")}]`;
}
