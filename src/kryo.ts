// biome-ignore-all lint/correctness/noVoidTypeReturn: a write gives a nested serializer PENDING, and anyone else nothing
import { describe, KryoError } from "./errors.js";
import { admit, copyGraph, readClass, readRoot, writeClass, writeRoot } from "./facade/calls.js";
import { attempt, type CodecOptions, type ReadResult, type TypedCodec } from "./facade/codec.js";
import { checkKryoOptions, type KryoOptions, resolveSettings } from "./facade/options.js";
import { type Parcel, pack, unpack } from "./facade/parcel.js";
import { findUnregistered, namedClassOf, registrable } from "./facade/registering.js";
import { Sessions } from "./facade/sessions.js";
import { fromBytes, toBytes } from "./facade/whole-value.js";
import type { Format } from "./format.js";
import type { UnregisteredClass } from "./graph/missing-id.js";
import type { Limits } from "./graph/settings.js";
import { type Bytes, Input, Output, resolveStreamOptions, type StreamMode } from "./io/index.js";
import { classFor } from "./schema/classify.js";
import { checkId, checkOptionNames } from "./schema/define-class.js";
import { instantiator } from "./schema/instantiate.js";
import type { KryoCalls, SerializerSpec } from "./schema/serializer.js";
import { type Infer, type Type, type TypeLike, toType } from "./schema/type.js";
import { checkSerializer } from "./serializers/options.js";

/** A reusable set of registrations, for `kryo.use`. */
export type Registrar = (kryo: Kryo) => void;

/** Writes and reads object graphs in the bytes of Java's Kryo. Make one, and keep it: it compiles what it meets. */
export class Kryo implements KryoCalls {
  /** The options as they were given. */
  readonly options: KryoOptions;
  /** The options for an `Input` or `Output` that suits this Kryo. */
  readonly streamOptions: StreamMode;
  readonly format: Format;
  /** The limits in force. */
  readonly limits: Readonly<Limits>;
  /** @internal */
  readonly sessions: Sessions;

  constructor(options: KryoOptions = {}) {
    checkKryoOptions(options);
    this.options = Object.freeze({ ...options });
    this.streamOptions = resolveStreamOptions(options);
    this.format = this.streamOptions.format;
    this.sessions = new Sessions(this, resolveSettings(options, this.streamOptions), this.streamOptions);
    this.limits = this.sessions.settings.limits;
  }

  /** Java's `writeClassAndObject`, into an array of its own. `type` says what a container or a number is declared as. */
  write(value: unknown, type?: TypeLike): Uint8Array<ArrayBuffer> {
    return toBytes(this.sessions, "classAndObject", value, type);
  }

  /** Java's `readClassAndObject` on exactly these bytes, checked against `type` if given. Null if null was written. */
  read<L extends TypeLike = Type>(bytes: Bytes, type?: L): Infer<L> {
    return fromBytes(this.sessions, "classAndObject", bytes, type) as Infer<L>;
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
    const read = (bytes: Bytes): Infer<L> => fromBytes(this.sessions, call, bytes, declared) as Infer<L>;
    return {
      write: (value) => toBytes(this.sessions, call, value, declared),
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
    return this.sessions.table.register(registrable(type, serializer, this.format), id, serializer);
  }

  /** Has a class written by name, even if it declares an id, optionally with a serializer. */
  registerByName(type: TypeLike, serializer?: SerializerSpec): void {
    this.sessions.table.registerByName(registrable(type, serializer, this.format), serializer);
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
    return findUnregistered(this.sessions, value, type);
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

  // Java's calls. Inside a serializer they join the graph that is under way; outside, each is a graph of its own.

  writeClassAndObject(output: Output, value: unknown, type?: TypeLike): void {
    return this.sessions.finishWrite(this, writeRoot(this.sessions, output, "classAndObject", value, type, undefined));
  }

  readClassAndObject<L extends TypeLike = Type>(input: Input, type?: L): Infer<L> | null {
    return this.sessions.finish(this, readRoot(this.sessions, input, "classAndObject", type, undefined));
  }

  writeObject(output: Output, value: unknown, type?: TypeLike | SerializerSpec, serializer?: SerializerSpec): void {
    return this.sessions.finishWrite(this, writeRoot(this.sessions, output, "object", value, type, serializer));
  }

  readObject<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L> {
    return this.sessions.finish(this, readRoot(this.sessions, input, "object", toType(type), serializer));
  }

  writeObjectOrNull(
    output: Output,
    value: unknown,
    type: TypeLike | SerializerSpec,
    serializer?: SerializerSpec,
  ): void {
    return this.sessions.finishWrite(this, writeRoot(this.sessions, output, "objectOrNull", value, type, serializer));
  }

  readObjectOrNull<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L> | null {
    return this.sessions.finish(this, readRoot(this.sessions, input, "objectOrNull", toType(type), serializer));
  }

  writeClass(output: Output, type: TypeLike | string | null): void {
    writeClass(this.sessions, output, type);
  }

  readClass(input: Input): Type | null {
    return readClass(this.sessions, input);
  }

  reference(value: unknown): void {
    this.sessions.current?.reference(value);
  }

  admit(input: Input, elements: number, mayBeEmpty = false): void {
    admit(this.sessions, input, elements, mayBeEmpty);
  }

  getGraphContext(): Map<unknown, unknown> {
    return this.sessions.current?.context() ?? new Map();
  }

  newInstance<L extends TypeLike>(type: L): Infer<L> {
    const { javaClass } = toType(type);
    return (this.sessions.current?.engine.newInstance(javaClass) ?? instantiator(javaClass)()) as Infer<L>;
  }

  copy<T>(value: T): T {
    const copier = this.sessions.current?.copier;
    return this.sessions.finish(this, copier ? copier.copy(value) : copyGraph(this.sessions, value, false));
  }

  /** A copy of the value itself, whose fields and elements are the original's. */
  copyShallow<T>(value: T): T {
    return copyGraph(this.sessions, value, true) as T;
  }

  /** With `autoReset: false`, forgets the instances, class names and graph context of the values so far. */
  reset(): void {
    this.sessions.reset();
  }
}

function checkValue(type: Type, value: unknown): void {
  if (type.parts.conversion === undefined) classFor(type, value);
}
