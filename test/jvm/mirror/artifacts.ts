import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, execute, scratchFolder } from "../support/process.js";

/** Jars from Maven Central, each by `group:artifact:version[:classifier]`, in one run of Maven. */
export async function fetchJars(coordinates: readonly string[]): Promise<string[]> {
  const fileOf = (each: string) => `${each.split(":").slice(1).join("-")}.jar`;
  const missing = coordinates.filter((each) => !existsSync(join(cacheFolder, fileOf(each))));
  if (missing.length > 0) {
    const scratch = scratchFolder();
    try {
      writeFileSync(join(scratch, "pom.xml"), pomOf(missing));
      await execute("mvn", [
        "--batch-mode",
        "--quiet",
        "--file",
        scratch,
        "dependency:copy",
        `-DoutputDirectory=${scratch}`,
      ]);
      for (const name of missing.map(fileOf)) renameSync(join(scratch, name), join(cacheFolder, name));
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }
  return coordinates.map((each) => join(cacheFolder, fileOf(each)));
}

function pomOf(coordinates: readonly string[]): string {
  const tags = ["groupId", "artifactId", "version", "classifier"];
  const elements = (each: string) =>
    each
      .split(":")
      .map((part, at) => `<${tags[at]}>${part}</${tags[at]}>`)
      .join("");
  const items = coordinates.map((each) => `<artifactItem>${elements(each)}</artifactItem>`).join("");
  return `<project><modelVersion>4.0.0</modelVersion>${elements("kryo-ts:jars:0")}<build><plugins><plugin>
    ${elements("org.apache.maven.plugins:maven-dependency-plugin:3.6.1")}
    <configuration><artifactItems>${items}</artifactItems></configuration>
  </plugin></plugins></build></project>`;
}
