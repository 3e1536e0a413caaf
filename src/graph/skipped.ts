import { KryoError } from "../errors.js";

/** The byte before every new instance while references are on, and before every class that goes by name. */
const NEW = 1;

/** A value in the graph context that has this method is given the bytes of each chunk that is skipped unread. */
export const ON_SKIP: unique symbol = Symbol();

/** What the chunks that were skipped unread may have taken with them. Java reads on and returns wrong values. */
export class SkippedData {
  /** Numbers that may have been given to class names in there. */
  readonly nameIds = new Set<number>();

  /** Notes a skipped chunk, and tells whether it may have held an instance with a reference number. */
  add(bytes: Uint8Array): boolean {
    for (let at = bytes.indexOf(NEW); at >= 0; at = bytes.indexOf(NEW, at + 1)) {
      const low = bytes[at + 1] ?? 0;
      const wide = low > 0x7f;
      const first = String.fromCharCode((bytes[at + (wide ? 3 : 2)] ?? 0) & 0x7f);
      const mayBeName = /[[A-Za-z_$]/.test(first) || (bytes[at + (wide ? 3 : 2)] ?? 0) > 0x80;
      if (mayBeName) this.nameIds.add(wide ? (low & 0x7f) | ((bytes[at + 2] ?? 0) << 7) : low);
    }
    return bytes.includes(NEW);
  }
}

/** The error for data that depends on a skipped field. `problem` is the start of a sentence about that field. */
export function keepSkippedField(problem: string): KryoError {
  return new KryoError(
    "skipped-data",
    `${problem} an unknown field that was skipped. Keep that field in the class, as @Deprecated if it is tagged, ` +
      "or write with readUnknown, which can follow a field whose classes are declared and that has no final generic argument.",
  );
}
