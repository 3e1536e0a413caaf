import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { KryoError, quote } from "../errors.js";
import type { Registrar } from "../kryo.js";
import { registry } from "../schema/registry.js";
import type { SetupFlags } from "./flags.js";
import { mirrorOptions } from "./mirror.js";

const MODULE = /\.[cm]?[jt]sx?$/i;

/**
 * Declares the classes of --schema, and gives the `register` functions that its modules export. A Java class that
 * cannot be mirrored says why when data reaches it, or at once if `needsAll`.
 */
export async function loadSchema({ schema = [], mirror = {} }: SetupFlags, needsAll = false): Promise<Registrar[]> {
  const missing = schema.find((path) => !existsSync(path));
  if (missing !== undefined) throw new KryoError("io", `The schema ${quote(missing)} does not exist. Check the path.`);
  const modules = schema.filter((path) => MODULE.test(path));
  const others = schema.filter((path) => !MODULE.test(path));
  if (others.length > 0) {
    const { isJavaInput, loadJavaClasses, MirrorError } = await import("../mirror/index.js");
    const stray = others.find((path) => !isJavaInput(path));
    if (stray !== undefined) {
      const kinds = "a JavaScript or TypeScript module, a .java or .class file, a jar, or a folder of Java's classes";
      throw new KryoError("option", `${quote(stray)} is no schema. Give ${kinds}.`);
    }
    const { problems } = await loadJavaClasses(others, mirrorOptions(mirror), async (specifier) => {
      const { importModules } = await import("./modules.js");
      // As in the module that mirror would write.
      return (await importModules([specifier], dirname(mirror.out ?? ".")))[0] as Record<string, unknown>;
    });
    if (needsAll && problems.some(({ warning }) => !warning)) throw new MirrorError(problems);
  }
  const registrars = modules.length > 0 ? await (await import("./modules.js")).importSchema(modules) : [];
  if (schema.length > 0 && registrars.length === 0 && registry.declared().length === 0) {
    throw new KryoError(
      "schema",
      `${schema.join(" and ")} declares no class. Give the module that has @Serializable or defineClass.`,
    );
  }
  return registrars;
}
