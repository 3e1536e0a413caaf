import { KryoError } from "../errors.js";
import { isStackOverflow } from "./failure.js";
import type { Factory, Settings } from "./settings.js";

/**
 * The engine learns the types in a function from all its closures, so each plan gets its own copy of a text. Beyond this
 * many, plans share them, which bounds what a program that makes types without end has compiled.
 */
const MOST_COPIES = 64;

/** Makes each text unique, since V8 would share what it learns between equal ones. */
let compiledCount = 0;

/** The generated functions of one Kryo, by their text. They outlast the plans, which declarations can outdate. */
export class CodeStore {
  /** Set to collect the texts, as `kryo-ts compile` does. */
  onText: ((text: string) => void) | undefined = undefined;
  private readonly settings: Settings;
  private readonly factories = new Map<string, Factory[]>();
  /** Turned off when the runtime refuses, which a browser reports each time. */
  private evaluates: boolean;
  private hasWarned = false;

  constructor(settings: Settings) {
    this.settings = settings;
    this.evaluates = settings.jit;
  }

  /** Whether there is any point in making a text. */
  get isOpen(): boolean {
    return this.evaluates || this.settings.compiled !== undefined || this.onText !== undefined;
  }

  /** The factory for the `use`th plan with this text. `subject` names a class that a compiled module should cover. */
  find(text: string, use: number, subject: string | undefined): Factory | undefined {
    const copy = use % MOST_COPIES;
    if (this.onText) {
      if (copy === use) this.onText(text);
      return undefined;
    }
    const { compiled } = this.settings;
    if (compiled) {
      const ahead = compiled.functions[fingerprintOf(text)];
      if (ahead) return ahead[use % ahead.length];
      if (subject !== undefined) this.reportStale(subject);
    }
    const copies = this.factories.get(text) ?? [];
    const factory = copies[copy] ?? this.evaluate(text);
    if (factory === undefined) return undefined;
    copies[copy] = factory;
    this.factories.set(text, copies);
    return factory;
  }

  private evaluate(text: string): Factory | undefined {
    if (!this.evaluates) return undefined;
    try {
      return new Function("values", `"use strict"; // ${compiledCount++}\n${text}`) as Factory;
    } catch (error) {
      if (error instanceof SyntaxError || isStackOverflow(error)) throw error;
      this.evaluates = false;
      return undefined;
    }
  }

  private reportStale(subject: string): void {
    const reason = `The compiled module has no code for ${subject} as it is now. Run kryo-ts compile again, with this Kryo's options.`;
    if (this.settings.strict) throw new KryoError("schema", reason);
    if (!this.hasWarned) console.warn(`kryo-ts: ${reason} Until then it runs more slowly.`);
    this.hasWarned = true;
  }
}

/** 96 bits that stand for a text. Code is only ever used for the very text that it was made from. */
export function fingerprintOf(text: string): string {
  const parts = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35].map((multiplier) => {
    let hash = text.length;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(36);
  });
  return parts.join("-");
}
