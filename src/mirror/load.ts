import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type ClassDefinition,
  type Constructor,
  defineClass,
  type JavaClass,
  java,
  registry,
  type Type,
  type TypeLike,
  t,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { ENTRY_POINTS } from "./entry-points.js";
import { isJdkClass } from "./jdk-types.js";
import { isNamed, type MirrorOptions, parseExport } from "./options.js";
import { type Declaration, declaringCall } from "./plan/declarations.js";
import { type Expression, HOSTS, LIBRARY, OBJECT_STREAM, type Options } from "./plan/expression.js";
import { type Plan, planClasses, planMirror } from "./plan/plan.js";
import { ownerOf } from "./plan/roots.js";
import { formatProblem, isError, type Problem, tidy } from "./problems.js";

type Members = Record<string, unknown>;

/** Java classes that have been declared in this process. */
export interface LoadedClasses {
  /** Classes, enums and interfaces by binary name. */
  readonly types: ReadonlyMap<string, TypeLike>;
  /** A class with a problem is declared all the same, and reports it when data reaches it. */
  readonly problems: readonly Problem[];
}

/** How classes are loaded. */
export interface LoadOptions {
  /** Loads the modules that the options name. By default Node does, from the working directory. */
  importModule?: (module: string) => Promise<Members>;
  /** Declares subclasses and the classes of libraries when their names are first looked up, whichever they are. */
  onDemand?: boolean;
  /** Names that a user has typed, which may lack their package. Their classes are declared at once. */
  named?: readonly string[];
}

/** Declares what importing the output of `mirror` would, without generating text. */
export async function loadJavaClasses(
  paths: readonly string[],
  options: MirrorOptions = {},
  { importModule = importWithNode, onDemand = false, named = [] }: LoadOptions = {},
): Promise<LoadedClasses> {
  // These classes have no initializers, so only skipping the constructor gives absent fields their zeros.
  const plan = await planMirror(paths, { ...options, construct: false }, onDemand);
  const loader = new Loader(await importModules(options, importModule));
  loader.declareAll(plan);
  if (onDemand) registry.addFallback((name) => loader.find(name, plan));
  for (const short of onDemand ? named : []) {
    const fits = (name: string): boolean => isNamed(name, short);
    if (Object.hasOwn(java, short) || isJdkClass(`java.lang.${short}`) || [...loader.types.keys()].some(fits)) continue;
    for (const name of plan.catalog.library.allNames().filter(fits)) loader.find(name, plan);
  }
  return {
    types: loader.types,
    problems: tidy([...plan.problems, ...plan.declarations.flatMap(({ problems }) => problems)]),
  };
}

function importWithNode(module: string): Promise<Members> {
  return import(module.startsWith(".") ? pathToFileURL(resolve(module)).href : module).catch((cause: Error) => {
    throw new KryoError("option", `Cannot import ${quote(module)}: ${cause.message}`, { cause });
  });
}

async function importModules(
  { type = {}, serializer = {} }: MirrorOptions,
  importModule: (module: string) => Promise<Members>,
): Promise<Map<string, Members>> {
  const modules = new Map<string, Members>();
  for (const module of [LIBRARY, HOSTS, OBJECT_STREAM] as const) modules.set(module, await ENTRY_POINTS[module]());
  for (const given of [...Object.values(type), ...Object.values(serializer)]) {
    const { module, name = "" } = (typeof given === "string" && parseExport(given)) || {};
    if (module === undefined) continue;
    const exports = modules.get(module) ?? (await importModule(module));
    if (!(name in exports)) throw new KryoError("option", `${quote(module)} has no export ${name}.`);
    modules.set(module, exports);
  }
  return modules;
}

class Loader {
  readonly types = new Map<string, TypeLike>();
  private readonly modules: ReadonlyMap<string, Members>;
  /** Why a class cannot be read or written. Its subclasses have the same fields, and so the same problem. */
  private readonly refusals = new Map<string, Problem>();

  constructor(modules: ReadonlyMap<string, Members>) {
    this.modules = modules;
  }

  declareAll({ declarations }: Plan): void {
    for (const declaration of declarations) if (!this.types.has(declaration.model.name)) this.declare(declaration);
  }

  /** Declares a class that nothing has declared, if the paths have it. */
  find(name: string, { catalog }: Plan): JavaClass | undefined {
    const owner = ownerOf(catalog, name);
    if (!catalog.library.get(owner) || registry.withName(owner).length > 0) return undefined;
    this.declareAll(planClasses(catalog, [owner]));
    return registry.withName(name)[0];
  }

  private declare(declaration: Declaration): void {
    const { form, model, problems } = declaration;
    const inherited = this.refusals.get(model.superclass?.name ?? "");
    const problem = form === "interface" ? undefined : (problems.find(isError) ?? inherited);
    if (problem) this.refusals.set(model.name, problem);
    const refusing = problem && { serializer: refusal(formatProblem(problem)) };
    const declared = form === "class" ? this.newClass(declaration, refusing) : this.newType(declaration, refusing);
    this.types.set(model.name, declared as TypeLike);
  }

  private newClass({ model, parent, options, fields }: Declaration, refusing: Members | undefined): Constructor {
    const valueClass = parent === undefined ? class {} : class extends (this.evaluate(parent) as new () => object) {};
    Object.defineProperty(valueClass, "name", { value: model.nesting.at(-1) });
    const definitions = fields.map(({ property, type, facts }) => [
      property,
      { type: this.evaluate(type), ...this.object(facts) },
    ]);
    const final = model.final || model.kind === "record";
    const definition = { ...this.object(options), ...refusing, final, fields: Object.fromEntries(definitions) };
    return defineClass(valueClass as Constructor, definition as ClassDefinition);
  }

  private newType(declaration: Declaration, refusing: Members | undefined): unknown {
    const { form, model, options } = declaration;
    if (!refusing) return this.evaluate(declaringCall(declaration));
    // Scala's objects take no serializer.
    if (form === "object" || form === "enumeration") return defineClass(class {}, { name: model.name, ...refusing });
    const { target, method, args } = declaringCall({ ...declaration, options: new Map() });
    return this.call(target, method, [
      ...args.map((arg) => this.evaluate(arg)),
      { ...this.object(options), ...refusing },
    ]);
  }

  private object(options: Options): Members {
    return Object.fromEntries([...options].map(([key, value]) => [key, this.evaluate(value)]));
  }

  private evaluate(expression: Expression): unknown {
    if (typeof expression !== "object" || expression === null) return expression;
    switch (expression.kind) {
      case "list":
        return expression.items.map((item) => this.evaluate(item));
      case "options":
        return this.object(expression.options);
      case "import":
        return this.modules.get(expression.module)?.[expression.name];
      case "declared":
        return this.types.get(expression.name);
      case "member":
        return (this.evaluate(expression.target) as Members)[expression.name];
      case "lazy":
        return () => this.evaluate(expression.value);
      case "onlyNull":
        return onlyNull(expression.reason);
      default:
        return this.call(
          expression.target,
          expression.method,
          expression.args.map((arg) => this.evaluate(arg)),
        );
    }
  }

  private call(target: Expression, method: string | undefined, args: unknown[]): unknown {
    const owner = this.evaluate(target) as Members;
    return Reflect.apply((method === undefined ? owner : owner[method]) as () => unknown, owner, args);
  }
}

function refusal(reason: string): Record<"read" | "write", () => never> {
  const refuse = (): never => {
    throw new KryoError("unsupported", reason);
  };
  return { write: refuse, read: refuse };
}

const onlyNull = (reason: string): Type => t.boxed(t.byte).map(refusal(reason));
