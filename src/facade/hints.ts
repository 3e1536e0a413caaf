import { KryoError, type KryoErrorCode } from "../errors.js";
import { checkSettingsAdvice, type Settings } from "../graph/settings.js";

/** The failures that a difference in set-up can cause. */
const SYMPTOMS: readonly KryoErrorCode[] = [
  "truncated",
  "leftover-bytes",
  "malformed",
  "unknown-class",
  "unknown-field",
  "unknown-reference",
  "wrong-type",
  "out-of-range",
];

/** What an Input says without knowing the settings. */
const VAGUER_ADVICE = /, and that the classes and options are the writer's\.$/;

/** How much of an input is searched for the marks of a text decoding. */
const SAMPLE_SIZE = 4096;

export const KEEP_BINARY =
  "Fetch them as binary: no encoding for readFile, Buffer replies from Redis, arrayBuffer() from fetch.";

/** A failed read's error, with its likeliest cause. */
export function withHint(error: KryoError, settings: Settings, bytes: Uint8Array): KryoError {
  const advice = checkSettingsAdvice(settings);
  const { code, reason, path, offset, cause } = error;
  if (!SYMPTOMS.includes(code) || reason.includes(advice) || reason.includes(KEEP_BINARY)) return error;
  const hint = wentThroughText(bytes.subarray(0, SAMPLE_SIZE))
    ? `The bytes seem to have been decoded as text on their way, which destroys them. ${KEEP_BINARY}`
    : advice;
  return new KryoError(code, `${reason.replace(VAGUER_ADVICE, ".")} ${hint}`, { path, offset, cause });
}

/** Decoding as UTF-8 leaves replacement characters, and as Latin-1 makes every high byte a pair. */
function wentThroughText(bytes: Uint8Array): boolean {
  const text = String.fromCharCode(...bytes);
  return text.includes("\xef\xbf\xbd") || /^[\0-\x7f]*(?:[\xc2\xc3][\x80-\xbf][\0-\x7f]*){2,}$/.test(text);
}
