import { KryoError } from "../../errors.js";
import { DATE } from "../../schema/date.js";
import type { Serializer } from "../../schema/serializer.js";
import type { Type } from "../../schema/type.js";
import { Calendar, SqlDate, SqlTime, Timestamp, TimeZone } from "../../values/index.js";
import type { Moment } from "../../values/instant.js";
import { jdkClass, readText, readTime, writeTime } from "./jdk-class.js";
import { textSerializer } from "./text.js";

/** A subclass of `java.util.Date`, which is written as one. */
function sqlClass<T extends Moment>(name: string, valueClass: new (time: bigint) => T): Type<T, false> {
  const serializer: Serializer<T> = {
    write(kryo, output, value) {
      if (value.nano % 1e6 !== 0) {
        throw new KryoError(
          "out-of-range",
          `Kryo's default serializer would drop the nanoseconds of ${value}. Register TimestampSerializer on both sides, or pass new Timestamp(value.epochMilli).`,
        );
      }
      writeTime(kryo, output, value.epochMilli);
    },
    read: (kryo, input) => new valueClass(readTime(kryo, input)),
  };
  return jdkClass(`sql.${name}`, valueClass, serializer, { parent: DATE });
}

const zoneSerializer = textSerializer(TimeZone);

const timeZone: Type<TimeZone, false> = jdkClass("util.TimeZone", TimeZone, zoneSerializer, {
  abstract: true,
  runtimeClass: () => zoneInfo.javaClass,
});
const zoneClass = (name: string): Type<TimeZone, false> =>
  jdkClass(name, TimeZone, zoneSerializer, { parent: timeZone.javaClass });
const zoneInfo = zoneClass("sun.util.calendar.ZoneInfo");

const calendarSerializer: Serializer<Calendar> = {
  write(kryo, output, value) {
    output.writeString(value.timeZone.text);
    writeTime(kryo, output, value.epochMilli);
    output.writeBoolean(value.lenient);
    output.writeInt(value.firstDayOfWeek, true);
    output.writeInt(value.minimalDaysInFirstWeek, true);
    writeTime(kryo, output, value.gregorianChange, false);
  },
  read(kryo, input) {
    const zone = new TimeZone(readText(input));
    return new Calendar(readTime(kryo, input), zone, {
      lenient: input.readBoolean(),
      firstDayOfWeek: input.readInt(true),
      minimalDaysInFirstWeek: input.readInt(true),
      gregorianChange: readTime(kryo, input, false),
    });
  },
};

const calendar: Type<Calendar, false> = jdkClass("util.Calendar", Calendar, calendarSerializer, {
  abstract: true,
  runtimeClass: () => gregorian.javaClass,
});
const calendarClass = (name: string, parent = calendar): Type<Calendar, false> =>
  jdkClass(name, Calendar, calendarSerializer, { parent: parent.javaClass });
const gregorian = calendarClass("util.GregorianCalendar");

/** Dates, zones and calendars from before `java.time`. */
export const calendarTypes = {
  Timestamp: sqlClass("Timestamp", Timestamp),
  /** `java.sql.Date`. */
  SqlDate: sqlClass("Date", SqlDate),
  /** `java.sql.Time`. */
  SqlTime: sqlClass("Time", SqlTime),
  TimeZone: timeZone,
  /** The class of what `TimeZone.getTimeZone` returns. */
  ZoneInfo: zoneInfo,
  SimpleTimeZone: zoneClass("util.SimpleTimeZone"),
  Calendar: calendar,
  GregorianCalendar: gregorian,
  BuddhistCalendar: calendarClass("sun.util.BuddhistCalendar", gregorian),
  JapaneseImperialCalendar: calendarClass("util.JapaneseImperialCalendar"),
};
