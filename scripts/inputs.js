import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const nameOf = (built) => built.replace(/^\.\/dist\/|\.js$/g, "");

/** The library's entry points, such as `src/json/index`. Sources and built files go by the same names. */
export const entries = Object.values(manifest.exports).flatMap((targets) =>
  targets.default ? nameOf(targets.default) : [],
);

export const command = nameOf(manifest.bin["kryo-ts"]);

export const sourceOf = (name) => join(root, `${name}.ts`);

const installed = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };

/** Whether an import is left for the user's runtime to resolve. */
export const isExternal = (specifier) => specifier.startsWith("node:") || Object.hasOwn(installed, specifier);

export function failOnWarning({ message }) {
  throw new Error(message);
}

/** These modules and all that they import. */
export function reachedFrom(modules, importsOf) {
  const found = new Set(modules);
  for (const id of found) for (const imported of importsOf(id)) found.add(imported);
  return found;
}
