import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";

/** A jar of the class files in a folder, with the same bytes on every run. */
export function jarOf(classes: string): Uint8Array {
  const names = readdirSync(classes, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".class"));
  const entries = names.sort().map((name) => [name.replaceAll(sep, "/"), readFileSync(join(classes, name))]);
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
}
