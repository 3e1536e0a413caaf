import { EnumClass } from "../../schema/enum-class.js";
import type { JavaClass } from "../../schema/java-class.js";
import { registry } from "../../schema/registry.js";
import { rawType, type Type } from "../../schema/type.js";

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;

/** An enum whose values are the names of its constants. */
export function jdkEnum<const Text extends string>(
  name: string,
  constants: Text,
  ...interfaces: JavaClass[]
): Type<Words<Text>, false> {
  const values = constants.split(" ").map((constant) => [constant, constant] as const);
  return rawType(registry.addBuiltIn(new EnumClass({ name: `java.${name}`, supertypes: () => interfaces }, values)));
}

/** The JDK's enums that are common in data. */
export const enumTypes = {
  DayOfWeek: jdkEnum("time.DayOfWeek", "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY"),
  Month: jdkEnum("time.Month", "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"),
  ChronoUnit: jdkEnum(
    "time.temporal.ChronoUnit",
    "NANOS MICROS MILLIS SECONDS MINUTES HOURS HALF_DAYS DAYS WEEKS MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS FOREVER",
  ),
  /** As it is from Java 9 on, without constant bodies. */
  TimeUnit: jdkEnum("util.concurrent.TimeUnit", "NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS"),
  RoundingMode: jdkEnum("math.RoundingMode", "UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY"),
};
