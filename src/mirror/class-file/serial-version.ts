// Section 4.6 of the Java Object Serialization Specification: the serialVersionUID of a class that declares none.
import { createHash } from "node:crypto";
import { compareText } from "../problems.js";
import { ABSTRACT, type ClassFile, FINAL, type Member, PRIVATE, PUBLIC, STATIC, TRANSIENT } from "./structure.js";

/** The flags that count. Those for synthetic members, enums, bridges and varargs do not. */
const CLASS_FLAGS = PUBLIC | FINAL | ABSTRACT;
const FIELD_FLAGS = 0xdf;
const METHOD_FLAGS = 0xd3f;

/** `classFlags` are those of the declaration, which for a nested class differ from the file's. */
export function defaultSerialVersion(file: ClassFile, classFlags: number): bigint {
  /** One character for each byte. */
  let data = "";
  const int = (value: number): void => {
    data += String.fromCharCode(0, 0, value >> 8, value & 0xff);
  };
  const text = (value: string): void => {
    const bytes = modifiedUtf8(value);
    data += String.fromCharCode(bytes.length >> 8, bytes.length & 0xff) + bytes;
  };
  const member = (name: string, flags: number, descriptor: string): void => {
    text(name);
    int(flags);
    text(descriptor);
  };

  text(file.name);
  int(classFlags & CLASS_FLAGS);
  for (const name of file.interfaces.toSorted()) text(name);
  for (const { name, flags, descriptor } of file.fields.toSorted((a, b) => compareText(a.name, b.name))) {
    if (!(flags & PRIVATE && flags & (STATIC | TRANSIENT))) member(name, flags & FIELD_FLAGS, descriptor);
  }
  const methods = file.methods();
  if (methods.some(({ name }) => name === "<clinit>")) member("<clinit>", STATIC, "()V");
  const shown = methods.filter(({ name, flags }) => name !== "<clinit>" && !(flags & PRIVATE));
  for (const { name, flags, descriptor } of shown.sort(constructorsFirst)) {
    member(name, flags & METHOD_FLAGS, descriptor.replaceAll("/", "."));
  }
  return createHash("sha1").update(data, "latin1").digest().readBigInt64LE();
}

function constructorsFirst(a: Member, b: Member): number {
  const rank = Number(b.name === "<init>") - Number(a.name === "<init>");
  return rank || compareText(a.name, b.name) || compareText(a.descriptor, b.descriptor);
}

function modifiedUtf8(text: string): string {
  return text.replace(/[^ -~]/g, (character) => {
    const unit = character.charCodeAt(0);
    if (unit > 0 && unit < 0x80) return character;
    const lead = unit < 0x800 ? [0xc0 | (unit >> 6)] : [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f)];
    return String.fromCharCode(...lead, 0x80 | (unit & 0x3f));
  });
}
