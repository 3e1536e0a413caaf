import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { cacheFolder, execute, jvmFolder, scratchFolder } from "./process.js";

const cacheFile = (version: string) => join(cacheFolder, `kryo-${version}.classpath`);

function isResolved(version: string): boolean {
  const file = cacheFile(version);
  return existsSync(file) && readFileSync(file, "utf8").split(delimiter).every(existsSync);
}

function writePom(folder: string, artifact: string, body: string): void {
  mkdirSync(folder, { recursive: true });
  const parent = `<groupId>kryo-ts</groupId><artifactId>jvm-tests</artifactId><version>0</version>`;
  writeFileSync(
    join(folder, "pom.xml"),
    `<project><modelVersion>4.0.0</modelVersion>
      <parent>${parent}<relativePath>${relative(folder, jvmFolder)}</relativePath></parent>
      <artifactId>${artifact}</artifactId><packaging>pom</packaging>${body}
    </project>`,
  );
}

/** Fetches the releases that are not cached yet, all in one run of Maven. */
export async function resolveKryo(versions: readonly string[]): Promise<void> {
  const missing = [...new Set(versions)].filter((version) => !isResolved(version));
  if (missing.length === 0) return;
  const reactor = scratchFolder();
  try {
    for (const version of missing) {
      const group = version.startsWith("2.") ? "com.esotericsoftware.kryo" : "com.esotericsoftware";
      const properties = `<kryo.group>${group}</kryo.group><kryo.version>${version}</kryo.version>`;
      writePom(join(reactor, version), `on-${version}`, `<properties>${properties}</properties>`);
    }
    writePom(reactor, "releases", `<modules>${missing.map((name) => `<module>${name}</module>`).join("")}</modules>`);
    await execute("mvn", ["--batch-mode", "--quiet", "--file", reactor, "dependency:build-classpath"]);
    for (const version of missing) renameSync(join(reactor, version, "classpath.txt"), cacheFile(version));
  } finally {
    rmSync(reactor, { recursive: true });
  }
}

/** The jars of a Kryo release and of its dependencies. */
export async function kryoClassPath(version: string): Promise<string[]> {
  await resolveKryo([version]);
  return readFileSync(cacheFile(version), "utf8").split(delimiter);
}
