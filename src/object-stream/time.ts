// The classes of java.time all write themselves as one class, java.time.Ser, with a byte that says which.

import { type Constructor, timeParts as parts } from "../class-model.js";
import { KryoError } from "../errors.js";
import {
  Duration,
  Instant,
  LocalDate,
  LocalDateTime,
  LocalTime,
  MonthDay,
  OffsetDateTime,
  OffsetTime,
  Period,
  Year,
  YearMonth,
  ZonedDateTime,
  ZoneId,
  ZoneOffset,
} from "../values/index.js";
import { BlockReader, BlockWriter } from "./binary.js";
import { jdkNode } from "./jdk-descriptors.js";
import { damaged, malformed, type ObjectNode } from "./nodes.js";

interface Part<T> {
  write(writer: BlockWriter, value: T): void;
  read(reader: BlockReader): T;
}

// Kryo took these layouts from the JDK, and they use only the methods that blocks have too.
const date = parts.date as unknown as Part<LocalDate>;
const time = parts.time as unknown as Part<LocalTime>;
const dateTime = parts.dateTime as unknown as Part<LocalDateTime>;
const offset = parts.offset as unknown as Part<ZoneOffset>;
const region = parts.zone as unknown as Part<ZoneId>;

const byte: Part<number> = { write: (writer, value) => writer.writeByte(value), read: (reader) => reader.readByte() };
const int: Part<number> = { write: (writer, value) => writer.writeInt(value), read: (reader) => reader.readInt() };
const long: Part<bigint> = { write: (writer, value) => writer.writeLong(value), read: (reader) => reader.readLong() };

const [REGION, OFFSET] = [7, 8];

const zone: Part<ZoneId> = {
  write: (writer, value) => writeKind(writer, value),
  read(reader) {
    const kind = reader.readByte();
    if (kind !== REGION && kind !== OFFSET) throw malformed(`No zone is of the kind ${kind}.`);
    return (kind === REGION ? region : offset).read(reader);
  },
};

/** A class whose constructor takes the properties that it writes, in their order. */
function sequence<T>(valueClass: Constructor<T>, properties: Record<string, Part<unknown>>): [Constructor, Part<T>] {
  const entries = Object.entries(properties) as [keyof T, Part<unknown>][];
  const write = (writer: BlockWriter, value: T): void => {
    for (const [property, part] of entries) part.write(writer, value[property]);
  };
  const read = (reader: BlockReader): T =>
    Reflect.construct(
      valueClass,
      entries.map(([, part]) => part.read(reader)),
    );
  return [valueClass, { write, read }];
}

const zonedDateTime: Part<ZonedDateTime> = {
  write(writer, value) {
    if (value.offset === null)
      throw new KryoError("unsupported", `${value} needs its offset. Give one before the zone.`);
    dateTime.write(writer, value.dateTime);
    offset.write(writer, value.offset);
    zone.write(writer, value.zone);
  },
  read(reader) {
    const [local, shift] = [dateTime.read(reader), offset.read(reader)];
    return new ZonedDateTime(local, zone.read(reader), shift);
  },
};

/** In the order of their numbers, from 1. */
const KINDS: readonly [Constructor, Part<unknown>][] = [
  sequence(Duration, { seconds: long, nano: int }),
  sequence(Instant, { epochSecond: long, nano: int }),
  [LocalDate, date],
  [LocalTime, time],
  [LocalDateTime, dateTime],
  [ZonedDateTime, zonedDateTime],
  [ZoneId, region],
  [ZoneOffset, offset],
  sequence(OffsetTime, { time, offset }),
  sequence(OffsetDateTime, { dateTime, offset }),
  sequence(Year, { year: int }),
  sequence(YearMonth, { year: int, month: byte }),
  sequence(MonthDay, { month: byte, day: byte }),
  sequence(Period, { years: int, months: int, days: int }),
];

function writeKind(writer: BlockWriter, value: unknown): void {
  const index = KINDS.findLastIndex(([valueClass]) => value instanceof valueClass);
  writer.writeByte(index + 1);
  KINDS[index][1].write(writer, value);
}

export function isTime(value: unknown): boolean {
  return KINDS.some(([valueClass]) => value instanceof valueClass);
}

export function timeNode(value: unknown): ObjectNode {
  const writer = new BlockWriter();
  writeKind(writer, value);
  return jdkNode("time.Ser", {}, [writer.toBytes()]);
}

export function timeValue(node: ObjectNode): unknown {
  const reader = new BlockReader(node.extra[0]);
  const value = KINDS[reader.readByte() - 1]?.[1].read(reader);
  if (value === undefined || !reader.atEnd || node.extra.length !== 1) throw damaged(node);
  return value;
}
