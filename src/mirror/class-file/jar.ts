import { crc32 } from "node:zlib";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { KryoError, quote } from "../../errors.js";

const DIRECTORY_RECORD = Buffer.from("PK\x01\x02", "latin1");
const DIRECTORY_RECORD_SIZE = 46;
const CHECKSUM_OFFSET = 16;

const MAX_ENTRY_BYTES = 32 * 2 ** 20;
/** Real jars unpack to about three times their size. */
const MAX_RATIO = 50;

/** The class files and sources in a jar, by their paths. Throws only `KryoError`. */
export function readJar(bytes: Uint8Array): Map<string, Uint8Array> {
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let entriesLeft = bytes.length / DIRECTORY_RECORD_SIZE;
  let packedLeft = bytes.length;
  let unpackedLeft = MAX_ENTRY_BYTES + bytes.length * MAX_RATIO;

  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (--entriesLeft < 0) throw new Error("it lists more files than it can hold");
    // A multi-release jar repeats classes under META-INF/versions.
    if (!/\.(class|java)$/.test(name) || /^(META-INF|__MACOSX)\//.test(name)) return false;
    packedLeft -= size;
    unpackedLeft -= originalSize;
    if (packedLeft < 0) throw new Error("its files overlap");
    if (originalSize > MAX_ENTRY_BYTES || unpackedLeft < 0) {
      throw new KryoError(
        "limit",
        `This jar unpacks to far more than classes do, at ${quote(name)}. Check its origin.`,
      );
    }
    return true;
  };

  try {
    const entries = new Map(Object.entries(unzipSync(bytes, { filter })));
    const checksums = checksumsIn(archive);
    for (const [name, content] of entries) {
      if (!checksums.has(crc32(content))) throw new Error(`${quote(name)} fails its checksum`);
    }
    return entries;
  } catch (cause) {
    if (cause instanceof KryoError) throw cause;
    const reason = `This is not a whole jar (${(cause as Error).message}). Build or download it again.`;
    throw new KryoError("malformed", reason, { cause });
  }
}

/** fflate neither checks nor reports checksums, and a flipped bit could be a class's `final`. */
function checksumsIn(archive: Buffer): Set<number> {
  const checksums = new Set<number>();
  const last = archive.length - DIRECTORY_RECORD_SIZE;
  for (
    let at = archive.indexOf(DIRECTORY_RECORD);
    at >= 0 && at <= last;
    at = archive.indexOf(DIRECTORY_RECORD, at + 1)
  ) {
    checksums.add(archive.readUInt32LE(at + CHECKSUM_OFFSET));
  }
  return checksums;
}
