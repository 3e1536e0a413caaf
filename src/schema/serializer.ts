import type { Format } from "../format.js";
import type { Input, Output } from "../io/index.js";
import type { Infer, Type, TypeLike } from "./type.js";

/** The calls of a `Kryo` that a serializer makes, under Java's names. They join the graph that is under way. */
export interface KryoCalls {
  /** What the chosen release of Kryo does. */
  readonly format: Format;
  /** Writes the value's class, then the value, which may be null. `type` says what the value is declared as. */
  writeClassAndObject(output: Output, value: unknown, type?: TypeLike): void;
  /** Reads what `writeClassAndObject` wrote, and checks it against `type` when given. */
  readClassAndObject<L extends TypeLike = Type>(input: Input, type?: L): Infer<L> | null;
  /** Writes a value that is not null, without its class. */
  writeObject(output: Output, value: unknown, type?: TypeLike | SerializerSpec, serializer?: SerializerSpec): void;
  /** Reads what `writeObject` wrote. */
  readObject<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L>;
  /** Writes a value or null, without its class. */
  writeObjectOrNull(output: Output, value: unknown, type: TypeLike | SerializerSpec, serializer?: SerializerSpec): void;
  /** Reads what `writeObjectOrNull` wrote. */
  readObjectOrNull<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L> | null;
  /** Writes a class, by id or by name, or null. A string is Java's name for a class, which need not be declared. */
  writeClass(output: Output, type: TypeLike | string | null): void;
  /** Reads what `writeClass` wrote. */
  readClass(input: Input): Type | null;
  /** Announces the object being read or copied before its children, so that they can point back to it. */
  reference(value: unknown): void;
  /** Checks a size that the data declares against the limits and the bytes left. `mayBeEmpty` elements need no byte. */
  admit(input: Input, elements: number, mayBeEmpty?: boolean): void;
  /** State that lasts as long as the graph under way, under keys of your choice. Java's `getGraphContext`. */
  getGraphContext(): Map<unknown, unknown>;
  /** An empty instance of a declared class, made as reading makes it. */
  newInstance<L extends TypeLike>(type: L): Infer<L>;
  /** A deep copy that keeps sharing and cycles. */
  copy<T>(value: T): T;
}

/** Writes and reads the values of one class. Class ids and reference markers are written around it. */
export interface Serializer<T = unknown> {
  /** Whether it encodes null itself, which saves a byte while references are off. */
  readonly acceptsNull?: boolean;
  /** `type` is the value's class with its declared generic arguments. */
  write(kryo: KryoCalls, output: Output, value: T, type: Type): void;
  /** Reads exactly the bytes that `write` wrote, and returns the value. */
  read(kryo: KryoCalls, input: Input, type: Type): T;
  /** Without it, `kryo.copy` copies a declared class field by field and shares any other value. */
  copy?(kryo: KryoCalls, value: T): T;
}

/** A serializer's class. It is made once for each Kryo and class that use it. */
export type SerializerClass = new (kryo: never, type: Type) => Serializer;

/**
 * The built-in ways to write an object or an enum. `self` calls the object's own `write` and `read`, and `default` is
 * whatever `new Kryo()` has for the class, such as Java's `StringSerializer`.
 */
export type SerializerKind =
  "field" | "tagged" | "compatible" | "version" | "record" | "bean" | "self" | "enumName" | "default";

/** A built-in serializer with the settings of its Java twin. Defaults are Java's. */
export interface SerializerOptions {
  kind: SerializerKind;
  /** Tagged and compatible: frames each field, so that an unknown one can be skipped. */
  chunked?: boolean;
  /** The size of the buffer that chunks are cut from. Default 1024. */
  chunkSize?: number;
  /** Tagged and compatible: writes each field's class, so that an unknown one can be read and dropped. */
  readUnknown?: boolean;
  /** Tagged, Kryo 4: takes an unknown tag for an annexed one and skips it. */
  skipUnknownTags?: boolean;
  /** Every field holds exactly its declared class, which is then not written. */
  fixedFieldTypes?: boolean;
  /** When false, fields whose class is known carry no null marker. */
  fieldsCanBeNull?: boolean;
  /** When false, int and long fields take 4 and 8 bytes. */
  variableLengthEncoding?: boolean;
  /** Fields are named `Class.field`, so that a subclass may shadow one. */
  extendedFieldNames?: boolean;
  /** When false, fields that are declared `synthetic` are written too, such as the `this$0` of an inner class. */
  ignoreSyntheticFields?: boolean;
  /** Fields that are declared `transient` are written too. */
  serializeTransient?: boolean;
  /** Version: when false, only the class's own version is read. */
  compatible?: boolean;
}

/** A serializer that passes another one's bytes through a transformation, as `DeflateSerializer` does. */
export interface WrappingSerializer {
  /** The serializer inside. By default, the one that the class would have had. */
  readonly wrapped: SerializerSpec | undefined;
  /** Has `writeInside` write the value into an Output of its choice, and puts the result into `output`. */
  writeAround(output: Output, writeInside: (inside: Output) => void): void;
  /** `unwrapped` is how many bytes the wrapping serializers have already produced for this graph. */
  readAround(input: Input, readInside: (inside: Input) => unknown, unwrapped: number): unknown;
}

/** Any way to name a serializer. */
export type SerializerSpec = SerializerKind | SerializerOptions | Serializer | SerializerClass | WrappingSerializer;

/** A class that writes itself, like Java's `KryoSerializable`. Declare it with `serializer: "self"`. */
export interface KryoSerializable {
  /** Writes this object's state. */
  write(kryo: KryoCalls, output: Output): void;
  /** Fills this new instance from the bytes that `write` wrote. */
  read(kryo: KryoCalls, input: Input): void;
}

/** Whether a class with this serializer is one of Java's records. */
export function isForRecords(spec: SerializerSpec | undefined): boolean {
  return spec === "record" || (spec as { kind?: unknown } | undefined)?.kind === "record";
}
