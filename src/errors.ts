/** What kind of failure a {@link KryoError} reports. */
export type KryoErrorCode =
  | "truncated"
  | "leftover-bytes"
  | "malformed"
  | "unknown-class"
  | "unknown-field"
  | "unknown-reference"
  | "unregistered-class"
  | "skipped-data"
  | "wrong-type"
  | "out-of-range"
  | "cycle"
  | "limit"
  | "schema"
  | "option"
  | "unsupported"
  | "serializer"
  | "io";

/** Where a failure happened and what led to it. */
export interface KryoErrorDetails {
  /** The position in the input, when reading. */
  offset?: number | undefined;
  /** The way from the root value, such as `Order.lines[3].sku`. */
  path?: string | undefined;
  /** What was thrown first, if not a KryoError. */
  cause?: unknown;
}

/** Every failure of this library. The message says what went wrong, where, and what to do. */
export class KryoError extends Error {
  override readonly name: string = "KryoError";
  /** The kind of failure, for programs to branch on. */
  readonly code: KryoErrorCode;
  /** The message without its location. */
  readonly reason: string;
  /** The way from the root value to the failure, such as `Order.lines[3].sku`. Empty outside any value. */
  readonly path: string;
  /** When reading, the position in the input at which the failure was noticed. */
  readonly offset: number | undefined;

  constructor(code: KryoErrorCode, reason: string, { offset, path = "", cause }: KryoErrorDetails = {}) {
    const place = [path, offset === undefined ? "" : `byte ${offset}`].filter(Boolean).join(", ");
    super(place ? `At ${place}: ${reason}` : reason, cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    this.path = path;
    this.offset = offset;
  }
}

const QUOTED_LENGTH = 120;

/** Text from data or from a user, made short and safe to print. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return spellOut(JSON.stringify(shown), /[\p{Cc}\p{Cf}\u2028\u2029]/gu);
}

/** The text with an escape in place of each character that `hidden` matches. */
export function spellOut(text: string, hidden: RegExp): string {
  return text.replace(hidden, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Any value, as a message names it. Never runs the value's own code. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "bigint") return BigInt.asIntN(256, value) === value ? `the bigint ${value}n` : "a huge bigint";
  if (typeof value === "number" || typeof value === "boolean") return `the ${typeof value} ${value}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) return "a plain object";
  return `an instance of ${prototype.constructor?.name || "an unnamed class"}`;
}
