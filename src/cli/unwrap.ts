// From a command's input to Kryo's bytes: takes off the envelope that is named, the host's, or the one that is found.
import { type Contents, peel, roomOf } from "../envelopes/contents.js";
import { detect, READS } from "../envelopes/detect.js";
import { KNOWN_PREFIXES, magic, padding } from "../envelopes/frames.js";
import { layersLike, type NamedLayer, parseLayers, sureLayer } from "../envelopes/names.js";
import { redisCli } from "../envelopes/redis-cli.js";
import { KryoError } from "../errors.js";
import type { Kryo, Registrar } from "../kryo.js";
import { readLength } from "../streams/framing.js";
import { Puller } from "../streams/puller.js";
import type { SetupFlags } from "./flags.js";
import { joinPieces, type Source, wholeOf } from "./input.js";
import { createKryo, hostOf, type Layout, layoutOf } from "./setup.js";
import { NO_VALUE, type Padding, Tail } from "./tail.js";

/** Kryo's bytes, and how to read them. */
export interface Unwrapped extends Contents {
  /** The flags, with the host that the bytes turned out to have. */
  readonly flags: SetupFlags;
  readonly padding: Padding;
}

/** Settings are judged on the start of a long file. */
export const SAMPLE_SIZE: number = 1 << 16;

/** How much of a stream is looked at for an envelope, and for how many milliseconds its end is waited for. */
const HEAD_SIZE = 1 << 20;
const PATIENCE = { usual: 100, suspect: 3000 };

/** `isEager` has a layer count even where the bytes also read without it, as an explicit `auto` does. */
export async function unwrap(
  bytes: Uint8Array,
  given: SetupFlags,
  registrars: readonly Registrar[],
  isEager = false,
): Promise<Unwrapped> {
  const room = roomOf({ maxInflatedBytes: given.maxInflatedBytes });
  const take = async (contents: Contents, named: NamedLayer): Promise<Contents> =>
    peel(contents, named, await named.kind.load(named.argument), room);
  const isNamed = given.envelope !== undefined && given.envelope !== "auto";
  let contents: Contents = { bytes, layers: [] };
  // Like --hex, this is how the value was fetched, not how it is stored.
  const outermost = sureLayer(bytes);
  if (outermost?.kind === redisCli && !/none|redis-cli/i.test(given.envelope ?? ""))
    contents = await take(contents, outermost);

  const host = (await hostOf(given, registrars))?.writerOf?.(contents.bytes);
  const flags = host ? { ...given, host: host.name } : given;
  const names = isNamed ? given.envelope : given.envelope === "auto" ? undefined : await hostEnvelope(flags);
  if (names !== undefined) {
    const layers = parseLayers(names);
    for (const named of layers) if (named.kind !== padding) contents = await take(contents, named);
    const rule = layers.at(-1)?.kind === padding ? "always" : layers.length === 0 ? "never" : "likely";
    if (rule === "always" && flags.framing && flags.framing !== "none")
      throw new KryoError("option", "After framed values, zeros are empty frames. Leave out padding or --framing.");
    return { ...contents, flags, padding: rule };
  }

  const expectsEnvelope = isEager || flags.envelope === "auto" || flags.host !== undefined;
  const kryo = await createKryo(flags, registrars);
  const layout = layoutOf(kryo, flags);
  const outer = contents.layers.length;
  contents = await detect(contents, room, ({ bytes: inside, layers }) =>
    score(inside, kryo, layout, !expectsEnvelope && layers.length === outer),
  );
  return { ...contents, flags: withHostOfPrefix(flags, contents), padding: usualPadding(flags) };
}

const usualPadding = ({ envelope }: SetupFlags): Padding =>
  envelope === "auto" ? "always" : envelope === "none" ? "never" : "likely";

/** What the host of these flags always wraps around its values. */
export const hostEnvelope = async (flags: SetupFlags): Promise<string | undefined> =>
  (await hostOf(flags, []))?.envelope;

