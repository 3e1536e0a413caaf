import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { runJava } from "../support/index.js";
import { fetchJars } from "./artifacts.js";

const RELEASES = { "2.12": "2.12.18", "2.13": "2.13.18" };

/** Compiles test/mirror/scala into the folder `classes`. Gives the class path that runs it with chill. */
export async function compileScala(version: keyof typeof RELEASES, classes: string): Promise<string[]> {
  const jars = await fetchJars([
    ...["compiler", "library", "reflect"].map((part) => `org.scala-lang:scala-${part}:${RELEASES[version]}`),
    `com.twitter:chill_${version}:0.10.0`,
    "com.twitter:chill-java:0.10.0",
    "com.esotericsoftware:kryo-shaded:4.0.2",
    "com.esotericsoftware:minlog:1.3.0",
    "org.objenesis:objenesis:2.5.1",
  ]);
  const source = fileURLToPath(new URL("../../mirror/scala/Model.scala", import.meta.url));
  await runJava(jars, "scala.tools.nsc.Main", {
    args: ["-classpath", jars.join(delimiter), "-nowarn", "-d", classes, source],
  });
  return [classes, ...jars];
}
