import { Output } from "../io/index.js";
import type { Kryo } from "../kryo.js";
import type { Infer, TypeLike } from "../schema/type.js";
import { checkFraming, codecFor, needsFraming, type ValueStreamOptions, writeLength } from "./framing.js";
import { Puller, type Sequence } from "./puller.js";

const BATCH_SIZE = 1 << 16;

/** How long a value may wait for others to join its batch. */
const BATCH_MILLISECONDS = 1;

/**
 * Gives the bytes of the values, in pieces that the caller owns and that each end with a whole value. It takes values
 * only as pieces are asked for. If a value fails, those before it are given first.
 */
export function writeValues<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  values: Sequence<NoInfer<Infer<L>> | null>,
  options: ValueStreamOptions<L> = {},
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  return batchesOf(kryo, values, options);
}

async function* batchesOf<L extends TypeLike>(
  kryo: Kryo,
  values: Sequence<Infer<L> | null>,
  options: ValueStreamOptions<L>,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const codec = codecFor(kryo, options);
  const framing = checkFraming(options);
  const items = new Puller(values, signal);
  let body = kryo.newOutput(0, kryo.limits.maxBytes);
  let batch = new Output(0);

  function add(value: Infer<L>): void {
    body.reset();
    codec.writeTo(body, value);
    if (framing) writeLength(batch, framing, body.position());
    else if (body.position() === 0) throw needsFraming();
    batch.writeBytes(body.getBuffer(), 0, body.position());
  }

  /** Says whether more values may follow. */
  async function fillBatch(): Promise<boolean> {
    let deadline: number | undefined;
    while (batch.position() < BATCH_SIZE) {
      const next = items.next(deadline);
      const item = "then" in next ? await next : next;
      if (item === undefined || item.done) return item === undefined;
      add(item.value as Infer<L>);
      deadline ??= performance.now() + BATCH_MILLISECONDS;
    }
    return true;
  }

  try {
    for (let more = true; more; ) {
      try {
        more = await fillBatch();
      } finally {
        const bytes = batch.takeBytes();
        if (bytes.length > BATCH_SIZE * 16) [body, batch] = [kryo.newOutput(0, kryo.limits.maxBytes), new Output(0)];
        if (bytes.length > 0) yield bytes;
      }
    }
  } finally {
    await items.close();
  }
}

/**
 * Writes the values to a web stream at its pace, and closes it. It ends as `pipeTo` does: a failure of the values aborts
 * the stream, and a failure of the stream cancels the values, even while they are idle.
 */
export async function pipeValues<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  values: Sequence<NoInfer<Infer<L>> | null>,
  destination: WritableStream<Uint8Array<ArrayBuffer>>,
  options: ValueStreamOptions<L> = {},
): Promise<void> {
  const writer = destination.getWriter();
  const ended = new AbortController();
  writer.closed.then(
    () => ended.abort(new TypeError("The destination is closed.")),
    (error) => ended.abort(error),
  );
  try {
    for await (const piece of batchesOf(kryo, values, options, ended.signal)) await writer.write(piece);
    await writer.close();
  } catch (error) {
    await writer.abort(error);
    throw error;
  } finally {
    writer.releaseLock();
  }
}
