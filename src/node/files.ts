import { createReadStream, writeFile } from "node:fs";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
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
import { openDraft } from "./draft.js";
import { type FilePath, fileError, piecesOf } from "./file-errors.js";

type Piece = string | Uint8Array;

const append = promisify(writeFile);

/** Writes text or bytes, whole or in pieces. The path has its old content until the new one is complete and on disk. */
export async function writeFileAtomically(
  path: FilePath,
  content: Piece | Iterable<Piece> | AsyncIterable<Piece>,
): Promise<void> {
  const draft = openDraft(path);
  try {
    for await (const piece of typeof content === "string" || ArrayBuffer.isView(content) ? [content] : content) {
      await append(draft.descriptor, piece).catch((cause) => Promise.reject(fileError("write", path, cause)));
    }
    draft.commit();
  } finally {
    draft.discard();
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
