import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, execute, jvmFolder, scratchFolder } from "../support/process.js";

/** A jar from Maven Central, by `group:artifact:version[:jar:classifier]`. */
export async function fetchJar(coordinates: string): Promise<string> {
  const [, artifact, version, , classifier] = coordinates.split(":");
  const name = `${[artifact, version, classifier].filter(Boolean).join("-")}.jar`;
  const jar = join(cacheFolder, name);
  if (existsSync(jar)) return jar;
  const scratch = scratchFolder();
  try {
    const goal = ["dependency:copy", `-Dartifact=${coordinates}`, `-DoutputDirectory=${scratch}`];
    await execute("mvn", ["--batch-mode", "--quiet", "--file", jvmFolder, ...goal]);
    renameSync(join(scratch, name), jar);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return jar;
}
