import { readFileSync } from "node:fs";
import { unhex } from "../support/kryo.js";

/** Each of Java's writers in test/jvm/envelopes, with its layer. */
export const WRITERS = {
  GZIPOutputStream: "gzip",
  DeflaterOutputStream: "deflate",
  nowrap: "deflate-raw",
  LZ4Codec: "lz4",
  LZ4CodecV2: "lz4",
  LZ4BlockOutputStream: "lz4-block",
  LZ4FrameOutputStream: "lz4-frame",
  "LZ4FrameOutputStream+checksums": "lz4-frame",
  SnappyCodecV2: "snappy",
  SnappyCodec: "snappy-chunks",
  SnappyOutputStream: "snappy-stream",
  ZStdCodec: "zstd",
  ZstdOutputStream: "zstd-frame",
  "ZstdOutputStream+checksum": "zstd-frame",
  "Zstd.compress": "zstd-frame",
  OutputChunked: "chunks",
};

export const WORDS = Array.from({ length: 40 }, (_, index) => `order ${index % 7} of ${index}`);

export const VECTOR_FILE = new URL("../vectors/envelopes.json", import.meta.url);

/** What a writer made of Kryo's bytes for the string "10" (`short`) or for a list of {@link WORDS} (`words`). */
export const wrappedBy = (writer, sample = "words") =>
  unhex(JSON.parse(readFileSync(VECTOR_FILE, "utf8"))[writer][sample]);
