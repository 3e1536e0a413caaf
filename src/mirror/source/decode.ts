import { isUtf8 } from "node:buffer";
import { KryoError, quote } from "../../errors.js";

/** A source file as Java's lexer sees it. */
export interface SourceText {
  readonly text: string;
  /** Whether nothing but its not being UTF-8 said that it is Latin-1. */
  readonly assumedLatin1: boolean;
  /** The line in the file for a line of `text`. They differ after a line break spelled as a unicode escape. */
  lineInFile(line: number): number;
}

/** Decodes a source by its byte-order mark, else as `encoding`, else as whatever of UTF-16, UTF-8 and Latin-1 fits. */
export function decodeSource(bytes: Uint8Array, encoding?: string): SourceText {
  const label = markedEncoding(bytes) ?? encoding ?? unmarkedEncoding(bytes);
  const decoded = label ? decodeAs(label, bytes) : Buffer.from(bytes).toString("latin1");
  // Java allows DOS's end-of-file mark. The lexer takes U+2028 for a line break, which Java does not.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: that mark is a control character
  const lines = decoded.replace(/^\ufeff+|\x1a\s*$/g, "").split(/\r\n?|\n/);
  const lineNumbers: number[] = [];
  const translated = lines.flatMap((line, index) => {
    const parts = line.includes("\\u") ? translateEscapes(line).split(/[\r\n]/) : [line];
    for (const _ of parts) lineNumbers.push(index + 1);
    return parts;
  });
  return {
    text: translated.join("\n").replace(/[\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16)}`),
    assumedLatin1: label === undefined,
    lineInFile: (line) => lineNumbers[line - 1] ?? lines.length,
  };
}

/** Refuses a name that is not an encoding's. */
export function checkEncoding(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw new KryoError("option", `${quote(encoding)} is not an encoding. Try utf-8, windows-1251 or shift_jis.`);
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** A source begins with an ASCII character, so in UTF-16 one of its first two bytes is zero. */
function unmarkedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0) return "utf-16be";
  if (bytes[1] === 0) return "utf-16le";
  return isUtf8(bytes) ? "utf-8" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    // Without `stream`, Node 20 decodes windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new KryoError("malformed", `This is not valid ${encoding}. Save it as UTF-8, or give --encoding.`, { cause });
  }
}

/** Java translates unicode escapes before it does anything else, in names and comments too. */
function translateEscapes(line: string): string {
  return line.replace(/\\\\|\\u+([0-9a-fA-F]{4})/g, (whole, digits?: string) =>
    digits === undefined ? whole : String.fromCharCode(Number.parseInt(digits, 16)),
  );
}
