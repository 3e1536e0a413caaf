import type { Format } from "../format.js";
import { NULL, placeholderClass } from "../graph/class-codes.js";
import { UNTRACKED } from "../graph/references.js";
import type { Limits } from "../graph/settings.js";
import type { Slot } from "../graph/slot.js";
import { nullRefused } from "../graph/slots.js";
import { Input, Output, resolveStreamOptions, type StreamMode } from "../io/index.js";
import { ANY } from "../schema/arguments.js";
import { classFor, findClass } from "../schema/classify.js";
import { instantiator } from "../schema/instantiate.js";
import type { JavaClass } from "../schema/java-class.js";
import { registry } from "../schema/registry.js";
import type { KryoCalls, SerializerSpec } from "../schema/serializer.js";
import { type Infer, rawType, Type, type TypeLike, toType, unbox } from "../schema/type.js";
import { Copier } from "../serializers/copy.js";
import { checkKryoOptions, type KryoOptions, resolveSettings } from "./options.js";
import { type Call, checkStream, type Session } from "./session.js";
import { Sessions } from "./sessions.js";

/** Java's calls. Inside a serializer they join the graph that is under way; outside, each is a graph of its own. */
export class JavaCalls implements KryoCalls {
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

  writeClassAndObject(output: Output, value: unknown, type?: TypeLike): void {
    const { current } = this.sessions;
    if (current) current.root("classAndObject", type).write(output, value);
    else this.writeGraph(output, writeWithClass, value, type);
  }

  readClassAndObject<L extends TypeLike = Type>(input: Input, type?: L): Infer<L> | null {
    return this.readRoot(input, "classAndObject", type, undefined) as Infer<L> | null;
  }

  writeObject(output: Output, value: unknown, type?: TypeLike | SerializerSpec, serializer?: SerializerSpec): void {
    this.writeWithoutClass(output, "object", value, type, serializer);
  }

  readObject<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L> {
    return this.readRoot(input, "object", toType(type), serializer) as Infer<L>;
  }

  writeObjectOrNull(
    output: Output,
    value: unknown,
    type: TypeLike | SerializerSpec,
    serializer?: SerializerSpec,
  ): void {
    this.writeWithoutClass(output, "objectOrNull", value, type, serializer);
  }

  readObjectOrNull<L extends TypeLike>(input: Input, type: L, serializer?: SerializerSpec): Infer<L> | null {
    return this.readRoot(input, "objectOrNull", toType(type), serializer) as Infer<L> | null;
  }

  writeClass(output: Output, type: TypeLike | string | null): void {
    this.writing(output, ({ engine }) => {
      if (type === null) return output.writeByte(NULL);
      const javaClass =
        typeof type === "string"
          ? (this.sessions.table.namedForWriting(type) ?? placeholderClass(type))
          : namedClassOf(type);
      engine.classes.write(output, javaClass, engine.codeOf(javaClass));
    });
  }

  readClass(input: Input): Type | null {
    return this.reading(input, ({ engine }) => {
      const code = input.readVarInt(true);
      return code === NULL ? null : rawType(engine.classes.read(input, code, true));
    });
  }

  reference(value: unknown): void {
    const session = this.sessions.current;
    if (session === undefined) return;
    const { engine, copier } = session;
    copier?.reference(value);
    engine.graph.references.announce(engine.customId, value);
    engine.customId = UNTRACKED;
  }

  admit(input: Input, elements: number, mayBeEmpty = false): void {
    this.reading(input, ({ engine }) => {
      engine.graph.admit(input, elements, mayBeEmpty);
      if (mayBeEmpty) engine.graph.countEmpty(elements);
    });
  }

  getGraphContext(): Map<unknown, unknown> {
    const graph = this.sessions.current?.engine.graph;
    if (graph === undefined) return new Map();
    graph.context ??= new Map();
    return graph.context;
  }

  newInstance<L extends TypeLike>(type: L): Infer<L> {
    const { javaClass } = toType(type);
    return (this.sessions.current?.engine.newInstance(javaClass) ?? instantiator(javaClass)()) as Infer<L>;
  }

  copy<T>(value: T): T {
    const copier = this.sessions.current?.copier;
    return (copier ? copier.copy(value) : this.copyGraph(value, false)) as T;
  }

  /** A copy of the value itself, whose fields and elements are the original's. */
  copyShallow<T>(value: T): T {
    return this.copyGraph(value, true) as T;
  }

