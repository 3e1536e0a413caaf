import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { attempt, type FilePath } from "./file-errors.js";

/** A file being written, which replaces its target only once it is whole. */
export interface Draft {
  readonly descriptor: number;
  /** Puts the file in place. */
  commit(): void;
  /** Leaves the target as it was. Does nothing after `commit`. */
  discard(): void;
}

export function openDraft(file: FilePath): Draft {
  return attempt("write", file, () => {
    const path = file instanceof URL ? fileURLToPath(file) : file;
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, so it is written directly.
    if (existing && !existing.isFile()) return draft(file, openSync(path, "w"));
    if (existing) accessSync(path, constants.W_OK);
    const target = followLinks(path);
    const temporary = join(dirname(target), `.kryo-${randomUUID()}.tmp`);
    const descriptor = openSync(temporary, "wx", existing ? 0o600 : 0o666);
    return draft(file, descriptor, { temporary, target, mode: existing?.mode });
  });
}

/** Renaming onto a link would replace the link, not the file that it names, which may not exist yet. */
function followLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : resolve(path);
}

interface Replacement {
  readonly temporary: string;
  readonly target: string;
  readonly mode: number | undefined;
}

function draft(file: FilePath, descriptor: number, replacement?: Replacement): Draft {
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    closeSync(descriptor);
  };
  const discard = (): void => {
    close();
    if (replacement) rmSync(replacement.temporary, { force: true });
  };
  const commit = (): void => {
    try {
      if (!isOpen || !replacement) return;
      const { temporary, target, mode } = replacement;
      if (mode !== undefined && mode !== fstatSync(descriptor).mode) fchmodSync(descriptor, mode);
      fsyncSync(descriptor);
      close();
      renameSync(temporary, target);
    } finally {
      discard();
    }
  };
  return { descriptor, commit: () => attempt("write", file, commit), discard: () => attempt("write", file, discard) };
}
