// `decode`, `encode` and `convert`, which each pass values from one stream to another.
import { namesOf } from "../envelopes/contents.js";
import { type Envelope, loadEnvelope } from "../envelopes/index.js";
import { redisCli } from "../envelopes/redis-cli.js";
import { KryoError } from "../errors.js";
import { settingsOf } from "../internal.js";
import { fromJson, type Json, toJson } from "../json/index.js";
import type { Kryo, Registrar } from "../kryo.js";
import { writeValues } from "../streams/index.js";
import { Puller } from "../streams/puller.js";
import type { FormatFlags, SetupFlags, TextFlags } from "./flags.js";
import { openBytes, openFile, type Source, wholeOf } from "./input.js";
import { describedValues } from "./inspect/self-described.js";
import { jsonLines } from "./json-lines.js";
import { jsonPieces, lightText, PIECE_LENGTH } from "./json-text.js";
import { isStandard, writeOutput } from "./output.js";
import { loadSchema } from "./schema.js";
import { createKryo, KRYO_OPTIONS, type Layout, layoutOf } from "./setup.js";
import { count, note, Progress } from "./terminal.js";
import { textOf } from "./text.js";
import { hostEnvelope, type UnwrappedStream, unwrapStream } from "./unwrap.js";
import { type Fallback, valuesIn } from "./values.js";

interface Flags extends SetupFlags, TextFlags {
  out?: string;
}

export async function decode(file: string | undefined, flags: Flags): Promise<void> {
  const registrars = await loadSchema(flags);
  // A mistake in the flags is reported before the input is waited for.
  layoutOf(await createKryo(flags, registrars), flags);
  const job = new Job(await openBytes(file, flags), flags.out);
  async function* text(): AsyncGenerator<string> {
    const { stream, kryo, layout } = await job.open(flags, registrars);
    const values = job.read(stream, kryo, layout, describedValues(flags, kryo, layout));
    for await (const piece of linesOf(values, (value) => toJson(value, layout.type, { kryo })))
      yield job.toTerminal ? piece.replace(CONTROLS, escaped) : piece;
  }
  await job.write(text());
}

/** JSON leaves some of these as they are, and a terminal would obey them. */
const CONTROLS = /[^\P{Cc}\n]|\p{Cf}/gu;

const escaped = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export async function encode(file: string | undefined, flags: Flags): Promise<void> {
  const kryo = await createKryo(flags, await loadSchema(flags));
  const layout = layoutOf(kryo, flags);
  const envelope = await envelopeOf(flags);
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
  const bytes = wrapped(writeValues(kryo, values(), layout), envelope);
  await job.write(encoding ? asText(bytes, encoding) : bytes);
}

export async function convert(file: string | undefined, flags: Flags): Promise<void> {
  const registrars = await loadSchema(flags);
  // A mistake in the flags is reported before the input is waited for.
  await createKryo(targetOf(flags), registrars);
  const job = new Job(await openBytes(file, flags), flags.out);
  job.refuseTerminal("Pass --out, or redirect them.");
  const { stream, kryo: reader, layout } = await job.open(flags, registrars);
  const target = targetOf(stream.flags);
  const writer = await createKryo(target, registrars);
  if (settingsOf(reader).references && !settingsOf(writer).references && target.references === undefined)
    note(
      "The output has references off, so shared objects are repeated. Pass --to-references if its reader has them on.",
    );
  const found = namesOf(stream.layers.filter(({ kind }) => kind !== redisCli));
  const keepsLayers = !("toHost" in flags || "toEnvelope" in flags) && (target.envelope ?? "auto") === "auto";
  const envelope = await envelopeOf(keepsLayers ? { ...target, envelope: found } : target);
  await job.write(wrapped(writeValues(writer, job.read(stream, reader, layout), layoutOf(writer, target)), envelope));
}

async function envelopeOf(flags: FormatFlags): Promise<Envelope> {
  return loadEnvelope(flags.envelope ?? (await hostEnvelope(flags)), { maxInflatedBytes: flags.maxInflatedBytes });
}

/** An envelope goes around the whole output. */
async function* wrapped(pieces: AsyncIterable<Uint8Array>, envelope: Envelope): AsyncGenerator<Uint8Array> {
  if (envelope.name === "none") yield* pieces;
  else yield envelope.wrap(await wholeOf({ name: "The output", size: undefined, pieces }));
}

/** The input's flags, with those that start with `to` in their place. */
function targetOf(flags: SetupFlags): FormatFlags {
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
  const dropped = changes.host === undefined ? [] : [...KRYO_OPTIONS, "envelope"].map((name) => [name, undefined]);
  return { ...flags, ...Object.fromEntries(dropped), ...changes };
}

/** One run from an input to an output, which knows how far it has got. */
class Job {
  readonly source: Source;
  readonly progress: Progress;
  readonly toTerminal: boolean;
  /** The line or value that is being worked on. */
  place: string | undefined = undefined;
  private readonly notes: string[] = [];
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

  /** Takes off the input's envelope, which may also tell its host. */
  async open(flags: Flags, registrars: Registrar[]): Promise<{ stream: UnwrappedStream; kryo: Kryo; layout: Layout }> {
    const stream = await unwrapStream({ ...this.source, pieces: this.pieces() }, flags, registrars);
    const kryo = await createKryo(stream.flags, registrars);
    return { stream, kryo, layout: layoutOf(kryo, stream.flags) };
  }

  async *read(stream: UnwrappedStream, kryo: Kryo, layout: Layout, fallback?: Fallback): AsyncGenerator<unknown> {
    this.place = "value 1";
    for await (const value of valuesIn(stream, kryo, layout, (text) => this.notes.push(text), fallback)) {
      yield value;
      this.place = `value ${++this.progress.values + 1}`;
    }
    this.place = undefined;
  }

  async write(pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
    try {
      await writeOutput(this.out, pieces);
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "io" || this.place === undefined) throw error;
      throw new KryoError(error.code, `${this.source.name}, ${this.place}: ${error.message}`, { cause: error });
    } finally {
      this.progress.clear();
      for (const text of this.notes) note(text);
    }
    if (!isStandard(this.out)) note(`Wrote ${count(this.progress.values, "value")} to ${this.out}.`);
  }
}

/** Joins lines, since each write is a system call, but holds none back for long while the input pauses. */
async function* linesOf(values: AsyncIterable<unknown>, jsonOf: (value: unknown) => Json): AsyncGenerator<string> {
  const items = new Puller(values);
  let batch = "";
  let deadline: number | undefined;
  try {
    for (let item = await items.next(); !item?.done; item = await items.next(deadline)) {
      if (item) {
        const json = jsonOf(item.value);
        const line = lightText(json);
        if (line === undefined) {
          const before = batch;
          batch = "";
          yield before;
          yield* jsonPieces(json);
        }
        batch += `${line ?? ""}\n`;
      }
      deadline ??= performance.now() + 1;
      if (item && batch.length < PIECE_LENGTH) continue;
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
