import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, runJava } from "../../jvm/support/index.js";
import { cacheFolder, execute, scratchFolder } from "../../jvm/support/process.js";
import type { ScalaVersion, Target } from "./case.js";
import { rowsOf } from "./vectors.js";

const SCALA_RELEASES = { "2.12": "2.12.18", "2.13": "2.13.18" };

const source = (path: string) => fileURLToPath(new URL(`../jvm/${path}`, import.meta.url));

function cacheEntry(prefix: string, ...contents: unknown[]): string {
  mkdirSync(cacheFolder, { recursive: true });
  return join(cacheFolder, `${prefix}-${createHash("sha256").update(contents.join("\0")).digest("hex").slice(0, 20)}`);
}

/** Runs of Maven take turns, since two that fetch the same file can spoil it. */
let lastMavenRun: Promise<unknown> = Promise.resolve();

/** The jars that the pom.xml in a host's folder names, which Maven fetches the first time. */
export async function jarsOf({
  kind,
  version,
  scala,
  kryo,
}: Pick<Target, "kind" | "version" | "scala" | "kryo">): Promise<string[]> {
  const pom = source(`${kind}/pom.xml`);
  const file = cacheEntry(kind, version, scala, kryo, readFileSync(pom));
  const listed = () => readFileSync(file, "utf8").split(delimiter);
  if (existsSync(file) && listed().every(existsSync)) return listed();
  const properties = [
    `-Dhost.version=${version}`,
    `-Dhost.major=${parseInt(version, 10)}`,
    `-Dmdep.outputFile=${file}`,
  ];
  if (kryo) properties.push(`-Dkryo.version=${kryo}`);
  if (scala) properties.push(`-Dscala.binary=${scala}`, `-Dscala.version=${SCALA_RELEASES[scala]}`);
  const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";
  const args = ["--batch-mode", "--quiet", "--file", pom, ...properties, goal];
  lastMavenRun = lastMavenRun.catch(() => {}).then(() => execute("mvn", args));
  await lastMavenRun;
  return listed();
}

const filesIn = (folder: string) => readdirSync(source(folder)).map((name) => join(source(folder), name));

async function compileScala(scala: ScalaVersion, files: string[], libraries: string[] = []): Promise<string> {
  const compiler = await jarsOf({ kind: "chill", version: "0.10.0", scala });
  const classes = cacheEntry("scala", compiler, libraries, ...files.map((file) => readFileSync(file)));
  if (existsSync(classes)) return classes;
  const scratch = scratchFolder();
  const classPath = [...libraries, ...compiler].join(delimiter);
  const args = ["-classpath", classPath, "-encoding", "UTF-8", "-nowarn", "-d", scratch, ...files];
  await runJava(compiler, "scala.tools.nsc.Main", { args });
  renameSync(scratch, classes);
  return classes;
}

/** The Scala samples, compiled once for chill and Spark alike. */
const scalaClasses = (scala: ScalaVersion) =>
  compileScala(scala, [...filesIn("scala"), ...filesIn(`scala-${scala}`), source("common/com/acme/Customer.java")]);

/** A Spark target's class path, with the job. */
export async function sparkJobClassPath(target: Target): Promise<string[]> {
  const classPath = await classPathOf(target);
  return [await compileScala(target.scala, filesIn("spark-job"), classPath), ...classPath];
}

/** Fetches and compiles all that a target's programs need. */
export async function classPathOf(target: Target): Promise<string[]> {
  const jars = await jarsOf(target);
  const libraries = target.scala ? [await scalaClasses(target.scala), ...jars] : jars;
  const classes = await compile([source("common"), source(target.kind)], libraries);
  return [classes, ...libraries.filter((jar) => !target.without?.test(basename(jar)))];
}

/** Has the host write its samples, then read and judge `written`. Gives the text of its vector file, and the verdicts. */
export async function exchange(target: Target, written: readonly { setup: string; sample: string; hex: string }[]) {
  const main = filesIn(`${target.kind}/hosts`).find((file) => file.endsWith("Vectors.java"));
  const printed = await runJava(await classPathOf(target), `hosts.${basename(main, ".java")}`, {
    jvmOptions: [
      "--add-opens=java.base/java.text=ALL-UNNAMED",
      `-Dhost.version=${target.version}`,
      `-Dhost.target=${target.name}`,
    ],
    args: target.few ? ["few"] : [],
    input: written.map(({ setup, sample, hex }) => `${setup}\t${sample}\t${hex}\n`).join(""),
  });
  const lines = printed.split("\n").filter((line) => /^(classes|vector|digest)\t/.test(line));
  return { vectors: `${lines.join("\n")}\n`, verdicts: rowsOf(printed, "verdict") };
}
