import { InputReader } from "../inputs.js";
import { type ClassModel, supertypesOf } from "../model.js";
import { checkOptions, dotted, type MirrorOptions } from "../options.js";
import { MirrorError, type Problem } from "../problems.js";
import { Catalog, type Form } from "./catalog.js";
import { type Declaration, declare } from "./declarations.js";
import { type Selection, selectClasses } from "./select.js";

/** All decisions about a set of Java classes. */
export interface Plan {
  readonly catalog: Catalog;
  /** Each after those that it needs at once. */
  readonly declarations: readonly Declaration[];
}

const FORMS: readonly Form[] = ["interface", "enum", "container", "class"];

/**
 * Reads the paths and decides how each class is declared. The problems of a class stay with its declaration. A bad
 * file or option throws, with all problems found.
 */
export async function planMirror(
  paths: readonly string[],
  options: MirrorOptions,
): Promise<Plan & { warnings: Problem[] }> {
  checkOptions(options);
  const catalog = new Catalog(options);
  const reader = new InputReader(catalog, options.encoding);
  for (const path of paths) await reader.read(path, "input");
  for (const path of options.classpath ?? []) await reader.read(path, "classpath");

  const problems: Problem[] = [];
  const { models, reachedFrom } = selectClasses(catalog, problems);
  const declarations = inOrder(models, catalog, problems).map((model) =>
    withOrigin(declare(model, catalog), reachedFrom),
  );
  problems.push(...models.flatMap((model) => conflictsOf(model, catalog)), ...optionProblems(catalog, models));
  if (reader.problems.length > 0) {
    const all = [...problems, ...declarations.flatMap((declaration) => declaration.problems)];
    throw new MirrorError([...reader.problems, ...all.filter(isIndependentOf(reader.problems))], "malformed");
  }
  if (models.length === 0 && problems.length === 0) {
    problems.push({
      message: "Found no class to mirror. Give .java files, class files, jars or folders of the first two.",
    });
  }
  if (problems.some(({ warning }) => !warning)) {
    throw new MirrorError([...problems, ...declarations.flatMap((declaration) => declaration.problems)]);
  }
  return { catalog, declarations, warnings: problems };
}

/** Tells how a class that nobody asked for came to have problems, so that the way to it can be cut. */
function withOrigin(declaration: Declaration, reachedFrom: Selection["reachedFrom"]): Declaration {
  if (declaration.problems.length === 0) return declaration;
  const way: string[] = [];
  for (let from = reachedFrom.get(declaration.model.name); from !== undefined; from = reachedFrom.get(from))
    way.unshift(from);
  const origin = way.length > 0 ? ` (Reached through ${way.join(" > ")}.)` : "";
  return {
    ...declaration,
    problems: declaration.problems.map((each) => ({ ...each, message: each.message + origin })),
  };
}

/** A class that is missing only because its file could not be read is no news. */
function isIndependentOf(unread: readonly Problem[]): (problem: Problem) => boolean {
  const names = new Set(unread.map(({ place }) => /([^/\\]*)\.\w+$/.exec(place?.file ?? "")?.[1]));
  return ({ missing, place }) =>
    !!place &&
    !dotted(missing ?? "")
      .split(".")
      .some((part) => names.has(part));
}

/** By form and name, but each after its supertypes. */
function inOrder(models: readonly ClassModel[], catalog: Catalog, problems: Problem[]): ClassModel[] {
  const done = new Set<ClassModel>();
  const open = new Set<ClassModel>();
  const stack = FORMS.flatMap((form) => models.filter((model) => catalog.formOf(model) === form)).reverse();
  for (let model = stack.at(-1); model; model = stack.at(-1)) {
    open.add(model);
    const parents = supertypesOf(model).flatMap(({ name }) => catalog.mirrored(name) ?? []);
    const waiting = done.has(model) ? undefined : parents.find((parent) => !done.has(parent));
    if (waiting && !open.has(waiting)) {
      stack.push(waiting);
      continue;
    }
    if (waiting) problems.push({ place: model.place, message: `${model.name} is its own supertype.` });
    done.add(model);
    stack.pop();
  }
  return [...done];
}

/** Inputs may hold a class twice, such as a source and a stale class file. That is fine only while they agree. */
function conflictsOf(model: ClassModel, { library }: Catalog): Problem[] {
  const essence = (copy: ClassModel | undefined): string =>
    JSON.stringify(copy, (key, value) => {
      if (key === "place" || key === "problems") return undefined;
      // Of @Deprecated, and of the order of keys, the front ends keep different things.
      if (value?.name === "java.lang.Deprecated") return value.name;
      return value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value;
    });
  const [, ...others] = library.copiesOf(model.name).map((copy) => copy.model());
  const other = others.find((copy) => essence(copy) !== essence(model));
  const message = `${model.name} is declared differently in ${other?.place.file}. Give only one of them.`;
  return other ? [{ place: model.place, message }] : [];
}

function optionProblems({ ids, standIns, serializers }: Catalog, models: readonly ClassModel[]): Problem[] {
  const strays = ids.unused().map((name) => ({
    message: `--id ${name} names no mirrored class. Give its full name. A JDK class or an array takes kryo.register(type, id).`,
  }));
  const owners = new Map<number, string>();
  const twice = models.flatMap(({ name }) => {
    const id = ids.get(name);
    const earlier = id === undefined ? undefined : owners.get(id);
    if (id !== undefined) owners.set(id, name);
    return earlier === undefined ? [] : [{ message: `--id gives ${id} to both ${earlier} and ${name}.` }];
  });
  const idle = (option: string, name: string): Problem => ({
    message: `--${option} ${name} has no effect. Give the full name of a class that is used.`,
    warning: true,
  });
  return [
    ...strays,
    ...twice,
    ...standIns.unused().map((name) => idle("type", name)),
    ...serializers.unused().map((name) => idle("serializer", name)),
  ];
}
