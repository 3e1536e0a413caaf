import { type Infer, rawType, Type, type TypeLike, t } from "../class-model.js";
import type { Registrar } from "../kryo.js";
import { long } from "../values/java-value.js";
import { checkSettings, type Host, host } from "./host.js";
import { nameAt, type ReleaseSettings, releaseOf } from "./release.js";
import { ClassFinder } from "./support/class-finder.js";
import { hostOnly, privateClass } from "./support/host-class.js";

/** What JetCache stores for each key: the value and its times, in milliseconds since 1970. */
export class CacheValueHolder<V = unknown> {
  value: V | null;
  /** JetCache takes the entry for a miss from this time on, whatever time to live Redis has for it. */
  expireTime: bigint;
  accessTime: bigint;

  /** Holds `value` for `timeToLive` milliseconds from now. */
  constructor(value: V | null = null, timeToLive = 0) {
    this.value = value;
    this.accessTime = BigInt(Date.now());
    this.expireTime = this.accessTime + long("timeToLive", timeToLive);
  }

  /** The type of the holders of `value`. */
  static of<L extends TypeLike>(value: L): Type<CacheValueHolder<Infer<L>>, false> {
    return rawType<CacheValueHolder<Infer<L>>>(HOLDER).of(value);
  }
}

/** What JetCache publishes so that other nodes drop keys from their local caches. */
export class CacheMessage {
  sourceId: string | null = null;
  area: string | null = null;
  cacheName: string | null = null;
  /** 1 is put, 2 put all, 3 remove and 4 remove all. */
  type = 0;
  keys: unknown[] | null = null;
  values: unknown[] | null = null;
}

const defaultSerializer = hostOnly("JetCache's class", "jetcache host");

const HOLDER = privateClass(CacheValueHolder, {
  name: "com.alicp.jetcache.CacheValueHolder",
  final: true,
  typeParameters: ["V"],
  fields: { value: t.param("V"), expireTime: t.long, accessTime: t.long },
  defaultSerializer,
});

const MESSAGE = privateClass(CacheMessage, {
  name: "com.alicp.jetcache.support.CacheMessage",
  fields: {
    sourceId: t.string,
    area: t.string,
    cacheName: t.string,
    type: t.int,
    keys: t.array(t.any),
    values: t.array(t.any),
  },
  defaultSerializer,
});

const ENCODERS = {
  jetcache: { version: "5.5.0", magic: "f6e0a5c0" },
  "jetcache-kryo4": { version: "4.0.3", magic: "4a953a82" },
};

type Encoder = keyof typeof ENCODERS;

/** JetCache's `Kryo5ValueEncoder` or `KryoValueEncoder`. */
export function jetcache(name: Encoder, settings: ReleaseSettings = {}): Host {
  checkSettings(name, settings, "release");
  releaseOf(name, settings.release, "2.7.7", "2.7");
  const { version, magic } = ENCODERS[name];
  const registrar: Registrar = (kryo) => {
    for (const javaClass of [HOLDER, MESSAGE]) kryo.registerByName(rawType(javaClass), "compatible");
    new ClassFinder([HOLDER, MESSAGE]).register(kryo, settings);
  };
  const own = host(nameAt(name, settings), { version, defaultSerializer: "compatible" }, registrar, `magic:${magic}`);
  return {
    ...own,
    writerOf(bytes) {
      const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
      const writer = (Object.keys(ENCODERS) as Encoder[]).find((each) => ENCODERS[each].magic === start);
      return writer === undefined || writer === name ? this : jetcache(writer, settings);
    },
  };
}
