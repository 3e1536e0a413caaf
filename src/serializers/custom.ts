import { KryoError } from "../errors.js";
import type { Engine } from "../graph/engine.js";
import type { Site } from "../graph/site.js";
import type { CodecSource } from "../graph/slot.js";
import type { JavaClass } from "../schema/java-class.js";
import type { KryoSerializable, Serializer, WrappingSerializer } from "../schema/serializer.js";

/** Runs a user's serializer, or one of the JDK's, inside the graph. */
export function customSource(engine: Engine, { type, generics: known }: Site, serializer: Serializer): CodecSource {
  const { graph } = engine;
  const { kryo } = engine.setup;
  // Java passes bound variables on through a serializer's own calls, but no generic arguments.
  const generics = known.inside();
  return {
    acceptsNull: serializer.acceptsNull === true,
    mayBeEmpty: true,
    create: () => ({
      write(output, value) {
        const { customGenerics } = engine;
        const { depth } = graph;
        engine.customGenerics = generics;
        try {
          graph.descend();
          refusePromise(serializer.write(kryo, output, value, type), type.javaClass);
        } finally {
          engine.customGenerics = customGenerics;
          graph.depth = depth;
        }
      },
      read(input, id) {
        const { customGenerics, customId } = engine;
        const { depth } = graph;
        engine.customGenerics = generics;
        engine.customId = id;
        try {
          graph.descend();
          const value = serializer.read(kryo, input, type);
          if (value === undefined) throw returnedNothing(type.javaClass);
          refusePromise(value, type.javaClass);
          return value;
        } finally {
          engine.customGenerics = customGenerics;
          engine.customId = customId;
          graph.depth = depth;
        }
      },
    }),
  };
}

function refusePromise(result: unknown, javaClass: JavaClass): void {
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
export function wrappedSource({ graph }: Engine, wrapper: WrappingSerializer, inner: CodecSource): CodecSource {
  return {
    acceptsNull: false,
    mayBeEmpty: true,
    create() {
      const codec = inner.create();
      return {
        write: (output, value) => wrapper.writeAround(output, (inside) => codec.write(inside, value)),
        read: (input, id) =>
          wrapper.readAround(
            input,
            (inside) => {
              graph.unwrapped += inside.limit();
              return codec.read(inside, id);
            },
            graph.unwrapped,
          ),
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
