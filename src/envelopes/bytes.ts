// Reading and joining the parts of a frame. Unlike an Input, these follow no release of Kryo.
import { KryoError } from "../errors.js";
import { allocate, MAX_SIZE } from "../io/checks.js";
import { damaged } from "./layer.js";

export const fromHex = (digits: string): Uint8Array =>
  Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export const fromAscii = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

export const startsWith = (bytes: Uint8Array, start: Uint8Array, offset = 0): boolean =>
  start.every((byte, index) => bytes[offset + index] === byte);

export const littleEndian = (value: number): Uint8Array => Uint8Array.of(value, value >> 8, value >> 16, value >> 24);

export const bigEndian = (value: number): Uint8Array => littleEndian(value).reverse();

export const varint = (value: number): Uint8Array =>
  value < 0x80 ? Uint8Array.of(value) : Uint8Array.of(value | 0x80, ...varint(value >>> 7));

export function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = allocate(parts.reduce((size, { length }) => size + length, 0));
  let end = 0;
  for (const part of parts) {
    whole.set(part, end);
    end += part.length;
  }
  return whole;
}

/** The bytes in pieces of at most `size`. */
export function split(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
}

/** A place in a layer's bytes. */
export class Cursor {
  readonly bytes: Uint8Array;
  offset: number;

  constructor(bytes: Uint8Array, offset = 0) {
    this.bytes = bytes;
    this.offset = offset;
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  /** Gives where the skipped bytes start. */
  skip(count: number): number {
    if (count > this.remaining) throw cutShort(this.bytes.length);
    this.offset += count;
    return this.offset - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.offset);
  }

  /** The next bytes as a cursor of their own, with the same offsets. */
  part(count: number): Cursor {
    const start = this.skip(count);
    return new Cursor(this.bytes.subarray(0, this.offset), start);
  }

  byte(): number {
    return this.bytes[this.skip(1)] as number;
  }

  littleEndian(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value += this.byte() * 256 ** index;
    return value;
  }

  bigEndian(): number {
    return this.take(4).reduce((value, byte) => value * 256 + byte, 0);
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw damaged("A length has too many bytes.", this.offset);
  }

  /** Passes over these bytes if they come next. */
  accept(mark: Uint8Array): boolean {
    const isNext = startsWith(this.bytes, mark, this.offset);
    if (isNext) this.offset += mark.length;
    return isNext;
  }

  expect(mark: Uint8Array): void {
    if (this.accept(mark)) return;
    const found = this.bytes.subarray(this.offset, this.offset + mark.length);
    if (startsWith(mark, found)) throw cutShort(this.bytes.length);
    throw damaged(`Expected the bytes ${toHex(mark)}, but found ${toHex(found)}.`, this.offset);
  }

  /** Only the unused zeros of a buffer may follow. */
  expectEnd(): void {
    if (this.bytes.subarray(this.offset).every((byte) => byte === 0)) return;
    throw new KryoError("leftover-bytes", "More bytes follow its end.", { offset: this.offset });
  }
}

export function cutShort(offset: number): KryoError {
  return new KryoError("truncated", "The bytes end too soon.", { offset });
}

export function tooLarge(room: number): KryoError {
  const cure = room < MAX_SIZE ? "If it is meant to, raise maxInflatedBytes." : "Split it.";
  return new KryoError("limit", `The data inflates to over ${room} bytes. ${cure}`);
}

/** Collects inflated bytes. It grows by what really arrives, never by what a header claims. */
export class Inflated {
  buffer: Uint8Array = allocate(0);
  size = 0;
  private readonly room: number;

  constructor(room: number) {
    this.room = room;
  }

  /** Makes place for more bytes, and gives where they start. */
  extend(count: number): number {
    const start = this.size;
    this.size += count;
    if (this.size > this.room) throw tooLarge(this.room);
    if (this.size > this.buffer.length) {
      const larger = allocate(Math.min(this.room, Math.max(this.size, start * 2, 256)));
      larger.set(this.buffer.subarray(0, start));
      this.buffer = larger;
    }
    return start;
  }

  add(bytes: Uint8Array): void {
    const start = this.extend(bytes.length);
    this.buffer.set(bytes, start);
  }

  from(start: number): Uint8Array {
    return this.buffer.subarray(start, this.size);
  }
}

export function checkLength(stated: number, found: number, offset: number): void {
  if (stated !== found) throw damaged(`Its header promises ${stated} bytes, but it holds ${found}.`, offset);
}
