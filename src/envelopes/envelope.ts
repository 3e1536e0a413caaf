import { type Infer, type Type, type TypeLike, t } from "../class-model.js";
import { KryoError } from "../errors.js";
import { attempt, type CodecOptions, type ReadResult, type TypedCodec } from "../internal.js";
import { viewBytes } from "../io/checks.js";
import type { Bytes } from "../io/index.js";
import type { Kryo } from "../kryo.js";
import { joined, tooLarge } from "./bytes.js";
import { type Contents, type EnvelopeOptions, insideOf, namesOf, peel, roomOf, tailOf } from "./contents.js";
import { detect, READS } from "./detect.js";
import { padding } from "./frames.js";
import { type NamedLayer, parseLayers } from "./names.js";

/** Writes and reads single values in an envelope. Its functions need no `this`. */
export type WrappedCodec<T> = Pick<TypedCodec<T>, "write" | "read" | "tryRead">;

/** What a JVM library puts around Kryo's bytes. */
export interface Envelope {
  /** Its layers, from the outermost, as `loadEnvelope` takes them. */
  readonly name: string;
  /** Puts the layers around Kryo's bytes. */
  wrap(bytes: Bytes): Uint8Array<ArrayBuffer>;
  /** The bytes inside, which may share the memory of those given. Padding stays, as only `codec` can tell its start. */
  unwrap(bytes: Bytes): Uint8Array;
  /** `kryo.codec`, with the envelope around each value. */
  codec<L extends TypeLike = Type>(kryo: Kryo, type?: L, options?: CodecOptions): WrappedCodec<Infer<L>>;
}

/**
 * The envelope of these layers, from the outermost, as in `"map-cache,lz4"`. It loads the compression libraries that
 * they need, and is synchronous from then on. Without layers, or with `"none"`, it changes nothing.
 */
export async function loadEnvelope(layers = "none", options: EnvelopeOptions = {}): Promise<Envelope> {
  const named = parseLayers(layers);
  const { wrap, open } = await loadLayers(named, roomOf(options));
  return {
    name: namesOf(named),
    wrap,
    unwrap: (bytes) => open(bytes).bytes,
    codec<L extends TypeLike>(kryo: Kryo, type?: L, codecOptions?: CodecOptions): WrappedCodec<Infer<L>> {
      const codec = kryo.codec((type ?? t.any) as L, codecOptions);
      const read = (bytes: Bytes): Infer<L> => {
        const inside = open(bytes).bytes;
        const result = isPadded(named) ? readPadded(kryo, codec, inside).result : codec.tryRead(inside);
        if (result.ok) return result.value;
        throw insideOf(named, result.error);
      };
      return { write: (value) => wrap(codec.write(value)), read, tryRead: (bytes) => attempt(() => read(bytes)) };
    },
  };
}

const isPadded = (layers: readonly NamedLayer[]): boolean => layers.at(-1)?.kind === padding;

export async function loadLayers(
  named: readonly NamedLayer[],
  room: number,
): Promise<{ wrap: Envelope["wrap"]; open(bytes: Bytes): Contents }> {
  const layers = await Promise.all(named.map(async (each) => ({ each, layer: await each.kind.load(each.argument) })));
  return {
    wrap(bytes) {
      let wrapped = viewBytes(bytes);
      for (const { each, layer } of layers.toReversed()) {
        // What is written has to be readable with the same options.
        if (each.kind.compresses && wrapped.length > room) throw tooLarge(room);
        wrapped = layer.wrap(wrapped);
      }
      return joined([wrapped]);
    },
    open: (bytes) =>
      layers.reduce<Contents>((contents, { each, layer }) => peel(contents, each, layer, room), {
        bytes: viewBytes(bytes),
        layers: [],
      }),
  };
}

/** Reads a value that zeros, and redis-cli's line break, may follow. */
function readPadded<T>(kryo: Kryo, codec: TypedCodec<T>, bytes: Uint8Array): { result: ReadResult<T>; zeros: number } {
  const input = kryo.newInput(bytes);
  const result = attempt(() => codec.readFrom(input));
  const [offset, { start, end }] = [input.position(), tailOf(bytes)];
  if (!result.ok || offset >= start) return { result, zeros: Math.max(0, end - offset) };
  const reason =
    "The value ends here, but more than zeros follow. Check that the classes and options are the writer's.";
  return { result: { ok: false, error: new KryoError("leftover-bytes", reason, { offset }) }, zeros: 0 };
}

/** Reads one value from whatever known layers are around it. The envelope that it gives writes them again. */
export async function readWrapped<L extends TypeLike = Type>(
  kryo: Kryo,
  bytes: Bytes,
  type?: L,
  options: EnvelopeOptions & CodecOptions = {},
): Promise<{ value: Infer<L>; envelope: Envelope }> {
  const room = roomOf(options, "withClass");
  const codec = kryo.codec((type ?? t.any) as L, { withClass: options.withClass });
  const readings = new Map<Contents, ReturnType<typeof readPadded<Infer<L>>>>();
  const read = (contents: Contents) => {
    const reading = readings.get(contents) ?? readPadded(kryo, codec, contents.bytes);
    readings.set(contents, reading);
    return reading;
  };
  const contents = await detect({ bytes: viewBytes(bytes), layers: [] }, room, (candidate) => {
    const { result, zeros } = read(candidate);
    return result.ok ? READS + Number(zeros === 0) : (result.error.offset ?? 0);
  });
  const { result, zeros } = read(contents);
  if (!result.ok) throw insideOf(contents.layers, result.error);
  const names = namesOf(contents.layers) + (zeros > 0 ? `,padding:${contents.bytes.length}` : "");
  return { value: result.value, envelope: await loadEnvelope(names, { maxInflatedBytes: room }) };
}
