// Serializers that are code and not data: users' own, and the JDK's and hosts'.
import { KryoError } from "../errors.js";
import type { Declaration } from "../graph/declaration.js";
import type { Engine } from "../graph/engine.js";
import type { Generics } from "../graph/generics.js";
import type { Graph } from "../graph/graph.js";
import { type Frame, PENDING, postpone, suspend } from "../graph/pending.js";
import type { BodySource } from "../graph/plan.js";
import { UNTRACKED } from "../graph/references.js";
import type { Input, Output } from "../io/index.js";
import type { JavaClass } from "../schema/java-class.js";
import type { KryoCalls, KryoSerializable, Serializer, WrappingSerializer } from "../schema/serializer.js";
import type { Type } from "../schema/type.js";
import { isNested } from "./nested.js";

/** One serializer for one class. */
interface Runner {
  readonly graph: Graph;
  readonly serializer: Serializer;
  readonly kryo: KryoCalls;
  readonly type: Type;
  readonly generics: Generics;
}

/** Runs a serializer inside the graph. */
export function customSource(engine: Engine, { type, generics }: Declaration, serializer: Serializer): BodySource {
  const { graph, setup } = engine;
  const nests = isNested(serializer);
  // Java passes bound variables on through a serializer's own calls, but no generic arguments.
  const runner = { graph, serializer, kryo: nests ? setup.nestingKryo : setup.kryo, type, generics: generics.inside() };
  return {
    acceptsNull: serializer.acceptsNull === true,
    mayBeEmpty: true,
    create: () => ({
      // A user's serializer may well end a cycle by itself.
      write: (output, value) =>
        graph.descend(nests && typeof value === "object" && value !== null ? value : undefined)
          ? postponeRun(runner, output, undefined, value, UNTRACKED)
          : run(runner, output, undefined, value, UNTRACKED),
      read: (input, id) =>
        graph.descend()
          ? postponeRun(runner, undefined, input, undefined, id)
          : run(runner, undefined, input, undefined, id),
    }),
  };
}

function postponeRun(...call: Parameters<typeof run>): unknown {
  return postpone(() => run(...call));
}

/** Writes `value` if there is an output, and reads otherwise. */
function run(
  runner: Runner,
  output: Output | undefined,
  input: Input | undefined,
  value: unknown,
  id: number,
): unknown {
  const { graph, serializer, kryo, type } = runner;
  const call = new SerializerCall(runner, input !== undefined, id);
  graph.serializerGenerics = runner.generics;
  graph.serializerId = id;
  let result: unknown;
  try {
    result = output ? serializer.write(kryo, output, value, type) : serializer.read(kryo, input as Input, type);
  } catch (error) {
    call.abandon();
    throw error;
  }
  return result === PENDING ? suspend(call) : call.resume(result);
}

/** A serializer under way. At its end it restores what the one around it had, which may catch an error and go on. */
class SerializerCall implements Frame {
  private readonly outerGenerics: Generics;
  private readonly outerId: number;
  private readonly depth: number;

  constructor(
    private readonly runner: Runner,
    private readonly isRead: boolean,
    private readonly id: number,
  ) {
    const { graph } = runner;
    this.outerGenerics = graph.serializerGenerics;
    this.outerId = graph.serializerId;
    this.depth = graph.depth;
  }

  resume(result: unknown): unknown {
    const { graph, type } = this.runner;
    this.abandon();
    refusePromise(result, type.javaClass);
    if (!this.isRead) return undefined;
    if (result === undefined) throw returnedNothing(type.javaClass);
    return graph.references.announce(this.id, result);
  }

  abandon(): void {
    const { graph } = this.runner;
    graph.serializerGenerics = this.outerGenerics;
    graph.serializerId = this.outerId;
    graph.depth = this.depth - 1;
  }
}

export function refusePromise(result: unknown, javaClass: JavaClass): void {
  if (!(result instanceof Promise)) return;
  // Its failure is only a consequence of this one.
  result.catch(() => {});
  throw new KryoError(
    "serializer",
    `The serializer of ${javaClass.simpleName} returned a Promise. Make write and read synchronous.`,
  );
}

function returnedNothing({ simpleName }: JavaClass): KryoError {
  return new KryoError(
    "serializer",
    `The serializer of ${simpleName} returned nothing from read. Return the value, or null.`,
  );
}

/** Passes the bytes of `inner` through a wrapping serializer. */
export function wrappedSource(engine: Engine, wrapper: WrappingSerializer, inner: BodySource): BodySource {
  const { graph } = engine;
  return {
    acceptsNull: false,
    mayBeEmpty: true,
    create() {
      const plan = engine.newPlan(inner);
      return {
        write: (output, value) => wrapper.writeAround(output, (inside) => graph.settle(plan.write(inside, value))),
        read(input, id) {
          const readInside = (inside: Input): unknown => {
            graph.unwrapped += inside.limit();
            return graph.settle(plan.read(inside, id));
          };
          return graph.references.announce(id, wrapper.readAround(input, readInside, graph.unwrapped));
        },
      };
    },
  };
}

function selfWriting(object: unknown): KryoSerializable {
  const { write, read } = object as Partial<KryoSerializable>;
  if (typeof write === "function" && typeof read === "function") return object as KryoSerializable;
  throw new KryoError(
    "schema",
    'A class with serializer "self" needs the methods write(kryo, output) and read(kryo, input).',
  );
}

/** Calls an object's own `write` and `read`. */
export const SELF: Serializer = {
  write: (kryo, output, object) => selfWriting(object).write(kryo, output),
  read(kryo, input, type) {
    const object = selfWriting(kryo.newInstance(type));
    kryo.reference(object);
    refusePromise(object.read(kryo, input), type.javaClass);
    return object;
  },
};
