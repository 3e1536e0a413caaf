import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { KryoError } from "../errors.js";
import type { ByteSink, ByteSource } from "../io/index.js";
import { openDraft } from "./draft.js";
import { attempt, type FilePath } from "./file-errors.js";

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
      return attempt("read", file, () => whenReady(() => readSync(descriptor, target, 0, target.length, null)));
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
  const draft = typeof file === "number" ? undefined : openDraft(file);
  const descriptor = draft?.descriptor ?? (file as number);
  let isOpen = true;
  const discard = (): void => {
    isOpen = false;
    draft?.discard();
  };
  return {
    write(bytes) {
      checkOpen(isOpen);
      try {
        for (let done = 0; done < bytes.length; ) {
          done += attempt("write", file, () => whenReady(() => writeSync(descriptor, bytes, done)));
        }
      } catch (error) {
        discard();
        throw error;
      }
    },
    close() {
      isOpen = false;
      draft?.commit();
    },
    discard,
  };
}

/** The number of a closed descriptor may belong to another file by now. */
function checkOpen(isOpen: boolean): void {
  if (!isOpen) throw new KryoError("io", "The file is closed.");
}

/** Standard input and output may be pipes that do not block. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
