// The zip libraries want an archive that starts at its first byte, or give entries only asynchronously. A fat jar has
// a launch script in front, and tens of thousands of entries of which a few are needed.
import { crc32, inflateRawSync } from "node:zlib";
import { KryoError, quote } from "../../errors.js";

const END = Buffer.from("PK\x05\x06", "latin1");
const END_64 = Buffer.from("PK\x06\x06", "latin1");
const LOCATOR_64 = 0x07064b50;
const DIRECTORY_RECORD = 0x02014b50;
const STORED = 0;
const DEFLATED = 8;
/** A size or offset that stands in the entry's zip64 field. */
const SEE_ZIP_64 = 0xffffffff;

const MAX_CLASS_BYTES = 32 * 2 ** 20;
/** Real jars unpack to about three times their size. */
const MAX_RATIO = 50;

export const ARCHIVE = /\.(jar|war|ear|zip)$/i;

/** A file in a jar or folder. */
export interface Entry {
  /** Relative, with forward slashes. */
  readonly path: string;
  read(): Uint8Array;
}

/** The files of a jar that `isWanted`, each unpacked when it is read. Throws only `KryoError`. */
export function readJar(bytes: Uint8Array, isWanted: (path: string) => boolean): Entry[] {
  const jar = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return orDamaged(() => {
    const { start, end, base } = findDirectory(jar);
    const entries: Entry[] = [];
    let packedLeft = jar.length;
    let unpackedLeft = MAX_CLASS_BYTES + jar.length * MAX_RATIO;
    for (let at = start; at < end; ) {
      const record = readRecord(jar, at);
      const { path, size, packedSize } = record;
      at = record.next;
      if (!isWanted(path)) continue;
      packedLeft -= packedSize;
      unpackedLeft -= size;
      if (packedLeft < 0) throw new Error("its files overlap");
      if (unpackedLeft < 0 || (size > MAX_CLASS_BYTES && !ARCHIVE.test(path))) {
        throw new KryoError(
          "limit",
          `This jar unpacks to far more than classes do, at ${quote(path)}. Check its origin.`,
        );
      }
      entries.push({ path, read: () => orDamaged(() => unpack(jar, base, record)) });
    }
    return entries;
  });
}

/** Where the directory lies. Offsets count from `base`, which is not 0 if a script was simply put in front. */
function findDirectory(jar: Buffer): { start: number; end: number; base: number } {
  const last = jar.lastIndexOf(END);
  if (last < 0) throw new Error("it has no directory");
  const is64 = last >= 20 && jar.readUInt32LE(last - 20) === LOCATOR_64;
  const end = is64 ? jar.lastIndexOf(END_64, last) : last;
  const size = is64 ? Number(jar.readBigUInt64LE(end + 40)) : jar.readUInt32LE(end + 12);
  const offset = is64 ? Number(jar.readBigUInt64LE(end + 48)) : jar.readUInt32LE(end + 16);
  const base = end - size - offset;
  // A fat jar that was cut short still ends in the directory of a jar inside it.
  const isInner = base > 0 && jar.readUInt16LE(0) === 0x4b50;
  if (base < 0 || isInner || jar.subarray(last + 22 + jar.readUInt16LE(last + 20)).includes("PK\x03\x04")) {
    throw new Error("its directory is not where it should be");
  }
  return { start: end - size, end, base };
}

interface DirectoryRecord {
  readonly path: string;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly next: number;
}

function readRecord(jar: Buffer, at: number): DirectoryRecord {
  if (jar.readUInt32LE(at) !== DIRECTORY_RECORD) throw new Error("its directory is damaged");
  const extras = at + 46 + jar.readUInt16LE(at + 28);
  const comment = extras + jar.readUInt16LE(at + 30);
  let wide = extras;
  while (wide < comment && jar.readUInt16LE(wide) !== 1) wide += 4 + jar.readUInt16LE(wide + 2);
  wide += 4;
  const number = (position: number): number => {
    const value = jar.readUInt32LE(position);
    if (value !== SEE_ZIP_64) return value;
    wide += 8;
    return Number(jar.readBigUInt64LE(wide - 8));
  };
  return {
    path: jar.toString("utf8", at + 46, extras).replaceAll("\\", "/"),
    method: jar.readUInt16LE(at + 10),
    checksum: jar.readUInt32LE(at + 16),
    size: number(at + 24),
    packedSize: number(at + 20),
    offset: number(at + 42),
    next: comment + jar.readUInt16LE(at + 32),
  };
}

function unpack(jar: Buffer, base: number, { method, checksum, size, packedSize, offset }: DirectoryRecord): Buffer {
  if (method !== STORED && method !== DEFLATED) throw new Error(`it uses compression method ${method}`);
  const header = base + offset;
  const start = header + 30 + jar.readUInt16LE(header + 26) + jar.readUInt16LE(header + 28);
  const packed = jar.subarray(start, start + packedSize);
  const content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  // A flipped bit could be a class's `final`.
  if (crc32(content) !== checksum) throw new Error("a file fails its checksum");
  return content;
}

function orDamaged<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof KryoError) throw cause;
    const detail = cause instanceof RangeError ? "a size in it is wrong" : (cause as Error).message;
    throw new KryoError("malformed", `This is not a whole jar (${detail}). Build or download it again.`, { cause });
  }
}
