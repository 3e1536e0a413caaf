// A Range is a Seq[Int], so it reads as an Array of its numbers. The JVM writes its fields.
import { KryoError } from "../../errors.js";
import { recallHeader, rememberHeader } from "../../schema/memory.js";
import { INT, isInt } from "../../schema/primitives.js";
import type { Serializer } from "../../schema/serializer.js";
import { memberType } from "../support/members.js";
import { fromPrimitive, toPrimitive } from "./primitives.js";

class Bounds {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly step: number,
    readonly inclusive: boolean,
  ) {}

  get length(): number {
    const steps = (this.end - this.start) / this.step;
    return Math.max(0, this.inclusive ? Math.floor(steps) + 1 : Math.ceil(steps));
  }

  describes(numbers: readonly unknown[]): boolean {
    return (
      numbers.length === this.length && numbers.every((number, index) => number === this.start + index * this.step)
    );
  }
}

/** The bounds that give `value`: those that it was read with, if they still do. */
export function boundsOf(value: unknown, inclusive: boolean): Bounds | undefined {
  if (!Array.isArray(value) || !value.every(isInt)) return undefined;
  const remembered = recallHeader(value);
  if (remembered instanceof Bounds && remembered.inclusive === inclusive && remembered.describes(value))
    return remembered;
  const [start = 0, second = start + 1] = value;
  const step = second - start;
  const end = start + step * (value.length - Number(inclusive));
  const bounds = new Bounds(start, end, step, inclusive);
  return step !== 0 && isInt(step) && isInt(end) && bounds.describes(value) ? bounds : undefined;
}

export function rangeSerializer(inclusive: boolean): Serializer<unknown[]> {
  return {
    write(_kryo, output, elements, type) {
      const numbers = elements.map((element) => toPrimitive(INT, element, memberType(type)));
      rememberHeader(numbers, recallHeader(elements));
      const bounds = boundsOf(numbers, inclusive);
      if (bounds === undefined) throw new KryoError("wrong-type", "These numbers are no Range. Pass a copy of them.");
      const { start, end, step, length } = bounds;
      output.writeInt(end, false);
      output.writeBoolean(length === 0);
      const last = (start + (length - 1) * step) | 0;
      for (const field of [last, length, start, step]) output.writeInt(field, false);
    },
    read(kryo, input, type) {
      const end = input.readInt(false);
      input.readBoolean();
      const [, , start, step] = Array.from({ length: 4 }, () => input.readInt(false));
      if (step === 0) throw new KryoError("malformed", "A Range cannot have a step of 0.");
      const bounds = new Bounds(start, end, step, inclusive);
      kryo.admit(input, bounds.length, true);
      const convert = fromPrimitive(INT, memberType(type));
      const numbers = Array.from({ length: bounds.length }, (_, index) => convert(start + index * step));
      rememberHeader(numbers, bounds);
      return numbers;
    },
  };
}
