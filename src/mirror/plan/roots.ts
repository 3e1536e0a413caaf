// From --root, --sample and --exclude to the classes to start from.

import { registry } from "../../class-model.js";
import { isJdkName } from "../jdk-types.js";
import { kryoName, SELF_WRITING } from "../kryo-names.js";
import { packageOf } from "../model.js";
import { dotted, isNamed } from "../options.js";
import type { Problem } from "../problems.js";
import { namesIn } from "../sample.js";
import type { Catalog } from "./catalog.js";

/** The Redisson hosts give these a meaning, such as null, which a declaration would take away. */
const HOST_CLASSES = /^org\.(redisson\.spring\.cache\.NullValue|springframework\.cache\.interceptor\.SimpleKey)$/;

/** Where mirroring starts. */
export interface Roots {
  readonly names: readonly string[];
  /** Whether a class may come along although nothing needs it. */
  isWanted(name: string): boolean;
}

export function findRoots(catalog: Catalog, problems: Problem[]): Roots {
  const { library, options } = catalog;
  const all = library.allNames();
  const matching = (option: string, pattern: string): string[] => {
    const found = all.filter(matcher(pattern, option === "exclude"));
    const message = `--${option} ${pattern} matches no class or package. Check the name, and the paths.`;
    if (found.length === 0) problems.push({ message, missing: pattern });
    return found;
  };
  const excluded = new Set(options.exclude?.flatMap((pattern) => matching("exclude", pattern)));
  const isWanted = (name: string): boolean => !excluded.has(name) && isData(catalog, name);
  const isPlainRoot = (name: string): boolean => isWanted(name) && standsAlone(catalog, name);

  const { root = [], sample = [] } = options;
  if (root.length + sample.length === 0) {
    return { names: all.filter((name) => library.isInput(name) && isPlainRoot(name)), isWanted };
  }
  const named = root.flatMap((pattern) => {
    const found = matching("root", pattern);
    // A class that is asked for by its name wins over the rules that keep others out.
    const names = found.filter((name) => isPlainRoot(name) || isNamed(name, pattern));
    if (found.length > 0 && !names.some((name) => catalog.mirrored(name))) {
      const cause = found.some((name) => excluded.has(name))
        ? "--exclude covers it"
        : "it is built in, has a --type, or is no data";
      problems.push({ message: `--root ${pattern} gives no class to mirror: ${cause}.`, warning: true });
    }
    return names;
  });
  const sampled = sample.length > 0 ? sampledClasses(catalog, problems).filter((name) => !excluded.has(name)) : [];
  return { names: [...named, ...sampled], isWanted };
}

/** The classes that --id names. Data holds them without their names. */
export function classesWithIds({ library, options }: Catalog): string[] {
  const given = new Set(Object.keys(options.id ?? {}).map(dotted));
  return given.size === 0 ? [] : library.allNames().filter((name) => given.has(dotted(name)));
}

/** The class to mirror for a name in data, which may be that of the body of an enum's constant. */
export function ownerOf({ library }: Catalog, name: string): string {
  const [, outer = "", suffix] = /^(.*)\$([^$]+)$/.exec(name) ?? [];
  return library.model(outer)?.enumConstants.some(({ body }) => `${body}` === suffix) ? outer : name;
}

function sampledClasses(catalog: Catalog, problems: Problem[]): string[] {
  const { library, options } = catalog;
  const { known, unknown } = namesIn(options.sample ?? [], new Set(library.allNames()));
  const names = [
    ...new Set([...known, ...unknown].filter((name) => !HOST_CLASSES.test(name)).map((name) => ownerOf(catalog, name))),
    ...classesWithIds(catalog),
  ];
  const isBuiltIn = (name: string): boolean => isJdkName(name) || name.startsWith("scala.") || !!registry.builtIn(name);
  for (const name of names.filter((each) => !library.get(each) && !catalog.target(each) && !isBuiltIn(each))) {
    const message = `The sample names ${name}, which the paths lack. Unless the host has it built in, add its jar with --classpath.`;
    problems.push({ message, warning: true });
  }
  if (!names.some((name) => catalog.mirrored(name))) {
    const message = "The sample names none of the classes in the paths. If Java registers them, give each one's --id.";
    problems.push({ message, warning: Boolean(options.root?.length) });
  }
  return names;
}

/** Serializers and factories often lie among the DTOs. Of the classes inside methods, only containers are likely data. */
function isData(catalog: Catalog, name: string): boolean {
  const model = catalog.mirrored(name);
  if (!model || HOST_CLASSES.test(name) || (model.scope !== "named" && catalog.formOf(model) !== "container"))
    return false;
  const isMachinery = (inKryo?: string): boolean => !!inKryo && inKryo !== SELF_WRITING && inKryo !== "KryoCopyable";
  return !catalog.library.lineage(name).some((ancestor) => isMachinery(kryoName(ancestor)));
}

/** Anonymous classes come with the class that makes them, and most of Scala's objects only hold functions. */
function standsAlone(catalog: Catalog, name: string): boolean {
  const model = catalog.mirrored(name);
  if (model?.scope !== "named") return false;
  if (catalog.formOf(model) === "enumeration") return model.scala?.values !== undefined;
  return catalog.formOf(model) !== "object" || model.interfaces.some((each) => each.name === "scala.Product");
}

/** A pattern names a class, in full or by its last parts, or a package with those below it. `*` stops at dots. */
function matcher(pattern: string, withMembers: boolean): (name: string) => boolean {
  const source = dotted(pattern).replace(/\*+|[^\w]/g, (found) => {
    if (found.startsWith("*")) return found.length > 1 ? ".*" : "[^.]*";
    return `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  const asClass = new RegExp(`(^|\\.)${source}${withMembers ? "(\\.|$)" : "$"}`);
  const asPackage = new RegExp(`^${source}(\\.|$)`);
  return (name) => asClass.test(dotted(name)) || (!pattern.endsWith("*") && asPackage.test(packageOf(name)));
}
