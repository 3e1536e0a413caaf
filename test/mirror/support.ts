import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { formatProblem, MirrorError, mirror } from "../../src/mirror/index.js";

export const SOURCES = fileURLToPath(new URL("java", import.meta.url));

/** The same classes, compiled by test/jvm/mirror/write-jar.ts. */
export const JAR = fileURLToPath(new URL("classes.jar", import.meta.url));

/** Classes whose layout takes more than their declared fields, and their jar. */
export const APP_SOURCES = fileURLToPath(new URL("app/java", import.meta.url));
export const APP_JAR = fileURLToPath(new URL("app/classes.jar", import.meta.url));

// Inside the project, so that generated modules are compiled and find `kryo-ts`.
const cache = fileURLToPath(new URL("../../.cache/mirror", import.meta.url));
mkdirSync(cache, { recursive: true });
const scratch = mkdtempSync(join(cache, "test-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A new folder with these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "files-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Imports generated text, beside any modules that it imports. */
export function importModule(text, siblings = {}) {
  return import(join(folderWith({ ...siblings, "dto.ts": text }), "dto.ts"));
}

/** The module for these files. */
export async function mirrored(files, options = {}) {
  return (await mirror([folderWith(files)], options)).text;
}

/** The problems or warnings of these files, as they are printed but without the folder. */
export async function problemsOf(files, options = {}, path = "") {
  const folder = folderWith(files);
  const problems = await mirror([join(folder, path)], options).then(
    ({ warnings }) => warnings,
    (error) => (error instanceof MirrorError ? error.problems : Promise.reject(error)),
  );
  return problems.map((problem) => formatProblem(problem).replaceAll(join(folder, "/"), ""));
}
