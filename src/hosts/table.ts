import { describe, KryoError } from "../errors.js";
import { akka } from "./akka.js";
import { chill } from "./chill/registrar.js";
import { dubbo } from "./dubbo.js";
import { flink } from "./flink.js";
import type { Host, HostSettings } from "./host.js";
import { jetcache } from "./jetcache.js";
import { kryonet } from "./kryonet.js";
import { redissonHosts } from "./redisson/table.js";
import type { ReleaseSettings } from "./release.js";
import { SCALA_212, SCALA_213 } from "./scala/library.js";
import { type SparkSettings, spark, sparkAt } from "./spark/serializer.js";
import { storm, stormState } from "./storm.js";

const otherHosts = {
  /** chill's default `KryoPool` on Scala 2.12. */
  "chill-2.12": (settings?: HostSettings): Host => chill("chill-2.12", SCALA_212, settings),
  /** chill's default `KryoPool` on Scala 2.13. */
  "chill-2.13": (settings?: HostSettings): Host => chill("chill-2.13", SCALA_213, settings),
  /** Spark by its `release`, from 3.5 to 4.3, on the Scala that it is built for by default. */
  spark: sparkAt,
  /** Spark 3.5 on its default Scala, 2.12. */
  "spark-3.5": (settings?: SparkSettings): Host => spark("spark-3.5", "3.5", SCALA_212, settings),
  /** Spark 3.5 on Scala 2.13. */
  "spark-3.5-scala-2.13": (settings?: SparkSettings): Host => spark("spark-3.5-scala-2.13", "3.5", SCALA_213, settings),
  /** Spark 4.0. */
  "spark-4.0": (settings?: SparkSettings): Host => spark("spark-4.0", "4.0", SCALA_213, settings),
  /** Spark 4.1. */
  "spark-4.1": (settings?: SparkSettings): Host => spark("spark-4.1", "4.1", SCALA_213, settings),
  /** Spark 4.2. */
  "spark-4.2": (settings?: SparkSettings): Host => spark("spark-4.2", "4.2", SCALA_213, settings),
  /** Spark 4.3. */
  "spark-4.3": (settings?: SparkSettings): Host => spark("spark-4.3", "4.3", SCALA_213, settings),
  /** The newest Spark 4 that is known here: 4.3. */
  "spark-4": (settings?: SparkSettings): Host => spark("spark-4", "4.3", SCALA_213, settings),
  /** KryoNet 2.22. */
  kryonet: (settings?: HostSettings): Host => kryonet("kryonet", settings),
  /** chill-akka's `AkkaSerializer` on Scala 2.13. */
  akka: (settings?: HostSettings): Host => akka("akka", SCALA_213, settings),
  /** chill-akka's `AkkaSerializer` on Scala 2.12. */
  "akka-scala-2.12": (settings?: HostSettings): Host => akka("akka-scala-2.12", SCALA_212, settings),
  /** Dubbo 2.7 with `serialization="kryo"`. */
  dubbo,
  /** Flink's generic types, by default in 2.x. */
  flink,
  /** JetCache's `kryo5` encoder. */
  jetcache: (settings?: ReleaseSettings): Host => jetcache("jetcache", settings),
  /** JetCache's `kryo` encoder. */
  "jetcache-kryo4": (settings?: ReleaseSettings): Host => jetcache("jetcache-kryo4", settings),
  /** Storm's tuples. */
  storm,
  /** The keys and values of Storm's state. */
  "storm-state": stormState,
};

/** Every host by name, as a function of the application's settings: `hosts.redisson().create()`. */
export const hosts: typeof redissonHosts & typeof otherHosts = { ...redissonHosts, ...otherHosts };

/** The name of a host. */
export type HostName = keyof typeof hosts;

/** The settings of any host. Each refuses those that it does not have. */
type AnySettings = Intersection<NonNullable<Parameters<(typeof hosts)[HostName]>[0]>>;
type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The host of a name that comes from a flag or a file. `name@release` is short for the setting `release`. */
export function hostNamed(name: string, settings?: AnySettings): Host {
  const [key, ...release] = String(name).split("@");
  if (!Object.hasOwn(hosts, key)) {
    throw new KryoError("option", `The host is ${describe(name)}. Use one of ${Object.keys(hosts).join(", ")}.`);
  }
  const chosen = release.length > 0 ? { ...settings, release: release.join("@") } : settings;
  return hosts[key as HostName](chosen);
}
