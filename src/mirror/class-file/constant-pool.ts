import { isAscii } from "node:buffer";
import type { Constant } from "../model.js";
import { Cursor, damaged } from "./cursor.js";

const UTF8 = 1;
const INTEGER = 3;
const LONG = 5;
const DOUBLE = 6;
const CLASS = 7;
const STRING = 8;
const FIELD = 9;
const METHOD = 10;

/** The size of an entry by its tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** The names and constants of a class file, decoded on demand. */
export class ConstantPool {
  private readonly bytes: Uint8Array;
  /** Where each entry's tag lies. Most entries serve methods and are never looked at, so nothing more is kept. */
  private readonly offsets: number[] = [-1];
  private readonly texts = new Map<number, string>();

  constructor(cursor: Cursor) {
    this.bytes = cursor.bytes;
    for (const count = cursor.u2(); this.offsets.length < count; ) {
      this.offsets.push(cursor.skip(0));
      const tag = cursor.u1();
      if (tag !== UTF8 && !SIZES[tag]) throw damaged(`a constant has the unknown tag ${tag}`);
      cursor.skip(SIZES[tag] || cursor.u2());
      if (tag === LONG || tag === DOUBLE) this.offsets.push(-1);
    }
  }

  text(index: number): string {
    let text = this.texts.get(index);
    if (text === undefined) {
      if (this.tagOf(index) !== UTF8) throw damaged(`constant ${index} is not text`);
      const cursor = this.cursorAt(index);
      text = decodeModifiedUtf8(cursor.take(cursor.u2()));
      this.texts.set(index, text);
    }
    return text;
  }

  isClass(index: number): boolean {
    return this.tagOf(index) === CLASS;
  }

  className(index: number): string {
    if (!this.isClass(index)) throw damaged(`constant ${index} is not a class`);
    return this.text(this.cursorAt(index).u2()).replaceAll("/", ".");
  }

  /** An int, a long or a string. Other constants mean nothing to Kryo. */
  value(index: number): Constant | undefined {
    const tag = this.tagOf(index);
    if (tag === INTEGER) return this.cursorAt(index).u4() | 0;
    if (tag === LONG) return Buffer.from(this.cursorAt(index).take(8)).readBigInt64BE();
    return tag === STRING ? this.text(this.cursorAt(index).u2()) : undefined;
  }

  /** The field or method that an instruction refers to. */
  member(index: number): { name: string; descriptor: string } | undefined {
    if (this.tagOf(index) !== FIELD && this.tagOf(index) !== METHOD) return undefined;
    const nameAndType = this.cursorAt(this.cursorAt(index).u4() & 0xffff);
    return { name: this.text(nameAndType.u2()), descriptor: this.text(nameAndType.u2()) };
  }

  /** Reads a table of attributes. */
  attributes(cursor: Cursor): Attributes {
    const table = new Map(cursor.list(() => [this.text(cursor.u2()), cursor.take(cursor.u4())]));
    return (name) => {
      const bytes = table.get(name);
      return bytes && new Cursor(bytes);
    };
  }

  private tagOf(index: number): number | undefined {
    return this.bytes[this.offsets[index] ?? -1];
  }

  private cursorAt(index: number): Cursor {
    const cursor = new Cursor(this.bytes);
    cursor.skip((this.offsets[index] ?? -1) + 1);
    return cursor;
  }
}

/** Gives a cursor at the start of the attribute of a name. */
export type Attributes = (name: string) => Cursor | undefined;

/** The JVM encodes each UTF-16 unit alone, which TextDecoder refuses. */
function decodeModifiedUtf8(bytes: Uint8Array): string {
  if (isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at++] as number;
    if (first >= 0xf0 || first >> 6 === 2) throw damaged("a name is not UTF-8");
    const following = first < 0x80 ? 0 : first < 0xe0 ? 1 : 2;
    let unit = following === 0 ? first : first & (0x3f >> following);
    for (let left = following; left > 0; left--) {
      const next = bytes[at++] ?? 0;
      if (next >> 6 !== 2) throw damaged("a name is not UTF-8");
      unit = (unit << 6) | (next & 0x3f);
    }
    text += String.fromCharCode(unit);
  }
  return text;
}
