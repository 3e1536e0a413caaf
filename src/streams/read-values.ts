import { KryoError } from "../errors.js";
import { NO_BYTES, viewBytes } from "../io/checks.js";
import type { Bytes, Input } from "../io/index.js";
import type { Kryo } from "../kryo.js";
import type { Infer, TypeLike } from "../schema/type.js";
import { Backlog } from "./backlog.js";
import { checkFraming, codecFor, type Framing, needsFraming, readLength, type ValueStreamOptions } from "./framing.js";
import { Puller, type Sequence } from "./puller.js";

/** After an attempt that ran out of bytes, the next waits this many times as long as that one took. */
const PATIENCE = 16;

const INCOMPLETE: unique symbol = Symbol();

/**
 * Reads values from bytes that arrive in pieces of any size. It takes pieces only as values are asked for, and closes
 * the source when the loop ends early.
 */
export function readValues<L extends TypeLike = TypeLike>(
  kryo: Kryo,
  source: Sequence<Bytes> | Bytes,
  options: ValueStreamOptions<L> = {},
): AsyncGenerator<Infer<L>, void, undefined> {
  return valuesOf(source, () => new ValueReader(kryo, codecFor(kryo, options), checkFraming(options)));
}

/** Reads one value. It is told whether the input holds all that will come, and throws `truncated` to wait for more. */
export interface ValueSource<T> {
  readFrom(input: Input, ended: boolean): T;
}

export function readValuesWith<T>(
  kryo: Kryo,
  codec: ValueSource<T>,
  source: Sequence<Bytes> | Bytes,
  framing: Framing | undefined,
): AsyncGenerator<T, void, undefined> {
  return valuesOf(source, () => new ValueReader(kryo, codec, framing));
}

/** The reader is made on the first step, so that bad options reject it as any other failure does. */
async function* valuesOf<T>(
  source: Sequence<Bytes> | Bytes,
  newReader: () => ValueReader<T>,
): AsyncGenerator<T, void, undefined> {
  const reader = newReader();
  const { backlog } = reader;
  const isWhole = ArrayBuffer.isView(source) || "byteLength" in Object(source);
  const pieces = new Puller(isWhole ? [source as Bytes] : (source as Sequence<Bytes>));
  try {
    for (let ended = false; !ended; ) {
      const piece = await pieces.next(backlog.size > reader.tried ? reader.retryAt : undefined);
      if (piece?.done) ended = true;
      else if (piece) {
        backlog.add(viewBytes(piece.value));
        if (!reader.isWorthTrying()) continue;
      }
      while (backlog.size > 0) {
        const value = reader.next(ended);
        if (value === INCOMPLETE) break;
        yield value;
      }
    }
  } finally {
    await pieces.close();
  }
}

/**
 * Without framing, only reading a value tells whether it is all there. A failed attempt is repeated once the bytes
 * have doubled, which keeps the total work linear, or after a pause, so that a value on a quiet socket is not held back.
 */
class ValueReader<T> {
  readonly backlog = new Backlog();
  /** How many bytes were too few for the next value. */
  tried = 0;
  retryAt = 0;
  private readonly input: Input;
  private readonly maxBytes: number;
  private readonly codec: ValueSource<T>;
  private readonly framing: Framing | undefined;
  private isShown = false;

  constructor(kryo: Kryo, codec: ValueSource<T>, framing: Framing | undefined) {
    this.input = kryo.newInput(NO_BYTES);
    this.maxBytes = kryo.limits.maxBytes;
    this.codec = codec;
    this.framing = framing;
  }

  isWorthTrying(): boolean {
    const { size } = this.backlog;
    return size >= this.tried * 2 || size > this.maxBytes || performance.now() >= this.retryAt;
  }

  next(ended: boolean): T | typeof INCOMPLETE {
    const { backlog, input, framing } = this;
    if (!this.isShown) backlog.show(input);
    const value = framing ? this.readFrame(framing, ended) : this.readBare(ended);
    if (value === INCOMPLETE) this.tried = backlog.size;
    else {
      this.tried = 0;
      backlog.drop(input.total() - backlog.offset);
    }
    // The input goes on from where it is, and keeps its decoded text, until the backlog changes under it.
    this.isShown = value !== INCOMPLETE && !framing && backlog.size > 0 && backlog.isIn(input.getBuffer());
    if (!this.isShown) input.release();
    return value;
  }

  private readBare(ended: boolean): T | typeof INCOMPLETE {
    const { backlog, input } = this;
    const started = this.isShown ? undefined : performance.now();
    let value: T;
    try {
      value = this.codec.readFrom(input, ended);
    } catch (error) {
      if (ended || !(error instanceof KryoError) || error.code !== "truncated") throw error;
      this.checkSize(backlog.size + 1);
      const now = performance.now();
      this.retryAt = now + PATIENCE * (now - (started ?? now));
      return INCOMPLETE;
    }
    if (input.total() === backlog.offset) throw needsFraming(backlog.offset);
    this.checkSize(input.total() - backlog.offset);
    return value;
  }

  private readFrame(framing: Framing, ended: boolean): T | typeof INCOMPLETE {
    const { input } = this;
    const length = readLength(input, framing);
    this.checkSize(length ?? 0);
    if (length === undefined || length > input.available()) {
      if (ended) input.require(length ?? input.available() + 1);
      return INCOMPLETE;
    }
    input.setLimit(input.position() + length);
    const value = this.codec.readFrom(input, true);
    if (input.end()) return value;
    const reason = `A frame has ${input.available()} bytes after its value. Check that the classes and options are the writer's.`;
    throw new KryoError("leftover-bytes", reason, { offset: input.offset() });
  }

  private checkSize(size: number): void {
    if (size <= this.maxBytes) return;
    const reason = `A value takes more than ${this.maxBytes} bytes. Check the framing option, or raise limits.maxBytes.`;
    throw new KryoError("limit", reason, { offset: this.backlog.offset });
  }
}
