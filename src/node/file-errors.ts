import { KryoError, quote } from "../errors.js";

/** A file's path, or its `file:` URL. */
export type FilePath = string | URL;

/** The KryoError for a failed file operation. The system's error, with its `code`, is the `cause`. */
export function fileError(verb: "read" | "write", file: FilePath | number, cause: unknown): KryoError {
  const name = typeof file === "number" ? `file descriptor ${file}` : quote(String(file));
  // The system's message ends with the call and a path, which may be that of a temporary file.
  const reason = String((cause as Error).message).replace(/, \w+( '.*)?$/s, "");
  return new KryoError("io", `Cannot ${verb} ${name}: ${reason}.`, { cause });
}

/** The system's name for a failure, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException).code);
}

export function attempt<T>(verb: "read" | "write", file: FilePath | number, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw fileError(verb, file, cause);
  }
}

/** The pieces of a stream that is opened when the first is wanted. Its failures name `path`. */
export async function* piecesOf(path: FilePath, open: () => AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* open();
  } catch (cause) {
    throw fileError("read", path, cause);
  }
}
