import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { viewBytes } from "../io/checks.js";
import type { Kryo } from "../kryo.js";
import type { Infer, TypeLike } from "../schema/type.js";
import { codecFor } from "../streams/framing.js";
import {
  readValues,
  type Sequence,
  type ValueOptions,
  type ValueStreamOptions,
  writeValues,
} from "../streams/index.js";
import { Puller } from "../streams/puller.js";
import type { Draft } from "./draft.js";
import { attempt, type FilePath, fileError, piecesOf } from "./file-errors.js";
import { commit, openDraft } from "./open-draft.js";
import { writeAll } from "./transfer.js";

type Piece = string | Uint8Array;

/** How a file is written. */
export interface WriteFileOptions {
  /** Gives up, unless the file is already being put in place. The temporary file is gone when `abort()` returns. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Writes text or bytes, whole or in pieces. A file has its old content until the new one is complete and on disk.
 * A device, a FIFO or standard output is written in place.
 */
export async function writeFileAtomically(
  path: FilePath,
  content: Piece | Iterable<Piece> | AsyncIterable<Piece>,
  { signal }: WriteFileOptions = {},
): Promise<void> {
  const fail = (cause: unknown): never => {
    signal?.throwIfAborted();
    throw fileError("write", path, cause);
  };
  const pieces = new Puller<Piece>(
    typeof content === "string" || ArrayBuffer.isView(content) ? [content] : content,
    signal,
  );
  let draft: Draft | undefined;
  try {
    draft = await openDraft(path, signal).catch(fail);
    signal?.addEventListener("abort", draft.remove);
    for (let step = await pieces.next(); step && !step.done; step = await pieces.next()) {
      const bytes = typeof step.value === "string" ? Buffer.from(step.value) : viewBytes(step.value);
      await writeAll(draft.descriptor, bytes, signal).catch(fail);
    }
    await commit(draft).catch(fail);
  } finally {
    await pieces.close();
    if (draft) {
      signal?.removeEventListener("abort", draft.remove);
      attempt("write", path, draft.close);
    }
  }
}

/** Reads a file that holds exactly one value. */
export async function readValueFromFile<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  path: FilePath,
  options: ValueOptions<L> = {},
): Promise<Infer<L>> {
  const codec = codecFor(kryo, options);
  return codec.read(await readFile(path).catch((cause) => Promise.reject(fileError("read", path, cause))));
}

/** Writes one value to a file, atomically. */
export async function writeValueToFile<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  path: FilePath,
  value: NoInfer<Infer<L>> | null,
  options: ValueOptions<L> = {},
): Promise<void> {
  await writeFileAtomically(path, codecFor(kryo, options).write(value as Infer<L>));
}

/** Reads the values of a file one by one, in memory that does not grow with the file. */
export function readValuesFromFile<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  path: FilePath,
  options: ValueStreamOptions<L> = {},
): AsyncGenerator<Infer<L>, void, undefined> {
  return readValues(
    kryo,
    piecesOf(path, () => createReadStream(path)),
    options,
  );
}

/** Writes values to a file one by one, atomically. */
export function writeValuesToFile<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  path: FilePath,
  values: Sequence<NoInfer<Infer<L>> | null>,
  options: ValueStreamOptions<L> = {},
): Promise<void> {
  return writeFileAtomically(path, writeValues(kryo, values, options));
}
