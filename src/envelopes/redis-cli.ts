// What redis-cli makes of a value: on a terminal a quoted string, and in a pipe the bytes and a line break.
import { Cursor, fromAscii, fromHex, Inflated, startsWith, toHex } from "./bytes.js";
import { damaged, type LayerKind, surely } from "./layer.js";

const [QUOTE, BACKSLASH, X] = fromAscii('"\\x');
/** The letters that may follow a backslash, and the bytes that they stand for. */
const [ESCAPES, ESCAPED] = [fromAscii('"\\nrtab'), fromAscii('"\\\n\r\t\x07\b')];

/** The sizes that a line break at the end of the bytes may have. */
export const lineBreakSizes = (bytes: Uint8Array): number[] =>
  bytes.at(-1) !== 0x0a ? [] : bytes.at(-2) === 0x0d ? [1, 2] : [1];

/** Text as single bytes. PowerShell saves a command's output as UTF-16, and editors add a byte-order mark. */
function plainText(bytes: Uint8Array): Uint8Array {
  if (startsWith(bytes, fromHex("efbbbf"))) return bytes.subarray(3);
  const low = ["fffe", "feff"].indexOf(toHex(bytes.subarray(0, 2)));
  if (low < 0) return bytes;
  const units = new Uint8Array((bytes.length >> 1) - 1);
  return units.map((_, index) => (bytes[2 * index + 3 - low] ? 0xff : (bytes[2 * index + 2 + low] as number)));
}

const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
const startOf = (text: Uint8Array): string => String.fromCharCode(...text.subarray(0, 256));

function escaped(byte: number): Uint8Array {
  if (ESCAPED.includes(byte)) return Uint8Array.of(BACKSLASH as number, ESCAPES[ESCAPED.indexOf(byte)] as number);
  return isPrintable(byte) ? Uint8Array.of(byte) : fromAscii(`\\x${toHex(Uint8Array.of(byte))}`);
}

function unescaped(cursor: Cursor): number | undefined {
  const letter = cursor.byte();
  if (letter !== X) return ESCAPED[ESCAPES.indexOf(letter)];
  const digits = String.fromCharCode(cursor.byte(), cursor.byte());
  return /^[\da-f]{2}$/i.test(digits) ? Number.parseInt(digits, 16) : undefined;
}

/** A reply that is a list numbers its strings. */
const OPENING = /^\s*(?:\d+\) )?"/;
const ESCAPED_LINE = /^[ -~]*\\(?:x[\da-fA-F]{2}|[nrtab])[ -~]*(?:$|[\r\n])/;

export const redisCli: LayerKind = {
  summary: "a string as redis-cli prints it",
  recognise(bytes) {
    const start = startOf(plainText(bytes.subarray(0, 514)));
    return surely(OPENING.test(start) && ESCAPED_LINE.test(start.trimStart()));
  },
  load: () => ({
    wrap(bytes) {
      const text = new Inflated(Number.POSITIVE_INFINITY);
      text.add(fromAscii('"'));
      for (const byte of bytes) text.add(escaped(byte));
      text.add(fromAscii('"\n'));
      return text.from(0);
    },
    unwrap(bytes) {
      const text = plainText(bytes);
      const [opening] = OPENING.exec(startOf(text)) ?? [];
      if (opening === undefined) throw damaged("The text does not start with a double quote.", 0);
      const [cursor, content] = [new Cursor(text, opening.length), new Uint8Array(text.length)];
      let size = 0;
      for (let letter = cursor.byte(); letter !== QUOTE; letter = cursor.byte()) {
        const byte = letter === BACKSLASH ? unescaped(cursor) : isPrintable(letter) ? letter : undefined;
        if (byte === undefined) throw damaged("redis-cli prints no such character or escape.", cursor.offset - 1);
        content[size++] = byte;
      }
      if (text.subarray(cursor.offset).some((byte) => byte > 0x20))
        throw damaged("More text follows the string. Pass one string at a time.", cursor.offset);
      return content.subarray(0, size);
    },
  }),
};
