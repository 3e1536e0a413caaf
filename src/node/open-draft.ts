// Opens whatever a path names for writing, and commits it: once for the event loop, and once blocking.
import { constants, fsync, fsyncSync, open, openSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type Draft, inPlace, replacing } from "./draft.js";
import type { FilePath } from "./file-errors.js";
import { findTarget, type Target } from "./target.js";
import { whenReady } from "./transfer.js";

const { O_CREAT, O_NONBLOCK = 0, O_TRUNC, O_WRONLY } = constants;

const pathOf = (file: FilePath): string => (typeof file === "string" ? file : fileURLToPath(file));

function draftFor(path: string, target: Target): Draft {
  if (target.kind === "file") return replacing(target.path, target.existing);
  return target.kind === "descriptor" ? inPlace(target.descriptor, false) : inPlace(openSync(path, "w"), true);
}

export function openDraftSync(file: FilePath | number): Draft {
  if (typeof file === "number") return inPlace(file, false);
  const path = pathOf(file);
  return draftFor(path, findTarget(path));
}

export async function openDraft(file: FilePath, signal?: AbortSignal): Promise<Draft> {
  const path = pathOf(file);
  const target = findTarget(path);
  if (target.kind !== "special") return draftFor(path, target);
  // Waiting inside the system would hold one of Node's four threads, and keep the process from ending.
  const tryOpen = (): Promise<number> => promisify(open)(path, O_WRONLY | O_CREAT | O_TRUNC | O_NONBLOCK);
  return inPlace(await (target.isFifo ? whenReady("ENXIO", tryOpen, signal) : tryOpen()), true);
}

export async function commit(draft: Draft): Promise<void> {
  const steps = draft.commit();
  for (let step = steps.next(); !step.done; ) {
    step = await promisify(fsync)(step.value).then(
      () => steps.next(),
      (error) => steps.throw(error),
    );
  }
}

export function commitSync(draft: Draft): void {
  const steps = draft.commit();
  for (let step = steps.next(); !step.done; ) {
    try {
      fsyncSync(step.value);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next();
  }
}
