import { Deflate, Inflate } from "pako";
import { describe, KryoError } from "../errors.js";
import { Input, Output } from "../io/index.js";
import { checkOptionNames } from "../schema/define-class.js";
import type { SerializerSpec, WrappingSerializer } from "../schema/serializer.js";

/** The settings of a {@link DeflateSerializer}. */
export interface DeflateOptions {
  /** From 0 to 9. Default 4, as in Java. */
  compressionLevel?: number;
  /** Whether zlib's header and checksum are left out. Default true, as in Java. */
  noHeaders?: boolean;
  /** The most that all deflated parts of one value may inflate to. Default 128 MiB. */
  maxInflatedBytes?: number;
}

const CHUNK_SIZE = 256;

/** Java's `DeflateSerializer`: compresses what another serializer writes. */
export class DeflateSerializer implements WrappingSerializer {
  readonly wrapped: SerializerSpec | undefined;
  private readonly level: number;
  private readonly raw: boolean;
  private readonly maxInflatedBytes: number;

  /** Without `wrapped`, it compresses what the class's usual serializer writes. */
  constructor(wrapped?: SerializerSpec, options: DeflateOptions = {}) {
    checkOptionNames(options, "compressionLevel noHeaders maxInflatedBytes", "DeflateSerializer");
    const { compressionLevel = 4, noHeaders = true, maxInflatedBytes = 2 ** 27 } = options;
    if (!Number.isInteger(compressionLevel) || compressionLevel < -1 || compressionLevel > 9) {
      throw new KryoError("option", `compressionLevel is ${describe(compressionLevel)}. Use 0 to 9.`);
    }
    if (!(maxInflatedBytes >= 0))
      throw new KryoError("option", `maxInflatedBytes is ${describe(maxInflatedBytes)}. Use a size.`);
    this.wrapped = wrapped;
    this.level = compressionLevel;
    this.raw = noHeaders;
    this.maxInflatedBytes = maxInflatedBytes;
  }

  writeAround(output: Output, writeInside: (inside: Output) => void): void {
    const inside = new Output(CHUNK_SIZE, -1, { version: output.format.version });
    writeInside(inside);
    if (inside.position() > this.maxInflatedBytes) throw this.tooLarge();
    const chunks = output.chunked(CHUNK_SIZE);
    const deflate = new Deflate({ level: this.level as 4, raw: this.raw });
    // Java sends zlib's header as a chunk of its own.
    let headerSize = this.raw || inside.position() === 0 ? 0 : 2;
    deflate.onData = (data) => {
      const piece = data as Uint8Array;
      chunks.writeBytes(piece, 0, headerSize);
      if (headerSize > 0) chunks.flush();
      chunks.writeBytes(piece.subarray(headerSize));
      headerSize = 0;
    };
    deflate.push(inside.getBuffer().subarray(0, inside.position()), true);
    chunks.endChunk();
  }

  readAround(input: Input, readInside: (inside: Input) => unknown, unwrapped: number): unknown {
    const chunks = input.chunked();
    const inflated = new Output(CHUNK_SIZE);
    const inflate = new Inflate({ raw: this.raw, chunkSize: 16384 });
    let isWhole = false;
    inflate.onData = (piece) => {
      if (unwrapped + inflated.position() + piece.byteLength > this.maxInflatedBytes) throw this.tooLarge();
      inflated.writeBytes(piece as Uint8Array);
    };
    inflate.onEnd = (status) => {
      isWhole = status === 0;
    };
    inflate.push(chunks.rest());
    chunks.nextChunk();
    if (!isWhole) throw new KryoError("malformed", "The deflated data is damaged. Check `noHeaders` on both sides.");
    const inside = new Input(inflated.getBuffer(), 0, inflated.position(), { version: input.format.version });
    try {
      const value = readInside(inside);
      if (inside.end()) return value;
    } catch (error) {
      // More bytes from a stream would not help, and offsets in the inflated bytes mean nothing to the caller.
      if (!(error instanceof KryoError) || error.offset === undefined) throw error;
      throw new KryoError(error.code === "truncated" ? "malformed" : error.code, `In deflated data: ${error.reason}`);
    }
    throw new KryoError("malformed", "The deflated data has more bytes than its value takes.");
  }

  private tooLarge(): KryoError {
    const reason = `The deflated data holds over ${this.maxInflatedBytes} bytes. If it is meant to, raise maxInflatedBytes.`;
    return new KryoError("limit", reason);
  }
}
