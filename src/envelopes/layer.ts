import { KryoError, quote } from "../errors.js";

/** One wrapper around bytes, with its library loaded. */
export interface Layer {
  wrap(bytes: Uint8Array): Uint8Array;
  /** `room` is the most that the bytes may inflate to. */
  unwrap(bytes: Uint8Array, room: number): Uint8Array;
}

/** A layer without a magic number can match other data by chance, and so is never more than `perhaps`. */
export type Likeness = "surely" | "perhaps" | undefined;

/** What a layer's name stands for. */
export interface LayerKind {
  /** Who writes it. */
  readonly summary: string;
  readonly compresses?: true;
  /** Nearly any bytes start like it, so it is tried only on those that read in no other way. */
  readonly isLastResort?: true;
  /** What may follow its name and a colon. */
  readonly argument?: { readonly pattern: RegExp; readonly example: string; foundIn?(bytes: Uint8Array): unknown };
  /** Whether bytes start as this layer's do. Their end may be missing. */
  recognise?(bytes: Uint8Array): Likeness;
  load(argument: string | undefined): Layer | Promise<Layer>;
}

export const surely = (matches: boolean): Likeness => (matches ? "surely" : undefined);

/** Whether a walk over the start of some bytes finds no fault, other than that they end. */
export function startsWell(walk: () => unknown): boolean {
  try {
    walk();
    return true;
  } catch (error) {
    return error instanceof KryoError && error.code === "truncated";
  }
}

export function damaged(problem: string, offset?: number, cause?: unknown): KryoError {
  return new KryoError("malformed", problem, { offset, cause });
}

/** Loads a compression library once, when it is first needed. */
export function library<T>(
  name: string,
  load: () => Promise<T>,
  cure = "Check that your bundler ships its dynamic imports.",
): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => {
    loaded ??= load().catch((cause) => {
      loaded = undefined;
      const reason = `The library ${name}, which this envelope needs, did not load: ${quote(`${cause?.message}`)}.`;
      throw new KryoError("unsupported", `${reason} ${cure}`, { cause });
    });
    return loaded;
  };
}