  /** Runs `write` as a graph of its own. A failure takes back what it wrote, where the stream still holds that. */
  private writeGraph<A, B>(
    output: Output,
    write: (session: Session, output: Output, a: A, b: B) => void,
    a: A,
    b: B,
  ): void {
    checkStream(output, Output, this.streamOptions);
    const { sessions } = this;
    const outer = sessions.current;
    const session = sessions.begin();
    const start = output.total();
    try {
      write(session, output, a, b);
      session.engine.graph.checkBytes(output.total() - start);
    } catch (error) {
      const position = output.position() - (output.total() - start);
      if (position >= 0) output.setPosition(position);
      throw session.writeError(error);
    } finally {
      sessions.end(session, outer);
    }
  }

  private writing(output: Output, write: (session: Session) => void): void {
    const { current } = this.sessions;
    if (current) write(current);
    else this.writeGraph(output, write, undefined, undefined);
  }

  private reading<T>(input: Input, read: (session: Session) => T): T {
    const { sessions } = this;
    if (sessions.current) return read(sessions.current);
    checkStream(input, Input, this.streamOptions);
    const session = sessions.begin();
    const start = input.total();
    try {
      const value = read(session);
      session.engine.graph.checkBytes(input.total() - start);
      session.finishRead();
      return value;
    } catch (error) {
      throw session.readError(error, input);
    } finally {
      sessions.end(session, undefined);
    }
  }

  private readRoot(
    input: Input,
    call: Call,
    type: TypeLike | undefined,
    serializer: SerializerSpec | undefined,
  ): unknown {
    const { current } = this.sessions;
    if (current) return readFrom(current.root(call, type, serializer), input);
    return this.reading(input, (session) => readFrom(session.root(call, type, serializer), input));
  }

  private writeWithoutClass(
    output: Output,
    call: Call,
    value: unknown,
    third: TypeLike | SerializerSpec | undefined,
    fourth: SerializerSpec | undefined,
  ): void {
    const type = isTypeLike(third) ? third : undefined;
    const serializer = type ? fourth : (third as SerializerSpec | undefined);
    this.writing(output, (session) => rootFor(session, call, value, type, serializer).write(output, value));
  }

  private copyGraph(value: unknown, shallow: boolean): unknown {
    const { sessions } = this;
    const outer = sessions.current;
    const session = sessions.begin();
    session.copier = new Copier(session.engine, shallow);
    try {
      return session.copier.copyRoot(value);
    } catch (error) {
      throw session.engine.graph.trail.finish(error, undefined, true);
    } finally {
      sessions.end(session, outer);
    }
  }
}

function writeWithClass(session: Session, output: Output, value: unknown, type: TypeLike | undefined): void {
  session.root("classAndObject", type).write(output, value);
}

export function readFrom({ read, boxes }: Slot, input: Input): unknown {
  return boxes ? unbox(read(input)) : read(input);
}

/** A declared class, not a serializer's. */
function isTypeLike(argument: unknown): argument is TypeLike {
  if (typeof argument !== "function") return argument instanceof Type;
  return registry.withPrototype(argument.prototype) !== undefined || typeof argument.prototype?.write !== "function";
}

/** Without a type, or with one that has no instances of its own, the value's class decides, as in Java. */
function rootFor(
  session: Session,
  call: Call,
  value: unknown,
  type: TypeLike | undefined,
  serializer: SerializerSpec | undefined,
): Slot {
  const isNull = value === null || value === undefined;
  if (type !== undefined && (isNull || !toType(type).chosenClass.abstract)) return session.root(call, type, serializer);
  if (isNull && serializer === undefined) throw nullRefused(ANY.javaClass);
  if (isNull) return session.root(call, ANY, serializer);
  const declared = type === undefined ? ANY : toType(type);
  // A serializer that is passed may write values that have no Java class here.
  if (type === undefined && serializer !== undefined && findClass(ANY, value) === undefined)
    return session.root(call, ANY, serializer);
  const actual = classFor(declared, value);
  return type === undefined
    ? session.root(call, rawType(actual), serializer)
    : session.rootAs(call, type, actual, serializer);
}

/** The class that a type names: `java.List` is the interface, and `t.list(e)` the class of its new values. */
export function namedClassOf(type: TypeLike): JavaClass {
  const { args, javaClass, chosenClass } = toType(type);
  return args.length > 0 ? chosenClass : javaClass;
}
