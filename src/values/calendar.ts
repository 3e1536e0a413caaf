import { Instant, parseMilli } from "./instant.js";
import { instance, integer, JavaValue, long, match, primitive } from "./java-value.js";
import { TimeZone } from "./text.js";

/** The settings of a {@link Calendar}. The defaults are those of Java in the United States. */
export interface CalendarSettings {
  /** Default true. */
  readonly lenient?: boolean;
  /** Sunday is 1, the default. */
  readonly firstDayOfWeek?: number;
  /** Default 1. */
  readonly minimalDaysInFirstWeek?: number;
  /** When the Julian calendar ended, in milliseconds since 1970. Default 15 October 1582. */
  readonly gregorianChange?: bigint;
}

const GREGORIAN_CHANGE = -12219292800000n;

/** `java.util.Calendar`: a point in time, a zone and the settings that Kryo keeps. */
export class Calendar extends JavaValue<"Calendar"> {
  readonly epochMilli: bigint;
  readonly timeZone: TimeZone;
  readonly lenient: boolean;
  readonly firstDayOfWeek: number;
  readonly minimalDaysInFirstWeek: number;
  readonly gregorianChange: bigint;

  /** Takes a Date, or milliseconds since 1970. */
  constructor(time: Date | bigint | number, timeZone: TimeZone, settings?: CalendarSettings) {
    super();
    this.epochMilli = Instant.ofEpochMilli(time).epochMilli;
    this.timeZone = instance("A time zone", timeZone, TimeZone);
    this.lenient = primitive("lenient", settings?.lenient ?? true, "boolean");
    this.firstDayOfWeek = integer("firstDayOfWeek", settings?.firstDayOfWeek ?? 1);
    this.minimalDaysInFirstWeek = integer("minimalDaysInFirstWeek", settings?.minimalDaysInFirstWeek ?? 1);
    this.gregorianChange = long("gregorianChange", settings?.gregorianChange ?? GREGORIAN_CHANGE);
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15:30Z[Europe/Paris]`, with the settings that `toString()` adds. */
  static parse(text: string): Calendar {
    const pattern =
      /^([^[]+)\[([^\]]*)\](\[lenient=false\])?(?:\[first-day=(-?\d+)\])?(?:\[min-days=(-?\d+)\])?(?:\[cutover=(m?\d{1,19})\])?$/;
    const [, time, zone, strict, firstDay = 1, minDays = 1, cutover] = match(
      text,
      pattern,
      "2024-02-29T10:15:30Z[UTC]",
    );
    return new Calendar(parseMilli(time), TimeZone.parse(zone), {
      lenient: !strict,
      firstDayOfWeek: +firstDay,
      minimalDaysInFirstWeek: +minDays,
      gregorianChange: cutover ? BigInt(cutover.replace("m", "-")) : GREGORIAN_CHANGE,
    });
  }

  /** The time in UTC and the zone, then unusual settings as annotations that Temporal passes over. */
  toString(): string {
    const note = (key: string, value: unknown, usual: unknown): string => (value === usual ? "" : `[${key}=${value}]`);
    return (
      `${Instant.ofEpochMilli(this.epochMilli)}[${this.timeZone}]` +
      note("lenient", this.lenient, true) +
      note("first-day", this.firstDayOfWeek, 1) +
      note("min-days", this.minimalDaysInFirstWeek, 1) +
      // An annotation's value cannot start with a minus sign.
      note("cutover", this.gregorianChange, GREGORIAN_CHANGE).replace("-", "m")
    );
  }
}
