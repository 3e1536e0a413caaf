// Generated loops over the entries of a map whose keys and values have no Java class to remember.
import type { Engine } from "../../graph/engine.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { readSlotSnippet, writeSlotSnippet } from "../inline.js";
import { Source } from "../source.js";
import { checkDistinct, NO_KEY } from "./keys.js";

export type AnyMap = Map<unknown, unknown>;

/** Notes that `error` came from an entry, and returns it. */
export type EntryFailure = (error: unknown, key: unknown, map?: AnyMap) => unknown;

export type EntryWriter = (output: Output, entries: Iterable<readonly [unknown, unknown]>, map: AnyMap) => void;
export type EntryReader = (input: Input, map: AnyMap, size: number) => void;

export function generateEntryWriter(
  engine: Engine,
  keys: Slot,
  values: Slot,
  failed: EntryFailure,
): EntryWriter | undefined {
  const source = new Source(engine);
  return source.compile("writeEntries", "output, entries, map", [
    "let key, value;",
    "try { for (const entry of entries) {",
    `value = key = entry[0]; ${writeSlotSnippet(source, keys)}`,
    `value = entry[1]; ${writeSlotSnippet(source, values)}`,
    `} } catch (error) { throw ${source.bind(failed)}(error, key, map); }`,
  ]);
}

export function generateEntryReader(
  engine: Engine,
  keys: Slot,
  values: Slot,
  failed: EntryFailure,
): EntryReader | undefined {
  const source = new Source(engine);
  return source.compile("readEntries", "input, map, size", [
    "let key, id;",
    "try { for (let count = 1; count <= size; count++) {",
    `key = ${source.bind(NO_KEY)}; key = ${readSlotSnippet(source, keys)};`,
    `map.set(key, ${readSlotSnippet(source, values)});`,
    `${source.bind(checkDistinct)}(map, count);`,
    `} } catch (error) { throw ${source.bind(failed)}(error, key); }`,
  ]);
}
