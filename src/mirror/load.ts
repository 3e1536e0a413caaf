import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { KryoError, quote } from "../errors.js";
import { type ClassDefinition, defineClass } from "../schema/define-class.js";
import type { Constructor } from "../schema/java-class.js";
import type { Serializer } from "../schema/serializer.js";
import { t } from "../schema/t.js";
import type { TypeLike } from "../schema/type.js";
import { type MirrorOptions, parseExport } from "./options.js";
import { type Declaration, declaringCall } from "./plan/declarations.js";
import { type Expression, LIBRARY, type Options } from "./plan/expression.js";
import { planMirror } from "./plan/plan.js";
import { formatProblem, type Problem, tidy } from "./problems.js";
import { RUNTIME } from "./runtime.js";

type Members = Record<string, unknown>;
type Importer = (module: string) => Promise<Members>;

/** Java classes that have been declared in this process. */
export interface LoadedClasses {
  /** Classes, enums and interfaces by binary name. */
  readonly types: ReadonlyMap<string, TypeLike>;
  /** A class with a problem is declared all the same, and reports it when data reaches it. */
  readonly problems: readonly Problem[];
}

/**
 * Declares what importing the output of `mirror` would, without generating text. `importModule` loads the modules that
 * the options name: by default Node does, from the working directory.
 */
export async function loadJavaClasses(
  paths: readonly string[],
  options: MirrorOptions = {},
  importModule: Importer = importWithNode,
): Promise<LoadedClasses> {
  // These classes have no initializers, so only skipping the constructor gives absent fields their zeros.
  const { declarations, warnings } = await planMirror(paths, { ...options, construct: false });
  const loader = new Loader(await importModules(options, importModule));
  for (const declaration of declarations) loader.declare(declaration);
  return { types: loader.types, problems: tidy([...warnings, ...declarations.flatMap(({ problems }) => problems)]) };
}

function importWithNode(module: string): Promise<Members> {
  return import(module.startsWith(".") ? pathToFileURL(resolve(module)).href : module).catch((cause: Error) => {
    throw new KryoError("option", `Cannot import ${quote(module)}: ${cause.message}`, { cause });
  });
}

async function importModules(
  { type = {}, serializer = {} }: MirrorOptions,
  importModule: Importer,
): Promise<Map<string, Members>> {
  const modules = new Map<string, Members>([[LIBRARY, RUNTIME]]);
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

  constructor(modules: ReadonlyMap<string, Members>) {
    this.modules = modules;
  }

  declare(declaration: Declaration): void {
    const { form, model, parent, options, fields, problems } = declaration;
    const problem = form === "interface" ? undefined : problems.find(({ warning }) => !warning);
    const refusing = problem && { serializer: refusal(problem) };
    if (form !== "class") {
      const { method, args } = declaringCall({ ...declaration, options: new Map() });
      const values = [...args.map((arg) => this.evaluate(arg)), { ...this.object(options), ...refusing }];
      this.types.set(model.name, Reflect.apply(t[method as "enum"], t, values));
      return;
    }
    const valueClass = parent === undefined ? class {} : class extends (this.evaluate(parent) as new () => object) {};
    Object.defineProperty(valueClass, "name", { value: model.nesting.at(-1) });
    const definitions = fields.map(({ property, type, facts }) => [
      property,
      { type: this.evaluate(type), ...this.object(facts) },
    ]);
    const final = model.final || model.kind === "record";
    const definition = { ...this.object(options), ...refusing, final, fields: Object.fromEntries(definitions) };
    this.types.set(model.name, defineClass(valueClass as Constructor, definition as ClassDefinition));
  }

  private object(options: Options): Members {
    return Object.fromEntries([...options].map(([key, value]) => [key, this.evaluate(value)]));
  }

  private evaluate(expression: Expression): unknown {
    if (typeof expression !== "object") return expression;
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
      default: {
        const target = this.evaluate(expression.target) as Record<string, (...args: unknown[]) => unknown>;
        return target[expression.method]?.(...expression.args.map((arg) => this.evaluate(arg)));
      }
    }
  }
}

function refusal(problem: Problem): Serializer {
  const refuse = (): never => {
    throw new KryoError("unsupported", formatProblem(problem));
  };
  return { write: refuse, read: refuse };
}
