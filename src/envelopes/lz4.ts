// The three ways in which JVM libraries frame LZ4's blocks.
import {
  bigEndian,
  Cursor,
  checkLength,
  fromAscii,
  fromHex,
  Inflated,
  joined,
  littleEndian,
  split,
  startsWith,
} from "./bytes.js";
import { damaged, type LayerKind, startsWell, surely } from "./layer.js";
import { deflateBlock, inflateBlock } from "./lz4-block.js";
import { xxhash } from "./xxhash.js";

function checkSum(stated: number, found: number, { offset }: Cursor): void {
  if (stated !== found) throw damaged("A checksum does not match.", offset);
}

/** The size, with its highest byte first, and one block. */
export const lz4: LayerKind = {
  summary: "Redisson's LZ4Codec",
  compresses: true,
  recognise(bytes) {
    // A block starts with literals, and is hardly longer than its content.
    const size = bytes.length > 5 && (bytes[4] as number) >= 0x10 ? new Cursor(bytes).bigEndian() : 0;
    if (size === 0 || bytes.length > size * 1.01 + 20) return undefined;
    if (!startsWell(() => inflateBlock(new Cursor(bytes.subarray(0, 256), 4), new Inflated(size), 0))) return undefined;
    return bytes[0] === 0 && size <= bytes.length * 255 ? "surely" : "perhaps";
  },
  load: () => ({
    wrap: (bytes) => joined([bigEndian(bytes.length), deflateBlock(bytes)]),
    unwrap(bytes, room) {
      const [cursor, inflated] = [new Cursor(bytes), new Inflated(room)];
      const size = cursor.bigEndian();
      inflateBlock(cursor, inflated, 0);
      checkLength(size, inflated.size, 0);
      return inflated.from(0);
    },
  }),
};

const STREAM_MAGIC = fromAscii("LZ4Block");
const [STORED, COMPRESSED] = [0x10, 0x20];
/** Spark's blocks hold 2 ** (10 + 5) bytes. */
const SPARK_LEVEL = 5;

const streamSum = (content: Uint8Array): number => (content.length ? xxhash(content, 0x9747b28c) & 0xfffffff : 0);

function streamBlock(content: Uint8Array): Uint8Array[] {
  const block = deflateBlock(content);
  const [method, body] = block.length < content.length ? [COMPRESSED, block] : [STORED, content];
  const numbers = [body.length, content.length, streamSum(content)].map(littleEndian);
  return [STREAM_MAGIC, Uint8Array.of(method | SPARK_LEVEL), ...numbers, body];
}

/** Blocks with a header each. An empty one ends a stream, and Spark joins streams. */
export const lz4Block: LayerKind = {
  summary: "LZ4BlockOutputStream, as in Spark",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, STREAM_MAGIC)),
  load: () => ({
    wrap: (bytes) => joined([...split(bytes, 1024 << SPARK_LEVEL), new Uint8Array()].flatMap(streamBlock)),
    unwrap(bytes, room) {
      const [cursor, inflated] = [new Cursor(bytes), new Inflated(room)];
      for (let size = -1; size !== 0 || cursor.remaining > 0; ) {
        cursor.expect(STREAM_MAGIC);
        const method = cursor.byte() & 0xf0;
        const [length, start] = [cursor.littleEndian(4), inflated.size];
        size = cursor.littleEndian(4);
        const sum = cursor.littleEndian(4);
        if (method === STORED) inflated.add(cursor.take(length));
        else inflateBlock(cursor.part(length), inflated, start);
        checkLength(size, inflated.size - start, cursor.offset);
        checkSum(sum, streamSum(inflated.from(start)), cursor);
      }
      return inflated.from(0);
    },
  }),
};

const FRAME_MAGIC = fromHex("04224d18");
const [VERSION_1, INDEPENDENT, BLOCK_SUMS, HAS_SIZE, CONTENT_SUM, DICTIONARY] = [0x40, 0x20, 0x10, 8, 4, 1];
const IS_STORED = 2 ** 31;
const BLOCKS_OF_64_KB = 0x40;

const headerSum = (header: Uint8Array): number => (xxhash(header) >> 8) & 0xff;

function frameBlock(content: Uint8Array): Uint8Array[] {
  const block = deflateBlock(content);
  if (block.length < content.length) return [littleEndian(block.length), block];
  return [littleEndian(IS_STORED + content.length), content];
}

function inflateFrame(cursor: Cursor, inflated: Inflated): void {
  cursor.expect(FRAME_MAGIC);
  const [headerStart, start] = [cursor.offset, inflated.size];
  const flags = cursor.littleEndian(2);
  if ((flags & (0xc0 | DICTIONARY)) !== VERSION_1)
    throw damaged("The frame has an unknown version, or needs a dictionary.", headerStart);
  const size = flags & HAS_SIZE ? cursor.littleEndian(8) : undefined;
  const header = cursor.bytes.subarray(headerStart, cursor.offset);
  checkSum(cursor.byte(), headerSum(header), cursor);
  for (let length = cursor.littleEndian(4); length !== 0; length = cursor.littleEndian(4)) {
    const block = cursor.part(length % IS_STORED);
    const body = block.bytes.subarray(block.offset);
    if (flags & BLOCK_SUMS) checkSum(cursor.littleEndian(4), xxhash(body), cursor);
    if (length >= IS_STORED) inflated.add(body);
    else inflateBlock(block, inflated, flags & INDEPENDENT ? inflated.size : start);
  }
  if (size !== undefined) checkLength(size, inflated.size - start, headerStart);
  if (flags & CONTENT_SUM) checkSum(cursor.littleEndian(4), xxhash(inflated.from(start)), cursor);
}

/** LZ4's own frame format. */
export const lz4Frame: LayerKind = {
  summary: "LZ4FrameOutputStream",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, FRAME_MAGIC)),
  load: () => ({
    wrap(bytes) {
      const header = Uint8Array.of(VERSION_1 | INDEPENDENT | CONTENT_SUM, BLOCKS_OF_64_KB);
      const blocks = split(bytes, 1 << 16).flatMap(frameBlock);
      const end = [0, xxhash(bytes)].map(littleEndian);
      return joined([FRAME_MAGIC, header, Uint8Array.of(headerSum(header)), ...blocks, ...end]);
    },
    unwrap(bytes, room) {
      const [cursor, inflated] = [new Cursor(bytes), new Inflated(room)];
      do inflateFrame(cursor, inflated);
      while (cursor.remaining > 0);
      return inflated.from(0);
    },
  }),
};
