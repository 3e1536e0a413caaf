import { randomUUID } from "node:crypto";
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "./file-errors.js";
import { writeAllSync } from "./transfer.js";

/** Something being written. Its methods throw the system's errors. */
export interface Draft {
  readonly descriptor: number;
  /** Puts what was written in place. The caller syncs each descriptor that it yields, and throws back a failure. */
  commit(): Generator<number, void, void>;
  /** Removes the temporary file, if there is one. A write may still be under way. */
  remove(): void;
  /** Ends the work, once, whether it was committed or not. */
  close(): void;
}

/** Writes straight to a descriptor. */
export function inPlace(descriptor: number, isOwned: boolean): Draft {
  return { descriptor, *commit() {}, remove() {}, close: () => (isOwned ? closeSync(descriptor) : undefined) };
}

/** Writes to a temporary file, which takes the place of `path` only once it is whole and on disk. */
export function replacing(path: string, existing: BigIntStats | undefined): Draft {
  if (existing) accessSync(path, constants.W_OK);
  const temporary = join(dirname(path), `.kryo-${randomUUID()}.tmp`);
  const descriptor = openSync(temporary, "wx+", existing ? 0o600 : 0o666);
  const remove = (): void => rmSync(temporary, { force: true });
  return {
    descriptor,
    *commit() {
      if (existing && !takeOwnerAndMode(descriptor, existing)) return yield* overwrite(path, descriptor);
      yield descriptor;
      try {
        renameSync(temporary, path);
      } catch (error) {
        // A file that is mounted by itself, as in a container, cannot be replaced.
        if (codeOf(error) !== "EBUSY") throw error;
        return yield* overwrite(path, descriptor);
      }
      yield* syncFolder(dirname(path));
    },
    remove,
    close() {
      try {
        closeSync(descriptor);
      } finally {
        remove();
      }
    },
  };
}

/** Says whether it could. Only root may give a file away. */
function takeOwnerAndMode(descriptor: number, { uid, gid, mode }: BigIntStats): boolean {
  const own = fstatSync(descriptor, { bigint: true });
  try {
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, Number(uid), Number(gid));
  } catch {
    return false;
  }
  // After the owner, whose change clears the setuid bit.
  if (own.mode !== mode) fchmodSync(descriptor, Number(mode) & 0o7777);
  return true;
}

/** What a system answers when it cannot open or sync a folder, as Windows and some network file systems cannot. */
const NO_FOLDER_SYNC = ["EACCES", "EPERM", "EISDIR", "EINVAL", "ENOTSUP", "EBADF"];

/** A rename lasts through a crash only once its folder is on disk. */
function* syncFolder(path: string): Generator<number, void, void> {
  let folder: number | undefined;
  try {
    folder = openSync(path, "r");
    yield folder;
  } catch (error) {
    if (!NO_FOLDER_SYNC.includes(codeOf(error))) throw error;
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

/** Copies the finished draft into a file that has to stay. It grows the file first, so a full disk spares the old bytes. */
function* overwrite(path: string, draft: number): Generator<number, void, void> {
  const file = openSync(path, constants.O_WRONLY);
  try {
    const [oldSize, size] = [fstatSync(file).size, fstatSync(draft).size];
    try {
      copyRange(draft, file, oldSize, size);
    } catch (error) {
      ftruncateSync(file, oldSize);
      throw error;
    }
    copyRange(draft, file, 0, Math.min(oldSize, size));
    ftruncateSync(file, size);
    yield file;
  } finally {
    closeSync(file);
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = new Uint8Array(65536);
  for (let position = start, count = 1; position < end && count > 0; position += count) {
    count = readSync(from, buffer, 0, Math.min(buffer.length, end - position), position);
    writeAllSync(to, buffer.subarray(0, count), position);
  }
}
