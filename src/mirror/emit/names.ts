import { type ClassModel, packageOf } from "../model.js";
import { LIBRARY } from "../plan/expression.js";
import { compareText } from "../problems.js";
import { identifier, stringLiteral, WIDTH } from "./text.js";

/** What the output, or a compiler's helpers for decorators, take from the global scope. */
const GLOBALS = new Set(
  `Array BigInt BigInt64Array Boolean Date Error Float32Array Float64Array Function Infinity Int8Array Int16Array
  Int32Array Map NaN Number Object Promise Reflect Set String Symbol TypeError Uint8Array WeakMap WeakSet
  globalThis`.split(/\s+/),
);

/** Keywords are all in lower case, and compilers begin their own names with an underscore. */
const isReserved = (name: string): boolean => GLOBALS.has(name) || /^([a-z]+$|_.*[^_]$)/.test(name);

/** The names in a generated module. Java's classes come first, and imports make way for them. */
export class Names {
  private readonly exported: ReadonlyMap<string, string>;
  private readonly locals = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly parameters = new Set<string>();
  private readonly imports = new Map<string, Map<string, { local: string; isValue: boolean }>>();
  private readonly helpers = new Map<string, { local: string; text: string }>();

  constructor(models: readonly ClassModel[]) {
    this.exported = exportedNames(models);
    this.taken = new Set(this.exported.values());
    for (const [javaName, name] of this.exported) {
      this.locals.set(javaName, isReserved(name) ? this.claim(`${name}_`) : name);
    }
  }

  /** What a class is called inside the module. */
  local(javaName: string): string {
    return this.locals.get(javaName) as string;
  }

  exportedAs(javaName: string): string {
    return this.exported.get(javaName) as string;
  }

  /** Imports a name, and gives what it is called inside the module. */
  imported(name: string, use: "value" | "type", module = LIBRARY): string {
    const names = this.imports.get(module) ?? new Map<string, { local: string; isValue: boolean }>();
    this.imports.set(module, names);
    const wanted = module === "long" ? "Long" : module !== LIBRARY && isReserved(name) ? `${name}_` : name;
    const entry = names.get(name) ?? { local: this.claim(wanted), isValue: false };
    entry.isValue ||= use === "value";
    names.set(name, entry);
    return entry.local;
  }

  /** Names for a class's type parameters, which hide no class and, being kept from them, no import. */
  typeParameters({ typeParameters }: ClassModel): Map<string, string> {
    const names = new Map<string, string>();
    for (const { name } of typeParameters) {
      let local = identifier(name);
      while (this.taken.has(local) || isReserved(local) || [...names.values()].includes(local)) local += "_";
      names.set(name, local);
      this.parameters.add(local);
    }
    return names;
  }

  /** Has a statement put at the top of the module, once, and gives the name that it declares. */
  helper(name: string, statement: (local: string) => string): string {
    const local = this.helpers.get(name)?.local ?? this.claim(name);
    if (!this.helpers.has(name)) this.helpers.set(name, { local, text: statement(local) });
    return local;
  }

  /** The statements that bring in all names that were asked for. */
  preamble(): string[] {
    return [...this.importStatements(), ...[...this.helpers.values()].map(({ text }) => `\n${text}`)];
  }

  private importStatements(): string[] {
    const byName = ([a]: [string, unknown], [b]: [string, unknown]): number =>
      compareText(a.toLowerCase(), b.toLowerCase());
    return [...this.imports].map(([module, names]) => {
      const specifiers = [...names]
        .sort(byName)
        .map(([name, { local, isValue }]) => `${isValue ? "" : "type "}${name}${local === name ? "" : ` as ${local}`}`);
      const flat = `import { ${specifiers.join(", ")} } from ${stringLiteral(module)};`;
      if (flat.length <= WIDTH) return flat;
      return `import {\n${specifiers.map((specifier) => `  ${specifier},\n`).join("")}} from ${stringLiteral(module)};`;
    });
  }

  private claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name) || this.parameters.has(name)) name += "_";
    this.taken.add(name);
    return name;
  }
}

/**
 * Simple names. Classes that share one all take the names of the classes around them, then as much of their package
 * as sets them apart, and at last a number.
 */
function exportedNames(models: readonly ClassModel[]): Map<string, string> {
  const entries = [...models]
    .sort((a, b) => compareText(a.name, b.name))
    .map(({ name, nesting: spelled, scala }) => {
      const nesting = scala?.isObject ? spelled.map((part) => part.replace(/\$$/, "")) : spelled;
      const packages = packageOf(name).split(".").filter(Boolean);
      const qualified = packages.map((_, index) => [...packages.slice(-1 - index), ...nesting]);
      return { name, choices: [nesting.slice(-1), nesting, ...qualified].map((parts) => identifier(parts.join("_"))) };
    });
  for (let moved = true; moved; ) {
    const counts = new Map<string | undefined, number>();
    for (const { choices } of entries) counts.set(choices[0], (counts.get(choices[0]) ?? 0) + 1);
    const clashing = entries.filter(({ choices }) => choices.length > 1 && counts.get(choices[0]) !== 1);
    for (const { choices } of clashing) choices.shift();
    moved = clashing.length > 0;
  }
  const used = new Set<string>();
  return new Map(
    entries.map(({ name, choices: [choice = ""] }) => {
      let unique = choice;
      for (let count = 2; used.has(unique); count++) unique = `${choice}_${count}`;
      used.add(unique);
      return [name, unique];
    }),
  );
}
