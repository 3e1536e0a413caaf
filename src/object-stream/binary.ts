// Java's DataInput and DataOutput: big-endian numbers, and text in "modified UTF-8".
import { KryoError } from "../errors.js";
import { malformed, type Primitive } from "./nodes.js";

/** An Input, or a block within a stream. */
export interface Source {
  readByteUnsigned(): number;
}

/** An Output, or a block within a stream. */
export interface Sink {
  writeByte(byte: number): void;
}

/** The size of each primitive, by its letter. */
export const WIDTHS: Readonly<Record<string, number>> = { B: 1, Z: 1, C: 2, S: 2, I: 4, F: 4, J: 8, D: 8 };

export const LONGEST_SHORT_TEXT = 0xffff;
const PIECE = 4096;

const scratch = new DataView(new ArrayBuffer(8));

export function readShort(source: Source): number {
  return (source.readByteUnsigned() << 8) | source.readByteUnsigned();
}

export function readInt(source: Source): number {
  return (readShort(source) << 16) | readShort(source);
}

export function readLong(source: Source): bigint {
  return readPrimitive(source, "J") as bigint;
}

export function readPrimitive(source: Source, letter: string): Primitive {
  if (letter === "I") return readInt(source);
  if (letter === "Z") return source.readByteUnsigned() !== 0;
  if (letter === "B") return (source.readByteUnsigned() << 24) >> 24;
  if (letter === "S") return (readShort(source) << 16) >> 16;
  if (letter === "C") return String.fromCharCode(readShort(source));
  const high = readInt(source);
  scratch.setInt32(4, letter === "F" ? 0 : readInt(source));
  scratch.setInt32(0, high);
  return letter === "F" ? scratch.getFloat32(0) : letter === "D" ? scratch.getFloat64(0) : scratch.getBigInt64(0);
}

export function writeShort(sink: Sink, value: number): void {
  sink.writeByte((value << 16) >> 24);
  sink.writeByte((value << 24) >> 24);
}

export function writeInt(sink: Sink, value: number): void {
  writeShort(sink, value >> 16);
  writeShort(sink, value);
}

export function writePrimitive(sink: Sink, letter: string, value: Primitive): void {
  if (letter === "I") writeInt(sink, value as number);
  else if (letter === "Z" || letter === "B") sink.writeByte((Number(value) << 24) >> 24);
  else if (letter === "S") writeShort(sink, value as number);
  else if (letter === "C") writeShort(sink, (value as string).charCodeAt(0));
  else writeBits(sink, letter, value);
}

function writeBits(sink: Sink, letter: string, value: Primitive): void {
  // Java writes every NaN with the same bits.
  if (Number.isNaN(value)) scratch.setBigInt64(0, letter === "F" ? 0x7fc0n << 48n : 0x7ff8n << 48n);
  else if (letter === "F") scratch.setFloat32(0, value as number);
  else if (letter === "D") scratch.setFloat64(0, value as number);
  else scratch.setBigInt64(0, value as bigint);
  const low = scratch.getInt32(4);
  writeInt(sink, scratch.getInt32(0));
  if (letter !== "F") writeInt(sink, low);
}

/** Reads text that takes `size` bytes. Each UTF-16 unit is encoded alone. */
export function readText(source: Source, size: number): string {
  let left = size;
  const following = (): number => {
    const byte = --left < 0 ? 0 : source.readByteUnsigned();
    if (byte >> 6 !== 2) throw malformed("A character of this text is cut short.");
    return byte & 0x3f;
  };
  let text = "";
  while (left > 0) {
    const units: number[] = [];
    while (left > 0 && units.length < PIECE) {
      const first = source.readByteUnsigned();
      left--;
      if (first < 0x80) units.push(first);
      else if (first >> 5 === 6) units.push(((first & 0x1f) << 6) | following());
      else if (first >> 4 === 14) units.push(((first & 0x0f) << 12) | (following() << 6) | following());
      else throw malformed(`No character starts with the byte ${first}.`);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

const unitSize = (unit: number): number => (unit > 0x7ff ? 3 : unit > 0x7f || unit === 0 ? 2 : 1);

export function textSize(text: string): number {
  let size = 0;
  for (let index = 0; index < text.length; index++) size += unitSize(text.charCodeAt(index));
  return size;
}

export function writeText(sink: Sink, text: string): void {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const size = unitSize(unit);
    if (size === 3) sink.writeByte(-0x20 | (unit >> 12));
    if (size > 1) sink.writeByte(size === 3 ? -0x80 | ((unit >> 6) & 0x3f) : -0x40 | (unit >> 6));
    sink.writeByte(size > 1 ? -0x80 | (unit & 0x3f) : unit);
  }
}

/** Java's `readUTF`. */
export function readShortText(source: Source): string {
  return readText(source, readShort(source));
}

/** Java's `writeUTF`. */
export function writeShortText(sink: Sink, text: string): void {
  const size = textSize(text);
  if (size > LONGEST_SHORT_TEXT)
    throw new KryoError("out-of-range", `A name of ${size} bytes is too long. Shorten it.`);
  writeShort(sink, size);
  writeText(sink, text);
}

/** Reads the primitives that a class's `writeObject` wrote, with the method names of an Input. */
export class BlockReader implements Source {
  private readonly bytes: Uint8Array;
  private position = 0;

  constructor(block: unknown) {
    this.bytes = block instanceof Uint8Array ? block : new Uint8Array();
  }

  get atEnd(): boolean {
    return this.position === this.bytes.length;
  }

  readByteUnsigned(): number {
    if (this.atEnd) throw malformed("A block of data ends too soon.");
    return this.bytes[this.position++];
  }

  readByte(): number {
    return readPrimitive(this, "B") as number;
  }

  readInt(): number {
    return readInt(this);
  }

  readLong(): bigint {
    return readLong(this);
  }

  readString(): string {
    return readShortText(this);
  }
}

/** The reverse of a {@link BlockReader}. */
export class BlockWriter implements Sink {
  private readonly bytes: number[] = [];

  writeByte(byte: number): void {
    this.bytes.push(byte);
  }

  writeInt(value: number): void {
    writeInt(this, value);
  }

  writeLong(value: bigint): void {
    writePrimitive(this, "J", value);
  }

  writeString(text: string): void {
    writeShortText(this, text);
  }

  toBytes(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }
}

/** A block of primitives, with a letter for each. */
export function block(letters: string, ...values: Primitive[]): Uint8Array {
  const writer = new BlockWriter();
  for (const [index, value] of values.entries()) writePrimitive(writer, letters[index], value);
  return writer.toBytes();
}
