import { KryoError } from "../../errors.js";
import type { FormatFlags, SetupFlags, TextFlags } from "../flags.js";
import { openBytes, type Source } from "../input.js";
import { writeOutput } from "../output.js";
import { loadSchema } from "../schema.js";
import { createKryo, layoutOf } from "../setup.js";
import { count, note } from "../terminal.js";
import { type Alternative, alternatives } from "./alternatives.js";
import { guess, SAMPLE_SIZE } from "./guess.js";
import { bytesText, linesOf } from "./print.js";
import { Reading, type Subject } from "./reading.js";

interface Flags extends SetupFlags, TextFlags {
  all?: boolean;
}

const MOST_ALTERNATIVES = 12;
const BYTES_AT_FAULT = 32;
const BATCH_LENGTH = 1 << 16;

/** Prints the tree of each value, and fails if it does not get to the end. */
export async function inspect(file: string | undefined, flags: Flags): Promise<void> {
  const registrars = await loadSchema(flags);
  const hasSchema = (flags.schema ?? []).length > 0;
  const bytes = await wholeOf(await openBytes(file, flags));
  const subjectFor = async (changes: FormatFlags): Promise<Subject> => {
    const kryo = await createKryo({ ...flags, ...changes }, registrars);
    return { bytes, kryo, layout: layoutOf(kryo, { ...flags, ...changes }) };
  };
  const sample = (subject: Subject): Reading =>
    hasSchema ? new Reading(subject, undefined).sample(SAMPLE_SIZE) : guess(subject);

  const subject = await subjectFor({});
  const reading = new Reading(subject, hasSchema ? undefined : guess(subject).guesses);
  await writeOutput(undefined, text(reading, bytes.length, flags.all === true));

  const { error, count: values, standIns } = reading;
  const isSettled = error === undefined && (values === 1 || subject.layout.framing !== undefined);
  // A fault beyond the sample is damage: the settings have served until there.
  const tries = !isSettled && (error?.offset ?? reading.end) < SAMPLE_SIZE;
  const found = tries
    ? await alternatives(flags, subject.kryo, hasSchema, async (changes) => sample(await subjectFor(changes)))
    : [];
  if (error !== undefined) throw stopped(error, reading, bytes, tries ? found : undefined);
  note(`${count(values, "value")} in ${count(bytes.length, "byte")}.`);
  if (standIns?.fieldsUnread) note(`${count(standIns.fieldsUnread, "field")} cannot be read without --schema.`);
  const single = found.filter((alternative) => alternative.count === 1);
  if (single.length > 0) note(`If the bytes should be one value, they read as one with:\n${listed(single)}`);
}

async function wholeOf({ name, size = 0, pieces }: Source): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    if (Math.max(size, length) >= 2 ** 31)
      throw new KryoError("limit", `${name} is too large to inspect. Use decode, or pipe in its start with head -c.`);
    all.push(piece);
  }
  if (length === 0) throw new KryoError("truncated", `There are no bytes in ${name}.`);
  const { buffer, byteOffset } = Buffer.concat(all);
  return new Uint8Array(buffer, byteOffset, length);
}

function* text(reading: Reading, size: number, all: boolean): Generator<string> {
  let batch = "";
  for (const tree of reading.trees()) {
    for (const line of linesOf(tree, { all, width: `${size}`.length })) {
      batch += `${line}\n`;
      if (batch.length < BATCH_LENGTH) continue;
      yield batch;
      batch = "";
    }
  }
  yield batch;
}

function stopped(error: KryoError, reading: Reading, bytes: Uint8Array, found: Alternative[] | undefined): KryoError {
  const offset = Math.min(error.offset ?? reading.end, bytes.length);
  const after = reading.count > 0 ? `, after ${count(reading.count, "whole value")}` : "";
  const lines = [
    `Stopped at byte ${offset} of ${bytes.length}${after}${error.path && `, in ${error.path}`}.`,
    // Settings that were tried need no advice to check them.
    found?.length || reading.standIns ? error.reason.replace(/ Check that the writer agrees .*$/, "") : error.reason,
  ];
  if (offset < bytes.length) lines.push(`From there: ${bytesText(bytes.subarray(offset), BYTES_AT_FAULT, true)}`);
  lines.push(...textHint(bytes));
  if (found?.length) lines.push(`The bytes read cleanly with:\n${listed(found)}`);
  else if (found) lines.push("No other release or reference setting reads them cleanly.");
  return new KryoError(error.code, lines.join("\n"), { cause: error });
}

/** Kryo's strings end in a high byte, so bytes that are all printable are hardly Kryo's. */
function textHint(bytes: Uint8Array): string[] {
  const start = Buffer.from(bytes.subarray(0, SAMPLE_SIZE)).toString("latin1");
  if (/^\s*[{[]\s*["{[]/.test(start)) return ["The input looks like JSON, which kryo-ts encode turns into bytes."];
  if (!/^[\w+/=\r\n -]{4,}$/.test(start)) return [];
  return [`The input looks like text. Pass ${/^[\da-fx\s]+$/i.test(start) ? "--hex" : "--base64"}.`];
}

function listed(found: readonly Alternative[]): string {
  const likeliest = found.toSorted((a, b) => a.count - b.count).slice(0, MOST_ALTERNATIVES);
  return likeliest
    .map(({ flags, count: values }) => `  ${flags}${values > 1 ? ` (as ${values} values)` : ""}`)
    .join("\n");
}
