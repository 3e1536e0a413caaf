import { checkNano, floorDivide, fractionText, parseFraction } from "./iso.js";
import { integer, JavaValue, long, match } from "./java-value.js";

const NANOS = 1_000_000_000n;

const unit = (amount: bigint | number, letter: string): string => (amount ? amount + letter : "");

/** `java.time.Duration`. As in Java, `nano` counts forward: minus half a second is -1 and 500,000,000. */
export class Duration extends JavaValue<"Duration"> {
  readonly seconds: bigint;
  readonly nano: number;

  constructor(seconds: bigint | number, nano = 0) {
    super();
    this.seconds = long("The seconds", seconds);
    this.nano = checkNano(nano);
    Object.freeze(this);
  }

  /** Reads `P2DT8H6M12.345S`, with a sign in front or on each part. A day has 24 hours. */
  static parse(text: string): Duration {
    const pattern =
      /^([+-]?)P(?!$)(?:([+-]?\d{1,20})D)?(?:T(?!$)(?:([+-]?\d{1,20})H)?(?:([+-]?\d{1,20})M)?(?:([+-]?)(\d{1,20})(?:[.,](\d{0,9}))?S)?)?$/i;
    const [, sign, days = 0, hours = 0, minutes = 0, secondsSign, seconds = 0, fraction] = match(
      text,
      pattern,
      "PT8H6M12.5S",
    );
    const large = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n * NANOS;
    const small = BigInt(seconds) * NANOS + BigInt(parseFraction(fraction));
    const total = secondsSign === "-" ? large - small : large + small;
    return new Duration(...floorDivide(sign === "-" ? -total : total, NANOS));
  }

  /** Java's text, except that a minus sign goes in front, where both Java and Temporal accept it. */
  toString(): string {
    const total = this.seconds * NANOS + BigInt(this.nano);
    const [seconds, nano] = floorDivide(total < 0n ? -total : total, NANOS);
    const large = unit(seconds / 3600n, "H") + unit((seconds / 60n) % 60n, "M");
    const small = `${seconds % 60n}${fractionText(nano).replace(/0+$/, "")}S`;
    return `${total < 0n ? "-" : ""}PT${large}${large && small === "0S" ? "" : small}`;
  }
}

/** `java.time.Period`. */
export class Period extends JavaValue<"Period"> {
  readonly years: number;
  readonly months: number;
  readonly days: number;

  constructor(years: number, months = 0, days = 0) {
    super();
    this.years = integer("The years", years);
    this.months = integer("The months", months);
    this.days = integer("The days", days);
    Object.freeze(this);
  }

  /** Reads `P1Y2M3W4D`, with a sign in front or on each part. */
  static parse(text: string): Period {
    const pattern = /^([+-]?)P(?!$)(?:([+-]?\d+)Y)?(?:([+-]?\d+)M)?(?:([+-]?\d{1,10})W)?(?:([+-]?\d+)D)?$/i;
    const [, minus, years = 0, months = 0, weeks = 0, days = 0] = match(text, pattern, "P1Y2M3D");
    const sign = minus === "-" ? -1 : 1;
    return new Period(sign * +years, sign * +months, sign * (+weeks * 7 + +days));
  }

  /** Java's text, except that a minus sign that all parts share goes in front, where Temporal accepts it. */
  toString(): string {
    const { years, months, days } = this;
    const sign = years > 0 || months > 0 || days > 0 ? 1 : -1;
    const parts = unit(sign * years, "Y") + unit(sign * months, "M") + unit(sign * days, "D");
    return parts ? `${sign < 0 ? "-" : ""}P${parts}` : "P0D";
  }
}
