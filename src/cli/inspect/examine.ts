// All that `inspect` finds out, apart from how it is shown.
import { type Contents, LayerError, namesOf } from "../../envelopes/contents.js";
import { KryoError } from "../../errors.js";
import { settingsOf } from "../../internal.js";
import type { Registrar } from "../../kryo.js";
import type { FormatFlags, SetupFlags } from "../flags.js";
import { foreignCause } from "../foreign.js";
import { createKryo, layoutOf } from "../setup.js";
import { count } from "../terminal.js";
import { SAMPLE_SIZE, type Unwrapped, unwrap } from "../unwrap.js";
import { type Alternative, alternatives, untracked } from "./alternatives.js";
import { bytesText } from "./describe.js";
import { guess } from "./guess.js";
import { unreadStream } from "./object-streams.js";
import { Reading, type Subject } from "./reading.js";
import { TreeNode } from "./tree.js";

/** How a read ended. */
export interface Verdict {
  /** With where it stopped and what to try. */
  readonly error?: KryoError;
  /** The offset of that place in the innermost bytes. */
  readonly stop?: number;
  readonly notes: readonly string[];
}

/** The innermost bytes that could be reached, and what they hold. */
export interface Examination extends Contents {
  /** False if an envelope failed, and the bytes are its own. */
  readonly isOpen: boolean;
  /** The tree of each value, and then that of any padding. It reads as it is iterated. */
  readonly trees: Iterable<TreeNode>;
  /** To be asked after the trees. */
  verdict(): Promise<Verdict>;
}

const MOST_ALTERNATIVES = 12;
const BYTES_AT_FAULT = 32;

export async function examine(
  input: Uint8Array,
  given: SetupFlags,
  registrars: readonly Registrar[],
): Promise<Examination> {
  let unwrapped: Unwrapped;
  try {
    unwrapped = await unwrap(input, given, registrars, true);
  } catch (error) {
    if (!(error instanceof LayerError)) throw error;
    return {
      ...error.contents,
      isOpen: false,
      trees: [],
      verdict: async () => ({ error, stop: error.offset ?? 0, notes: [] }),
    };
  }
  const { bytes, layers, flags, padding } = unwrapped;
  const hasSchema = (flags.schema ?? []).length > 0;
  const subjectFor = async (changes: FormatFlags): Promise<Subject> => {
    const kryo = await createKryo({ ...flags, ...changes }, registrars);
    return { bytes, kryo, layout: layoutOf(kryo, { ...flags, ...changes }), padding };
  };
  const sample = (subject: Subject): Reading =>
    hasSchema ? new Reading(subject, undefined).sample(SAMPLE_SIZE) : guess(subject);

  const subject = await subjectFor({});
  const reading = new Reading(subject, hasSchema ? undefined : guess(subject).guesses);

  let last: TreeNode | undefined;

  async function verdict(): Promise<Verdict> {
    const { error, count: values, standIns, tail } = reading;
    const isSettled = error === undefined && (values === 1 || subject.layout.framing !== undefined);
    const foreign =
      error && error.code !== "limit"
        ? (foreignCause(bytes) ?? unreadStream(bytes, last, error.offset ?? 0))
        : undefined;
    // A fault beyond the sample is damage: the settings have served until there.
    const tries = !isSettled && !foreign && error?.code !== "limit" && (error?.offset ?? reading.end) < SAMPLE_SIZE;
    const read = async (changes: FormatFlags): Promise<Reading> => sample(await subjectFor(changes));
    const found = tries ? await alternatives(flags, subject.kryo, hasSchema, read) : undefined;
    if (error !== undefined) return stopped(error, reading, unwrapped, foreign, found);
    const notes = [`${count(values, "value")} in ${count(bytes.length, "byte")}.`, ...tail.notes()];
    if (flags.host !== given.host) notes.push(`Read with --host ${flags.host}, whose prefix the bytes have.`);
    if (standIns?.fieldsUnread) notes.push(`${count(standIns.fieldsUnread, "field")} cannot be read without --schema.`);
    const single = found?.filter((alternative) => alternative.count === 1) ?? [];
    if (single.length > 0) notes.push(`If the bytes should be one value, they read as one with:\n${listed(single)}`);
    const marked =
      isSettled && hasSchema && !settingsOf(subject.kryo).references ? await untracked(subject.kryo, read) : [];
    if (marked.length > 0)
      notes.push(`If a string starts with \\u0001, the bytes read better with:\n${listed(marked)}`);
    return { notes };
  }

  function* trees(): Generator<TreeNode> {
    for (last of reading.trees()) yield last;
    const { end, tail } = reading;
    if (tail.padding > 0)
      yield TreeNode.layer(`padding (${count(tail.padding, "zero byte")})`, end, end + tail.padding);
  }

  return { bytes, layers, isOpen: true, trees: trees(), verdict };
}

function stopped(
  error: KryoError,
  reading: Reading,
  { bytes, layers }: Contents,
  foreign: string | undefined,
  found: Alternative[] | undefined,
): Verdict {
  const stop = Math.min(error.offset ?? reading.end, bytes.length);
  const inside = layers.length > 0 ? ` in Kryo's data inside ${namesOf(layers)}` : "";
  const after = reading.count > 0 ? `, after ${count(reading.count, "whole value")}` : "";
  // Settings that were tried need no advice to check them.
  const reason =
    found?.length || reading.standIns ? error.reason.replace(/ Check that the writer agrees .*$/, "") : error.reason;
  const lines = [
    `Stopped at byte ${stop} of ${bytes.length}${inside}${after}${error.path && `, in ${error.path}`}.`,
    foreign ?? reason,
  ];
  if (stop < bytes.length) lines.push(`From there: ${bytesText(bytes.subarray(stop), BYTES_AT_FAULT, true)}`);
  if (found?.length) lines.push(`The bytes read cleanly with:\n${listed(found)}`);
  else if (found) lines.push("No other release or reference setting reads them cleanly.");
  return { error: new KryoError(error.code, lines.join("\n"), { cause: error }), stop, notes: [] };
}

function listed(found: readonly Alternative[]): string {
  const likeliest = found.toSorted((a, b) => a.count - b.count).slice(0, MOST_ALTERNATIVES);
  return likeliest
    .map(({ flags, count: values }) => `  ${flags}${values > 1 ? ` (as ${values} values)` : ""}`)
    .join("\n");
}
