// Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark.
import { readFile } from "node:fs/promises";
import { KryoError } from "../errors.js";
import { fileError } from "../node/file-errors.js";
import { appended, checkRoomForJson } from "./room.js";

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** Decodes bytes that arrive in pieces. `name` is that of their file. */
export async function* textOf(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start = new Uint8Array();
  const decode = (bytes: Uint8Array, stream: boolean): string => {
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    try {
      return decoder.decode(bytes, { stream });
    } catch {
      throw new KryoError("malformed", `${name} is not text in UTF-8 or UTF-16. If it is text, save it as UTF-8.`);
    }
  };
  for await (const piece of pieces) {
    if (decoder === undefined) start = Buffer.concat([start, piece]);
    if (start.length >= 2) yield decode(decoder ? piece : start, true);
  }
  yield decode(decoder ? new Uint8Array() : start, false);
}

export async function wholeText(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
): Promise<string> {
  let text = "";
  for await (const piece of textOf(pieces, name)) text = appended(text, piece, name);
  return text;
}

/** Parses JSON that starts on `firstLine` of a file. */
export function parseJson(text: string, name: string, firstLine = 1): unknown {
  checkRoomForJson(text, name);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const [problem = "", position] = (cause as Error).message.split(/ in JSON at position | at position /);
    const line = firstLine + (text.slice(0, Number.parseInt(position ?? "0", 10)).match(/\r\n?|\n/g)?.length ?? 0);
    const place = position === undefined && text.trim().includes("\n") ? `from line ${line}` : `line ${line}`;
    const cure = "JSON has double quotes, and no comments or trailing commas.";
    throw new KryoError("malformed", `${name}, ${place}: ${problem.replace(/\s+/g, " ")}. ${cure}`, { cause });
  }
}

export async function readJsonFile(path: string): Promise<unknown> {
  const bytes = await readFile(path).catch((cause) => Promise.reject(fileError("read", path, cause)));
  return parseJson(await wholeText([bytes], path), path);
}
