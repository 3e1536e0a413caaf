import { InputReader } from "../inputs.js";
import { type ClassModel, supertypesOf } from "../model.js";
import { checkOptions, dotted, type MirrorOptions } from "../options.js";
import { isError, MirrorError, type Problem } from "../problems.js";
import { Catalog, type Form } from "./catalog.js";
import { conflictsOf } from "./conflicts.js";
import { type Declaration, declare } from "./declarations.js";
import { classesWithIds, findRoots } from "./roots.js";
import { allCompanions, type Companions, outerClassesOf, type Selection, selectClasses } from "./select.js";

/** All decisions about a set of Java classes. */
export interface Plan {
  readonly catalog: Catalog;
  /** Each after those that it needs at once. */
  readonly declarations: readonly Declaration[];
  /** The problems that belong to no declaration. */
  readonly problems: readonly Problem[];
}

const FORMS: readonly Form[] = ["interface", "enum", "enumeration", "container", "class", "object"];

/**
 * Reads the paths and decides how each class is declared. The problems of a class stay with its declaration. A bad
 * file or option throws, with all problems found. `onDemand` leaves what is not needed at once to {@link planClasses}.
 */
export async function planMirror(paths: readonly string[], options: MirrorOptions, onDemand = false): Promise<Plan> {
  checkOptions(options);
  const catalog = new Catalog(options, onDemand);
  const reader = new InputReader(catalog, { ...options, onDemand });
  for (const path of paths) await reader.read(path, "input");
  for (const path of options.classpath ?? []) await reader.read(path, "classpath");

  const problems: Problem[] = [];
  const { names, isWanted } = findRoots(catalog, problems);
  const { declarations, problems: further } = onDemand
    ? planClasses(catalog, [...names, ...classesWithIds(catalog)])
    : planClasses(catalog, names, allCompanions(catalog, isWanted));
  problems.push(...further, ...optionProblems(catalog, declarations));
  const all = (): Problem[] => [...problems, ...declarations.flatMap((declaration) => declaration.problems)];
  if (reader.problems.length > 0) {
    throw new MirrorError([...reader.problems, ...all().filter(isIndependentOf(reader.problems))], "malformed");
  }
  const isEmpty = (onDemand ? catalog.library.allNames() : declarations).length === 0;
  if (isEmpty && !problems.some(isError)) {
    problems.push({ message: "Found no class to mirror. Give .java files, class files, jars or folders of them." });
  }
  if (problems.some(isError)) throw new MirrorError(all());
  return { catalog, declarations, problems };
}

/** Declares `roots` and all that they need, and of their companions those that can be mirrored. */
export function planClasses(
  catalog: Catalog,
  roots: readonly string[],
  companionsOf: Companions = (model) => outerClassesOf(catalog, model),
): Plan {
  const { leftOut, library } = catalog;
  leftOut.clear();
  const needed = selectClasses(catalog, roots);
  const attempt = (): Plan & Selection => {
    const { models, reachedFrom } = selectClasses(catalog, roots, companionsOf);
    const ways = new Map([...reachedFrom, ...needed.reachedFrom]);
    const problems: Problem[] = [];
    catalog.noteSelected(models);
    const declarations = inOrder(models, catalog, problems).map((model) => {
      const declaration = declare(model, catalog);
      const own = [...declaration.problems, ...conflictsOf(model, catalog)];
      return { ...declaration, problems: own.map((problem) => withOrigin(problem, model.name, ways)) };
    });
    return { catalog, declarations, problems, models, reachedFrom };
  };

  const first = attempt();
  const causes = new Map<string, Problem>();
  for (const { model, problems } of first.declarations) {
    if (needed.reachedFrom.has(model.name)) continue;
    const cause = problems.find(isError) ?? library.lineage(model.name).flatMap((name) => causes.get(name) ?? [])[0];
    if (cause) causes.set(model.name, cause);
  }
  if (causes.size === 0) return first;

  for (const name of causes.keys()) leftOut.add(name);
  const second = attempt();
  const warnings = [...causes]
    .filter(([name]) => second.reachedFrom.has(name) || !causes.has(first.reachedFrom.get(name) ?? ""))
    .map(([name, { place, message }]) => ({
      place,
      message: `${name} is left out, so data that holds one is refused. ${message}`,
      warning: true,
    }));
  return { ...second, problems: [...second.problems, ...warnings] };
}

/** Tells how a class that nobody asked for came to have a problem, so that the way to it can be cut. */
function withOrigin(problem: Problem, name: string, reachedFrom: Selection["reachedFrom"]): Problem {
  const way: string[] = [];
  for (let from = reachedFrom.get(name); from !== undefined; from = reachedFrom.get(from)) way.unshift(from);
  return way.length > 0 ? { ...problem, message: `${problem.message} (Reached through ${way.join(" > ")}.)` } : problem;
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

function optionProblems({ ids, standIns, serializers }: Catalog, declarations: readonly Declaration[]): Problem[] {
  const strays = ids.unused().map((name) => ({
    message: `--id ${name} names no mirrored class. Give its full name. A JDK class or an array takes kryo.register(type, id).`,
  }));
  const owners = new Map<number, string>();
  const twice = declarations.flatMap(({ model: { name } }) => {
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
