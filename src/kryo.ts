import { describe, KryoError } from "./errors.js";
import { JavaCalls, namedClassOf, readFrom } from "./facade/calls.js";
import { attempt, type CodecOptions, type ReadResult, type TypedCodec } from "./facade/codec.js";
import { KEEP_BINARY } from "./facade/hints.js";
import { type Parcel, pack, unpack } from "./facade/parcel.js";
import type { Call } from "./facade/session.js";
import { describeMissingId, type UnregisteredClass } from "./graph/missing-id.js";
import type { ReadObserver } from "./graph/observer.js";
import { viewBytes } from "./io/checks.js";
import { type Bytes, Input, Output } from "./io/index.js";
import { fieldsOf } from "./schema/class-fields.js";
import { classFor } from "./schema/classify.js";
import { DeclaredClass } from "./schema/declared-class.js";
import { checkId, checkOptionNames, defineClass } from "./schema/define-class.js";
import type { JavaClass } from "./schema/java-class.js";
import type { SerializerSpec } from "./schema/serializer.js";
import { type Infer, type Type, type TypeLike, toType } from "./schema/type.js";
import { java } from "./serializers/java.js";
import { checkTags } from "./serializers/objects/tagged.js";
import { checkSerializer } from "./serializers/options.js";

/** A reusable set of registrations, for `kryo.use`. */
export type Registrar = (kryo: Kryo) => void;

/** Writes and reads object graphs in the bytes of Java's Kryo. Make one, and keep it: it compiles what it meets. */
export class Kryo extends JavaCalls {
  /** Java's `writeClassAndObject`, into an array of its own. `type` says what a container or a number is declared as. */
  write(value: unknown, type?: TypeLike): Uint8Array<ArrayBuffer> {
    return this.toBytes("classAndObject", value, type);
  }

  /** Java's `readClassAndObject` on exactly these bytes, checked against `type` if given. Null if null was written. */
  read<L extends TypeLike = Type>(bytes: Bytes, type?: L): Infer<L> {
    return this.fromBytes("classAndObject", bytes, type) as Infer<L>;
  }

  /** Like {@link read}, but gives the error instead of throwing it. */
  tryRead<L extends TypeLike = Type>(bytes: Bytes, type?: L): ReadResult<Infer<L>> {
    return attempt(() => this.read(bytes, type));
  }

  /** Typed functions for the values of one type. */
  codec<L extends TypeLike>(type: L, options: CodecOptions = {}): TypedCodec<Infer<L>> {
    checkOptionNames(options, "withClass", "kryo.codec");
    const declared = toType(type);
    const withClass = options.withClass !== false;
    const call = withClass ? "classAndObject" : "object";
    const read = (bytes: Bytes): Infer<L> => this.fromBytes(call, bytes, declared) as Infer<L>;
    return {
      write: (value) => this.toBytes(call, value, declared),
      read,
      tryRead: (bytes) => attempt(() => read(bytes)),
      writeTo: (output, value) =>
        withClass ? this.writeClassAndObject(output, value, declared) : this.writeObject(output, value, declared),
      readFrom: (input) =>
        (withClass ? this.readClassAndObject(input, declared) : this.readObject(input, declared)) as Infer<L>,
    };
  }

  /** Gives a class an id, by default the one that it declares or else Java's next free one. Returns the id. */
  register(type: TypeLike, id?: number, serializer?: SerializerSpec): number;
  /** The same, with the serializer second, as Java has it. */
  register(type: TypeLike, serializer: SerializerSpec, id?: number): number;
  register(type: TypeLike, second?: number | SerializerSpec, third?: number | SerializerSpec): number {
    const idIsThird =
      typeof third === "number" || (second !== undefined && typeof second !== "number" && third === undefined);
    const [id, serializer] = (idIsThird ? [third, second] : [second, third]) as [number?, SerializerSpec?];
    if (id !== undefined) checkId(id);
    return this.sessions.table.register(this.registrable(type, serializer), id, serializer);
  }

  /** Has a class written by name, even if it declares an id, optionally with a serializer. */
  registerByName(type: TypeLike, serializer?: SerializerSpec): void {
    this.sessions.table.registerByName(this.registrable(type, serializer), serializer);
  }

  /** Takes an id, by default the next free one, for a class that only Java has. Returns the id. */
  reserve(id?: number, name?: string): number {
    if (id !== undefined) checkId(id);
    return this.sessions.table.reserve(id, name);
  }

  /** Whether a class has an id on this Kryo, or was registered by name. */
  isRegistered(type: TypeLike): boolean {
    return this.sessions.table.isRegistered(namedClassOf(type));
  }

  /** Sets the serializer of a class and all its subclasses, unless they have their own. */
  addDefaultSerializer(base: TypeLike, serializer: SerializerSpec): void {
    checkSerializer(serializer, this.format);
    this.sessions.table.addDefaultSerializer(toType(base).javaClass, serializer);
  }

