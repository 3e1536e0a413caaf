// The parts that the serializers of `java.time` are made of.
import type { Input, Output } from "../../io/index.js";
import { LocalDate, LocalDateTime, LocalTime, ZoneId, ZoneOffset } from "../../values/index.js";
import { readText } from "./jdk-class.js";

/** Writes and reads a part that several classes share. */
export interface Part<T> {
  write(output: Output, value: T): void;
  read(input: Input): T;
}

export const date: Part<LocalDate> = {
  write(output, { year, month, day }) {
    output.writeInt(year, true);
    output.writeByte(month);
    output.writeByte(day);
  },
  read: (input) => new LocalDate(input.readInt(true), input.readByte(), input.readByte()),
};

/** Trailing zeros are left out, and the last part that is written is inverted to say so. */
export const time: Part<LocalTime> = {
  write(output, { hour, minute, second, nano }) {
    output.writeByte(minute || second || nano ? hour : ~hour);
    if (minute || second || nano) output.writeByte(second || nano ? minute : ~minute);
    if (second || nano) output.writeByte(nano ? second : ~second);
    if (nano) output.writeInt(nano, true);
  },
  read(input) {
    const hour = input.readByte();
    if (hour < 0) return new LocalTime(~hour);
    const minute = input.readByte();
    if (minute < 0) return new LocalTime(hour, ~minute);
    const second = input.readByte();
    return second < 0 ? new LocalTime(hour, minute, ~second) : new LocalTime(hour, minute, second, input.readInt(true));
  },
};

export const dateTime: Part<LocalDateTime> = {
  write(output, value) {
    date.write(output, value.date);
    time.write(output, value.time);
  },
  read: (input) => new LocalDateTime(date.read(input), time.read(input)),
};

const QUARTER_HOUR = 900;
const ODD_OFFSET = 127;

export const offset: Part<ZoneOffset> = {
  write(output, { totalSeconds }) {
    const odd = totalSeconds % QUARTER_HOUR !== 0;
    output.writeByte(odd ? ODD_OFFSET : totalSeconds / QUARTER_HOUR);
    if (odd) output.writeInt(totalSeconds);
  },
  read(input) {
    const quarters = input.readByte();
    return new ZoneOffset(quarters === ODD_OFFSET ? input.readInt() : quarters * QUARTER_HOUR);
  },
};

export const zone: Part<ZoneId> = {
  write: (output, { id }) => output.writeString(id),
  read: (input) => ZoneId.parse(readText(input)),
};
