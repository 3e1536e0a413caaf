// Joda-Time, as kryo-serializers writes it. Its local dates and times have the values of java.time's.

import { type Constructor, JavaClass, plain, rawType, readText, registry, Type } from "../../class-model.js";
import { KryoError, quote } from "../../errors.js";
import type { Input } from "../../io/index.js";
import { Instant, LocalDate, LocalDateTime, LocalTime, TimeZone } from "../../values/index.js";
import { parseMilli } from "../../values/instant.js";
import { JavaValue, match } from "../../values/java-value.js";
import { type PackEntry, packOnly, single } from "./pack.js";

/** `org.joda.time.DateTime`: a point in time and the id of a zone. */
export class JodaDateTime extends JavaValue<"JodaDateTime"> {
  /** Milliseconds since 1970. */
  readonly epochMilli: bigint;
  /** Such as `Europe/Paris` or `+02:00`. */
  readonly zone: string;

  /** Takes a Date, or milliseconds since 1970. */
  constructor(time: Date | bigint | number, zone = "UTC") {
    super();
    this.epochMilli = Instant.ofEpochMilli(time).epochMilli;
    this.zone = new TimeZone(zone).text;
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15:30Z[Europe/Paris]`. */
  static parse(text: string): JodaDateTime {
    const [, time, zone] = match(text, /^([^[]+)\[(.*)\]$/s, "2024-02-29T10:15:30Z[UTC]");
    return new JodaDateTime(parseMilli(time), zone);
  }

  /** The time in UTC, then the zone. */
  toString(): string {
    return `${Instant.ofEpochMilli(this.epochMilli)}[${this.zone}]`;
  }
}

/** `org.joda.time.Interval`. kryo-serializers does not write its zone. */
export class JodaInterval extends JavaValue<"JodaInterval"> {
  /** Milliseconds since 1970, inside the interval. */
  readonly startMilli: bigint;
  /** Milliseconds since 1970, just after the interval. */
  readonly endMilli: bigint;

  /** Takes Dates, or milliseconds since 1970. */
  constructor(start: Date | bigint | number, end: Date | bigint | number) {
    super();
    this.startMilli = Instant.ofEpochMilli(start).epochMilli;
    this.endMilli = Instant.ofEpochMilli(end).epochMilli;
    if (this.endMilli < this.startMilli)
      throw new KryoError("out-of-range", "An Interval cannot end before it starts.");
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15:30Z/2024-03-01T00:00:00Z`. */
  static parse(text: string): JodaInterval {
    const [, start, end] = match(text, /^([^/]+)\/([^/]+)$/, "2024-02-29T10:15:30Z/2024-03-01T00:00:00Z");
    return new JodaInterval(parseMilli(start), parseMilli(end));
  }

  /** Both times in UTC. */
  toString(): string {
    return `${Instant.ofEpochMilli(this.startMilli)}/${Instant.ofEpochMilli(this.endMilli)}`;
  }
}

const DAY = 86_400_000;
const YEAR = 13 * 32;

function packDate({ year, month, day }: LocalDate): number {
  if (year >= 0 && year < 2 ** 31 / YEAR - 1) return year * YEAR + month * 32 + day;
  throw new KryoError("out-of-range", `kryo-serializers cannot read back a Joda date in the year ${year}.`);
}

const unpackDate = (packed: number): LocalDate =>
  new LocalDate(Math.trunc(packed / YEAR), Math.trunc((packed % YEAR) / 32), packed % 32);

function packTime(time: LocalTime): number {
  const { hour, minute, second, nano } = time;
  if (nano % 1e6 === 0) return ((hour * 60 + minute) * 60 + second) * 1000 + nano / 1e6;
  throw new KryoError("out-of-range", `Joda-Time would drop the end of ${time}. Round it to milliseconds.`);
}

function unpackTime(milli: number): LocalTime {
  const seconds = Math.floor(milli / 1000);
  return new LocalTime(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, (milli % 1000) * 1e6);
}

/** Reads the name of a chronology, which is empty for ISO's, and gives what came before it. */
function inIso<T>(input: Input, fields: T): T {
  const chronology = input.readString();
  if (!chronology) return fields;
  throw new KryoError(
    "unsupported",
    `The chronology ${quote(chronology)} cannot be read here. Convert to ISO in Java.`,
  );
}

function jodaClass<T>(name: string, valueClass: Constructor<T>): Type<T, false> {
  const fullName = `org.joda.time.${name}`;
  const definition = { name: fullName, final: true, valueClass, defaultSerializer: packOnly(fullName) };
  return rawType(registry.claimValues(new JavaClass({ ...definition, kind: "value" })));
}

/** The types of Joda-Time's classes, for a Kryo that uses their entries of `kryoSerializers()`. */
export const joda = {
  /** `org.joda.time.DateTime`. */
  DateTime: jodaClass("DateTime", JodaDateTime),
  /** `org.joda.time.Interval`. */
  Interval: jodaClass("Interval", JodaInterval),
  /** `org.joda.time.LocalDate`. */
  LocalDate: jodaClass("LocalDate", LocalDate),
  /** `org.joda.time.LocalDateTime`. */
  LocalDateTime: jodaClass("LocalDateTime", LocalDateTime),
  /** `org.joda.time.LocalTime`. */
  LocalTime: jodaClass("LocalTime", LocalTime),
};

const entry = <T>(type: Type<T>, ...calls: Parameters<typeof plain<T>>): PackEntry => single(type, plain(...calls));

export const JODA_ENTRIES = {
  JodaDateTime: entry(
    joda.DateTime,
    (output, { epochMilli, zone }) => {
      output.writeLong(epochMilli, true);
      output.writeString("");
      output.writeString(zone);
    },
    (input) => new JodaDateTime(inIso(input, input.readLong(true)), readText(input)),
  ),
  JodaInterval: entry(
    joda.Interval,
    (output, { startMilli, endMilli }) => {
      output.writeLong(startMilli, true);
      output.writeLong(endMilli, true);
      output.writeString("");
    },
    (input) => new JodaInterval(input.readLong(true), inIso(input, input.readLong(true))),
  ),
  JodaLocalDate: entry(
    joda.LocalDate,
    (output, date) => {
      output.writeInt(packDate(date), true);
      output.writeString("");
    },
    (input) => unpackDate(inIso(input, input.readInt(true))),
  ),
  JodaLocalDateTime: entry(
    joda.LocalDateTime,
    (output, { date, time }) => {
      output.writeLong(BigInt(packDate(date)) * BigInt(DAY) + BigInt(packTime(time)), true);
      output.writeString("");
    },
    (input) => {
      const packed = inIso(input, input.readLong(true));
      return new LocalDateTime(unpackDate(Number(packed / BigInt(DAY))), unpackTime(Number(packed % BigInt(DAY))));
    },
  ),
  JodaLocalTime: entry(
    joda.LocalTime,
    (output, time) => {
      output.writeInt(packTime(time), true);
      output.writeString(null);
    },
    (input) => unpackTime(inIso(input, input.readInt(true))),
  ),
};
