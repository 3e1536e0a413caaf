import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of the Maven project, test/jvm. */
export const jvmFolder = fileURLToPath(new URL("..", import.meta.url));

/** Class paths and compiled classes. Deleting it is always safe. */
export const cacheFolder = join(jvmFolder, "../../.cache/jvm");

/** A new folder beside the cache's entries. Work is done there and then renamed, so that no process sees half of it. */
export function scratchFolder(): string {
  mkdirSync(cacheFolder, { recursive: true });
  return mkdtempSync(join(cacheFolder, "scratch-"));
}

/** Runs a program and gives its standard output. A failure carries all that it printed. */
export function execute(program: string, args: readonly string[], input: string | Uint8Array = ""): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args);
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    child.stdout.on("data", (chunk) => output.push(chunk));
    child.stderr.on("data", (chunk) => errors.push(chunk));
    child.on("error", (cause) =>
      reject(new Error(`Cannot run ${program}: these tests need JDK 17+ and Maven`, { cause })),
    );
    child.on("close", (status) => {
      if (status === 0) return resolve(Buffer.concat(output));
      const printed = `${Buffer.concat(output).subarray(-4000)}\n${Buffer.concat(errors).subarray(0, 12_000)}`;
      reject(new Error(`${program} ended with status ${status}\n${printed}`));
    });
    // A program that ends before it has read everything is reported by its status.
    child.stdin.on("error", () => {});
    child.stdin.end(input);
  });
}
