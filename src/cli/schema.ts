import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { registry } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import type { Registrar } from "../kryo.js";
import type { SetupFlags } from "./flags.js";
import { mirrorOptions } from "./mirror.js";

const MODULE = /\.[cm]?[jt]sx?$/i;

/**
 * Declares the classes of --schema, and gives the `register` functions that its modules export. A Java class that
 * cannot be mirrored says why when data reaches it, or at once if `needsAll`.
 */
export async function loadSchema(
  { schema = [], mirror = {}, defaultSerializer, type, register = [] }: SetupFlags,
  needsAll = false,
): Promise<Registrar[]> {
  const missing = schema.find((path) => !existsSync(path));
  if (missing !== undefined) throw new KryoError("io", `The schema ${quote(missing)} does not exist. Check the path.`);
  const modules = schema.filter((path) => MODULE.test(path));
  const others = schema.filter((path) => !MODULE.test(path));
  if (others.length > 0) {
    const { isError, isJavaInput, loadJavaClasses, MirrorError } = await import("../mirror/index.js");
    const stray = others.find((path) => !isJavaInput(path));
    if (stray !== undefined) {
      const kinds = "a JavaScript or TypeScript module, a .java or .class file, a jar, or a folder of those";
      throw new KryoError("option", `${quote(stray)} is no schema. Give ${kinds}.`);
    }
    const options = await mirrorOptions({
      transient: typeof defaultSerializer === "object" && "serializeTransient" in defaultSerializer,
      ...mirror,
      // Data finds its classes by itself.
      ...(needsAll ? {} : { sample: [] }),
    });
    const importModule = async (specifier: string): Promise<Record<string, unknown>> => {
      const { importModules } = await import("./modules.js");
      // As in the module that mirror would write.
      return (await importModules([specifier], dirname(mirror.out ?? ".")))[0] as Record<string, unknown>;
    };
    const named = [type ?? [], register].flat().map((each) => each.replace(/=.*/, "").trim());
    const { problems } = await loadJavaClasses(others, options, { importModule, onDemand: !needsAll, named });
    if (needsAll && problems.some(isError)) throw new MirrorError(problems);
  }
  const registrars = modules.length > 0 ? await (await import("./modules.js")).importSchema(modules) : [];
  if (others.length === 0 && modules.length > 0 && registrars.length === 0 && registry.declared().length === 0) {
    throw new KryoError(
      "schema",
      `${schema.join(" and ")} declares no class. Give the module that has @Serializable or defineClass.`,
    );
  }
  return registrars;
}
