// Finds the file that the system would open for a path. `resolve`, `join` and the JavaScript `realpath` are of no use
// on a user's path: they cancel "link/.." as text, where the system goes up from the folder that the link names.
import { type BigIntStats, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

export type Target =
  /** A regular file, or none yet. The path is absolute and has no links. */
  | { readonly kind: "file"; readonly path: string; readonly existing: BigIntStats | undefined }
  /** One of the process's own, such as `/dev/stdout`. Opening it again would lose its position and its `>>`. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device, a FIFO, or anything else that no other file can replace. */
  | { readonly kind: "special"; readonly isFifo: boolean };

const DESCRIPTOR_FOLDER = /^\/(dev|proc\/\d+(\/task\/\d+)?)\/fd$/;

/** Stands for bytes of a name that a string cannot hold. Only the system can follow such a name. */
const NOT_UTF_8 = "\ufffd";

const IF_THERE = { bigint: true, throwIfNoEntry: false } as const;

export function findTarget(path: string): Target {
  const existing = statSync(path, IF_THERE);
  const special = { kind: "special", isFifo: existing?.isFIFO() === true } as const;
  const isExisting = (other: BigIntStats | undefined): boolean =>
    other?.dev === existing?.dev && other?.ino === existing?.ino;
  // A path that ends like a folder's is left to the system, which refuses it.
  for (let next = path; next !== "" && !next.endsWith("/") && !next.endsWith(sep); ) {
    const folder = realpathSync.native(dirname(next));
    if (folder.includes(NOT_UTF_8)) break;
    if (DESCRIPTOR_FOLDER.test(folder)) {
      const descriptor = Number(basename(next));
      return existing && isExisting(ownFile(descriptor)) ? { kind: "descriptor", descriptor } : special;
    }
    const named = join(folder, basename(next));
    const found = lstatSync(named, IF_THERE);
    if (!found?.isSymbolicLink()) {
      return isExisting(found) && (existing?.isFile() ?? true) ? { kind: "file", path: named, existing } : special;
    }
    const link = readlinkSync(named);
    if (link.includes(NOT_UTF_8)) break;
    next = isAbsolute(link) ? link : folder + sep + link;
  }
  return special;
}

function ownFile(descriptor: number): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}
