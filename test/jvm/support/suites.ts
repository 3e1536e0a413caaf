import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compileWithKryo, runJava } from "./java.js";
import { resolveKryo } from "./maven.js";
import { jvmFolder } from "./process.js";
import { parseLines } from "./vectors.js";

/** The releases that a suite runs on unless it names its own. */
export const KRYO_5 = ["5.6.2", "5.7.1"];

const manifest = (suite: string) => join(jvmFolder, suite, "suite.json");

/** The folders of test/jvm that have a suite.json. */
export const suiteNames = () => readdirSync(jvmFolder).filter((name) => existsSync(manifest(name)));

/** A suite's suite.json, with defaults filled in. */
export function suiteSettings(suite: string): { main: string; versions: string[]; sources: string[] } {
  if (!existsSync(manifest(suite))) throw new Error(`No suite "${suite}". There are: ${suiteNames().join(", ")}`);
  return { versions: KRYO_5, sources: [], ...JSON.parse(readFileSync(manifest(suite), "utf8")) };
}

/** `java` serves every release, `java-5` and `java-2-3-4` only the major versions that they name. */
function sourceFolders(suite: string, version: string): string[] {
  const serves = (name: string) => name === "java" || (/^java-/.test(name) && name.split("-").includes(version[0]));
  const folder = join(jvmFolder, suite);
  return [...readdirSync(folder).filter(serves), ...suiteSettings(suite).sources].map((name) => join(folder, name));
}

async function runSuite(suite: string, version: string, command: "write" | "read", input?: string) {
  const classPath = await compileWithKryo(version, sourceFolders(suite, version));
  const args = [suiteSettings(suite).main, version, command];
  return parseLines(await runJava(classPath, "kryots.Runner", { args, input }));
}

/** The text of a suite's vector file as the JVM writes it now. Releases that agree on a case share its line. */
export async function generateVectors(suite: string): Promise<string> {
  const { versions } = suiteSettings(suite);
  await resolveKryo(versions);
  const lines = new Map<string, { versions: string[] }>();
  for (const version of versions) {
    for (const vector of await runSuite(suite, version, "write")) {
      const key = JSON.stringify(vector);
      const line = lines.get(key) ?? { name: vector.name, versions: [], ...vector };
      line.versions.push(version);
      lines.set(key, line);
    }
  }
  return [...lines.values()].map((line) => `${JSON.stringify(line)}\n`).join("");
}

/**
 * Has Java read bytes that Node wrote, in one launch. Each entry names the case that checks it; a name may repeat.
 * Gives a line for each entry that Java failed to read or found different, so success is `[]`.
 */
export async function readInJava(
  suite: string,
  version: string,
  written: Iterable<readonly [name: string, bytes: Uint8Array]>,
): Promise<string[]> {
  const lines = [...written].map(([name, bytes]) => `${Buffer.from(bytes).toString("hex")} ${name}\n`);
  const results = await runSuite(suite, version, "read", lines.join(""));
  if (lines.length === 0 || results.length !== lines.length) {
    throw new Error(`Java checked ${results.length} of ${lines.length} entries`);
  }
  return results.filter(({ problem }) => problem !== null).map(({ name, problem }) => `${name}: ${problem}`);
}
