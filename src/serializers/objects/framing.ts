// What lets a reader get past a field that it does not know: chunks, and a class before each value.
import { KryoError } from "../../errors.js";
import { BY_NAME, NULL } from "../../graph/class-resolver.js";
import type { Engine } from "../../graph/engine.js";
import type { Generics } from "../../graph/generics.js";
import { SkippedField } from "../../graph/observer.js";
import { andThen, runSteps, type Steps } from "../../graph/pending.js";
import { checkSettingsAdvice } from "../../graph/settings.js";
import { around, newSlot, type Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import { Input, InputChunked, type OutputChunked } from "../../io/index.js";
import { ANY, GUESSED } from "../../schema/arguments.js";
import type { JavaClass } from "../../schema/java-class.js";
import type { ResolvedOptions } from "../options.js";
import type { DataField } from "./layout.js";

export function chunkedSlot(slot: Slot, size: number): Slot {
  const bare: Slot["bare"] = {
    write(output, value) {
      const chunks = output.chunked(size);
      return andThen(writeSlot(slot, chunks, value), endChunks, chunks);
    },
    read(input) {
      const stop = input instanceof InputChunked ? input.enterChunk() : -1;
      const chunks = stop < 0 ? input.chunked().open() : (input as InputChunked);
      return andThen(readSlot(slot, chunks), leaveChunks, chunks, stop);
    },
  };
  return around(slot, bare, false);
}

function endChunks(_result: unknown, chunks: OutputChunked): void {
  chunks.endChunk();
}

function leaveChunks(value: unknown, chunks: InputChunked, stop: number): unknown {
  if (chunks.available() > 0) throw changedType("The field has more bytes than its type takes");
  if (stop < 0) chunks.nextChunk();
  else chunks.leaveChunk(stop);
  return value;
}

/** A primitive field that is preceded by its wrapper's class. */
export function withClass({ resolver }: Engine, javaClass: JavaClass, slot: Slot): Slot {
  const label = resolver.labelOf(javaClass);
  const { write, read } = slot.bare as NonNullable<Slot["bare"]>;
  const bare: Slot["bare"] = {
    write(output, value) {
      resolver.write(output, label);
      write(output, value);
    },
    read(input) {
      const code = input.readVarInt(true);
      if (code !== label.code || code === BY_NAME) {
        const actual = code === NULL ? undefined : resolver.read(input, code);
        if (actual !== javaClass)
          throw changedType(`The data holds ${actual?.name ?? "null"}, where ${javaClass.name} belongs`);
      }
      return read(input);
    },
  };
  return newSlot({ ...slot, bare });
}

function changedType(problem: string): KryoError {
  return new KryoError("wrong-type", `${problem}. A field cannot change its type: keep the old one, and add another.`);
}

/** Each level copies the bytes of all below it. */
const MOST_NESTED_SKIPS = 4096;

/** Stands for a field that the class lacks. `label` is its tag or name. */
export type Skipper = (label: string) => DataField;

/** How unknown fields are passed over, or undefined if the encoding gives no way. */
export function skipper(engine: Engine, generics: Generics, options: ResolvedOptions): Skipper | undefined {
  const { graph, settings } = engine;
  const chunked = options.chunked || options.skipUnknownTags;
  if (!chunked && !options.readUnknown) return undefined;
  const anything = engine.open({ type: settings.optimizedGenerics ? GUESSED : ANY, generics });
  const nesting = engine.once("nested skips", () => ({ count: 0 }));

  function* isUnderstood(inside: Input): Steps<boolean> {
    const { depth } = graph;
    try {
      if (++nesting.count > MOST_NESTED_SKIPS) {
        const reason = `Unknown fields hold each other over ${MOST_NESTED_SKIPS} deep. Add them to their classes.`;
        throw new KryoError("limit", reason);
      }
      yield readSlot(anything, inside);
      return inside.end();
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "limit") throw error;
      graph.depth = depth;
      return false;
    } finally {
      nesting.count--;
    }
  }

  function* skipChunks(input: Input): Steps {
    const chunks = input.chunked();
    const bytes = chunks.rest();
    chunks.nextChunk();
    const before = graph.references.count;
    if (!options.readUnknown || !(yield* isUnderstood(new Input(bytes, 0, bytes.length, chunks.mode))))
      graph.skip(bytes, before);
    return new SkippedField(bytes);
  }

  function* readAndDrop(input: Input, label: string): Steps {
    try {
      return yield readSlot(anything, input);
    } catch (error) {
      if (!(error instanceof KryoError) || ["limit", "truncated", "skipped-data"].includes(error.code)) throw error;
      const cure =
        "Keep that field in the class, as @Deprecated if it is tagged. Data that was written `chunked` lets any field be skipped.";
      throw new KryoError(
        "skipped-data",
        `The unknown field ${label} cannot be read and dropped: ${error.reason} ${cure} ${checkSettingsAdvice(settings)}`,
      );
    }
  }

  const skip = chunked ? skipChunks : readAndDrop;
  return (label) => {
    const slot = around(anything, { write() {}, read: (input) => runSteps(skip(input, label)) });
    return { field: undefined, slot: engine.labelled(slot, label) };
  };
}
