import { checkDay, checkNano, floorDivide, fractionText, yearText } from "./iso.js";
import { integer, JavaValue, long, match, refuse } from "./java-value.js";
import { OffsetTime } from "./zoned-time.js";

// The calendar repeats every 400 years, so Date can do the work for any year once whole cycles are taken out.
const CYCLE_SECONDS = 146_097n * 86_400n;

/** A point on the time line, to the nanosecond. Its text is ISO 8601, in UTC. */
export abstract class Moment<Name extends string = string> extends JavaValue<Name> {
  /** Whole seconds since 1970, rounded down. */
  readonly epochSecond: bigint;
  /** Nanoseconds after that second. */
  readonly nano: number;

  constructor(epochSecond: bigint | number, nano = 0) {
    super();
    this.epochSecond = long("An epoch second", epochSecond, -31557014167219200n, 31556889864403199n);
    this.nano = checkNano(nano);
    Object.freeze(this);
  }

  /** Whole milliseconds since 1970, rounded down. */
  get epochMilli(): bigint {
    return this.epochSecond * 1000n + BigInt(Math.floor(this.nano / 1e6));
  }

  /** The Date of `epochMilli`. Throws beyond the range of Date. */
  toDate(): Date {
    return new Date(Number(long("The time of a Date", this.epochMilli, -8640000000000000n, 8640000000000000n)));
  }

  toString(): string {
    const [cycles, second] = floorDivide(this.epochSecond, CYCLE_SECONDS);
    const text = new Date(second * 1000).toISOString();
    return `${yearText(+text.slice(0, 4) + Number(cycles) * 400)}${text.slice(4, 19)}${fractionText(this.nano)}Z`;
  }
}

function parseMoment(text: string): [epochSecond: bigint, nano: number] {
  const [, year, month, day, clock] = match(text, /^([+-]?\d{4,10})-(\d\d)-(\d\d)T(.+)$/, "2024-02-29T10:15:30Z");
  const { time, offset } = OffsetTime.parse(clock);
  checkDay(+year, integer("A month", +month, 1, 12), +day);
  const [cycles, yearOfCycle] = floorDivide(BigInt(year) - 2000n, 400n);
  const milli = Date.UTC(2000 + yearOfCycle, +month - 1, +day, time.hour, time.minute, time.second);
  return [cycles * CYCLE_SECONDS + BigInt(milli / 1000 - offset.totalSeconds), time.nano];
}

function splitMilli(time: Date | bigint | number): [epochSecond: bigint, nano: number] {
  const [second, milli] = floorDivide(long("An epoch millisecond", time instanceof Date ? +time : time), 1000n);
  return [second, milli * 1e6];
}

/** The milliseconds since 1970 of an ISO 8601 text that has no finer part. */
export function parseMilli(text: string): bigint {
  const { epochMilli, nano } = Instant.parse(text);
  return nano % 1e6 ? refuse("The time", "in whole milliseconds", text, true) : epochMilli;
}

/** `java.time.Instant`. */
export class Instant extends Moment<"Instant"> {
  /** The instant of a Date, or of milliseconds since 1970. */
  static ofEpochMilli(time: Date | bigint | number): Instant {
    return new Instant(...splitMilli(time));
  }

  /** Reads `2024-02-29T10:15:30Z`, with any offset. */
  static parse(text: string): Instant {
    return new Instant(...parseMoment(text));
  }
}

/** `java.sql.Timestamp`. */
export class Timestamp extends Moment<"Timestamp"> {
  /** Takes a Date or milliseconds since 1970, or an Instant to keep its nanoseconds. */
  constructor(time: Instant | Date | bigint | number) {
    const { epochSecond, nano } = time instanceof Instant ? time : Instant.ofEpochMilli(time);
    super(epochSecond, nano);
    long("An epoch millisecond", this.epochMilli);
  }

  /** Reads `2024-02-29T10:15:30.123456789Z`. */
  static parse(text: string): Timestamp {
    return new Timestamp(Instant.parse(text));
  }
}

/** `java.sql.Date`. Java holds a point in time, usually midnight in the writer's zone, and not a day. */
export class SqlDate extends Moment<"SqlDate"> {
  /** Takes a Date, or milliseconds since 1970. */
  constructor(time: Date | bigint | number) {
    super(...splitMilli(time));
  }

  /** Reads `2024-02-29T00:00:00Z`. */
  static parse(text: string): SqlDate {
    return new SqlDate(parseMilli(text));
  }
}

/** `java.sql.Time`. Java holds a point in time, usually on 1 January 1970 in the writer's zone. */
export class SqlTime extends Moment<"SqlTime"> {
  /** Takes a Date, or milliseconds since 1970. */
  constructor(time: Date | bigint | number) {
    super(...splitMilli(time));
  }

  /** Reads `1970-01-01T10:15:30Z`. */
  static parse(text: string): SqlTime {
    return new SqlTime(parseMilli(text));
  }
}

/** A `java.util.Date` beyond the range of JavaScript's Date, such as `new Date(Long.MAX_VALUE)` for "never". */
export class DistantDate extends Moment<"DistantDate"> {
  /** Takes milliseconds since 1970. */
  constructor(time: bigint | number) {
    super(...splitMilli(time));
  }

  /** Reads `+292278994-08-17T07:12:55.807Z`. */
  static parse(text: string): DistantDate {
    return new DistantDate(parseMilli(text));
  }
}
