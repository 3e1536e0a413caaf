import { ChillRegistrar, KRYO_BASE } from "../chill/registrar.js";
import { checkSettings, type Host, type HostSettings, host } from "../host.js";
import { nameAt, type ReleaseSettings, releaseOf } from "../release.js";
import { SCALA_212, SCALA_213, type ScalaLibrary } from "../scala/library.js";
import { compactBufferClasses } from "./compact-buffer.js";
import { firstClassNames, lastClassNames, type SparkRelease } from "./ids.js";

/** The settings of a Spark host. */
export interface SparkSettings extends HostSettings {
  /**
   * Whether the JVM has spark-core without spark-sql and spark-mllib, unlike a distribution of Spark. From Spark 4.2
   * that changes the ids of BigDecimal and BigInteger.
   */
  coreOnly?: boolean | undefined;
}

/** Spark's `KryoSerializer`. The application's classes come before chill's, so each of them shifts the Scala ids. */
export function spark(name: string, release: SparkRelease, library: ScalaLibrary, settings: SparkSettings = {}): Host {
  checkSettings(name, settings, "coreOnly");
  return host(name, { version: release === "3.5" ? "4.0.2" : "4.0.3", ...KRYO_BASE, io: "unsafe" }, (kryo) => {
    const chill = new ChillRegistrar(kryo, library, compactBufferClasses(library));
    const { finder } = chill;
    finder.register(kryo, { classes: firstClassNames(library.version) });
    finder.register(kryo, settings);
    chill.register();
    finder.register(kryo, { classes: lastClassNames(release, library.version, settings.coreOnly === true) });
  });
}

/** Spark at any of its releases, on the Scala that it is built for by default. */
export function sparkAt({ release, ...settings }: SparkSettings & ReleaseSettings = {}): Host {
  const since = releaseOf("spark", release, "3.5.0", "4.3");
  const line = (["4.3", "4.2", "4.1", "4.0"] as const).find(since) ?? "3.5";
  return spark(nameAt("spark", { release }), line, since("4.0") ? SCALA_213 : SCALA_212, settings);
}
