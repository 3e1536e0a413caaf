import { LITTLE_ENDIAN_MACHINE, swapBytes } from "./bits.js";
import { getVarInts } from "./bulk-varints.js";
import { allocate } from "./checks.js";
import { ScalarInput } from "./scalar-input.js";

/** From this many varints on, reading them in bulk repays its set-up. */
const BULK_COUNT = 32;

/** The part of an Input that reads arrays of primitives. Each count is checked against the data before allocating. */
export class ArrayInput extends ScalarInput {
  /** Reads what `writeInts` wrote with the same `optimizePositive`. */
  readInts(count: number, optimizePositive?: boolean): Int32Array<ArrayBuffer> {
    if (optimizePositive === undefined || !this.variableLength) return new Int32Array(this.getFixed(count, 4));
    this.requireCounted(count, 1);
    const array = new Int32Array(allocate(count * 4).buffer);
    for (let index = 0; index < count; ) {
      const stop = Math.min(count, index + Math.floor(this.available() / 5));
      const position =
        stop - index < BULK_COUNT
          ? -1
          : getVarInts(this.viewOfBuffer(), this.cursor, optimizePositive, array, index, stop);
      if (position >= 0) [this.cursor, index] = [position, stop];
      else
        do array[index++] = this.readVarInt(optimizePositive);
        while (index < stop);
    }
    return array;
  }

  /** Reads what `writeLongs` wrote with the same `optimizePositive`. */
  readLongs(count: number, optimizePositive?: boolean): BigInt64Array<ArrayBuffer> {
    if (optimizePositive === undefined || !this.variableLength) return new BigInt64Array(this.getFixed(count, 8));
    this.requireCounted(count, 1);
    const array = new BigInt64Array(allocate(count * 8).buffer);
    for (let index = 0; index < count; index++) array[index] = this.readVarLong(optimizePositive);
    return array;
  }

  /** Reads `count` shorts. */
  readShorts(count: number): Int16Array<ArrayBuffer> {
    return new Int16Array(this.getFixed(count, 2));
  }

  /** Reads `count` floats. */
  readFloats(count: number): Float32Array<ArrayBuffer> {
    return new Float32Array(this.getFixed(count, 4));
  }

  /** Reads `count` doubles. */
  readDoubles(count: number): Float64Array<ArrayBuffer> {
    return new Float64Array(this.getFixed(count, 8));
  }

  /** Reads `count` booleans. */
  readBooleans(count: number): boolean[] {
    this.requireCounted(count, 1);
    const array = new Array<boolean>(count);
    for (let index = 0; index < count; index++) array[index] = this.readBoolean();
    return array;
  }

  /** Reads `count` strings of one UTF-16 unit. */
  readChars(count: number): string[] {
    this.requireCounted(count, 2);
    const array = new Array<string>(count);
    for (let index = 0; index < count; index++) array[index] = String.fromCharCode(this.readShortUnsigned());
    return array;
  }

  private getFixed(count: number, width: number): ArrayBuffer {
    this.requireCounted(count, width);
    const bytes = this.readBytes(count * width);
    if (this.littleEndian !== LITTLE_ENDIAN_MACHINE) swapBytes(bytes, 0, bytes.length, width);
    return bytes.buffer;
  }
}
