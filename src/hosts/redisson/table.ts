import type { Host, HostSettings } from "../host.js";
import { redisson } from "./codec.js";

/** Redisson's rows in the table of hosts. */
export const redissonHosts = {
  /** Redisson's `Kryo5Codec` from 4.1. */
  redisson: (settings?: HostSettings): Host => redisson("redisson", { kryo: "5.7.0", sorts: true }, settings),
  /** Redisson's `Kryo5Codec` in 3.x and 4.0, which does not sort `allowedClasses`. */
  "redisson-3": (settings?: HostSettings): Host => redisson("redisson-3", { kryo: "5.6.2", sorts: false }, settings),
};
