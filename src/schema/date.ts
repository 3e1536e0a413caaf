import { KryoError } from "../errors.js";
import { JavaClass } from "./java-class.js";
import { registry } from "./registry.js";
import type { Serializer } from "./serializer.js";

const LAST_MILLISECOND = 8.64e15;

const dateSerializer: Serializer<Date> = {
  write(_kryo, output, date) {
    const time = date.getTime();
    if (Number.isNaN(time)) throw new KryoError("out-of-range", "This Date is invalid. Pass a valid one, or null.");
    output.writeVarLong(time, true);
  },
  read(_kryo, input) {
    const time = input.readVarLongAsNumber(true);
    if (Math.abs(time) > LAST_MILLISECOND) {
      throw new KryoError(
        "out-of-range",
        `A Date cannot hold ${time} ms. Bind a serializer to the field that reads the milliseconds as a bigint.`,
      );
    }
    return new Date(time);
  },
  copy: (_kryo, date) => new Date(date.getTime()),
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
