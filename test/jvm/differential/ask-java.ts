import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { runJava } from "../support/index.js";
import { scratchFolder } from "../support/process.js";
import { parseLines } from "../support/vectors.js";

/** What java/differential/Main answers. */
export interface Answer {
  hex?: string;
  orders?: Record<number, number[]>;
  problem?: string;
}

/** A mistaken object can also lock the JVM up, short of a safepoint. */
const CRASH_WHEN_STUCK = [
  "-XX:+UnlockDiagnosticVMOptions",
  "-XX:+SafepointTimeout",
  "-XX:SafepointTimeoutDelay=10000",
  "-XX:+AbortVMOnSafepointTimeout",
];

/**
 * One answer for each line. Where Kryo mistakes a class it reaches into the wrong object through Unsafe, which can
 * take the JVM down. That is the answer to the line at hand, and a new JVM takes the rest.
 */
export async function askJava(classPath: string[], command: "write" | "read", lines: string[]): Promise<Answer[]> {
  if (lines.length === 0) return [];
  const folder = scratchFolder();
  const [results, crashReport] = [join(folder, "results"), join(folder, "crash")];
  let answers: Answer[];
  try {
    const jvmOptions = ["-Xmx512m", `-XX:ErrorFile=${crashReport}`, "-XX:-CreateCoredumpOnCrash", ...CRASH_WHEN_STUCK];
    await runJava(classPath, "differential.Main", { args: [command, results], input: lines.join("\n"), jvmOptions });
    return parseLines(readFileSync(results, "utf8"));
  } catch (error) {
    if (!existsSync(crashReport)) throw error;
    answers = [...parseLines(readFileSync(results, "utf8")), { problem: "the JVM crashed" }];
  } finally {
    rmSync(folder, { recursive: true });
  }
  return [...answers, ...(await askJava(classPath, command, lines.slice(answers.length)))];
}
