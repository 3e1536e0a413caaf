// Generated loops over elements and entries. Each calls its slot directly, and not through a site that all share.
import type { Engine } from "../../graph/engine.js";
import { PENDING } from "../../graph/pending.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { mayBePending, readSlotSnippet, usualClass, writeSlotSnippet } from "../generate/slots.js";
import { newSource, type Source } from "../generate/source.js";
import { checkKey, NO_KEY } from "./keys.js";

/** Writes the values from `start` on. Gives the index of the one that is pending, or else their count. */
export type WriteLoop = (output: Output, values: readonly unknown[], start: number, container: object) => number;

/** Reads the elements from `start` to `end`. Gives the index of the one that is pending, or else `end`. */
export type ReadLoop = (input: Input, container: never, start: number, end: number) => number;

/** Notes that `error` came from the element or key `at`, and returns it. */
export type Failure = (error: unknown, at: never, written?: object) => unknown;

export function generateWriteLoop(engine: Engine, slot: Slot, failed: Failure): WriteLoop | undefined {
  const source = slot.bare || usualClass(slot) ? newSource(engine) : undefined;
  return source?.compile("writeElements", "output, values, index, container", [
    "try { for (const { length } = values; index < length; index++) {",
    `value = values[index]; ${writeSlotSnippet(source, slot, "break;")}`,
    `} } catch (error) { throw ${source.bind(failed)}(error, index, container); }`,
    "return index;",
  ]);
}

export function generateReadLoop(engine: Engine, slot: Slot, failed: Failure): ReadLoop | undefined {
  const source = slot.bare || usualClass(slot) ? newSource(engine) : undefined;
  return source?.compile("readElements", "input, list, index, end", [
    "let id;",
    "try { for (; index < end; index++) {",
    `value = ${readSlotSnippet(source, slot)};`,
    mayBePending(slot) ? `if (value === ${source.bind(PENDING)}) break;` : "",
    "list[index] = value;",
    `} } catch (error) { throw ${source.bind(failed)}(error, index); }`,
    "return index;",
  ]);
}

export type AnyMap = Map<unknown, unknown>;
export type Entry = readonly [key: unknown, value: unknown];

/** Writes the entries that an iterator has left. It returns PENDING, with its frame left, if it does not finish. */
export type EntryWriter = (output: Output, entries: IterableIterator<Entry>, map: AnyMap) => unknown;

/** Reads the entries from `start` to `end`. It returns PENDING, with its frame left, if it does not finish. */
export type EntryReader = (input: Input, map: AnyMap, start: number, end: number) => unknown;

/** A map's slots, and what its loops call when an entry does not go through. */
export interface EntryPlan {
  readonly keySlot: Slot;
  readonly valueSlot: Slot;
  failed(error: unknown, key: unknown, map?: AnyMap): unknown;
  suspendWrite(output: Output, entries: IterableIterator<Entry>, map: AnyMap, entry: Entry, atKey: boolean): unknown;
  /** Without a key, the key is what is pending. */
  suspendRead(input: Input, map: AnyMap, index: number, key: unknown): unknown;
}

export function generateEntryWriter(engine: Engine, plan: EntryPlan): EntryWriter | undefined {
  const source = newSource(engine);
  return source?.compile("writeEntries", "output, entries, map", writeEntriesSnippet(source, plan));
}

export function generateEntryReader(engine: Engine, plan: EntryPlan): EntryReader | undefined {
  const source = newSource(engine);
  return source?.compile("readEntries", "input, map, index, end", readEntriesSnippet(source, plan));
}

/** The body of an {@link EntryWriter}. */
export function writeEntriesSnippet(source: Source, plan: EntryPlan): string[] {
  const suspend = (atKey: boolean): string =>
    `return ${source.bind(plan)}.suspendWrite(output, entries, map, entry, ${atKey});`;
  return [
    "let key;",
    "try { for (const entry of entries) {",
    `value = key = entry[0]; ${writeSlotSnippet(source, plan.keySlot, suspend(true))}`,
    `value = entry[1]; ${writeSlotSnippet(source, plan.valueSlot, suspend(false))}`,
    `} } catch (error) { throw ${source.bind(plan)}.failed(error, key, map); }`,
  ];
}

/** The body of an {@link EntryReader}. */
export function readEntriesSnippet(source: Source, plan: EntryPlan): string[] {
  const suspend = `if (value === ${source.bind(PENDING)}) return ${source.bind(plan)}.suspendRead(input, map, index, key);`;
  const read = (slot: Slot): string => `value = ${readSlotSnippet(source, slot)}; ${mayBePending(slot) ? suspend : ""}`;
  return [
    "let key, id;",
    "try { for (; index < end; index++) {",
    `key = ${source.bind(NO_KEY)}; ${read(plan.keySlot)}`,
    `key = value; ${read(plan.valueSlot)}`,
    `map.set(key, value); ${source.bind(checkKey)}(map, key, index + 1);`,
    `} } catch (error) { throw ${source.bind(plan)}.failed(error, key); }`,
  ];
}
