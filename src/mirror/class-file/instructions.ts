import type { Constant } from "../model.js";
import type { ConstantPool } from "./constant-pool.js";
import type { Cursor } from "./cursor.js";

const ICONST_M1 = 0x02;
const ICONST_0 = 0x03;
const ICONST_5 = 0x08;
const BIPUSH = 0x10;
const SIPUSH = 0x11;
const LDC = 0x12;
const LDC_W = 0x13;

/** Reads an instruction that pushes a constant. At any other, it gives nothing and stays there. */
export function readPush(cursor: Cursor, pool: ConstantPool): Constant | undefined {
  const opcode = cursor.peek();
  if (opcode >= ICONST_M1 && opcode <= ICONST_5) return cursor.u1() - ICONST_0;
  if (opcode < BIPUSH || opcode > LDC_W) return undefined;
  cursor.skip(1);
  if (opcode === BIPUSH) return (cursor.u1() << 24) >> 24;
  if (opcode === SIPUSH) return (cursor.u2() << 16) >> 16;
  return pool.value(opcode === LDC ? cursor.u1() : cursor.u2());
}
