import { LITTLE_ENDIAN_MACHINE, swapBytes } from "./bits.js";
import { putVarInts } from "./bulk-varints.js";
import { checkRange } from "./checks.js";
import { hasLittleChars, isModern } from "./mode.js";
import { ScalarOutput } from "./scalar-output.js";

type TypedArray = Int16Array | Int32Array | BigInt64Array | Float32Array | Float64Array;

/** The part of an Output that writes arrays of primitives. None of its methods writes a length. */
export class ArrayOutput extends ScalarOutput {
  /** Writes each element as `writeInt` does. */
  writeInts(array: ArrayLike<number>, offset = 0, count?: number, optimizePositive?: boolean): void {
    const end = offset + checkRange(array, offset, count);
    if (optimizePositive === undefined || !this.variableLength) {
      this.putFixed(array, offset, end, 4, array instanceof Int32Array, this.writeInt);
    } else if (array instanceof Int32Array) this.putVarInts(array, offset, end, optimizePositive);
    else for (let index = offset; index < end; index++) this.writeVarInt(array[index], optimizePositive);
  }

  /** Writes each element as `writeLong` does. */
  writeLongs(array: ArrayLike<bigint | number>, offset = 0, count?: number, optimizePositive?: boolean): void {
    const end = offset + checkRange(array, offset, count);
    if (optimizePositive === undefined || !this.variableLength) {
      this.putFixed(array, offset, end, 8, array instanceof BigInt64Array, this.writeLong);
    } else for (let index = offset; index < end; index++) this.writeVarLong(array[index], optimizePositive);
  }

  /** Writes each element as `writeShort` does. */
  writeShorts(array: ArrayLike<number>, offset = 0, count?: number): void {
    const end = offset + checkRange(array, offset, count);
    this.putFixed(array, offset, end, 2, array instanceof Int16Array, this.writeShort);
  }

  /** Writes each element as `writeFloat` does. */
  writeFloats(array: ArrayLike<number>, offset = 0, count?: number): void {
    const end = offset + checkRange(array, offset, count);
    this.putFixed(
      array,
      offset,
      end,
      4,
      array instanceof Float32Array && !mayHaveNaN(array, offset, end),
      this.writeFloat,
    );
  }

  /** Writes each element as `writeDouble` does. */
  writeDoubles(array: ArrayLike<number>, offset = 0, count?: number): void {
    const end = offset + checkRange(array, offset, count);
    this.putFixed(
      array,
      offset,
      end,
      8,
      array instanceof Float64Array && !mayHaveNaN(array, offset, end),
      this.writeDouble,
    );
  }

  /** Writes each element as `writeBoolean` does. */
  writeBooleans(array: readonly boolean[], offset = 0, count?: number): void {
    this.putFixed(array, offset, offset + checkRange(array, offset, count), 1, false, this.writeBoolean);
  }

  /** Writes each element, a string of one UTF-16 unit, in two bytes. */
  writeChars(array: readonly string[], offset = 0, count?: number): void {
    const end = offset + checkRange(array, offset, count);
    const littleEndian = this.littleEndian || hasLittleChars(this.mode);
    this.putFixed(array, offset, end, 2, false, (char) => this.putChar(char, littleEndian));
  }

  /** `isRaw` says that the array's memory holds exactly the values to write. */
  private putFixed<T>(
    array: ArrayLike<T>,
    start: number,
    end: number,
    width: number,
    isRaw: boolean,
    write: (value: T) => void,
  ): void {
    const size = (end - start) * width;
    // Kryo 5 starts a new chunk rather than split an array that fits in one.
    const keepsWhole = !this.drains || (size <= this.capacity && isModern(this.format));
    if (keepsWhole) this.reserve(size);
    if (!isRaw) {
      for (let index = start; index < end; index++) write.call(this, array[index]);
      return;
    }
    const { buffer, byteOffset } = array as unknown as TypedArray;
    for (let index = start; index < end; ) {
      this.reserve(width);
      const count = Math.min(end - index, Math.floor((this.capacity - this.cursor) / width));
      const position = this.claim(count * width);
      this.buffer.set(new Uint8Array(buffer, byteOffset + index * width, count * width), position);
      if (this.littleEndian !== LITTLE_ENDIAN_MACHINE) swapBytes(this.buffer, position, this.cursor, width);
      index += count;
    }
  }

  private putVarInts(array: Int32Array, start: number, end: number, optimizePositive: boolean): void {
    if (!this.drains) this.reserve(end - start);
    for (let index = start; index < end; ) {
      // The last three cover what the bulk writer puts beyond its end.
      const stop = Math.min(end - 3, index + Math.floor((this.capacity - this.cursor) / 5));
      if (stop > index) {
        this.cursor = putVarInts(array, index, stop, optimizePositive, this.view, this.cursor);
        index = stop;
      } else this.writeVarInt(array[index++], optimizePositive);
    }
  }
}

/** A NaN in memory may have any payload, and Java writes only one. Summing is the fastest way to rule them out. */
function mayHaveNaN(array: Float32Array | Float64Array, start: number, end: number): boolean {
  let even = 0;
  let odd = 0;
  let index = start;
  for (; index + 4 <= end; index += 4) {
    even += array[index] + array[index + 2];
    odd += array[index + 1] + array[index + 3];
  }
  for (; index < end; index++) even += array[index];
  return Number.isNaN(even + odd);
}
