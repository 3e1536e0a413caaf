import type { Engine } from "../../graph/engine.js";
import { SCRATCH_VARIABLES } from "../../io/snippets.js";

/** A user's text as a string literal. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** One generated function. Its text holds no value, only names for them, so it can be compiled ahead of time. */
export class Source {
  readonly engine: Engine;
  private readonly names = new Map<unknown, string>();
  private readonly declarations: string[] = [];

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The name under which the function sees `value`. */
  bind(value: unknown): string {
    const name = this.names.get(value) ?? `$${this.names.size}`;
    this.names.set(value, name);
    return name;
  }

  /** Adds a statement that runs once, before the function. */
  declare(statement: string): void {
    this.declarations.push(statement);
  }

  /** Gives undefined where code can be neither generated nor found compiled. `subject` is the class that it is for. */
  compile<F>(name: string, parameters: string, body: readonly string[], subject?: string): F | undefined {
    const { engine } = this;
    const text = [
      `const ${[...this.names.values()].map((bound, index) => `${bound} = values[${index}]`).join(", ")};`,
      ...this.declarations,
      `return (function ${name.replace(/\W/g, "_")}(${parameters}) { let ${SCRATCH_VARIABLES};`,
      ...body.filter(Boolean),
      "});",
    ].join("\n");
    const uses = engine.once("uses of texts", () => new Map<string, number>());
    const use = uses.get(text) ?? 0;
    uses.set(text, use + 1);
    return engine.setup.code.find(text, use, subject)?.([...this.names.keys()]) as F | undefined;
  }
}

/** A new function, unless the engine only walks. An observer needs the walker, and gains nothing from speed. */
export function newSource(engine: Engine): Source | undefined {
  return engine.setup.code.isOpen && engine.setup.observer === undefined ? new Source(engine) : undefined;
}
