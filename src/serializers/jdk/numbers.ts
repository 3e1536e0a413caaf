import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import { NUMBER } from "../../schema/primitives.js";
import type { Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { BigDecimal, toBigInt } from "../../values/big-decimal.js";
import { BitSet, UUID } from "../../values/index.js";
import { jdkClass, plain, since } from "./jdk-class.js";

/** The longest BigInteger, about 2.5 million digits. Printing a longer one would stall a program. */
const MAX_BYTES = 2 ** 20;

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function checkSize(size: number): void {
  if (size > MAX_BYTES) {
    throw new KryoError(
      "limit",
      `A BigInteger of ${size} bytes is over the limit of ${MAX_BYTES}. Use a byte[] for such data.`,
    );
  }
}

/** Its size plus one, then the shortest two's complement, high byte first. Hex converts in linear time. */
function writeBigInteger(output: Output, value: bigint | null): void {
  if (value === null) return void output.writeByte(0);
  const negative = value < 0n;
  let digits = (negative ? ~value : value).toString(16);
  if (digits.length % 2) digits = `0${digits}`;
  else if (digits >= "8") digits = `00${digits}`;
  checkSize(digits.length / 2);
  output.writeVarInt(digits.length / 2 + 1, true);
  for (let index = 0; index < digits.length; index += 2) {
    const byte = (nibble(digits, index) << 4) | nibble(digits, index + 1);
    output.writeByte(((negative ? ~byte : byte) << 24) >> 24);
  }
}

function nibble(digits: string, index: number): number {
  const code = digits.charCodeAt(index);
  return code > 57 ? code - 87 : code - 48;
}

function readBigInteger(input: Input): bigint | null {
  const size = (input.readVarInt(true) >>> 0) - 1;
  if (size < 0) return null;
  if (size === 0) throw new KryoError("malformed", "This BigInteger has no bytes. Check the declared type.");
  checkSize(size);
  if (size <= 6) {
    let small = input.readByte();
    for (let index = 1; index < size; index++) small = small * 256 + (input.readByte() & 0xff);
    return BigInt(small);
  }
  const digits = Array.from(input.readBytes(size), (byte) => HEX[byte]).join("");
  return BigInt.asIntN(size * 8, toBigInt(`0x${digits}`));
}

const bigInteger: Serializer<bigint | null> = {
  acceptsNull: true,
  write: (_kryo, output, value) => writeBigInteger(output, value),
  read: (_kryo, input) => readBigInteger(input),
};

const bigDecimal: Serializer<BigDecimal | null> = {
  acceptsNull: true,
  write(_kryo, output, value) {
    writeBigInteger(output, value ? value.unscaledValue : null);
    if (value) output.writeInt(value.scale, false);
  },
  read(_kryo, input) {
    const unscaledValue = readBigInteger(input);
    return unscaledValue === null ? null : new BigDecimal(unscaledValue, input.readInt(false));
  },
};

const bitSet = plain<BitSet>(
  (output, { words }) => {
    output.writeVarInt(words.length, true);
    for (const word of words) output.writeLong(word);
  },
  (input) => {
    const size = input.readVarInt(true) >>> 0;
    input.require(size * 8);
    return new BitSet(new BigInt64Array(size).map(() => input.readLong()));
  },
);

/** The JDK's values that are made of digits or bits. */
export const numberTypes = {
  /** A bigint of up to 1 MiB. */
  BigInteger: jdkClass<bigint>("math.BigInteger", undefined, bigInteger, {
    parent: NUMBER,
    holds: (value) => typeof value === "bigint",
    expects: "a bigint",
  }),
  BigDecimal: jdkClass("math.BigDecimal", BigDecimal, bigDecimal, { parent: NUMBER }),
  BitSet: jdkClass("util.BitSet", BitSet, since("kryo5", bitSet), { layout: { fields: { words: t.array(t.long) } } }),
  UUID: jdkClass("util.UUID", UUID, undefined, {
    final: true,
    layout: { fields: { mostSigBits: t.long, leastSigBits: t.long } },
  }),
};
