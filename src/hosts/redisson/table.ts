import type { Host } from "../host.js";
import { kryo5Codec, kryoCodec, type RedissonSettings, redisson } from "./codec.js";

/** Redisson's rows in the table of hosts. */
export const redissonHosts = {
  /** Redisson's default codec, `Kryo5Codec`, from 3.19.0. Without a `release`, the newest. */
  redisson: (settings?: RedissonSettings): Host => redisson("redisson", kryo5Codec, settings),
  /** The same as in Redisson 3.46 to 4.0, which do not sort `allowedClasses`. */
  "redisson-3": (settings?: Omit<RedissonSettings, "release">): Host =>
    redisson("redisson-3", kryo5Codec, settings, "3.52.0"),
  /** Redisson's older `KryoCodec`, which takes only the listed `classes`. */
  "redisson-kryo": (settings?: RedissonSettings): Host => redisson("redisson-kryo", kryoCodec, settings),
};
