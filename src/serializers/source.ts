import type { Engine } from "../graph/engine.js";
import { isStackOverflow } from "../graph/failure.js";

let compiled = 0;

/** A user's text as a string literal. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** One generated function, with the values that it closes over. */
export class Source {
  private readonly engine: Engine;
  private readonly values: unknown[] = [];
  private readonly declarations: string[] = [];

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The name under which the function sees `value`. */
  bind(value: unknown): string {
    const known = this.values.indexOf(value);
    return `$${known < 0 ? this.values.push(value) - 1 : known}`;
  }

  /** Adds a statement that runs once, before the function. */
  declare(statement: string): void {
    this.declarations.push(statement);
  }

  /** Gives undefined under `jit: false`, or if the runtime refuses to compile code, as under a content security policy. */
  compile<F>(name: string, parameters: string, body: readonly string[]): F | undefined {
    if (!this.engine.generates) return undefined;
    const text = [
      // V8 shares type feedback between equal sources, so each is made unique.
      `"use strict"; // ${compiled++}`,
      ...this.values.map((_, index) => `const $${index} = values[${index}];`),
      ...this.declarations,
      `return (function ${name.replace(/\W/g, "_")}(${parameters}) {`,
      ...body,
      "});",
    ].join("\n");
    let factory: (values: unknown[]) => F;
    try {
      factory = new Function("values", text) as typeof factory;
    } catch (error) {
      if (error instanceof SyntaxError || isStackOverflow(error)) throw error;
      this.engine.generates = false;
      return undefined;
    }
    return factory(this.values);
  }
}
