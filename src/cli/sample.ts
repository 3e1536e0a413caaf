import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unwrapEvident } from "../envelopes/detect.js";
import { KryoError, quote } from "../errors.js";
import { attempt } from "../node/file-errors.js";
import { openBytes } from "./input.js";

/** Kryo's bytes in the files and folders of `mirror --sample`. */
export async function readSamples(paths: readonly string[]): Promise<Uint8Array[]> {
  const samples: Uint8Array[] = [];
  for (const file of paths.flatMap(filesAt)) {
    const bytes = await bytesIn(file);
    const explain = (cause: KryoError): never => {
      throw new KryoError(cause.code, `The sample ${quote(file)} does not open. ${cause.message}`, { cause });
    };
    samples.push(await unwrapEvident(bytes).catch(explain));
  }
  return samples;
}

function filesAt(path: string): string[] {
  const names = attempt("read", path, () => (statSync(path).isDirectory() ? readdirSync(path) : undefined));
  return names?.filter((name) => !name.startsWith(".")).flatMap((name) => filesAt(join(path, name))) ?? [path];
}

/** Bytes that name a class are never all hex or base64, so text needs no flag. */
async function bytesIn(file: string): Promise<Uint8Array> {
  const bytes = attempt("read", file, () => readFileSync(file));
  const start = bytes.toString("latin1", 0, 4096).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "");
  const text = start.includes("\0\0") ? start : start.replaceAll("\0", "");
  const hex = /^[\da-fx\\\s,:]+$/i.test(text);
  if (!hex && !/^[\w+/=\s-]+$/.test(text)) return bytes;
  const decoded: Uint8Array[] = [];
  for await (const piece of (await openBytes(file, { hex, base64: !hex })).pieces) decoded.push(piece);
  return Buffer.concat(decoded);
}
