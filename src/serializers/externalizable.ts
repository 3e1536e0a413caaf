import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import type { KryoCalls, Serializer } from "../schema/serializer.js";
import type { Infer, Type, TypeLike } from "../schema/type.js";
import { refusePromise } from "./custom.js";

type Writes = "writeBoolean" | "writeByte" | "writeShort" | "writeChar" | "writeFloat" | "writeDouble";
type Reads = "readBoolean" | "readByte" | "readShort" | "readChar" | "readFloat" | "readDouble";

/** What `writeExternal` is given, under the method names of Java's ObjectOutput. */
export interface ObjectOutput extends Pick<Output, Writes> {
  /** One byte, or all of an array. */
  write(bytes: number | Uint8Array): void;
  /** Four bytes. */
  writeInt(value: number): void;
  /** Eight bytes. */
  writeLong(value: bigint): void;
  /** The low byte of each UTF-16 unit, with no length. */
  writeBytes(text: string): void;
  /** Both bytes of each UTF-16 unit, with no length. */
  writeChars(text: string): void;
  /** A string or null, in Kryo's own encoding. */
  writeUTF(text: string | null): void;
  /** Any value with its class. `type` says what a container or a number is declared as. */
  writeObject(value: unknown, type?: TypeLike): void;
}

/** What `readExternal` is given, under the method names of Java's ObjectInput. */
export interface ObjectInput extends Pick<Input, Reads> {
  /** Fills the whole array. */
  readFully(bytes: Uint8Array): void;
  /** A byte from 0 to 255. */
  readUnsignedByte(): number;
  /** A short from 0 to 65535. */
  readUnsignedShort(): number;
  /** Four bytes. */
  readInt(): number;
  /** Eight bytes. */
  readLong(): bigint;
  /** Passes over bytes. */
  skipBytes(count: number): void;
  /** What `writeUTF` wrote. */
  readUTF(): string | null;
  /** What `writeObject` wrote, checked against `type` if given. */
  readObject<L extends TypeLike = Type>(type?: L): Infer<L> | null;
}

/** A class with a port of the two methods of Java's Externalizable. */
export interface Externalizable {
  /** Writes this object's state. */
  writeExternal(output: ObjectOutput): void;
  /** Fills this new instance from what `writeExternal` wrote. */
  readExternal(input: ObjectInput): void;
}

/** Java's ExternalizableSerializer, for classes without `writeReplace` and `readResolve`. */
export class ExternalizableSerializer implements Serializer<unknown> {
  write(kryo: KryoCalls, output: Output, value: unknown, type: Type): void {
    const result = externalizable(value).writeExternal({
      write: (bytes) => (typeof bytes === "number" ? output.writeByte(bytes & 0xff) : output.writeBytes(bytes)),
      writeBoolean: (flag) => output.writeBoolean(flag),
      writeByte: (byte) => output.writeByte(byte),
      writeShort: (short) => output.writeShort(short),
      writeChar: (unit) => output.writeChar(unit),
      writeInt: (int) => output.writeInt(int),
      writeLong: (long) => output.writeLong(long),
      writeFloat: (float) => output.writeFloat(float),
      writeDouble: (double) => output.writeDouble(double),
      writeBytes: (text) => output.writeBytes(Uint8Array.from(text.split(""), (unit) => unit.charCodeAt(0))),
      writeChars(text) {
        for (const unit of text.split("")) output.writeChar(unit);
      },
      writeUTF: (text) => output.writeString(text),
      writeObject: (object, type) => kryo.writeClassAndObject(output, object, type),
    });
    refusePromise(result, type.javaClass);
  }

  read(kryo: KryoCalls, input: Input, type: Type): unknown {
    const object = externalizable(kryo.newInstance(type));
    kryo.reference(object);
    const result = object.readExternal({
      readFully: (bytes) => bytes.set(input.readBytes(bytes.length)),
      readBoolean: () => input.readBoolean(),
      readByte: () => input.readByte(),
      readUnsignedByte: () => input.readByte() & 0xff,
      readShort: () => input.readShort(),
      readUnsignedShort: () => input.readShort() & 0xffff,
      readChar: () => input.readChar(),
      readInt: () => input.readInt(),
      readLong: () => input.readLong(),
      readFloat: () => input.readFloat(),
      readDouble: () => input.readDouble(),
      skipBytes: (count) => input.skip(count),
      readUTF: () => input.readString(),
      readObject: (expected) => kryo.readClassAndObject(input, expected),
    });
    refusePromise(result, type.javaClass);
    return object;
  }
}

function externalizable(object: unknown): Externalizable {
  const { writeExternal, readExternal } = object as Partial<Externalizable>;
  if (typeof writeExternal === "function" && typeof readExternal === "function") return object as Externalizable;
  throw new KryoError(
    "schema",
    "ExternalizableSerializer needs the methods writeExternal(output) and readExternal(input).",
  );
}
