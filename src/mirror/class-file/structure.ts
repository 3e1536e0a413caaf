// A class file as the JVM's specification lays it out, before anything is made of it.
import { KryoError } from "../../errors.js";
import { type Attributes, ConstantPool } from "./constant-pool.js";
import { Cursor } from "./cursor.js";

const MAGIC = 0xcafebabe;

export const PUBLIC = 0x1;
export const PRIVATE = 0x2;
export const PROTECTED = 0x4;
export const STATIC = 0x8;
export const FINAL = 0x10;
export const TRANSIENT = 0x80;
export const INTERFACE = 0x200;
export const ABSTRACT = 0x400;
export const SYNTHETIC = 0x1000;
export const ANNOTATION = 0x2000;
export const ENUM = 0x4000;

/** A field or a method. */
export interface Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

/** The start of a class file. */
export interface Header {
  readonly pool: ConstantPool;
  readonly flags: number;
  readonly name: string;
  /** Object and modules have none. */
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
}

/** A whole class file. */
export interface ClassFile extends Header {
  readonly fields: readonly Member[];
  readonly attributes: Attributes;
  /** Few classes need theirs decoded. */
  methods(): readonly Member[];
}

/** Reads the start of a class file of any Java version. Throws only `KryoError`. */
export function readHeader(bytes: Uint8Array, cursor = new Cursor(bytes)): Header {
  if (bytes.length < 4 || cursor.u4() !== MAGIC) {
    throw new KryoError("malformed", "This is not a class file: it does not begin with CAFEBABE.");
  }
  cursor.skip(4);
  const pool = new ConstantPool(cursor);
  const flags = cursor.u2();
  const name = pool.className(cursor.u2());
  const superIndex = cursor.u2();
  const superclass = superIndex === 0 ? undefined : pool.className(superIndex);
  return { pool, flags, name, superclass, interfaces: cursor.list(() => pool.className(cursor.u2())) };
}

/** Reads a class file of any Java version. Throws only `KryoError`. */
export function readClassFile(bytes: Uint8Array): ClassFile {
  const cursor = new Cursor(bytes);
  const header = readHeader(bytes, cursor);
  const { pool } = header;
  const fields = readMembers(cursor, pool);
  const methodBytes = bytes.subarray(cursor.skip(0));
  skipMembers(cursor);
  return {
    ...header,
    fields,
    attributes: pool.attributes(cursor),
    methods: () => readMembers(new Cursor(methodBytes), pool),
  };
}

/** A method's instructions. */
export function codeOf(method: Member | undefined): Uint8Array {
  const code = method?.attributes("Code");
  code?.skip(4);
  return code?.take(code.u4()) ?? new Uint8Array();
}

function readMembers(cursor: Cursor, pool: ConstantPool): Member[] {
  return cursor.list(() => ({
    flags: cursor.u2(),
    name: pool.text(cursor.u2()),
    descriptor: pool.text(cursor.u2()),
    attributes: pool.attributes(cursor),
  }));
}

function skipMembers(cursor: Cursor): void {
  for (let members = cursor.u2(); members > 0; members--) {
    cursor.skip(6);
    for (let attributes = cursor.u2(); attributes > 0; attributes--) {
      cursor.skip(2);
      cursor.skip(cursor.u4());
    }
  }
}
