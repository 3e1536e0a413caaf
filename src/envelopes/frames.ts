// The layers that only put bytes before, between or after the value's.
import { packMapCacheEntry, unpackMapCacheEntry } from "../hosts/redisson/map-cache.js";
import { dataViewOf } from "../io/checks.js";
import { Cursor, fromHex, Inflated, joined, split, startsWith, toHex, varint } from "./bytes.js";
import { type LayerKind, surely } from "./layer.js";
import { lineBreakSizes } from "./redis-cli.js";

const SIZE = /^[1-9]\d{0,8}$/;

const maxIdleOf = (bytes: Uint8Array): number => dataViewOf(bytes).getFloat64(0, true);

export const mapCache: LayerKind = {
  summary: "an entry of Redisson's RMapCache",
  argument: { pattern: /^\d{1,15}$/, example: "60000", foundIn: (bytes) => maxIdleOf(bytes) || undefined },
  recognise(bytes) {
    if (bytes.length <= 16 || !Number.isSafeInteger(maxIdleOf(bytes)) || maxIdleOf(bytes) < 0) return undefined;
    const length = new Cursor(bytes, 8).littleEndian(8);
    return surely(length > 0 && length < 2 ** 31);
  },
  load: (maxIdle = "0") => ({
    wrap: (bytes) => packMapCacheEntry(bytes, Number(maxIdle)),
    unwrap: (bytes) => unpackMapCacheEntry(bytes).value,
  }),
};

/** The prefixes that are recognised, with the host that writes each. */
export const KNOWN_PREFIXES: Readonly<Record<string, string>> = { f6e0a5c0: "jetcache", "4a953a82": "jetcache-kryo4" };

export const magic: LayerKind = {
  summary: "a fixed prefix",
  argument: { pattern: /^(?:[\da-f]{2})+$/, example: "4a953a82", foundIn: (bytes) => toHex(bytes.subarray(0, 4)) },
  recognise: (bytes) => surely(Object.keys(KNOWN_PREFIXES).some((digits) => startsWith(bytes, fromHex(digits)))),
  load(digits = "") {
    const prefix = fromHex(digits);
    return {
      wrap: (bytes) => joined([prefix, bytes]),
      unwrap(bytes) {
        new Cursor(bytes).expect(prefix);
        return bytes.subarray(prefix.length);
      },
    };
  },
};

/** Kryo's bytes for a Guava Optional, whose byte[] goes by name. */
const PRESENT = fromHex("0b01005bc2");
const ABSENT = fromHex("0b00");

export const stormState: LayerKind = {
  summary: "Storm's DefaultStateEncoder",
  recognise: (bytes) => (startsWith(bytes, PRESENT) ? "perhaps" : undefined),
  load: () => ({
    wrap: (bytes) => joined([PRESENT, varint(bytes.length + 1), bytes]),
    unwrap(bytes) {
      const cursor = new Cursor(bytes);
      // What a deleted key leaves behind reads as null.
      const isDeleted = cursor.accept(ABSENT);
      if (!isDeleted) cursor.expect(PRESENT);
      const content = isDeleted ? Uint8Array.of(0) : cursor.take(Math.max(0, cursor.varint() - 1));
      cursor.expectEnd();
      return content;
    },
  }),
};

export const chunks: LayerKind = {
  summary: "Kryo's OutputChunked",
  argument: { pattern: SIZE, example: "16384" },
  recognise(bytes) {
    // Short chunks in a row are what any bytes look like.
    const [first = 0] = bytes;
    const isOnlyChunk = [0, ...lineBreakSizes(bytes)].some((extra) => first + 2 + extra === bytes.length);
    return first >= 0x80 || isOnlyChunk ? "perhaps" : undefined;
  },
  load: (size = "2048") => ({
    wrap: (bytes) =>
      joined([...split(bytes, Number(size)).flatMap((chunk) => [varint(chunk.length), chunk]), varint(0)]),
    unwrap(bytes) {
      const [cursor, content] = [new Cursor(bytes), new Inflated(bytes.length)];
      for (let length = cursor.varint(); length > 0; length = cursor.varint()) content.add(cursor.take(length));
      cursor.expectEnd();
      return content.from(0);
    },
  }),
};

/** A value may itself end in zeros, so only reading it tells where the padding starts. */
export const padding: LayerKind = {
  summary: "the unused zeros of Output.getBuffer()",
  argument: { pattern: SIZE, example: "1024" },
  load: (first) => ({
    wrap(bytes) {
      let size = Number(first ?? bytes.length);
      while (size < bytes.length) size *= 2;
      return joined([bytes, new Uint8Array(size - bytes.length)]);
    },
    unwrap: (bytes) => bytes,
  }),
};
