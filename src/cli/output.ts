import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { openDraft } from "../node/draft.js";
import { attempt } from "../node/file-errors.js";

type Pieces = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const isStandard = (out: string | undefined): out is undefined | "-" => out === undefined || out === "-";

/** Writes to a file, which keeps its old content unless all goes well, or else to standard output. */
export async function writeOutput(out: string | undefined, pieces: Pieces): Promise<void> {
  if (!isStandard(out)) return writeFile(out, pieces);
  for await (const piece of pieces) {
    if (!process.stdout.write(piece)) await once(process.stdout, "drain");
  }
}

/** Unlike `writeFileAtomically`, which has no say over signals, this leaves no draft behind after Ctrl-C. */
async function writeFile(path: string, pieces: Pieces): Promise<void> {
  const draft = openDraft(path);
  const interrupt = (signal: NodeJS.Signals): void => {
    draft.discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for await (const piece of pieces) attempt("write", path, () => writeFileSync(draft.descriptor, piece));
    draft.commit();
  } finally {
    draft.discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
