// Java's calls on a stream. Inside a serializer they join the graph that is under way, and may return PENDING.
import { NULL } from "../graph/class-resolver.js";
import { COSTS } from "../graph/memory-guard.js";
import { nullRefused } from "../graph/null-refused.js";
import { placeholderClass } from "../graph/placeholder.js";
import type { Slot } from "../graph/slot.js";
import { writeSlot } from "../graph/walker.js";
import { Input, Output } from "../io/index.js";
import { ANY } from "../schema/arguments.js";
import { classFor, findClass } from "../schema/classify.js";
import { registry } from "../schema/registry.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { isTypeLike, rawType, type Type, type TypeLike, toType } from "../schema/type.js";
import { Copier } from "../serializers/copy.js";
import { checkStream } from "./check-stream.js";
import { namedClassOf } from "./registering.js";
import type { Call, Session } from "./session.js";
import type { Sessions } from "./sessions.js";

/** `third` is a type or, as Java has it, a serializer. */
export function writeRoot(
  sessions: Sessions,
  output: Output,
  call: Call,
  value: unknown,
  third: TypeLike | SerializerSpec | undefined,
  fourth: SerializerSpec | undefined,
): unknown {
  const { current } = sessions;
  if (current) {
    const { depth } = current.graph;
    try {
      return writeSlot(rootFor(current, call, value, third, fourth), output, value);
    } catch (error) {
      throw backAt(depth, current, error);
    }
  }
  return writeGraph(sessions, output, (session) =>
    session.write(rootFor(session, call, value, third, fourth), output, value),
  );
}

export function readRoot(
  sessions: Sessions,
  input: Input,
  call: Call,
  type: TypeLike | undefined,
  serializer: SerializerSpec | undefined,
): unknown {
  const { current } = sessions;
  if (!current)
    return readGraph(sessions, input, (session) => session.read(session.root(call, type, serializer), input));
  const { depth } = current.graph;
  try {
    return current.read(current.root(call, type, serializer), input);
  } catch (error) {
    throw backAt(depth, current, error);
  }
}

/** A failure leaves its levels counted, which matters to a serializer that catches it and goes on. */
function backAt(depth: number, { graph }: Session, error: unknown): unknown {
  graph.depth = depth;
  return error;
}

export function writeClass(sessions: Sessions, output: Output, type: TypeLike | string | null): void {
  const write = ({ engine: { resolver } }: Session): void => {
    const found =
      typeof type === "string"
        ? (sessions.table.namedForWriting(type) ?? placeholderClass(type))
        : type === null
          ? null
          : namedClassOf(type);
    if (found === null) output.writeByte(NULL);
    else resolver.write(output, resolver.labelOf(found));
  };
  if (sessions.current) write(sessions.current);
  else writeGraph(sessions, output, write);
}

export function readClass(sessions: Sessions, input: Input): Type | null {
  return reading(sessions, input, ({ engine }) => {
    const code = input.readVarInt(true);
    return code === NULL ? null : rawType(engine.resolver.read(input, code, true));
  });
}

export function admit(sessions: Sessions, input: Input, elements: number, mayBeEmpty: boolean): void {
  reading(sessions, input, ({ graph }) => {
    graph.admit(input, elements, mayBeEmpty);
    if (mayBeEmpty) graph.countEmpty(elements);
    graph.spend(COSTS.object + elements * COSTS.element);
  });
}

export function copyGraph(sessions: Sessions, value: unknown, shallow: boolean): unknown {
  const outer = sessions.current;
  const session = sessions.begin("copy");
  session.copier = new Copier(session.engine, shallow);
  try {
    return session.copier.copyRoot(value);
  } catch (error) {
    throw session.graph.trail.finish(error, undefined, true);
  } finally {
    sessions.end(session, outer);
  }
}

/** Runs `write` as a graph of its own. A failure takes back what it wrote, where the stream still holds that. */
function writeGraph(sessions: Sessions, output: Output, write: (session: Session) => void): void {
  checkStream(output, Output, sessions.mode);
  const session = sessions.begin("write");
  const start = output.total();
  try {
    write(session);
    session.graph.checkBytes(output.total() - start);
  } catch (error) {
    const position = output.position() - (output.total() - start);
    if (position >= 0) output.setPosition(position);
    throw session.writeError(error);
  } finally {
    sessions.end(session, undefined);
  }
}

function reading<T>(sessions: Sessions, input: Input, read: (session: Session) => T): T {
  return sessions.current ? read(sessions.current) : (readGraph(sessions, input, read) as T);
}

function readGraph(sessions: Sessions, input: Input, read: (session: Session) => unknown): unknown {
  checkStream(input, Input, sessions.mode);
  const session = sessions.begin("read");
  const start = input.total();
  try {
    const value = session.graph.settle(read(session));
    session.graph.checkBytes(input.total() - start);
    return session.finishRead(value);
  } catch (error) {
    throw session.readError(error, input);
  } finally {
    sessions.end(session, undefined);
  }
}

/** A type or a declared class, and not a serializer or its class. */
function isType(argument: unknown): argument is TypeLike {
  if (typeof argument !== "function") return isTypeLike(argument);
  return registry.withPrototype(argument.prototype) !== undefined || typeof argument.prototype?.write !== "function";
}

/** Without a type, or with one that has no instances of its own, the value's class decides, as in Java. */
function rootFor(
  session: Session,
  call: Call,
  value: unknown,
  third: TypeLike | SerializerSpec | undefined,
  fourth: SerializerSpec | undefined,
): Slot {
  if (call === "classAndObject") return session.root(call, third as TypeLike | undefined);
  const type = isType(third) ? third : undefined;
  const serializer = type ? fourth : (third as SerializerSpec | undefined);
  const isNull = value === null || value === undefined;
  if (type !== undefined && (isNull || !toType(type).chosenClass.abstract)) return session.root(call, type, serializer);
  if (isNull && serializer === undefined) throw nullRefused(ANY.javaClass);
  if (isNull) return session.root(call, ANY, serializer);
  // A serializer that is passed may write values that have no Java class here.
  if (type === undefined && serializer !== undefined && findClass(ANY, value) === undefined)
    return session.root(call, ANY, serializer);
  const actual = classFor(type === undefined ? ANY : toType(type), value);
  return type === undefined
    ? session.root(call, rawType(actual), serializer)
    : session.rootAs(call, type, actual, serializer);
}
