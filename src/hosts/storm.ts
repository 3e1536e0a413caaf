import { ContainerClass, java, rawType, type Serializer, t, toType } from "../class-model.js";
import { KryoError } from "../errors.js";
import { type KryoOptions, nested } from "../internal.js";
import { Output } from "../io/index.js";
import { readObjectStream, writeObjectStream } from "../object-stream/index.js";
import { instance, integer, long } from "../values/java-value.js";
import { checkSettings, type Host, host } from "./host.js";
import { nameAt, type ReleaseSettings, releaseOf } from "./release.js";
import { ClassFinder, names, sortedByName } from "./support/class-finder.js";
import { hostOnly, privateClass } from "./support/host-class.js";
import { present, readSize } from "./support/members.js";

/** A tuple as it travels between Storm's workers. */
export class StormTuple {
  /** The id of the task that emitted it. */
  sourceTask = 0;
  /** The position of its stream among the sorted names of the component's streams, from 1. */
  streamId = 1;
  /** Its `MessageId`: for each tuple tree that it is anchored to, its own id there. */
  anchors = new Map<bigint, bigint>();
  values: unknown[] = [];
}

/** The settings of the host `storm`. `classes` is `topology.kryo.register`, in any order. */
export interface StormSettings extends ReleaseSettings {
  /** `topology.fall.back.on.java.serialization`: whether unregistered classes go by Java's own serialization. */
  fallback?: boolean | undefined;
}

/** The settings of the host `storm-state`. `classes` is `topology.state.kryo.register`, in any order. */
export interface StormStateSettings extends ReleaseSettings {
  /** The settings for tuples that are kept in state, or false for a serializer that was made without a topology. */
  tuples?: Omit<StormSettings, "release"> | false | undefined;
}

const [LIST_DELEGATE, VALUES, CONS_LIST] = names(
  "org.apache.storm.",
  "utils.ListDelegate tuple.Values trident.tuple.ConsList",
).map(
  (name) =>
    new ContainerClass("list", {
      name,
      supertypes: () => [(name.endsWith("Values") ? java.ArrayList : java.List).javaClass],
    }),
);

const TUPLE = privateClass(StormTuple, {
  name: "org.apache.storm.tuple.TupleImpl",
  fields: { sourceTask: t.int, streamId: t.int, anchors: t.map(t.long, t.long), values: rawType(LIST_DELEGATE) },
  defaultSerializer: hostOnly("A StormTuple", "storm or storm-state host"),
});

const OWN_CLASSES = [
  "[B",
  LIST_DELEGATE.name,
  ...names("java.", "util.ArrayList util.HashMap util.HashSet math.BigInteger"),
  ...names("org.apache.storm.", "transactional.TransactionAttempt tuple.Values"),
  ...names("org.apache.storm.metric.api.IMetricsConsumer$", "DataPoint TaskInfo"),
  ...names("org.apache.storm.", "trident.tuple.ConsList messaging.netty.BackPressureStatus generated.NodeInfo"),
];

const tupleSerializer: Serializer<StormTuple> = nested({
  *write(kryo, output, { sourceTask, streamId, anchors, values }) {
    output.writeInt(integer("sourceTask", sourceTask), true);
    output.writeInt(integer("streamId", streamId), true);
    output.writeInt(instance("anchors", anchors, Map).size, true);
    for (const anchor of anchors) for (const id of anchor) output.writeLong(long("An anchor's id", id));
    yield kryo.writeObject(output, values, rawType(LIST_DELEGATE));
  },
  *read(kryo, input) {
    const tuple = Object.assign(new StormTuple(), { sourceTask: input.readInt(true), streamId: input.readInt(true) });
    for (let left = readSize(kryo, input); left > 0; left--) tuple.anchors.set(input.readLong(), input.readLong());
    tuple.values = present(yield kryo.readObject(input, rawType(LIST_DELEGATE)), "the values of a tuple");
    return tuple;
  },
});

/** A serializer whose bytes follow their length. */
function measured<T>(inner: Serializer<T>): Serializer<T> {
  return {
    write(kryo, output, value, type) {
      const inside = new Output(256, -1, output.mode);
      inner.write(kryo, inside, value, type);
      output.writeInt(inside.position());
      output.writeBytes(inside.toBytes());
    },
    read(kryo, input, type) {
      const length = input.readInt();
      const start = input.total();
      const value = inner.read(kryo, input, type);
      if (input.total() - start === length) return value;
      throw new KryoError("malformed", `This value should take ${length} bytes, but takes ${input.total() - start}.`);
    },
  };
}

/** Storm's `SerializableSerializer`, which starts a stream for each value. */
const serializable = measured({ write: writeObjectStream, read: readObjectStream });

function optionsAt(name: string, { release }: ReleaseSettings): KryoOptions {
  return { version: releaseOf(name, release, "2.6.4", "2.8")("2.7.0") ? "5.6.2" : "5.6.0", references: false };
}

/** Storm's `KryoTupleSerializer`, and the Kryo of its `SerializationFactory`. */
export function storm(settings: StormSettings = {}): Host {
  checkSettings("storm", settings, "release fallback");
  const { classes = [], register, fallback = false } = settings;
  const options = { ...optionsAt("storm", settings), registrationRequired: !fallback };
  const own = host(nameAt("storm", settings), options, (kryo) => {
    const finder = new ClassFinder([LIST_DELEGATE, VALUES, CONS_LIST]);
    kryo.registerByName(rawType(TUPLE), tupleSerializer);
    if (fallback) kryo.addDefaultSerializer(t.any, serializable);
    for (const given of [...OWN_CLASSES, ...sortedByName(classes)]) {
      const type = toType(finder.typeOf(given));
      // Storm turns the fallback on only after these have their serializers.
      kryo.register(type, undefined, fallback ? (type.javaClass.definition.serializer ?? "default") : undefined);
    }
    register?.(kryo);
  });
  return { ...own, onlyClass: TUPLE.name };
}

/** Storm's `DefaultStateSerializer`. */
export function stormState(settings: StormStateSettings = {}): Host {
  checkSettings("storm-state", settings, "release tuples");
  const { classes = [], register, tuples = {}, release } = settings;
  const tupleHost = tuples && storm({ ...tuples, release });
  return host(nameAt("storm-state", settings), optionsAt("storm-state", settings), (kryo) => {
    if (tupleHost) {
      const { limits, jit } = kryo.options;
      const { writeTo, readFrom } = tupleHost.create({ limits, jit }).codec(StormTuple, { withClass: false });
      const byOwnKryo: Serializer<StormTuple> = {
        write: (_kryo, output, tuple) => writeTo(output, tuple),
        read: (_kryo, input) => readFrom(input),
      };
      kryo.register(StormTuple, measured(byOwnKryo));
    }
    for (const list of [VALUES, CONS_LIST]) kryo.registerByName(rawType(list));
    new ClassFinder([VALUES, CONS_LIST]).register(kryo, {
      classes: sortedByName([...classes, java.Optional]),
      register,
    });
  });
}
