import { checkDay, checkNano, fractionText, MAX_YEAR, pad, parseFraction, yearText } from "./iso.js";
import { instance, integer, JavaValue, match } from "./java-value.js";

const checkYear = (year: number): number => integer("A year", year, -MAX_YEAR, MAX_YEAR);
const checkMonth = (month: number): number => integer("A month", month, 1, 12);

/** `java.time.Year`. */
export class Year extends JavaValue<"Year"> {
  readonly year: number;

  constructor(year: number) {
    super();
    this.year = checkYear(year);
    Object.freeze(this);
  }

  /** Reads `2024`. */
  static parse(text: string): Year {
    return new Year(+match(text, /^[+-]?\d+$/, "2024")[0]);
  }

  toString(): string {
    return `${this.year}`;
  }
}

/** `java.time.YearMonth`. January is 1. */
export class YearMonth extends JavaValue<"YearMonth"> {
  readonly year: number;
  readonly month: number;

  constructor(year: number, month: number) {
    super();
    this.year = checkYear(year);
    this.month = checkMonth(month);
    Object.freeze(this);
  }

  /** Reads `2024-02`. */
  static parse(text: string): YearMonth {
    const [, year, month] = match(text, /^([+-]?\d{4,})-(\d\d)$/, "2024-02");
    return new YearMonth(+year, +month);
  }

  toString(): string {
    return `${yearText(this.year)}-${pad(this.month)}`;
  }
}

/** `java.time.MonthDay`. January is 1. */
export class MonthDay extends JavaValue<"MonthDay"> {
  readonly month: number;
  readonly day: number;

  constructor(month: number, day: number) {
    super();
    this.month = checkMonth(month);
    this.day = checkDay(2000, month, day);
    Object.freeze(this);
  }

  /** Reads `--02-29` or `02-29`. */
  static parse(text: string): MonthDay {
    const [, month, day] = match(text, /^(?:--)?(\d\d)-(\d\d)$/, "--02-29");
    return new MonthDay(+month, +day);
  }

  toString(): string {
    return `--${pad(this.month)}-${pad(this.day)}`;
  }
}

/** `java.time.LocalDate`. January is 1. */
export class LocalDate extends JavaValue<"LocalDate"> {
  readonly year: number;
  readonly month: number;
  readonly day: number;

  constructor(year: number, month: number, day: number) {
    super();
    this.year = checkYear(year);
    this.month = checkMonth(month);
    this.day = checkDay(year, month, day);
    Object.freeze(this);
  }

  /** Reads `2024-02-29`. */
  static parse(text: string): LocalDate {
    const [, year, month, day] = match(text, /^([+-]?\d{4,})-(\d\d)-(\d\d)$/, "2024-02-29");
    return new LocalDate(+year, +month, +day);
  }

  toString(): string {
    return `${yearText(this.year)}-${pad(this.month)}-${pad(this.day)}`;
  }
}

/** `java.time.LocalTime`. */
export class LocalTime extends JavaValue<"LocalTime"> {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nano: number;

  constructor(hour: number, minute = 0, second = 0, nano = 0) {
    super();
    this.hour = integer("An hour", hour, 0, 23);
    this.minute = integer("A minute", minute, 0, 59);
    this.second = integer("A second", second, 0, 59);
    this.nano = checkNano(nano);
    Object.freeze(this);
  }

  /** Reads `10:15` or `10:15:30.5`. */
  static parse(text: string): LocalTime {
    const [, hour, minute, second = 0, fraction] = match(
      text,
      /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?$/,
      "10:15:30",
    );
    return new LocalTime(+hour, +minute, +second, parseFraction(fraction));
  }

  toString(): string {
    const { hour, minute, second, nano } = this;
    return `${pad(hour)}:${pad(minute)}${second || nano ? `:${pad(second)}` : ""}${fractionText(nano)}`;
  }
}

/** `java.time.LocalDateTime`. */
export class LocalDateTime extends JavaValue<"LocalDateTime"> {
  readonly date: LocalDate;
  readonly time: LocalTime;

  constructor(date: LocalDate, time: LocalTime) {
    super();
    this.date = instance("A date", date, LocalDate);
    this.time = instance("A time", time, LocalTime);
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15:30`. */
  static parse(text: string): LocalDateTime {
    const [, date, time] = match(text, /^([^T]+)T(.+)$/, "2024-02-29T10:15:30");
    return new LocalDateTime(LocalDate.parse(date), LocalTime.parse(time));
  }

  toString(): string {
    return `${this.date}T${this.time}`;
  }
}
