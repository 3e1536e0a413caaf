import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { unhex } from "../support/kryo.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "kryo-cli-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// The command stands apart from the folders that it runs in, as after a global install.
const installed = join(scratch, "package");
await build({
  entryPoints: [join(root, "src/cli/main.ts")],
  outdir: installed,
  bundle: true,
  splitting: true,
  keepNames: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
copyFileSync(join(root, "package.json"), join(installed, "package.json"));
symlinkSync(join(root, "node_modules"), join(installed, "node_modules"));

export const MAIN = join(installed, "main.js");
export const JAR = join(root, "test/mirror/classes.jar");

/** What Java wrote for the classes in {@link JAR}. */
export const written = (name) => Buffer.from(unhex(vectorsByName("mirror", "5.6.2")(name).hex));

/** A new folder with these files, and a function that runs the command in it. */
export function project(files = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const path = (name) => join(folder, name);
  const save = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) save(name, content);
  const run = (line, input = "") => {
    const args = line.split(" ").map((arg) => (arg === "JAR" ? JAR : arg));
    const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, input });
    return { status, bytes: stdout, stdout: `${stdout}`, stderr: `${stderr}` };
  };
  return { folder, path, save, run };
}
