import type { EnumConstantModel } from "../model.js";
import type { ConstantPool } from "./constant-pool.js";
import { Cursor } from "./cursor.js";
import { readPush } from "./instructions.js";

const NEW = 0xbb;
const DUP = 0x59;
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
    const name = readPush(cursor, pool);
    if (typeof name !== "string" || readPush(cursor, pool) !== constants.length) continue;

    const created = pool.className(classIndex);
    const body = created.startsWith(`${enumName}$`) ? created.slice(enumName.length + 1) : "";
    if (created === enumName) constants.push({ name });
    else if (/^[1-9]\d{0,8}$/.test(body)) constants.push({ name, body: Number(body) });
    else if (body === name) constants.push({ name, body });
  }
  return constants;
}
