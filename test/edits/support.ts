import { java, t } from "kryo-ts";
import { expect } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";

export const Status = t.enum("edits.Shape$Status", ["NEW", "PAID", "SENT", "LOST"]);
export const Double = t.boxed(t.double);

/** A Kryo that is set up as that of WritingBack.java. */
export function javaLikeKryo(options) {
  const made = newKryo(options);
  made.register(java.ReverseComparator, 50);
  return made;
}

export const kryo = javaLikeKryo();

const vector = vectorsByName("edits", "5.7.1");

export const javaHex = (name) => vector(name).hex;
export const fromJava = (name, type?) => kryo.read(unhex(javaHex(name)), type);
export const expectAsJava = (value, name) => expect(hex(kryo.write(value))).toBe(javaHex(name));

/** A value after a write and a read, both with `type`. */
export const again = (value, type?) => kryo.read(kryo.write(value, type), type);
export const expectSame = (actual, expected) => expect(hex(kryo.write(actual))).toBe(hex(kryo.write(expected)));

export const boxes = (type, ...values) => values.map((value) => type.box(value));
