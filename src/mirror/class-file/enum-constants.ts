import type { EnumConstantModel } from "../model.js";
import type { ConstantPool } from "./constant-pool.js";
import { Cursor } from "./cursor.js";

const NEW = 0xbb;
const DUP = 0x59;
const LDC = 0x12;
const LDC_W = 0x13;
const ICONST_0 = 0x03;
const ICONST_5 = 0x08;
const BIPUSH = 0x10;
const SIPUSH = 0x11;
const LONGEST_CREATION = 10;

/**
 * The constants that an enum's static initializer makes. Only there does a class file say which body is whose:
 * compilers begin each constant with `new <class>; dup; ldc <name>; <ordinal>`.
 */
export function constantsCreatedBy(code: Uint8Array, enumName: string, pool: ConstantPool): EnumConstantModel[] {
  const constants: EnumConstantModel[] = [];
  for (let at = code.indexOf(NEW); at >= 0 && at + LONGEST_CREATION <= code.length; at = code.indexOf(NEW, at + 1)) {
    const cursor = new Cursor(code.subarray(at + 1));
    const classIndex = cursor.u2();
    if (!pool.isClass(classIndex) || cursor.u1() !== DUP) continue;
    const load = cursor.u1();
    const name = load === LDC ? pool.value(cursor.u1()) : load === LDC_W ? pool.value(cursor.u2()) : undefined;
    if (typeof name !== "string" || readOrdinal(cursor) !== constants.length) continue;

    const created = pool.className(classIndex);
    const body = created.startsWith(`${enumName}$`) ? created.slice(enumName.length + 1) : "";
    if (created === enumName) constants.push({ name });
    else if (/^[1-9]\d{0,8}$/.test(body)) constants.push({ name, body: Number(body) });
    else if (body === name) constants.push({ name, body });
  }
  return constants;
}

function readOrdinal(cursor: Cursor): number | undefined {
  const opcode = cursor.u1();
  if (opcode >= ICONST_0 && opcode <= ICONST_5) return opcode - ICONST_0;
  return opcode === BIPUSH ? cursor.u1() : opcode === SIPUSH ? cursor.u2() : undefined;
}
