import { type ClassModel, partsOf, supertypesOf, type TypeRef } from "../model.js";
import { compareText } from "../problems.js";
import type { Catalog } from "./catalog.js";

const CLASS_ELEMENTS = /Class$/;

/** The classes to mirror. */
export interface Selection {
  /** In the order of their names. */
  readonly models: readonly ClassModel[];
  /** For each class that was met and is no root, the class that first led to it. */
  readonly reachedFrom: ReadonlyMap<string, string | undefined>;
}

/** Further classes that data may hold where it holds `model`, or a subclass if it is not `isDeclared` as a type. */
export type Companions = (model: ClassModel, isDeclared: boolean) => readonly string[];

/** The roots with their supertypes, the types of their fields, and the companions of all those. */
export function selectClasses(catalog: Catalog, roots: readonly string[], companionsOf?: Companions): Selection {
  const reachedFrom = new Map<string, string | undefined>();
  const selected = new Map<string, ClassModel>();
  const declared = new Set<string>();
  const reach = (names: Set<string>, name: string, from?: string): void => {
    if (!reachedFrom.has(name)) reachedFrom.set(name, from);
    names.add(name);
  };
  for (const root of roots) reach(declared, root);
  for (const start of declared) {
    const line = new Set([start]);
    for (const name of line) {
      const model = selected.has(name) && name !== start ? undefined : catalog.mirrored(name);
      if (!model) continue;
      selected.set(name, model);
      for (const used of classesIn(typesIn(catalog, model))) reach(declared, used, name);
      for (const companion of companionsOf?.(model, name === start) ?? []) reach(declared, companion, name);
      if (catalog.formOf(model) !== "enumeration")
        for (const supertype of supertypesOf(model)) reach(line, supertype.name, name);
    }
  }
  return { models: [...selected.values()].sort((a, b) => compareText(a.name, b.name)), reachedFrom };
}

/** The types of synthetic fields, which most set-ups do not write. */
export function outerClassesOf(catalog: Catalog, model: ClassModel): string[] {
  return classesIn(catalog.fieldsOf(model).flatMap(({ synthetic, type }) => (synthetic ? [type] : [])));
}

/** Besides outer classes: the subclasses of what a value is declared as, and the anonymous containers that a class makes. */
export function allCompanions(catalog: Catalog, isWanted: (name: string) => boolean): Companions {
  const subtypes = new Map<string, string[]>();
  const anonymous = new Map<string, string[]>();
  const add = (index: Map<string, string[]>, key: string, name: string): void => {
    if (!index.get(key)?.push(name)) index.set(key, [name]);
  };
  for (const name of catalog.library.allNames()) {
    for (const parent of catalog.library.get(name)?.supertypes() ?? []) add(subtypes, parent, name);
    const maker = name.replace(/(\$\d+)+$/, "");
    if (maker !== name) add(anonymous, maker, name);
  }
  return (model, isDeclared) => [
    ...outerClassesOf(catalog, model),
    ...[...(anonymous.get(model.name) ?? []), ...((isDeclared && subtypes.get(model.name)) || [])].filter(isWanted),
  ];
}

function classesIn(types: readonly TypeRef[]): string[] {
  return types.flatMap(partsOf).flatMap((part) => (part.kind === "class" ? [part.name] : []));
}

/** The types that the values in a class are declared as. */
function typesIn(catalog: Catalog, model: ClassModel): TypeRef[] {
  const form = catalog.formOf(model);
  if (form !== "interface" && form !== "container" && form !== "class") return [];
  const elements = catalog.containerOf(model)?.args ?? [];
  if (form === "interface") return [...elements];
  const fields = catalog.fieldsOf(model).filter(({ synthetic }) => !synthetic);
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
