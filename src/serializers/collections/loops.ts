// The loops over a list's elements. Generated for each slot, they call it directly instead of through a shared site.
import type { Engine } from "../../graph/engine.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { readSlotSnippet, writeSlotSnippet } from "../inline.js";
import { Source } from "../source.js";

/** Notes that `error` came from an element, and returns it. */
export type Failure = (error: unknown, index: number, container?: object) => unknown;

export type WriteLoop = (output: Output, values: readonly unknown[], container: object) => void;
export type ReadLoop = (input: Input, list: unknown[], size: number) => void;

export function writeLoop(engine: Engine, slot: Slot, failed: Failure): WriteLoop {
  const source = new Source(engine);
  const generated = source.compile<WriteLoop>("writeElements", "output, values, container", [
    "let index = 0;",
    `try { for (const { length } = values; index < length; index++) { const value = values[index]; ${writeSlotSnippet(source, slot)} } }`,
    `catch (error) { throw ${source.bind(failed)}(error, index, container); }`,
  ]);
  const { write } = slot;
  return (
    generated ??
    ((output, values, container) => {
      let index = 0;
      try {
        for (const { length } = values; index < length; index++) write(output, values[index]);
      } catch (error) {
        throw failed(error, index, container);
      }
    })
  );
}

export function readLoop(engine: Engine, slot: Slot, failed: Failure): ReadLoop {
  const source = new Source(engine);
  const generated = source.compile<ReadLoop>("readElements", "input, list, size", [
    "let index = 0, id;",
    `try { for (; index < size; index++) list[index] = ${readSlotSnippet(source, slot)}; }`,
    `catch (error) { throw ${source.bind(failed)}(error, index); }`,
  ]);
  const { read } = slot;
  return (
    generated ??
    ((input, list, size) => {
      let index = 0;
      try {
        for (; index < size; index++) list[index] = read(input);
      } catch (error) {
        throw failed(error, index);
      }
    })
  );
}
