// Taking layers off, one at a time, and saying which one failed.

import { checkOptionNames } from "../class-model.js";
import { describe, KryoError } from "../errors.js";
import { MAX_SIZE } from "../io/checks.js";
import { magic } from "./frames.js";
import type { Layer } from "./layer.js";
import { type NamedLayer, sureLayer } from "./names.js";
import { lineBreakSizes } from "./redis-cli.js";

/** The options of `loadEnvelope` and `readWrapped`. */
export interface EnvelopeOptions {
  /** The most that a compressed layer may inflate to. Default 128 MiB. */
  readonly maxInflatedBytes?: number | undefined;
}

/** Bytes, with the layers that were taken off them. */
export interface Contents {
  readonly bytes: Uint8Array;
  /** From the outermost, each with its own bytes. */
  readonly layers: readonly (NamedLayer & { readonly bytes: Uint8Array })[];
}

export function roomOf(options: EnvelopeOptions, furtherNames = ""): number {
  checkOptionNames(options, `maxInflatedBytes ${furtherNames}`.trim(), "An envelope");
  const { maxInflatedBytes = 2 ** 27 } = options;
  if (typeof maxInflatedBytes === "number" && maxInflatedBytes >= 0)
    return Math.min(Math.floor(maxInflatedBytes), MAX_SIZE);
  throw new KryoError("option", `maxInflatedBytes is ${describe(maxInflatedBytes)}. Use a number of bytes.`);
}

export const namesOf = (layers: readonly NamedLayer[]): string => layers.map(({ name }) => name).join(",") || "none";

/** The failure of a layer, with what had been opened until then. */
export class LayerError extends KryoError {
  readonly contents: Contents;

  constructor(error: KryoError, { name, kind }: NamedLayer, contents: Contents) {
    const { bytes, layers } = contents;
    const like = sureLayer(bytes);
    // Another idle time would not help, but another prefix would.
    const isOther = like !== undefined && (kind === magic ? like.name !== name : like.kind !== kind);
    const advice = isOther
      ? ` The bytes look like ${like.name}: name that instead, or use auto.`
      : " Check that the bytes are whole, were fetched as binary, and have this envelope.";
    const cure = error.code === "limit" ? "" : advice;
    const place = layers.length > 0 ? ` inside ${namesOf(layers)}` : "";
    const reason = `The ${name} envelope${place} does not open. ${error.reason}${cure}`;
    super(error.code, reason, { offset: error.offset, cause: error.cause });
    this.contents = contents;
  }
}

/** Takes one layer off. The outermost may be followed by the line break that redis-cli adds. */
export function peel(contents: Contents, named: NamedLayer, layer: Layer, room: number): Contents {
  const { bytes, layers } = contents;
  let failure: KryoError | undefined;
  for (const extra of [0, ...(layers.length === 0 ? lineBreakSizes(bytes) : [])]) {
    try {
      const inside = layer.unwrap(bytes.subarray(0, bytes.length - extra), room);
      return { bytes: inside, layers: [...layers, { ...named, bytes }] };
    } catch (error) {
      if (!(error instanceof KryoError)) throw error;
      failure ??= error;
    }
  }
  throw new LayerError(failure as KryoError, named, contents);
}

/** An error of Kryo's, saying that its offset counts in the bytes inside these layers. */
export function insideOf(layers: readonly NamedLayer[], error: KryoError): KryoError {
  if (layers.length === 0) return error;
  const { code, reason, offset, path, cause } = error;
  const opening = `The envelope ${namesOf(layers)} opened, but Kryo's data in it does not read.`;
  return new KryoError(code, `${opening} ${reason}`, { offset, path, cause });
}

/** The run of zeros at the end of the bytes, or before a line break there. It may be empty. */
export function tailOf(bytes: Uint8Array): { start: number; end: number } {
  const end = bytes.length - (lineBreakSizes(bytes).at(-1) ?? 0);
  let start = end;
  while (bytes[start - 1] === 0) start--;
  return { start, end };
}
