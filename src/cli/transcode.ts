// `decode`, `encode` and `convert`, which each pass values from one stream to another.
import { KryoError } from "../errors.js";
import { fromJson, stringify } from "../json/index.js";
import type { Kryo } from "../kryo.js";
import { readValues, writeValues } from "../streams/index.js";
import { Puller } from "../streams/puller.js";
import type { FormatFlags, SetupFlags, TextFlags } from "./flags.js";
import { openBytes, openFile, type Source } from "./input.js";
import { jsonLines } from "./json-lines.js";
import { isStandard, writeOutput } from "./output.js";
import { loadSchema } from "./schema.js";
import { createKryo, KRYO_OPTIONS, type Layout, layoutOf } from "./setup.js";
import { count, note, Progress } from "./terminal.js";
import { textOf } from "./text.js";

interface Flags extends SetupFlags, TextFlags {
  out?: string;
}

const BATCH_LENGTH = 1 << 16;

export async function decode(file: string | undefined, flags: Flags): Promise<void> {
  const kryo = await createKryo(flags, await loadSchema(flags));
  const layout = layoutOf(kryo, flags);
  const job = new Job(await openBytes(file, flags), flags.out);
  // JSON leaves some control characters as they are, and a terminal would obey them.
  const safe = job.toTerminal ? (line: string) => line.replace(/[\p{Cc}\p{Cf}]/gu, escaped) : (line: string) => line;
  await job.write(batched(job.read(kryo, layout), (value) => `${safe(stringify(value, layout.type, { kryo }))}\n`));
}

const escaped = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export async function encode(file: string | undefined, flags: Flags): Promise<void> {
  const kryo = await createKryo(flags, await loadSchema(flags));
  const layout = layoutOf(kryo, flags);
  const job = new Job(openFile(file), flags.out);
  const encoding = flags.hex ? "hex" : flags.base64 ? "base64" : undefined;
  if (encoding === undefined) job.refuseTerminal("Pass --out, --hex or --base64, or redirect them.");
  async function* values(): AsyncGenerator<unknown> {
    for await (const { json, line } of jsonLines(textOf(job.pieces(), job.source.name), job.source.name)) {
      job.place = `line ${line}`;
      yield fromJson(json, layout.type, { kryo });
      job.place = undefined;
      job.progress.values++;
    }
  }
  const bytes = writeValues(kryo, values(), layout);
  await job.write(encoding ? asText(bytes, encoding) : bytes);
}

export async function convert(file: string | undefined, flags: Flags): Promise<void> {
  const target = targetOf(flags);
  const registrars = await loadSchema(flags);
  const [reader, writer] = [await createKryo(flags, registrars), await createKryo(target, registrars)];
  const job = new Job(await openBytes(file, flags), flags.out);
  job.refuseTerminal("Pass --out, or redirect them.");
  if (reader.sessions.settings.references && !writer.sessions.settings.references && target.references === undefined)
    note(
      "The output has references off, so shared objects are repeated. Pass --to-references if its reader has them on.",
    );
  await job.write(writeValues(writer, job.read(reader, layoutOf(reader, flags)), layoutOf(writer, target)));
}

/** The input's flags, with those that start with `to` in their place. */
function targetOf(flags: Flags): FormatFlags {
  const changes: FormatFlags = Object.fromEntries(
    Object.entries(flags)
      .filter(([name]) => /^to[A-Z]/.test(name))
      .map(([name, value]) => [name.charAt(2).toLowerCase() + name.slice(3), value]),
  );
  if (Object.keys(changes).length === 0) {
    throw new KryoError(
      "option",
      "Say what to convert to, as with --to-version 5 or --to-default-serializer compatible.",
    );
  }
  const dropped = changes.host === undefined ? [] : KRYO_OPTIONS.map((name) => [name, undefined]);
  return { ...flags, ...Object.fromEntries(dropped), ...changes };
}

/** One run from an input to an output, which knows how far it has got. */
class Job {
  readonly source: Source;
  readonly progress: Progress;
  readonly toTerminal: boolean;
  /** The line or value that is being worked on. */
  place: string | undefined = undefined;
  private readonly out: string | undefined;

  constructor(source: Source, out: string | undefined) {
    this.source = source;
    this.out = out;
    this.toTerminal = isStandard(out) && process.stdout.isTTY === true;
    this.progress = new Progress(source.size, this.toTerminal);
  }

  refuseTerminal(cure: string): void {
    if (this.toTerminal) throw new KryoError("option", `The bytes would garble the terminal. ${cure}`);
  }

  async *pieces(): AsyncGenerator<Uint8Array> {
    for await (const piece of this.source.pieces) {
      this.progress.advance(piece.length);
      yield piece;
    }
  }

  async *read(kryo: Kryo, layout: Layout): AsyncGenerator<unknown> {
    this.place = "value 1";
    try {
      for await (const value of readValues(kryo, this.pieces(), layout)) {
        yield value;
        this.place = `value ${++this.progress.values + 1}`;
      }
    } catch (error) {
      if (!(error instanceof KryoError) || error.offset === undefined) throw error;
      const hint = "kryo-ts inspect, with the same flags, shows what was read and tries other settings.";
      throw new KryoError(error.code, `${error.message}\n${hint}`, { cause: error });
    }
  }

  async write(pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
    try {
      await writeOutput(this.out, pieces);
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "io" || this.place === undefined) throw error;
      throw new KryoError(error.code, `${this.source.name}, ${this.place}: ${error.message}`, { cause: error });
    } finally {
      this.progress.clear();
    }
    if (!isStandard(this.out)) note(`Wrote ${count(this.progress.values, "value")} to ${this.out}.`);
  }
}

/** Joins lines, since each write is a system call, but holds none back for long while the input pauses. */
async function* batched(values: AsyncIterable<unknown>, lineOf: (value: unknown) => string): AsyncGenerator<string> {
  const items = new Puller(values);
  let batch = "";
  let deadline: number | undefined;
  try {
    for (let item = await items.next(); !item?.done; item = await items.next(deadline)) {
      if (item) batch += lineOf(item.value);
      deadline ??= performance.now() + 1;
      if (item && batch.length < BATCH_LENGTH) continue;
      const full = batch;
      [batch, deadline] = ["", undefined];
      yield full;
    }
  } finally {
    // The values before a failure are given too.
    if (batch !== "") yield batch;
    await items.close();
  }
}

async function* asText(pieces: AsyncIterable<Uint8Array>, encoding: "hex" | "base64"): AsyncGenerator<string> {
  let rest = Buffer.alloc(0);
  for await (const piece of pieces) {
    // Base64 has no padding between pieces that are whole groups of three.
    const bytes = Buffer.concat([rest, piece]);
    const end = encoding === "hex" ? bytes.length : bytes.length - (bytes.length % 3);
    rest = bytes.subarray(end);
    yield bytes.toString(encoding, 0, end);
  }
  yield `${rest.toString(encoding)}\n`;
}
