import { KryoError } from "../../errors.js";

export function damaged(detail: string): KryoError {
  return new KryoError("malformed", `This class file is damaged: ${detail}. Compile it again.`);
}

/** Reads the big-endian numbers of a class file, never past the end of its bytes. */
export class Cursor {
  readonly bytes: Uint8Array;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.bytes[this.position] ?? -1;
  }

  u1(): number {
    return this.bytes[this.skip(1)] as number;
  }

  u2(): number {
    return (this.u1() << 8) | this.u1();
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  /** A count, then that many items. */
  list<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let left = this.u2(); left > 0; left--) items.push(readItem());
    return items;
  }

  /** Moves on, and gives the position from before. */
  skip(length: number): number {
    if (length > this.bytes.length - this.position) throw damaged("it ends too soon");
    this.position += length;
    return this.position - length;
  }
}
