import { JavaValue, long, match } from "./java-value.js";

/** `java.util.UUID`. The halves are signed, as in Java. */
export class UUID extends JavaValue<"UUID"> {
  readonly mostSigBits: bigint;
  readonly leastSigBits: bigint;

  constructor(mostSigBits: bigint, leastSigBits: bigint) {
    super();
    this.mostSigBits = long("Half a UUID", mostSigBits);
    this.leastSigBits = long("Half a UUID", leastSigBits);
    Object.freeze(this);
  }

  /** Reads the usual 36 characters, in either case. */
  static parse(text: string): UUID {
    match(text, /^[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}$/i, "123e4567-e89b-12d3-a456-426614174000");
    const bits = BigInt(`0x${text.replaceAll("-", "")}`);
    return new UUID(BigInt.asIntN(64, bits >> 64n), BigInt.asIntN(64, bits));
  }

  toString(): string {
    const bits = BigInt.asUintN(128, this.mostSigBits << 64n) | BigInt.asUintN(64, this.leastSigBits);
    const digits = bits.toString(16).padStart(32, "0");
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
}
