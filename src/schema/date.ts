import { KryoError } from "../errors.js";
import { AS_DATE, copyDate } from "../values/as-date.js";
import { DistantDate, Moment } from "../values/instant.js";
import { JavaClass } from "./java-class.js";
import { registry } from "./registry.js";
import type { Serializer } from "./serializer.js";
import { Type } from "./type.js";

const LAST_MILLISECOND = 8.64e15;

const isDistant = (value: Date | Moment): value is Moment =>
  value instanceof Moment && Math.abs(Number(value.epochMilli)) > LAST_MILLISECOND;

/** The Date of a time, if there is one. */
export function dateOf(time: bigint): Date | DistantDate {
  const milliseconds = Number(time);
  return Math.abs(milliseconds) > LAST_MILLISECOND ? new DistantDate(time) : new Date(milliseconds);
}

const dateSerializer: Serializer<Date | DistantDate> = {
  write({ format }, output, date) {
    const time = date instanceof DistantDate ? date.epochMilli : date.getTime();
    if (Number.isNaN(time)) throw new KryoError("out-of-range", "This Date is invalid. Pass a valid one, or null.");
    if (format.varintTimes) output.writeVarLong(time, true);
    else output.writeLong(time, true);
  },
  read: ({ format }, input) => dateOf(format.varintTimes ? input.readVarLong(true) : input.readLong(true)),
  copy: (_kryo, date) => (date instanceof DistantDate ? date : copyDate(date)),
};

class DateClass extends JavaClass {
  override holds(value: unknown): boolean {
    return super.holds(value) || value instanceof DistantDate;
  }
}

const name = "java.util.Date";

/** `java.util.Date`, which is JavaScript's own Date as far as that reaches. */
export const DATE: JavaClass = registry.addBuiltIn(
  new DateClass({ name, kind: "value", valueClass: Date, expects: "a Date", defaultSerializer: () => dateSerializer }),
);
registry.claimValues(new JavaClass({ name, kind: "value", valueClass: DistantDate, runtimeClass: () => DATE }));

function asDate(value: Date | Moment): Date {
  if (!isDistant(value)) return AS_DATE.read(value);
  throw new KryoError(
    "out-of-range",
    `A Date cannot hold ${value.epochMilli} ms. Declare it as t.date.orDistant, which reads such a time as a DistantDate.`,
  );
}

/** `t.date`. */
export interface DateType extends Type<Date, false> {
  /** The same, but a time beyond the range of Date, such as Java's `Long.MAX_VALUE`, is read as a `DistantDate`. */
  readonly orDistant: Type<Date | DistantDate, false>;
}

const typeReadBy = <T>(read: (value: never) => T): Type<T, false> =>
  new Type({ javaClass: DATE, conversion: { read, write: AS_DATE.write, stable: true } });

/** A field declared as Date, which also gives Date's `java.sql` subclasses as Dates. */
export const DATE_TYPE: DateType = Object.assign(typeReadBy(asDate), {
  orDistant: typeReadBy((value: Date | DistantDate) => (isDistant(value) ? value : AS_DATE.read(value))),
});
