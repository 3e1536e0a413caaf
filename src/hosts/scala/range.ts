// A Range is a Seq[Int], so it reads as an Array of its numbers. The JVM writes its fields.

import { INT, isInt, recallHeader, rememberHeader, type Serializer } from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { memberType } from "../support/members.js";
import { fromStored, toStored } from "../support/stored.js";

interface Bounds {
  readonly start: number;
  readonly end: number;
  readonly step: number;
  readonly inclusive: boolean;
}

function lengthOf({ start, end, step, inclusive }: Bounds): number {
  const steps = (end - start) / step;
  return Math.max(0, inclusive ? Math.floor(steps) + 1 : Math.ceil(steps));
}

function describes(bounds: Bounds, numbers: readonly unknown[]): boolean {
  const { start, end, step } = bounds;
  const isRange = [start, end, step].every(isInt) && step !== 0 && lengthOf(bounds) === numbers.length;
  return isRange && numbers.every((number, index) => number === start + index * step);
}

/** The bounds that give `value`: those that it was read with, if they still do. */
export function boundsOf(value: unknown, inclusive: boolean): Bounds | undefined {
  if (!Array.isArray(value) || !value.every(isInt)) return undefined;
  const remembered = recallHeader(value) as Bounds | null | undefined;
  if (remembered?.inclusive === inclusive && describes(remembered, value)) return remembered;
  const [start = 0, second = start + 1] = value;
  const step = second - start;
  const bounds = { start, end: start + step * (value.length - Number(inclusive)), step, inclusive };
  return describes(bounds, value) ? bounds : undefined;
}

export function rangeSerializer(inclusive: boolean): Serializer<unknown[]> {
  return {
    write(_kryo, output, elements, type) {
      const numbers = elements.map((element) => toStored(INT, element, memberType(type)));
      rememberHeader(numbers, recallHeader(elements));
      const bounds = boundsOf(numbers, inclusive);
      if (bounds === undefined) throw new KryoError("wrong-type", "These numbers are no Range. Pass a copy of them.");
      const { start, end, step } = bounds;
      const { length } = numbers;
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
      const bounds = { start, end, step, inclusive };
      const length = lengthOf(bounds);
      kryo.admit(input, length, true);
      const convert = fromStored(INT, memberType(type));
      const numbers = Array.from({ length }, (_, index) => convert(start + index * step));
      rememberHeader(numbers, bounds);
      return numbers;
    },
  };
}
