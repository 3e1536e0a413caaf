// Snappy's blocks, alone or each after its length.
import { bigEndian, Cursor, checkLength, fromHex, Inflated, joined, split, startsWith } from "./bytes.js";
import { damaged, type Layer, type LayerKind, library, startsWell, surely } from "./layer.js";

const snappyjs = library("snappyjs", async () => {
  const module = await import("snappyjs");
  return module.default ?? module;
});

/** Walks a block and gives the size of its content. The library would fill up a short one with zeros. */
function measure(block: Cursor): number {
  const start = block.offset;
  const stated = block.varint();
  let size = 0;
  while (size < stated) {
    const tag = block.byte();
    const [kind, upper] = [tag & 3, tag >> 2];
    if (kind === 0) {
      const length = 1 + (upper < 60 ? upper : block.littleEndian(upper - 59));
      size += length;
      if (size <= stated) block.skip(length);
      continue;
    }
    const distance = kind === 1 ? (upper >> 3) * 256 + block.byte() : block.littleEndian(kind === 2 ? 2 : 4);
    if (distance === 0 || distance > size) throw damaged("A copy points outside the data.", block.offset);
    size += kind === 1 ? (upper & 7) + 4 : upper + 1;
  }
  checkLength(stated, size, start);
  return size;
}

/** Whether the bytes are a block, with at most a line break after it. With `mayBeCut`, its start is enough. */
function isBlock(block: Cursor, mayBeCut: boolean): boolean {
  let isWhole: boolean | undefined;
  const starts = startsWell(() => {
    isWhole = measure(block) > 0 && block.remaining <= 2;
  });
  return isWhole ?? (starts && mayBeCut);
}

/** With `blockSize`, each block follows its length, and `header` may stand before any. */
async function snappyLayer(blockSize?: number, header: Uint8Array = new Uint8Array()): Promise<Layer> {
  const { compress, uncompress } = await snappyjs();
  const inflate = (block: Cursor, inflated: Inflated): void => {
    const body = block.bytes.subarray(block.offset);
    const start = inflated.extend(measure(block));
    if (block.remaining > 0) throw damaged("More bytes follow a block.", block.offset);
    try {
      inflated.buffer.set(uncompress(body), start);
    } catch (cause) {
      throw damaged("A block does not inflate.", block.offset, cause);
    }
  };
  return {
    wrap(bytes) {
      if (blockSize === undefined) return compress(bytes);
      const blocks = split(bytes, blockSize).map((content) => compress(content));
      return joined([header, ...blocks.flatMap((block) => [bigEndian(block.length), block])]);
    },
    unwrap(bytes, room) {
      const [cursor, inflated] = [new Cursor(bytes), new Inflated(room)];
      cursor.expect(header);
      if (blockSize === undefined) inflate(cursor, inflated);
      while (cursor.remaining > 0)
        if (header.length === 0 || !cursor.accept(header)) inflate(cursor.part(cursor.bigEndian()), inflated);
      return inflated.from(0);
    },
  };
}

export const snappy: LayerKind = {
  summary: "Redisson's SnappyCodecV2",
  compresses: true,
  recognise: (bytes) => (isBlock(new Cursor(bytes), true) ? "perhaps" : undefined),
  load: () => snappyLayer(),
};

export const snappyChunks: LayerKind = {
  summary: "Redisson's SnappyCodec",
  compresses: true,
  recognise(bytes) {
    const length = bytes.length > 6 && bytes[0] === 0 && bytes[1] === 0 ? new Cursor(bytes).bigEndian() : 0;
    if (length === 0) return undefined;
    // A value after its length starts alike, so the first block has to be whole.
    return surely(isBlock(new Cursor(bytes.subarray(0, 4 + length), 4), false));
  },
  load: () => snappyLayer(0x7fff),
};

/** 0x82, "SNAPPY", 0, and two versions. */
const STREAM_HEADER = fromHex("82534e41505059000000000100000001");

export const snappyStream: LayerKind = {
  summary: "SnappyOutputStream, as in Spark",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, STREAM_HEADER.subarray(0, 8))),
  load: () => snappyLayer(1 << 15, STREAM_HEADER),
};
