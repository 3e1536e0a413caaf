import { KryoError } from "../errors.js";
import { integer, JavaValue, match, primitive } from "./java-value.js";

/** `BigInt(digits)`, which fails with a KryoError where the runtime's bigints end (at 2^20 bits in some). */
export function toBigInt(digits: string): bigint {
  try {
    return BigInt(digits);
  } catch (cause) {
    throw new KryoError("limit", `A number of ${digits.length} digits is too large for this runtime.`, { cause });
  }
}

/** `java.math.BigDecimal`: `unscaledValue` × 10^-`scale`. As in Java, 1.0 and 1.00 differ. */
export class BigDecimal extends JavaValue<"BigDecimal"> {
  readonly unscaledValue: bigint;
  readonly scale: number;

  constructor(unscaledValue: bigint, scale = 0) {
    super();
    this.unscaledValue = primitive("An unscaled value", unscaledValue, "bigint");
    this.scale = integer("A scale", scale);
    Object.freeze(this);
  }

  /** Reads `-12.50` or `1.2E+7`, keeping the scale. */
  static parse(text: string): BigDecimal {
    const pattern = /^([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
    const [, whole, fraction = "", exponent = 0] = match(text, pattern, "-12.50");
    return new BigDecimal(toBigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** Java's text, which has an exponent when the scale is negative or the number is below 10^-6. */
  toString(): string {
    const { unscaledValue, scale } = this;
    const sign = unscaledValue < 0n ? "-" : "";
    const digits = `${unscaledValue}`.slice(sign.length);
    const exponent = digits.length - 1 - scale;
    if (scale >= 0 && exponent >= -6) return sign + withPoint(digits.padStart(scale + 1, "0"), scale);
    return `${sign}${withPoint(digits, digits.length - 1)}E${exponent < 0 ? "" : "+"}${exponent}`;
  }
}

function withPoint(digits: string, decimals: number): string {
  return decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}
