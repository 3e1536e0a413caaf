// What else is found where Kryo's bytes are expected.
import { sureLayer } from "../envelopes/names.js";
import { quote } from "../errors.js";

const LOOKED_AT = 4096;

const FOREIGN: readonly [RegExp, (text: string) => string][] = [
  [
    /^"?-?\d{1,19}(\.\d+)?"?\s*$/,
    (text) =>
      `The input is the number ${text.replace(/["\s]/g, "")} in plain digits, as Redis's counters and Redisson's addAndGet store it. ` +
      "Read it as text. If the digits are hex, pass --hex.",
  ],
  [
    /^(\r?\n$|\(nil\)|\(error\)|\(empty|(ERR|WRONGTYPE|NOAUTH|MOVED) )/,
    (text) =>
      `The input is no value, but what redis-cli prints in place of one: ${text.trim() ? quote(text.trim()) : "an empty line"}. Check the key and its type.`,
  ],
  [/^\s*[{[]\s*["{[]/, () => "The input looks like JSON, which kryo-ts encode turns into bytes."],
  [/^\xac\xed\0/, () => "The input is Java's own serialization, with no Kryo around it. Check the writer's codec."],
  // Kryo's strings end in a high byte, so bytes that are all printable are hardly Kryo's.
  [/^[\da-fx\s]{4,}$/i, () => "The input looks like text. Pass --hex."],
  [/^[\w+/=\r\n -]{4,}$/, () => "The input looks like text. Pass --base64."],
  [/^[ -~\r\n\t]{4,}$/, (text) => `The input is plain text, not Kryo's bytes: ${quote(text.trim())}.`],
];

/** Why bytes that did not read may not be Kryo's at all. */
export function foreignCause(bytes: Uint8Array): string | undefined {
  if (bytes.length === 0) return undefined;
  const layer = sureLayer(bytes);
  if (layer)
    return `The bytes start as the envelope ${layer.name} does. Name it in --envelope, or pass --envelope auto.`;
  const text = Buffer.from(bytes.subarray(0, LOOKED_AT)).toString("latin1");
  return FOREIGN.find(([pattern]) => pattern.test(text))?.[1](text);
}
