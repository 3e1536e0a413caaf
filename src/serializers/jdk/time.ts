import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import type { Constructor } from "../../schema/java-class.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import type { Type } from "../../schema/type.js";
import {
  Duration,
  Instant,
  LocalDate,
  LocalDateTime,
  LocalTime,
  MonthDay,
  OffsetDateTime,
  OffsetTime,
  Period,
  Year,
  YearMonth,
  ZonedDateTime,
  ZoneId,
  ZoneOffset,
} from "../../values/index.js";
import { type Facts, jdkClass, plain, readTime, since, writeTime } from "./jdk-class.js";
import type { Layout } from "./stand-in.js";
import { date, dateTime, offset, type Part, time, zone } from "./time-parts.js";

const whole = <T>({ write, read }: Part<T>): Serializer<T> => plain(write, read);

// Kryo 5 writes these as varints even to a stream that is set to fixed widths, and then cannot read them. We can.
function writeCount(kryo: KryoCalls, output: Output, count: number): void {
  if (kryo.format.varintTimes) output.writeVarInt(count, true);
  else output.writeInt(count, true);
}

function readCount(kryo: KryoCalls, input: Input): number {
  return kryo.format.varintTimes ? input.readVarInt(true) : input.readInt(true);
}

/** Before Kryo 4 these classes have no serializer, and go by their `layout`. */
function timeClass<T>(
  name: string,
  valueClass: Constructor<T>,
  serializer: Serializer<T>,
  layout?: Layout<T>,
  facts?: Facts<T>,
): Type<T, false> {
  return jdkClass(`time.${name}`, valueClass, since("java8", serializer), { final: true, layout, ...facts });
}

const localDate = timeClass("LocalDate", LocalDate, whole(date), {
  fields: { year: t.int, month: t.short, day: t.short },
});
const localTime = timeClass("LocalTime", LocalTime, whole(time), {
  fields: { hour: t.byte, minute: t.byte, second: t.byte, nano: t.int },
});
const localDateTime = timeClass("LocalDateTime", LocalDateTime, whole(dateTime), {
  fields: { date: localDate, time: localTime },
});

const zoneId: Type<ZoneId, false> = timeClass("ZoneId", ZoneId, whole(zone), undefined, {
  final: false,
  abstract: true,
  runtimeClass: (value) => (value instanceof ZoneOffset ? zoneOffset : zoneRegion).javaClass,
});
const zoneOffset = timeClass(
  "ZoneOffset",
  ZoneOffset,
  whole(offset),
  { fields: { totalSeconds: t.int } },
  { parent: zoneId.javaClass },
);
const zoneRegion = timeClass(
  "ZoneRegion",
  ZoneId,
  whole(zone),
  { fields: { id: t.string } },
  {
    parent: zoneId.javaClass,
    holds: (value) => value instanceof ZoneId && !(value instanceof ZoneOffset),
  },
);

/** The classes of `java.time`. */
export const timeTypes = {
  LocalDate: localDate,
  LocalTime: localTime,
  LocalDateTime: localDateTime,
  ZoneId: zoneId,
  ZoneOffset: zoneOffset,
  /** The class of a ZoneId that is no offset. */
  ZoneRegion: zoneRegion,

  Instant: timeClass(
    "Instant",
    Instant,
    {
      write(kryo, output, { epochSecond, nano }) {
        writeTime(kryo, output, epochSecond);
        output.writeInt(nano, true);
      },
      read: (kryo, input) => new Instant(readTime(kryo, input), input.readInt(true)),
    },
    { fields: { seconds: t.long, nanos: t.int }, take: (value) => [value.epochSecond, value.nano] },
  ),

  Duration: timeClass(
    "Duration",
    Duration,
    {
      write(_kryo, output, { seconds, nano }) {
        output.writeLong(seconds);
        output.writeInt(nano, true);
      },
      read: (_kryo, input) => new Duration(input.readLong(), input.readInt(true)),
    },
    { fields: { seconds: t.long, nanos: t.int }, take: (value) => [value.seconds, value.nano] },
  ),

  Period: timeClass(
    "Period",
    Period,
    {
      write(kryo, output, { years, months, days }) {
        for (const count of [years, months, days]) writeCount(kryo, output, count);
      },
      read: (kryo, input) => new Period(readCount(kryo, input), readCount(kryo, input), readCount(kryo, input)),
    },
    { fields: { years: t.int, months: t.int, days: t.int } },
  ),

  Year: timeClass(
    "Year",
    Year,
    {
      write: (kryo, output, { year }) => writeCount(kryo, output, year),
      read: (kryo, input) => new Year(readCount(kryo, input)),
    },
    { fields: { year: t.int } },
  ),

  YearMonth: timeClass(
    "YearMonth",
    YearMonth,
    {
      write(kryo, output, { year, month }) {
        writeCount(kryo, output, year);
        output.writeByte(month);
      },
      read: (kryo, input) => new YearMonth(readCount(kryo, input), input.readByte()),
    },
    { fields: { year: t.int, month: t.int } },
  ),

  MonthDay: timeClass(
    "MonthDay",
    MonthDay,
    {
      write(_kryo, output, { month, day }) {
        output.writeByte(month);
        output.writeByte(day);
      },
      read: (_kryo, input) => new MonthDay(input.readByte(), input.readByte()),
    },
    { fields: { month: t.int, day: t.int } },
  ),

  OffsetTime: timeClass(
    "OffsetTime",
    OffsetTime,
    {
      write(_kryo, output, value) {
        time.write(output, value.time);
        offset.write(output, value.offset);
      },
      read: (_kryo, input) => new OffsetTime(time.read(input), offset.read(input)),
    },
    { fields: { time: localTime, offset: zoneOffset } },
  ),

  OffsetDateTime: timeClass(
    "OffsetDateTime",
    OffsetDateTime,
    {
      write(_kryo, output, value) {
        dateTime.write(output, value.dateTime);
        offset.write(output, value.offset);
      },
      read: (_kryo, input) => new OffsetDateTime(dateTime.read(input), offset.read(input)),
    },
    { fields: { dateTime: localDateTime, offset: zoneOffset } },
  ),

  ZonedDateTime: timeClass(
    "ZonedDateTime",
    ZonedDateTime,
    {
      write(_kryo, output, value) {
        dateTime.write(output, value.dateTime);
        zone.write(output, value.zone);
      },
      read: (_kryo, input) => new ZonedDateTime(dateTime.read(input), zone.read(input)),
    },
    {
      fields: { dateTime: localDateTime, zone: zoneId, offset: zoneOffset },
      take(value) {
        if (value.offset) return [value.dateTime, value.zone, value.offset];
        throw new KryoError(
          "unsupported",
          `Written field by field, ${value} needs its offset. Give one before the zone.`,
        );
      },
    },
  ),
};
