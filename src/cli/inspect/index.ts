import { KryoError } from "../../errors.js";
import type { SetupFlags, TextFlags } from "../flags.js";
import { openBytes, wholeOf } from "../input.js";
import { PIECE_LENGTH } from "../json-text.js";
import { isStandard, writeOutput } from "../output.js";
import { loadSchema } from "../schema.js";
import { note } from "../terminal.js";
import { examine, type Verdict } from "./examine.js";
import { reportLines } from "./print.js";

interface Flags extends SetupFlags, TextFlags {
  all?: boolean;
  html?: string;
}

/** Shows the tree of each value, and fails if it does not get to the end. */
export async function inspect(file: string | undefined, flags: Flags): Promise<void> {
  const { all = false, html } = flags;
  const registrars = await loadSchema(flags);
  const source = await openBytes(file, flags);
  const bytes = await wholeOf(source);
  if (bytes.length === 0) throw new KryoError("truncated", `There are no bytes in ${source.name}.`);
  const examination = await examine(bytes, flags, registrars);
  let verdict: Verdict;
  if (html === undefined) {
    await writeOutput(undefined, batched(reportLines(examination, all)));
    verdict = await examination.verdict();
  } else {
    const { writePage } = await import("./html/page.js");
    verdict = await writePage(html, source.name, examination, all);
    if (!isStandard(html)) note(`Wrote ${html}.`);
  }
  if (verdict.error) throw verdict.error;
  for (const text of verdict.notes) note(text);
}

function* batched(lines: Iterable<string>): Generator<string> {
  let batch = "";
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < PIECE_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}
