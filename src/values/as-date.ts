import { Moment } from "./instant.js";

const dates = new WeakMap<Moment, Date>();
let sources: WeakMap<object, Moment> | undefined;

/**
 * A field that Java declares as `java.util.Date` often holds one of its `java.sql` subclasses.
 * This gives such a value as a real Date, and writes that Date back as the class it came as.
 */
export const AS_DATE = {
  read(value: Date | Moment): Date {
    if (!(value instanceof Moment)) return value;
    const date = dates.get(value) ?? value.toDate();
    dates.set(value, date);
    sources ??= new WeakMap();
    sources.set(date, value);
    return date;
  },

  write(date: Date): Date | Moment {
    const source = sources?.get(date);
    if (source === undefined || Number.isNaN(+date)) return date;
    if (Number(source.epochMilli) === +date) return source;
    const changed = new (source.constructor as new (time: Date) => Moment)(date);
    sources?.set(date, changed);
    return changed;
  },
};

/** A copy that is written as the same class as its original. */
export function copyDate(date: Date): Date {
  const source = AS_DATE.write(date);
  if (source instanceof Moment)
    return AS_DATE.read(Object.freeze(Object.assign(Object.create(Object.getPrototypeOf(source)), source)));
  return new Date(+date);
}
