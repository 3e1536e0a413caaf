// Heavy tools live in .cache/tools, so that `npm install && npm test` does not fetch them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export const toolFolder = (name) => join(ROOT, ".cache/tools", name);

/** Installs npm packages into a folder of their own, unless they are there. `finish` completes an installation. */
export function installTools(name, dependencies, { flags = [], finish = (_folder) => {} } = {}) {
  const folder = toolFolder(name);
  const manifest = JSON.stringify({ private: true, dependencies }, null, 2);
  const stamp = join(folder, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...flags], { cwd: folder });
  finish(folder);
  writeFileSync(stamp, manifest);
  return folder;
}

/** Installs Debian packages, which takes root. */
export function installDebianPackages(...names) {
  if (process.getuid?.() !== 0)
    throw new Error(`Install ${names.join(" and ")} first: apt-get install ${names.join(" ")}`);
  const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" }, maxBuffer: 2 ** 26 };
  execFileSync("apt-get", ["update", "-qq"], options);
  execFileSync("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...names], options);
}
