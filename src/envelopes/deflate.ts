// java.util.zip's streams. pako is a port of the zlib that the JDK uses.
import { Cursor, cutShort, fromHex, Inflated, startsWith } from "./bytes.js";
import { damaged, type Layer, type LayerKind, library, surely } from "./layer.js";

const pako = library("pako", () => import("pako"));

const GZIP_MAGIC = fromHex("1f8b08");
/** What Java writes for the operating system. */
const UNKNOWN_SYSTEM = 255;

/** zlib's `windowBits` also choose the header: negative for none, and 16 more for gzip's. */
async function zlibLayer(windowBits: number): Promise<Layer> {
  const { Deflate, Inflate } = await pako();
  return {
    wrap(bytes) {
      const header = windowBits > 15 ? { header: { os: UNKNOWN_SYSTEM } } : {};
      const deflate = new Deflate({ windowBits, ...header });
      deflate.push(bytes, true);
      return deflate.result;
    },
    unwrap(bytes, room) {
      const inflated = new Inflated(room);
      const inflate = new Inflate({ windowBits });
      const { strm: stream } = inflate as unknown as { strm: { next_in: number; msg: string } };
      let status: number | undefined;
      inflate.onData = (piece) => inflated.add(piece as Uint8Array);
      inflate.onEnd = (code) => {
        status = code;
      };
      inflate.push(bytes);
      if (status === undefined) throw cutShort(bytes.length);
      if (status !== 0) throw damaged(`zlib says: ${stream.msg || "it needs a dictionary"}.`, stream.next_in);
      new Cursor(bytes, stream.next_in).expectEnd();
      return inflated.from(0);
    },
  };
}

export const gzip: LayerKind = {
  summary: "GZIPOutputStream",
  compresses: true,
  recognise: (bytes) => surely(startsWith(bytes, GZIP_MAGIC)),
  load: () => zlibLayer(31),
};

export const deflate: LayerKind = {
  summary: "DeflaterOutputStream",
  compresses: true,
  recognise([method, flags = 0]) {
    if (method !== 0x78 || (0x7800 + flags) % 31 !== 0) return undefined;
    // 78 01 is also how an instance of the class with id 118 starts.
    return flags === 1 ? "perhaps" : "surely";
  },
  load: () => zlibLayer(15),
};

export const deflateRaw: LayerKind = {
  summary: "a Deflater with nowrap",
  compresses: true,
  isLastResort: true,
  recognise: ([first = 0]) => ((first & 6) === 6 ? undefined : "perhaps"),
  load: () => zlibLayer(-15),
};
