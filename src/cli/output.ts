import { once } from "node:events";
import { writeFileAtomically } from "../node/index.js";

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

/** Leaves no temporary file behind after Ctrl-C. */
async function writeFile(path: string, pieces: Pieces): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => {
    interruption.abort();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeFileAtomically(path, pieces, { signal: interruption.signal });
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
