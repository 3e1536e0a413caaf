// What lets a reader get past a field that it does not know: chunks, and a class before each value.
import { KryoError } from "../../errors.js";
import { BY_NAME, NULL } from "../../graph/class-codes.js";
import type { Engine } from "../../graph/engine.js";
import type { Generics } from "../../graph/generics.js";
import { SkippedField } from "../../graph/observer.js";
import { checkSettingsAdvice } from "../../graph/settings.js";
import type { Slot } from "../../graph/slot.js";
import { Input, InputChunked } from "../../io/index.js";
import { ANY, GUESSED } from "../../schema/arguments.js";
import type { JavaClass } from "../../schema/java-class.js";
import type { ResolvedOptions } from "../options.js";

export function chunkedSlot(slot: Slot, size: number): Slot {
  const { write, read } = slot;
  return {
    write(output, value) {
      const chunks = output.chunked(size);
      write(chunks, value);
      chunks.endChunk();
    },
    read(input) {
      const stop = input instanceof InputChunked ? input.enterChunk() : -1;
      const chunks = stop < 0 ? input.chunked().open() : (input as InputChunked);
      const value = read(chunks);
      if (chunks.available() > 0) throw changedType("The field has more bytes than its type takes");
      if (stop < 0) chunks.nextChunk();
      else chunks.leaveChunk(stop);
      return value;
    },
    boxes: slot.boxes,
    mayBeEmpty: false,
  };
}

/** A primitive field that is preceded by its wrapper's class. */
export function withClass(engine: Engine, javaClass: JavaClass, { write, read }: Slot): Slot {
  const { classes } = engine;
  const code = engine.codeOf(javaClass);
  return {
    write(output, value) {
      classes.write(output, javaClass, code);
      write(output, value);
    },
    read(input) {
      const found = input.readVarInt(true);
      if (found !== code || code === BY_NAME) {
        const actual = found === NULL ? undefined : classes.read(input, found);
        if (actual !== javaClass)
          throw changedType(`The data holds ${actual?.name ?? "null"}, where ${javaClass.name} belongs`);
      }
      return read(input);
    },
    boxes: false,
    mayBeEmpty: false,
  };
}

function changedType(problem: string): KryoError {
  return new KryoError("wrong-type", `${problem}. A field cannot change its type: keep the old one, and add another.`);
}

/** Gets past a field that the class lacks. `label` is its tag or name. */
export type Skipper = (input: Input, label: string) => void;

/** How unknown fields are passed over, or undefined if the encoding gives no way. */
export function skipper(engine: Engine, generics: Generics, options: ResolvedOptions): Skipper | undefined {
  const { graph, settings } = engine;
  const chunked = options.chunked || options.skipUnknownTags;
  if (!chunked && !options.readUnknown) return undefined;

  const readAndDrop = (input: Input): unknown => {
    const { depth } = graph;
    try {
      return engine.open({ type: settings.optimizedGenerics ? GUESSED : ANY, generics }).read(input);
    } finally {
      graph.depth = depth;
    }
  };
  const isUnderstood = (inside: Input): boolean => {
    try {
      readAndDrop(inside);
      return inside.end();
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "limit") throw error;
      return false;
    }
  };
  const skipChunks = (input: Input): unknown => {
    const chunks = input.chunked();
    const bytes = chunks.rest();
    chunks.nextChunk();
    const before = graph.references.count;
    if (!options.readUnknown || !isUnderstood(new Input(bytes, 0, bytes.length, chunks.mode)))
      graph.skip(bytes, before);
    return new SkippedField(bytes);
  };
  return (input, label) => {
    const read = chunked ? skipChunks : readAndDrop;
    try {
      engine.labelled({ write() {}, read, boxes: false, mayBeEmpty: false }, label).read(input);
    } catch (error) {
      if (chunked || !(error instanceof KryoError) || ["limit", "truncated", "skipped-data"].includes(error.code))
        throw error;
      const reason =
        "Keep that field in the class, as @Deprecated if it is tagged. Data that was written `chunked` lets any field be skipped.";
      throw new KryoError(
        "skipped-data",
        `The unknown field ${label} cannot be read and dropped: ${error.reason} ${reason} ${checkSettingsAdvice(settings)}`,
      );
    }
  };
}
