// Zstandard's frames. They are inflated by the reference library, as WebAssembly.
import {
  bigEndian,
  Cursor,
  checkLength,
  fromHex,
  Inflated,
  joined,
  littleEndian,
  split,
  startsWith,
  tooLarge,
} from "./bytes.js";
import { damaged, type Layer, type LayerKind, library, surely } from "./layer.js";
import { deflateBlock } from "./zstd-block.js";

const zstddec = library(
  "zstddec",
  async () => {
    const decoder = new (await import("zstddec")).ZSTDDecoder();
    await decoder.init();
    return decoder;
  },
  "It is WebAssembly, which a content security policy allows with script-src 'wasm-unsafe-eval' and connect-src data:.",
);

const MAGIC = fromHex("28b52ffd");
const LARGEST_BLOCK = 1 << 17;
const [RAW_BLOCK, REPEATED_BYTE, COMPRESSED_BLOCK] = [0, 1, 2];
/** A frame and its content have to fit the module's 2 GB of memory together. */
const LARGEST_CONTENT = 900e6;

/** Passes over a frame. The library has to be told how much room its content may need. */
function measure(cursor: Cursor): { stated: number | undefined; most: number } {
  const start = cursor.offset;
  cursor.expect(MAGIC);
  const flags = cursor.byte();
  const isOneSegment = (flags & 0x20) !== 0;
  cursor.skip(isOneSegment ? 0 : 1);
  if (cursor.littleEndian((1 << (flags & 3)) >> 1) !== 0) throw damaged("The frame needs a dictionary.", start);
  const sizeBytes = flags >> 6 === 0 ? Number(isOneSegment) : 1 << (flags >> 6);
  const stated = sizeBytes === 0 ? undefined : cursor.littleEndian(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
  let most = 0;
  for (let header = 0; (header & 1) === 0; ) {
    header = cursor.littleEndian(3);
    const [type, size] = [(header >> 1) & 3, header >> 3];
    cursor.skip(type === REPEATED_BYTE ? 1 : size);
    most += type === RAW_BLOCK || type === REPEATED_BYTE ? size : LARGEST_BLOCK;
  }
  cursor.skip(flags & 4);
  if (stated !== undefined && stated > most) checkLength(stated, most, start);
  return { stated, most };
}

/** Says that a size of four bytes follows, and that copies reach back 64 kB. */
const OUR_HEADER = Uint8Array.of(0x80, 0x30);

function frameOf(bytes: Uint8Array): Uint8Array[] {
  const pieces = bytes.length > 0 ? split(bytes, 1 << 16) : [bytes];
  const blocks = pieces.flatMap((content, index) => {
    const block = deflateBlock(content);
    const [type, body] = block && block.length < content.length ? [COMPRESSED_BLOCK, block] : [RAW_BLOCK, content];
    return [littleEndian((body.length << 3) | (type << 1) | Number(index === pieces.length - 1)).subarray(0, 3), body];
  });
  return [MAGIC, OUR_HEADER, littleEndian(bytes.length), ...blocks];
}

async function zstdLayer(hasSize: boolean): Promise<Layer> {
  const decoder = await zstddec();
  return {
    wrap: (bytes) => joined([...(hasSize ? [bigEndian(bytes.length)] : []), ...frameOf(bytes)]),
    unwrap(bytes, given) {
      const room = Math.min(given, LARGEST_CONTENT);
      const [cursor, inflated] = [new Cursor(bytes), new Inflated(room)];
      const size = hasSize ? cursor.bigEndian() : undefined;
      do {
        const [start, left] = [cursor.offset, room - inflated.size];
        const { stated, most } = measure(cursor);
        const needed = stated ?? Math.min(most, size ?? most);
        if ((stated ?? 0) > left || cursor.offset - start > LARGEST_CONTENT) throw tooLarge(room);
        // The library takes a room of 0 for none given, and reports any failure as empty content.
        const content = decoder.decode(bytes.subarray(start, cursor.offset), Math.min(needed, left) || 1);
        if (content.length === 0 && most > 0)
          throw needed > left ? tooLarge(room) : damaged("A frame is damaged, and does not inflate.", start);
        inflated.add(content);
      } while (cursor.remaining > 0);
      if (size !== undefined) checkLength(size, inflated.size, 0);
      return inflated.from(0);
    },
  };
}

export const zstd: LayerKind = {
  summary: "Redisson's ZStdCodec",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, MAGIC, 4)),
  load: () => zstdLayer(true),
};

export const zstdFrame: LayerKind = {
  summary: "ZstdOutputStream, as in Spark",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, MAGIC)),
  load: () => zstdLayer(false),
};
