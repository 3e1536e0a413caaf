// Where a command's bytes come from: a file or standard input, as they are or written as text.
import { createReadStream, existsSync, statSync } from "node:fs";
import { KryoError, quote } from "../errors.js";
import { piecesOf } from "../node/file-errors.js";
import type { TextFlags } from "./flags.js";
import { wholeText } from "./text.js";

/** An input that has not been read yet. */
export interface Source {
  readonly name: string;
  /** Unknown for a pipe. */
  readonly size: number | undefined;
  readonly pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function openFile(file: string | undefined): Source {
  if (file !== undefined && file !== "-") {
    const stats = existsSync(file) ? statSync(file) : undefined;
    return {
      name: file,
      size: stats?.isFile() ? stats.size : undefined,
      pieces: piecesOf(file, () => createReadStream(file)),
    };
  }
  if (file === undefined && process.stdin.isTTY) {
    throw new KryoError("option", "Name a file, or pipe the input in. Pass - to type it.");
  }
  const name = "standard input";
  return { name, size: undefined, pieces: piecesOf(name, () => process.stdin) };
}

/** Kryo's bytes. With --hex or --base64, an argument that names no file is the text itself. */
export async function openBytes(file: string | undefined, { hex, base64 }: TextFlags): Promise<Source> {
  if (!hex && !base64) return openFile(file);
  const isText = file !== undefined && file !== "-" && !existsSync(file) && !/\.\w+$/.test(file);
  const { name, pieces } = isText ? { name: "the argument", pieces: [Buffer.from(file)] } : openFile(file);
  const bytes = (hex ? fromHex : fromBase64)(await wholeText(pieces, name), name);
  return { name, size: bytes.length, pieces: [bytes] };
}

/** Outside the heap, and as a plain array, whose `slice` copies. */
export function joinPieces(pieces: readonly Uint8Array[]): Uint8Array {
  const { buffer, byteOffset, length } = pieces.length === 1 ? (pieces[0] as Uint8Array) : Buffer.concat(pieces);
  return new Uint8Array(buffer, byteOffset, length);
}

export async function wholeOf({ name, size = 0, pieces }: Source): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    if (Math.max(size, length) >= 2 ** 31) {
      const cure = "decode streams bytes that have no envelope, and inspect takes their start from head -c.";
      throw new KryoError("limit", `${name} is too large to hold in memory. ${cure}`);
    }
    all.push(piece);
  }
  return joinPieces(all);
}

/** Takes the separators and prefixes that debuggers and databases print. */
function fromHex(text: string, name: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(text.length >> 1);
  let [start, size] = [0, 0];
  // A dump has millions of groups, which a list of them all would not survive.
  for (const { index, 0: separator } of text.matchAll(/[\s,:]+|[0\\]x|$/gi)) {
    const group = text.slice(start, index);
    const [stray] = /[^\da-f]/iu.exec(group) ?? [];
    if (stray !== undefined) throw notText(name, `holds ${quote(stray)}, which is no hex digit`, "xxd -p");
    if (group.length % 2 === 1) throw notText(name, `has an odd number of hex digits in ${quote(group)}`, "xxd -p");
    size += bytes.write(group, size, "hex");
    start = index + separator.length;
  }
  return bytes.subarray(0, size);
}

/** Pieces that each end in padding may follow each other. */
function fromBase64(text: string, name: string): Uint8Array {
  const [stray] = /[^\w+/=\s-]/u.exec(text) ?? [];
  if (stray !== undefined) throw notText(name, `holds ${quote(stray)}, which is not base64`, "base64");
  const pieces = text.replace(/\s/g, "").split(/=+/);
  if (pieces.some(({ length }) => length % 4 === 1)) throw notText(name, "is base64 that was cut short", "base64");
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece, "base64")));
}

function notText(name: string, problem: string, tool: string): KryoError {
  return new KryoError(
    "malformed",
    `The text of ${name} ${problem}. Give it as \`${tool}\` prints it, or leave out the flag for raw bytes.`,
  );
}
