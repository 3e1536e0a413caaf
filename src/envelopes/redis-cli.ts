// What redis-cli makes of a value: on a terminal a quoted string, and in a pipe the bytes and a line break.
import { cutShort } from "./bytes.js";
import { damaged, type LayerKind, surely } from "./layer.js";

const ESCAPES = '"\\nrtab';
const ESCAPED = '"\\\n\r\t\x07\b';

/** The size of the line break at the end of the bytes, if they have one. */
export const lineBreakSizes = (bytes: Uint8Array): number[] =>
  bytes.at(-1) !== 0x0a ? [] : bytes.at(-2) === 0x0d ? [1, 2] : [1];

/** PowerShell saves a command's output as UTF-16. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}

function escaped(byte: number): string {
  const character = String.fromCharCode(byte);
  if (ESCAPED.includes(character)) return `\\${ESCAPES[ESCAPED.indexOf(character)]}`;
  return byte >= 0x20 && byte < 0x7f ? character : `\\x${byte.toString(16).padStart(2, "0")}`;
}

export const redisCli: LayerKind = {
  summary: "a string as redis-cli prints it",
  recognise(bytes) {
    const start = textOf(bytes.subarray(0, 512)).trim();
    return surely(/^(?:\d+\) )?"[ -~]*\\(?:x[\da-fA-F]{2}|[nrtab])[ -~]*(?:$|[\r\n])/.test(start));
  },
  load: () => ({
    wrap: (bytes) => new TextEncoder().encode(`"${Array.from(bytes, escaped).join("")}"\n`),
    unwrap(bytes) {
      // A reply that is a list numbers its strings.
      const text = textOf(bytes)
        .trim()
        .replace(/^\d+\) /, "");
      if (text[0] !== '"') throw damaged("The text does not start with a double quote.", 0);
      const content = new Uint8Array(text.length);
      let [size, at] = [0, 1];
      for (; text[at] !== '"'; at++) {
        if (at + Number(text[at] === "\\") >= text.length) throw cutShort(bytes.length);
        let byte = text.charCodeAt(at);
        if (text[at] === "\\") {
          const digits = /^x([\da-fA-F]{2})/.exec(text.slice(++at, at + 3))?.[1];
          byte = digits ? Number.parseInt(digits, 16) : ESCAPED.charCodeAt(ESCAPES.indexOf(text[at] as string));
          if (digits) at += 2;
        } else if (byte < 0x20 || byte > 0x7e) byte = Number.NaN;
        if (Number.isNaN(byte)) throw damaged("redis-cli prints no such character or escape.", at);
        content[size++] = byte;
      }
      if (at + 1 < text.length) throw damaged("More text follows the string. Pass one string at a time.", at + 1);
      return content.subarray(0, size);
    },
  }),
};