  /** Runs registrars in order. Returns this Kryo. */
  use(...registrars: Registrar[]): this {
    for (const registrar of registrars) {
      if (typeof registrar !== "function") {
        throw new KryoError("option", `A registrar is a function of the Kryo, not ${describe(registrar)}.`);
      }
      registrar(this);
    }
    return this;
  }

  /** Every class in a graph that has no id, each with the line that gives it one. */
  findUnregistered(value: unknown, type?: TypeLike): UnregisteredClass[] {
    const { sessions } = this;
    const { table, current } = sessions;
    const found = new Set<JavaClass>();
    const onClass = (javaClass: JavaClass): void => {
      if (!table.hasId(javaClass)) found.add(javaClass.definition.registeredAs ?? javaClass);
    };
    const session = sessions.begin(sessions.newSession({ onClass, surveying: true }));
    try {
      session.root("classAndObject", type).write(session.scratch.take(), value);
    } catch (error) {
      throw session.writeError(error);
    } finally {
      sessions.end(session, current);
    }
    return [...found].map((javaClass, index) => describeMissingId(javaClass, table.suggestId(index), java));
  }

  /** Wraps a value for `postMessage`. It is written only when the parcel is cloned. */
  pack<T>(value: T, type?: TypeLike): Parcel<T> {
    return pack(value, () => this.write(value, type));
  }

  /** The value in a parcel. It is read once, and not at all if the parcel never left. */
  unpack<T>(parcel: Parcel<T>): T;
  /** The same, checked against `type`. */
  unpack<L extends TypeLike>(parcel: Parcel, type: L): Infer<L>;
  unpack(parcel: Parcel, type?: TypeLike): unknown {
    const value = unpack(parcel, (bytes) => this.read(bytes, type));
    if (type !== undefined && value !== null && value !== undefined) checkValue(toType(type), value);
    return value;
  }

  /** An Output for this Kryo's release and kind of stream. */
  newOutput(size?: number, maxSize = -1): Output {
    return new Output(size, maxSize, this.streamOptions);
  }

  /** An Input for this Kryo's release and kind of stream. */
  newInput(bytes?: Bytes, offset?: number, count?: number): Input {
    return new Input(bytes, offset, count, this.streamOptions);
  }

  private toBytes(call: Call, value: unknown, type: TypeLike | undefined): Uint8Array<ArrayBuffer> {
    const { sessions } = this;
    const outer = sessions.current;
    const session = sessions.begin();
    const output = session.scratch.take();
    try {
      session.root(call, type).write(output, value);
      return output.takeBytes();
    } catch (error) {
      throw session.writeError(error);
    } finally {
      session.scratch.giveBack(output);
      sessions.end(session, outer);
    }
  }

  private fromBytes(call: Call, bytes: Bytes, type: TypeLike | undefined): unknown {
    if (typeof bytes === "string") {
      throw new KryoError(
        "wrong-type",
        `Expected bytes, but got a string. Decoding bytes as text destroys them. ${KEEP_BINARY}`,
      );
    }
    const view = viewBytes(bytes);
    const { sessions } = this;
    const outer = sessions.current;
    const session = sessions.begin();
    const { input } = session;
    try {
      input.setBuffer(view);
      session.engine.graph.checkBytes(input.limit());
      const value = readFrom(session.root(call, type), input);
      if (input.available() > 0) throw leftover(input.available());
      session.finishRead();
      return value;
    } catch (error) {
      throw session.readError(error, input);
    } finally {
      input.release();
      sessions.end(session, outer);
    }
  }

  private registrable(type: TypeLike, serializer: SerializerSpec | undefined): JavaClass {
    const javaClass = namedClassOf(type);
    checkSerializer(serializer, this.format);
    if (!(javaClass instanceof DeclaredClass)) return javaClass;
    if (!javaClass.declared) {
      // Registering stands in for @Serializable, unless nothing of the class would be written.
      if (serializer === undefined && fieldsOf(javaClass).length === 0) {
        throw new KryoError(
          "schema",
          `${javaClass.name} is not declared and has no declared fields. Add @Serializable() and field decorators, or pass a serializer.`,
        );
      }
      defineClass(javaClass.valueClass);
    }
    checkTags(javaClass);
    return javaClass;
  }
}

function checkValue(type: Type, value: unknown): void {
  if (type.parts.conversion === undefined) classFor(type, value);
}

function leftover(count: number): KryoError {
  const reason = `The value ends here, but ${count} more ${count === 1 ? "byte follows" : "bytes follow"}.`;
  return new KryoError("leftover-bytes", `${reason} For values back to back, use readClassAndObject or readValues.`);
}

/** Has `observer` watch every read of `kryo` from now on. */
export function observe(kryo: Kryo, observer: ReadObserver | undefined): void {
  kryo.sessions.observe(observer);
}
