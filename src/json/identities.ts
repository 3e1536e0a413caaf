import { ClassLiteral } from "../values/index.js";

/** Longer text is spelt once, since a two-byte reference could otherwise stand for megabytes. */
const LONGEST_REPEATED = 256;
const LARGEST_REPEATED = 10n ** BigInt(LONGEST_REPEATED);

/** Says which values of a graph are one and the same. */
export class Identities {
  /** By a hash of their own, because V8 hashes a very long string by its length alone. */
  private readonly texts = new Map<number, Map<string, object>>();

  /** What tells a value from all others, or undefined if it is short enough to be repeated. */
  of(value: unknown): unknown {
    if (typeof value === "bigint") return value > LARGEST_REPEATED || value < -LARGEST_REPEATED ? value : undefined;
    if (typeof value === "string") return value.length > LONGEST_REPEATED ? this.ofText(value, 0) : undefined;
    if (value instanceof ClassLiteral && value.text.length > LONGEST_REPEATED) return this.ofText(value.text, 1);
    return typeof value === "object" ? value : undefined;
  }

  /** `kind` keeps a string apart from a class of that name. */
  private ofText(text: string, kind: 0 | 1): object {
    let hash = text.length;
    // Hashing all of it would cost its length again at each reference.
    for (let index = text.length - 1, step = 1; index >= 0; index -= step, step = 1 + ((text.length - index) >> 5))
      hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
    const key = hash * 2 + kind;
    const bucket = this.texts.get(key) ?? new Map<string, object>();
    const identity = bucket.get(text) ?? {};
    this.texts.set(key, bucket.set(text, identity));
    return identity;
  }
}
