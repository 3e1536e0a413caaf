import {
  AtomicBooleanSerializer,
  AtomicIntegerSerializer,
  AtomicLongSerializer,
  AtomicReferenceSerializer,
  containerTypes,
  jdkTypes,
  KeySetViewSerializer,
  PatternSerializer,
  rawType,
  type Serializer,
  type TypeLike,
  toType,
  URISerializer,
  UUIDSerializer,
} from "../../class-model.js";
import { describe, KryoError } from "../../errors.js";
import type { Kryo } from "../../kryo.js";
import { JavaSerializer, netTypes, Throwable } from "../../object-stream/index.js";
import { COLLECTIONS_VIEWS } from "../../object-stream/views.js";
import { checkSettings, type Host, host } from "../host.js";
import { nameAt, type ReleaseSettings, releaseOf, type Since } from "../release.js";
import { ClassFinder } from "../support/class-finder.js";
import { addSpringCache } from "./spring-cache.js";

/** The codecs that compress what another one wrote, each with its layer. */
const COMPRESSORS = {
  LZ4Codec: "lz4",
  LZ4CodecV2: "lz4",
  SnappyCodec: "snappy-chunks",
  SnappyCodecV2: "snappy",
  ZStdCodec: "zstd",
};

/** What an application tells Redisson. */
export interface RedissonSettings extends ReleaseSettings {
  /** The codec around the Kryo one, if there is one. It becomes the host's `envelope`. */
  compressor?: keyof typeof COMPRESSORS | undefined;
}

/** The release of Kryo that each release of Redisson brought, the newest first. */
const KRYO_RELEASES = [
  ["4.8.0", "5.7.0"],
  ["3.38.1", "5.6.2"],
  ["3.38.0", "5.6.1"],
  ["3.26.0", "5.6.0"],
  ["3.21.0", "5.5.0"],
  ["3.19.1", "5.4.0"],
  ["3.19.0", "5.3.0"],
] as const;

type Default = readonly [since: string, base: TypeLike, serializer: new () => Serializer];

/** Each row gets an instance of its own, which matters for `JavaSerializer`: that is one stream. */
const DEFAULT_SERIALIZERS: readonly Default[] = [
  ["3.19.0", Throwable, JavaSerializer],
  ["3.19.1", jdkTypes.UUID, UUIDSerializer],
  ["3.19.1", jdkTypes.URI, URISerializer],
  ["3.19.1", jdkTypes.Pattern, PatternSerializer],
  ...COLLECTIONS_VIEWS.map((view): Default => ["3.35.0", rawType(view), JavaSerializer]),
  ["3.36.0", containerTypes.EnumMap, JavaSerializer],
  ["3.38.0", netTypes.SocketAddress, JavaSerializer],
  ["3.38.0", netTypes.InetAddress, JavaSerializer],
  ["3.46.0", jdkTypes.AtomicBoolean, AtomicBooleanSerializer],
  ["3.46.0", jdkTypes.AtomicInteger, AtomicIntegerSerializer],
  ["3.46.0", jdkTypes.AtomicLong, AtomicLongSerializer],
  ["3.46.0", jdkTypes.AtomicReference, AtomicReferenceSerializer],
  ["4.7.0", containerTypes.KeySetView, KeySetViewSerializer],
];

/** What one of Redisson's codecs does to a new Kryo. */
export interface Codec {
  requiresRegistration(classes: readonly unknown[]): boolean;
  /** Checks the settings, and gives the registrar. */
  prepare(classes: readonly (TypeLike | string)[], since: Since): (kryo: Kryo) => void;
}

const nameOf = (given: TypeLike | string): string => (typeof given === "string" ? given : toType(given).javaClass.name);

export const kryo5Codec: Codec = {
  requiresRegistration: (classes) => classes.length > 0,
  prepare(classes, since) {
    if (classes.length > 0 && !since("3.36.0")) {
      throw new KryoError(
        "option",
        "Kryo5Codec has allowedClasses only from Redisson 3.36. Repeat what a subclass registers in the setting `register`.",
      );
    }
    return (kryo) => {
      // Before 4.1 they are taken in the order of their set.
      const allowed = since("4.1.0") ? classes.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1)) : classes;
      const finder = new ClassFinder(addSpringCache(kryo));
      finder.register(kryo, { classes: allowed });
      // These come after the allowed classes, which by then have the serializers of a plain Kryo.
      const registered = allowed.map((given) => toType(finder.typeOf(given)));
      for (const type of registered.filter(({ javaClass }) => javaClass.kind === "object"))
        if (type.javaClass.isAssignableTo(toType(Throwable).javaClass)) kryo.register(type, "field");
      for (const [first, base, serializer] of DEFAULT_SERIALIZERS)
        if (since(first) && !kryo.isRegistered(base)) kryo.addDefaultSerializer(base, new serializer());
    };
  },
};

/** `KryoCodec` is a plain `new Kryo()` with the listed classes. */
export const kryoCodec: Codec = {
  requiresRegistration: () => true,
  prepare: (classes) => (kryo) => new ClassFinder(addSpringCache(kryo)).register(kryo, { classes }),
};

/** Redisson with one of its Kryo codecs. `usual` is the release that the host's name stands for, if not the newest. */
export function redisson(name: string, codec: Codec, settings: RedissonSettings = {}, usual?: string): Host {
  checkSettings(name, settings, usual ? "compressor" : "compressor release");
  const { classes = [], register, release = usual, compressor } = settings;
  if (compressor !== undefined && !Object.hasOwn(COMPRESSORS, compressor)) {
    const known = Object.keys(COMPRESSORS).join(", ");
    throw new KryoError("option", `compressor is ${describe(compressor)}. Use one of ${known}.`);
  }
  const since = releaseOf(name, release, "3.19.0", "4");
  const version = KRYO_RELEASES.find(([first]) => since(first))?.[1];
  // Redis compares bytes, so Java's compareAndSet finds only a value that it would write in the same way.
  const options = {
    version,
    references: false,
    registrationRequired: codec.requiresRegistration(classes),
    hashOrder: true,
  };
  const registrar = codec.prepare(classes, since);
  const registerAll = (kryo: Kryo): void => {
    registrar(kryo);
    // Redisson 3 cannot read a KeySetView, but Node may have stored one under a name that stands for it.
    if (usual && !since("4.7.0") && !kryo.isRegistered(containerTypes.KeySetView))
      kryo.addDefaultSerializer(containerTypes.KeySetView, new KeySetViewSerializer());
    register?.(kryo);
  };
  return host(nameAt(name, settings), options, registerAll, compressor && COMPRESSORS[compressor]);
}
