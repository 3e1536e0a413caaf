import type { HostName } from "kryo-ts/hosts";

export type ScalaVersion = "2.12" | "2.13";

/** One release of a host on the JVM. `kind` names its Maven profile and its folder in ../jvm. */
export interface Target {
  /** Also the name of its vector file. */
  readonly name: string;
  readonly host: HostName;
  readonly kind: "redisson" | "chill" | "spark" | "kryonet";
  readonly version: string;
  readonly scala?: ScalaVersion;
  /** Spark: only the registrations, and the few samples that depend on them. */
  readonly few?: boolean;
  /** Spark: without spark-sql and spark-mllib on the class path. */
  readonly coreOnly?: boolean;
  /** Too slow to fetch on every run: its vectors are checked live only with KRYO_HOSTS=all. */
  readonly extra?: boolean;
}

const spark = (name: HostName, version: string, facts: Partial<Target> = {}): Target => ({
  name,
  host: name,
  kind: "spark",
  version,
  scala: "2.13",
  ...facts,
});

export const TARGETS: readonly Target[] = [
  { name: "redisson-3.52", host: "redisson-3", kind: "redisson", version: "3.52.0" },
  { name: "redisson-4.8", host: "redisson", kind: "redisson", version: "4.8.0" },
  { name: "redisson-4.0", host: "redisson-3", kind: "redisson", version: "4.0.0", extra: true },
  { name: "redisson-4.1", host: "redisson", kind: "redisson", version: "4.1.0", extra: true },
  { name: "kryonet", host: "kryonet", kind: "kryonet", version: "2.22.0-RC1" },
  { name: "chill-2.12", host: "chill-2.12", kind: "chill", version: "0.10.0", scala: "2.12" },
  { name: "chill-2.13", host: "chill-2.13", kind: "chill", version: "0.10.0", scala: "2.13" },
  spark("spark-3.5", "3.5.10", { scala: "2.12" }),
  spark("spark-4.3", "4.3.0"),
  spark("spark-4", "4.3.0", { name: "spark-4.3-core", few: true, coreOnly: true }),
  spark("spark-3.5-scala-2.13", "3.5.10", { few: true, extra: true }),
  spark("spark-4.0", "4.0.5", { few: true, extra: true }),
  spark("spark-4.1", "4.1.4", { few: true, extra: true }),
  spark("spark-4.2", "4.2.1", { few: true, extra: true }),
];

export const LIVE_TARGETS = TARGETS.filter(({ extra }) => !extra || process.env.KRYO_HOSTS === "all");

export function target(name: string): Target {
  const found = TARGETS.find((known) => known.name === name);
  if (!found) throw new Error(`No target "${name}". There are: ${TARGETS.map((known) => known.name).join(", ")}`);
  return found;
}