function withHostOfPrefix(flags: SetupFlags, { layers }: Contents): SetupFlags {
  const host = KNOWN_PREFIXES[layers.find(({ kind }) => kind === magic)?.argument ?? ""];
  return host === undefined || flags.host !== undefined ? flags : { ...flags, host };
}

/** One value is likelier than several, and several that start with null are likelier a header. */
function score(bytes: Uint8Array, kryo: Kryo, layout: Layout, isPreferred: boolean): number {
  const input = kryo.newInput(bytes.subarray(0, SAMPLE_SIZE));
  const [codec, tail] = [kryo.codec(layout.type, { withClass: layout.withClass }), new Tail(layout, "likely")];
  let values = 0;
  try {
    for (let start = -1; !input.end() && input.position() > start; ) {
      start = input.position();
      if (layout.framing) readLength(input, layout.framing);
      if (tail.next(input, true, () => codec.readFrom(input)) !== NO_VALUE) values++;
    }
  } catch (error) {
    if (!(error instanceof KryoError)) throw error;
    if (error.code !== "truncated" || bytes.length <= SAMPLE_SIZE) return values > 0 ? 0 : (error.offset ?? 0);
    // The sample ended, perhaps inside the first value.
    if (values === 0) return READS - 1;
  }
  return isPreferred || layout.framing ? READS + 2 : tail.mayBeHeader ? 0 : READS + Number(values === 1);
}

/** {@link Unwrapped} for a stream. Only one that has an envelope is held in memory whole. */
export type UnwrappedStream = Omit<Unwrapped, "bytes"> & {
  readonly pieces: Source["pieces"];
  /** The first bytes. */
  readonly head: Uint8Array;
};

export async function unwrapStream(
  source: Source,
  flags: SetupFlags,
  registrars: readonly Registrar[],
): Promise<UnwrappedStream> {
  const named = flags.envelope ?? (await hostEnvelope(flags));
  const isNamed = named !== undefined && named !== "auto" && named !== "none";
  // A frame's length looks like the header of an envelope.
  const isBare = named === "none" || (named === undefined && flags.framing !== undefined && flags.framing !== "none");
  const { head, pieces, isWhole } = await peek(source, isBare || isNamed ? 0 : HEAD_SIZE);
  const mayBeWrapped = (): boolean =>
    sureLayer(head) !== undefined || (head.length >= HEAD_SIZE && mayBeCompressed(head));
  if (isBare || !(isNamed || isWhole || mayBeWrapped()))
    return { head, pieces, layers: [], flags, padding: usualPadding(flags) };
  const { bytes, ...rest } = await unwrap(await wholeOf({ ...source, pieces }), flags, registrars);
  return { ...rest, head: bytes, pieces: [bytes] };
}

const mayBeCompressed = (head: Uint8Array): boolean =>
  [...layersLike(head)].some(({ kind }) => kind.compresses && !kind.isLastResort);

/** Looks at the first piece of a stream, and at those that follow it at once, up to `size` bytes. */
async function peek(
  source: Source,
  size: number,
): Promise<Pick<UnwrappedStream, "head" | "pieces"> & { isWhole: boolean }> {
  const puller = new Puller<Uint8Array>(source.pieces);
  const first: Uint8Array[] = [];
  let [length, isWhole] = [0, false];
  let deadline: number | undefined;
  do {
    const step = await puller.next(deadline);
    if (step === undefined) break;
    isWhole = step.done === true;
    if (step.done) break;
    first.push(step.value);
    length += step.value.length;
    // Only a pipe keeps its reader waiting.
    if (source.size === undefined)
      deadline ??= performance.now() + (mayBeCompressed(step.value) ? PATIENCE.suspect : PATIENCE.usual);
  } while (length < size || length === source.size);
  const head = joinPieces(first);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      for (let step = isWhole ? undefined : await puller.next(); step && !step.done; step = await puller.next())
        yield step.value;
    } finally {
      await puller.close();
    }
  }
  return { head, pieces: pieces(), isWhole };
}
