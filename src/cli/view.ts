// `view`, for the custom viewers of Redis GUIs. AnotherRedisDesktopManager runs one line for every value: it passes
// hex or a file of hex, with a notice in angle brackets in place of the other. It takes anything on standard error for
// a failure, and gives up on more than a mebibyte of output.
import { KryoError } from "../errors.js";
import { toJson } from "../json/index.js";
import type { SetupFlags } from "./flags.js";
import { openBytes, wholeOf } from "./input.js";
import { examine } from "./inspect/examine.js";
import { reportLines } from "./inspect/print.js";
import { describedValues } from "./inspect/self-described.js";
import { lightText } from "./json-text.js";
import { writeOutput } from "./output.js";
import { loadSchema } from "./schema.js";
import { createKryo, layoutOf } from "./setup.js";
import { explain } from "./terminal.js";
import { unwrap } from "./unwrap.js";
import { valuesIn } from "./values.js";

const MOST_BYTES = 1_000_000;

/** Prints one value as JSON, or else what `inspect` finds. */
export async function view(args: readonly string[], flags: SetupFlags): Promise<void> {
  const [input, ...others] = args.filter((arg) => !arg.startsWith("<"));
  if (input === undefined || others.length > 0)
    throw new KryoError("option", "view takes one value as hex, or one file that holds its hex.");
  const registrars = await loadSchema(flags);
  const bytes = await wholeOf(await openBytes(input, { hex: true }));
  const eager = { ...flags, envelope: flags.envelope ?? "auto" };

  async function asJson(): Promise<string | undefined> {
    const unwrapped = await unwrap(bytes, eager, registrars);
    const kryo = await createKryo(unwrapped.flags, registrars);
    const layout = layoutOf(kryo, unwrapped.flags);
    const stream = { ...unwrapped, head: unwrapped.bytes, pieces: [unwrapped.bytes] };
    const values: unknown[] = [];
    for await (const value of valuesIn(stream, kryo, layout, () => {}, describedValues(flags, kryo, layout)))
      if (values.push(value) > 1) return undefined;
    return values.length === 1 ? lightText(toJson(values[0], layout.type, { kryo })) : undefined;
  }

  async function asTree(): Promise<string> {
    const examination = await examine(bytes, eager, registrars);
    const lines: string[] = [];
    let size = 0;
    for (const line of reportLines(examination, false)) {
      if (size < MOST_BYTES) lines.push(line);
      size += Buffer.byteLength(line) + 1;
    }
    if (size >= MOST_BYTES) lines.splice(-1, 1, "… kryo-ts inspect --html shows the rest.");
    const { error, notes } = await examination.verdict();
    return [...lines, "", ...(error ? [explain(error)] : notes)].join("\n");
  }

  const json = await asJson().catch((error) => (error instanceof KryoError ? undefined : Promise.reject(error)));
  // Counters are stored as digits, which are JSON too.
  const digits = /^-?\d{1,15}(\.\d{1,15})?$/.exec(Buffer.from(bytes.subarray(0, 40)).toString("latin1"))?.[0];
  const text = json !== undefined && Buffer.byteLength(json) < MOST_BYTES ? json : (digits ?? (await asTree()));
  await writeOutput(undefined, [`${text}\n`]);
}
