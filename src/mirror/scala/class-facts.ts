// What the class file of a Scala class says beyond Java's view of it.
import { Cursor } from "../class-file/cursor.js";
import { readPush } from "../class-file/instructions.js";
import { type ClassFile, codeOf, STATIC } from "../class-file/structure.js";
import type { ScalaFacts } from "../model.js";

const ALOAD_0 = 0x2a;
const GETSTATIC = 0xb2;
const PUTSTATIC = 0xb3;
const PUTFIELD = 0xb5;
const INVOKEVIRTUAL = 0xb6;
const INVOKESPECIAL = 0xb7;
/** So that a match near the end of the code never reads past it. */
const PADDING = new Uint8Array(16);

export const ENUMERATION = "scala.Enumeration";

export function isScala({ attributes }: ClassFile): boolean {
  return ["Scala", "ScalaSig", "TASTY"].some((name) => attributes(name) !== undefined);
}

export function scalaFactsOf(file: ClassFile): ScalaFacts | undefined {
  if (!isScala(file)) return undefined;
  const methods = new Set(file.methods().map(({ name }) => name));
  const isObject = file.fields.some(({ name, flags }) => name === "MODULE$" && flags & STATIC);
  const isCase = file.interfaces.includes("scala.Product") && methods.has("productIterator");
  return {
    version: file.interfaces.includes("scala.Serializable")
      ? "2.12"
      : isCase && methods.has("productElementNames")
        ? "2.13"
        : undefined,
    isObject,
    values: isObject && file.superclass === ENUMERATION ? enumerationValues(file) : undefined,
  };
}

/**
 * The names and ids of an Enumeration, from its initializers: each is `val Name = Value(id, "text")`, where both
 * arguments may be left out. Gives nothing if a value is made in another way.
 */
function enumerationValues(file: ClassFile): [name: string, id: number][] | undefined {
  const { pool } = file;
  const values: [string, number][] = [];
  let next: number | undefined;
  const codes = ["<init>", "<clinit>"].map((wanted) => codeOf(file.methods().find(({ name }) => name === wanted)));
  const code = Buffer.concat([...codes, PADDING]);
  for (let at = 0; at < code.length - PADDING.length; at++) {
    if (code[at] !== ALOAD_0 && code[at] !== GETSTATIC) continue;
    const cursor = new Cursor(code.subarray(at + 1));
    if (code[at] === GETSTATIC && pool.member(cursor.u2())?.name !== "MODULE$") continue;
    const args = [readPush(cursor, pool), readPush(cursor, pool)].filter((arg) => arg !== undefined);
    const id = args.find((arg) => typeof arg === "number");
    const [invoke, method, store, field] = [
      cursor.u1(),
      pool.member(cursor.u2()),
      cursor.u1(),
      pool.member(cursor.u2()),
    ];
    if (!method?.descriptor.startsWith(`(${args.map((arg) => (arg === id ? "I" : "Ljava/lang/String;")).join("")})`))
      continue;
    if (invoke === INVOKESPECIAL && method.name === "<init>") next ??= id ?? 0;
    if (invoke !== INVOKEVIRTUAL || method.name !== "Value") continue;
    const given = id ?? next;
    if (!field || given === undefined || (store !== PUTSTATIC && store !== PUTFIELD)) return undefined;
    values.push([field.name, given]);
    next = given + 1;
  }
  const fields = file.fields.filter(({ descriptor }) => /\$Val(ue)?;$/.test(descriptor));
  return values.length > 0 && values.length === fields.length ? values : undefined;
}
