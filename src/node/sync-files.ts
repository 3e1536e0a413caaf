import { closeSync, openSync, readSync } from "node:fs";
import { KryoError } from "../errors.js";
import type { ByteSink, ByteSource } from "../io/index.js";
import { attempt, type FilePath } from "./file-errors.js";
import { commitSync, openDraftSync } from "./open-draft.js";
import { whenReadySync, writeAllSync } from "./transfer.js";

/** A sink that writes a file. */
export interface FileSink extends ByteSink {
  /** Puts the finished file in place. `Output.close` calls it. */
  close(): void;
  /** Gives up, and leaves the path as it was. Does nothing after `close`. */
  discard(): void;
}

/** A source for `new Input(source)` that reads a file synchronously. `close` leaves a given descriptor open. */
export function fileSource(file: FilePath | number): Required<ByteSource> {
  const descriptor = typeof file === "number" ? file : attempt("read", file, () => openSync(file, "r"));
  let isOpen = true;
  return {
    read(target) {
      checkOpen(isOpen);
      return attempt("read", file, () => whenReadySync(() => readSync(descriptor, target, 0, target.length, null)));
    },
    close() {
      const wasOpen = isOpen;
      isOpen = false;
      if (wasOpen && typeof file !== "number") attempt("read", file, () => closeSync(descriptor));
    },
  };
}

/**
 * A sink for `new Output(sink)` that writes a file synchronously. A path keeps its old content until `close`.
 * A descriptor is written directly, and left open.
 */
export function fileSink(file: FilePath | number): FileSink {
  const draft = attempt("write", file, () => openDraftSync(file));
  let isOpen = true;
  const discard = (): void => {
    if (!isOpen) return;
    isOpen = false;
    attempt("write", file, draft.close);
  };
  return {
    write(bytes) {
      checkOpen(isOpen);
      try {
        attempt("write", file, () => writeAllSync(draft.descriptor, bytes));
      } catch (error) {
        discard();
        throw error;
      }
    },
    close() {
      try {
        if (isOpen) attempt("write", file, () => commitSync(draft));
      } finally {
        discard();
      }
    },
    discard,
  };
}

/** The number of a closed descriptor may belong to another file by now. */
function checkOpen(isOpen: boolean): void {
  if (!isOpen) throw new KryoError("io", "The file is closed.");
}
