import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { kryoClassPath } from "./maven.js";
import { cacheFolder, execute, jvmFolder, scratchFolder } from "./process.js";

/** These JVMs live for seconds, so starting fast matters more than running fast. */
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xshare:auto"];

/** Kryo and `kryots.Deep` reach into these by reflection. */
const OPENED = [
  "java.io",
  "java.lang",
  "java.lang.invoke",
  "java.math",
  "java.net",
  "java.nio",
  "java.time",
  "java.util",
  "java.util.concurrent",
  "java.util.concurrent.atomic",
  "java.util.regex",
  "sun.nio.ch",
  "sun.util.calendar",
].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

const FIXED_LOCALE = ["-Dfile.encoding=UTF-8", "-Duser.timezone=UTC", "-Duser.language=en", "-Duser.country=US"];

const tool = (name: string) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name);

function javaFiles(path: string): string[] {
  if (path.endsWith(".java")) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".java")).map((name) => join(path, name));
}

/** Compiles Java files and folders, once for each content and class path. Gives the folder of the classes. */
export async function compile(
  sources: readonly string[],
  classPath: readonly string[] = [],
  options: readonly string[] = [],
): Promise<string> {
  const files = sources.flatMap(javaFiles).sort();
  const hash = createHash("sha256").update(JSON.stringify([tool("javac"), classPath, options]));
  for (const file of files) hash.update(`\0${basename(file)}\0`).update(readFileSync(file));
  const classes = join(cacheFolder, `classes-${hash.digest("hex").slice(0, 20)}`);
  if (existsSync(classes)) return classes;

  const scratch = scratchFolder();
  try {
    const list = join(scratch, "sources");
    writeFileSync(list, files.map((file) => JSON.stringify(file)).join("\n"));
    const paths = ["-cp", classPath.join(delimiter) || scratch, "-d", join(scratch, "classes")];
    const flags = [...QUICK_START.map((flag) => `-J${flag}`), "-encoding", "UTF-8", "-proc:none", "-nowarn"];
    await execute(tool("javac"), [...flags, ...paths, ...options, `@${list}`]);
    renameSync(join(scratch, "classes"), classes);
  } catch (error) {
    // Another process may have finished the same work first.
    if (!existsSync(classes)) throw error;
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return classes;
}

/** Compiles sources with the `kryots` support library against a Kryo release. Gives the class path to run them with. */
export async function compileWithKryo(version: string, sources: readonly string[]): Promise<string[]> {
  const jars = await kryoClassPath(version);
  return [await compile([join(jvmFolder, "support/java"), ...sources], jars), ...jars];
}

/** Runs a main class and gives its standard output. */
export async function runJava(
  classPath: readonly string[],
  main: string,
  options: { args?: readonly string[]; input?: string | Uint8Array; jvmOptions?: readonly string[] } = {},
): Promise<string> {
  const { args = [], input, jvmOptions = [] } = options;
  const flags = [...QUICK_START, ...OPENED, ...FIXED_LOCALE, ...jvmOptions];
  return String(await execute(tool("java"), [...flags, "-cp", classPath.join(delimiter), main, ...args], input));
}
