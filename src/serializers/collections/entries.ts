// Takes entries out of Maps, and puts them back, keeping their Java classes.
import { describe, quote } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { Slot } from "../../graph/slot.js";
import { withConverter } from "../../graph/slots.js";
import type { Input, Output } from "../../io/index.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallKey, recallMember, rememberMember } from "../../schema/memory.js";
import { unbox } from "../../schema/type.js";
import { type Elements, slotOf } from "./elements.js";
import { guessedSlot } from "./guess.js";
import { checkDistinct, distinctKey } from "./keys.js";
import { inNaturalOrder } from "./order.js";
import { subclassMaker } from "./sequence.js";

export type AnyMap = Map<unknown, unknown>;

/** Stands for a key that has not been read yet. */
const NO_KEY = Symbol("no key");

/** The keys and values of one class of map at one site. */
export class Entries {
  private readonly engine: Engine;
  private readonly javaClass: JavaClass;
  private readonly keys: Elements;
  private readonly keySlot: Slot;
  private readonly valueSlot: Slot;
  private readonly makeSubclass: (() => AnyMap) | undefined;

  constructor(engine: Engine, javaClass: JavaClass, keys: Elements, values: Elements) {
    this.engine = engine;
    this.javaClass = javaClass;
    this.keys = keys;
    this.keySlot = engine.labelled(entrySlot(engine, keys), "key");
    this.valueSlot = engine.labelled(entrySlot(engine, values), "value");
    this.makeSubclass = subclassMaker(javaClass);
  }

  writeAll(output: Output, map: AnyMap, sorted: boolean): void {
    const { graph } = this.engine;
    const { keySlot, valueSlot } = this;
    graph.count(map.size, keySlot.mayBeEmpty && valueSlot.mayBeEmpty);
    graph.descend(map);
    let current: unknown = NO_KEY;
    try {
      for (const [key, value] of sorted ? this.inOrder(map) : map) {
        current = key;
        keySlot.write(output, keySlot.boxes || key === 0 ? (recallKey(map, key) ?? key) : key);
        valueSlot.write(output, valueSlot.boxes ? recallMember(map, key, value) : value);
      }
    } catch (error) {
      throw graph.trail.add(error, this.javaClass, segmentOf(current), map);
    }
    graph.depth--;
  }

  /** An empty map, announced under `id`. */
  create(id: number): AnyMap {
    return this.engine.graph.references.announce(id, this.makeSubclass?.() ?? new Map());
  }

  readAll(input: Input, map: AnyMap, size: number): AnyMap {
    const { graph } = this.engine;
    const { keySlot, valueSlot } = this;
    graph.admit(input, size, keySlot.mayBeEmpty && valueSlot.mayBeEmpty);
    graph.descend();
    let key: unknown = NO_KEY;
    try {
      for (let index = 0; index < size; index++) {
        key = NO_KEY;
        key = keySlot.read(input);
        if (keySlot.boxes || key === 0) key = distinctKey(map, key, this.keys.dispatch);
        const value = valueSlot.read(input);
        map.set(key, valueSlot.boxes ? rememberMember(map, key, value) : value);
        checkDistinct(map, index + 1);
      }
    } catch (error) {
      throw graph.trail.add(error, this.javaClass, segmentOf(key));
    }
    graph.depth--;
    return map;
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
