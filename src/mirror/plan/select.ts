import { kryoName, SELF_WRITING } from "../kryo-names.js";
import { type ClassModel, packageOf, partsOf, supertypesOf, type TypeRef } from "../model.js";
import { dotted } from "../options.js";
import { compareText, type Problem } from "../problems.js";
import type { Catalog } from "./catalog.js";

const CLASS_ELEMENTS = /Class$/;

/** The classes to mirror. */
export interface Selection {
  /** In the order of their names. */
  readonly models: readonly ClassModel[];
  /** For each that is no root, the class that first led to it. */
  readonly reachedFrom: ReadonlyMap<string, string | undefined>;
}

/** The roots and all that they reach. */
export function selectClasses(catalog: Catalog, problems: Problem[]): Selection {
  const { library, options } = catalog;
  const matching = (option: string, patterns: readonly string[], withMembers: boolean): string[] =>
    patterns.flatMap((pattern) => {
      const found = library.allNames().filter(matcher(pattern, withMembers));
      const message = `--${option} ${pattern} matches no class or package. Check the name, and the paths.`;
      if (found.length === 0) problems.push({ message, missing: pattern });
      return found;
    });
  const excluded = new Set(matching("exclude", options.exclude ?? [], true));
  const isWanted = (name: string): boolean => !excluded.has(name) && !isKryoExtension(catalog, name);
  const roots = options.root?.length ? matching("root", options.root, false) : library.inputNames();
  const subtypes = subtypesByName(catalog);

  const reachedFrom = new Map<string, string | undefined>();
  const selected = new Map<string, ClassModel>();
  // What a value may be declared as brings its subclasses along. A mere superclass does not.
  const declared = new Set<string>();
  const reach = (names: Set<string>, name: string, from?: string): void => {
    if (!reachedFrom.has(name)) reachedFrom.set(name, from);
    names.add(name);
  };
  for (const root of roots.filter(isWanted)) reach(declared, root);
  for (const start of declared) {
    const line = new Set([start]);
    for (const name of line) {
      const model = selected.has(name) ? undefined : catalog.mirrored(name);
      if (!model) continue;
      selected.set(name, model);
      for (const part of typesIn(catalog, model).flatMap(partsOf))
        if (part.kind === "class") reach(declared, part.name, name);
      for (const supertype of supertypesOf(model)) reach(line, supertype.name, name);
    }
    if (selected.has(start))
      for (const subtype of (subtypes.get(start) ?? []).filter(isWanted)) reach(declared, subtype, start);
  }
  return { models: [...selected.values()].sort((a, b) => compareText(a.name, b.name)), reachedFrom };
}

/** The types that the values in a class are declared as. */
function typesIn(catalog: Catalog, model: ClassModel): TypeRef[] {
  const form = catalog.formOf(model);
  if (form === "enum") return [];
  const elements = catalog.containerOf(model)?.args ?? [];
  if (form === "interface") return [...elements];
  const fields = form === "class" ? model.fields : [];
  const bound = fields
    .flatMap((field) => field.annotations)
    .flatMap(({ values }) => Object.entries(values))
    .flatMap(([key, value]) => (CLASS_ELEMENTS.test(key) && typeof value === "object" ? [value] : []));
  return [
    ...fields.map((field) => field.type),
    ...model.typeParameters.map((parameter) => parameter.bound),
    ...(model.superclass?.args ?? []),
    ...elements,
    ...bound,
  ];
}

function subtypesByName({ library }: Catalog): Map<string, string[]> {
  const subtypes = new Map<string, string[]>();
  for (const name of library.allNames()) {
    for (const parent of library.get(name)?.supertypes() ?? []) {
      if (!subtypes.get(parent)?.push(name)) subtypes.set(parent, [name]);
    }
  }
  return subtypes;
}

/** Serializers and factories often lie among the DTOs, and are no data. */
function isKryoExtension({ library }: Catalog, name: string): boolean {
  const isMachinery = (inKryo?: string): boolean => !!inKryo && inKryo !== SELF_WRITING && inKryo !== "KryoCopyable";
  return library.lineage(name).some((ancestor) => isMachinery(kryoName(ancestor)));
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
