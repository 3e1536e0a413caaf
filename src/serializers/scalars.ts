import { KryoError } from "../errors.js";
import type { Format } from "../format.js";
import type { BodySource } from "../graph/plan.js";
import { type Bare, newSlot, type Slot } from "../graph/slot.js";
import type { Output } from "../io/index.js";
import {
  BOOLEAN_TEXT,
  DOUBLE_TEXT,
  INT_TEXT,
  ifVariable,
  LONG_TEXT,
  NUMBER_LONG_TEXT,
  STRING_TEXT,
  type Unrolled,
} from "../io/unrolled.js";
import { mismatch } from "../schema/classify.js";
import type { JavaClass } from "../schema/java-class.js";
import { bigintOfLong, checkSafeInteger } from "../schema/long-forms.js";
import {
  BOOLEAN,
  BYTE,
  CHAR,
  DOUBLE,
  FLOAT,
  INT,
  isByte,
  isChar,
  isFloat,
  isInt,
  isShort,
  LONG,
  SHORT,
  STRING,
} from "../schema/primitives.js";

/** How an int or a long is written: always as a varint, as the stream's switch says, or at full width. */
export type Width = "variable" | "stream" | "fixed";

function refuse(expected: JavaClass, value: unknown): never {
  throw mismatch(expected, value);
}

const scalar = (write: Bare["write"], read: Bare["read"], unrolled?: Unrolled): Slot =>
  newSlot({ bare: { write, read, unrolled } });

const int = (value: unknown): number => (isInt(value) ? value : refuse(INT, value));
const long = (value: unknown): bigint =>
  typeof value === "bigint" ? value : (bigintOfLong(value) ?? refuse(LONG, value));

const INTS: Record<Width, Slot> = {
  variable: scalar(
    (output, value) => output.writeVarInt(int(value), false),
    (input) => input.readVarInt(false),
    INT_TEXT,
  ),
  stream: scalar(
    (output, value) => output.writeInt(int(value), false),
    (input) => input.readInt(false),
    ifVariable(INT_TEXT),
  ),
  fixed: scalar(
    (output, value) => output.writeInt(int(value)),
    (input) => input.readInt(),
  ),
};

const LONGS: Record<Width, Slot> = {
  variable: scalar(
    (output, value) => output.writeVarLong(long(value), false),
    (input) => input.readVarLong(false),
    LONG_TEXT,
  ),
  stream: scalar(
    (output, value) => output.writeLong(long(value), false),
    (input) => input.readLong(false),
    ifVariable(LONG_TEXT),
  ),
  fixed: scalar(
    (output, value) => output.writeLong(long(value)),
    (input) => input.readLong(),
  ),
};

/** `t.long.asNumber`, without a bigint in between. */
export const NUMBER_LONGS: Record<Width, Slot> = {
  variable: scalar(
    (output, value) => output.writeVarLong(checkSafeInteger(value), false),
    (input) => input.readVarLongAsNumber(false),
    NUMBER_LONG_TEXT,
  ),
  stream: scalar(
    (output, value) => output.writeLong(checkSafeInteger(value), false),
    (input) => input.readLongAsNumber(false),
    ifVariable(NUMBER_LONG_TEXT),
  ),
  fixed: scalar(
    (output, value) => output.writeLong(checkSafeInteger(value)),
    (input) => input.readLongAsNumber(),
  ),
};

function writeString(output: Output, value: unknown): void {
  if (typeof value === "string") output.writeString(value);
  else if (value === null || value === undefined) output.writeString(null);
  else refuse(STRING, value);
}

const OTHERS = new Map<JavaClass, Slot>([
  [STRING, scalar(writeString, (input) => input.readString(), STRING_TEXT)],
  [
    BOOLEAN,
    scalar(
      (output, value) => output.writeBoolean(typeof value === "boolean" ? value : refuse(BOOLEAN, value)),
      (input) => input.readBoolean(),
      BOOLEAN_TEXT,
    ),
  ],
  [
    BYTE,
    scalar(
      (output, value) => output.writeByte(isByte(value) ? value : refuse(BYTE, value)),
      (input) => input.readByte(),
    ),
  ],
  [
    SHORT,
    scalar(
      (output, value) => output.writeShort(isShort(value) ? value : refuse(SHORT, value)),
      (input) => input.readShort(),
    ),
  ],
  [
    CHAR,
    scalar(
      (output, value) => output.writeChar(isChar(value) ? value : refuse(CHAR, value)),
      (input) => input.readChar(),
    ),
  ],
  [
    FLOAT,
    scalar(
      (output, value) => output.writeFloat(isFloat(value) ? value : refuse(FLOAT, value)),
      (input) => input.readFloat(),
    ),
  ],
  [
    DOUBLE,
    scalar(
      (output, value) => output.writeDouble(typeof value === "number" ? value : refuse(DOUBLE, value)),
      (input) => input.readDouble(),
      DOUBLE_TEXT,
    ),
  ],
]);

/** A primitive or a string, with no marker before it. */
export function scalarSlot(javaClass: JavaClass, width: Width): Slot {
  const slot = javaClass === INT ? INTS[width] : javaClass === LONG ? LONGS[width] : OTHERS.get(javaClass);
  if (slot) return slot;
  throw new KryoError("schema", `${javaClass.name} is no primitive. Declare it without \`primitive\`.`);
}

/** The serializer of a wrapper or of String. */
export function scalarSource(javaClass: JavaClass, format: Format): BodySource {
  const width = javaClass === INT || format.fieldsFollowStream ? "stream" : "variable";
  return {
    acceptsNull: javaClass === STRING,
    mayBeEmpty: false,
    leaf: "scalar",
    create: () => scalarSlot(javaClass, width).bare as Bare,
  };
}
