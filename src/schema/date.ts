import { KryoError } from "../errors.js";
import { AS_DATE, copyDate } from "../values/as-date.js";
import { JavaClass } from "./java-class.js";
import { registry } from "./registry.js";
import type { Serializer } from "./serializer.js";
import { Type } from "./type.js";

const LAST_MILLISECOND = 8.64e15;

const dateSerializer: Serializer<Date> = {
  write({ format }, output, date) {
    const time = date.getTime();
    if (Number.isNaN(time)) throw new KryoError("out-of-range", "This Date is invalid. Pass a valid one, or null.");
    if (format.fieldsFollowStream) output.writeLong(time, true);
    else output.writeVarLong(time, true);
  },
  read({ format }, input) {
    const time = format.fieldsFollowStream ? input.readLongAsNumber(true) : input.readVarLongAsNumber(true);
    if (Math.abs(time) > LAST_MILLISECOND) {
      throw new KryoError(
        "out-of-range",
        `A Date cannot hold ${time} ms. Bind a serializer to the field that reads the milliseconds as a bigint.`,
      );
    }
    return new Date(time);
  },
  copy: (_kryo, date) => copyDate(date),
};

/** `java.util.Date`, which is JavaScript's own Date. */
export const DATE: JavaClass = registry.addBuiltIn(
  new JavaClass({
    name: "java.util.Date",
    kind: "value",
    valueClass: Date,
    expects: "a Date",
    defaultSerializer: () => dateSerializer,
  }),
);

/** A slot declared as Date, which also gives Date's `java.sql` subclasses as Dates. */
export const DATE_TYPE: Type<Date, false> = new Type({ javaClass: DATE, conversion: { ...AS_DATE, stable: true } });
