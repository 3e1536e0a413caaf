// The values of a command's input, one after another.
import { insideOf } from "../envelopes/contents.js";
import { KryoError } from "../errors.js";
import type { Input } from "../io/index.js";
import type { Kryo } from "../kryo.js";
import { readValuesWith, type ValueSource } from "../streams/read-values.js";
import { foreignCause } from "./foreign.js";
import type { Layout } from "./setup.js";
import { NO_VALUE, Tail } from "./tail.js";
import type { UnwrappedStream } from "./unwrap.js";

/** How to go on from a value whose class is not declared, if there is a way. */
export type Fallback = (input: Input, ended: boolean) => ValueSource<unknown> | undefined;

/** `report` is told what was assumed of the bytes, once they have ended. */
export async function* valuesIn(
  { pieces, layers, head, padding }: UnwrappedStream,
  kryo: Kryo,
  layout: Layout,
  report: (note: string) => void,
  fallback?: Fallback,
): AsyncGenerator<unknown> {
  const tail = new Tail(layout, padding);
  const declared: ValueSource<unknown> = kryo.codec(layout.type, { withClass: layout.withClass });
  let source = declared;
  const read = (input: Input, ended: boolean): unknown => {
    const start = input.position();
    try {
      return source.readFrom(input, ended);
    } catch (error) {
      if (source !== declared || !(error instanceof KryoError) || error.code !== "unknown-class") throw error;
      input.setPosition(start);
      source = fallback?.(input, ended) ?? declared;
      if (source === declared) throw error;
      return source.readFrom(input, ended);
    }
  };
  const readFrom = (input: Input, ended: boolean): unknown => tail.next(input, ended, () => read(input, ended));
  try {
    for await (const value of readValuesWith(kryo, { readFrom }, pieces, layout.framing))
      if (value !== NO_VALUE) yield value;
  } catch (error) {
    if (!(error instanceof KryoError) || error.offset === undefined) throw error;
    const foreign = error.code === "limit" ? undefined : foreignCause(head);
    const hint = "kryo-ts inspect, with the same flags, shows what was read and tries other settings.";
    const { message } = insideOf(layers, foreign ? new KryoError(error.code, foreign) : error);
    throw new KryoError(error.code, foreign ? message : `${message}\n${hint}`, { cause: error });
  } finally {
    for (const note of tail.notes()) report(note);
  }
}
