import type { JavaClass } from "../schema/java-class.js";
import { type Conversion, type Type, unbox } from "../schema/type.js";
import type { Graph } from "./graph.js";
import { nullRefused } from "./null-refused.js";

/** From this depth on, conversions are remembered even without references, so that a cycle through them shows. */
const SUSPECT_DEPTH = 16;

/** Whether a type's values differ from those that Java gets. That changes no marker, only what goes in and comes out. */
export function isConverted({ parts }: Type): boolean {
  return parts.conversion !== undefined || parts.optional === true || parts.nonNull === true;
}

/** Takes values between a slot and a user's own type. It keeps shared values shared, and says what null stands for. */
export class Converter {
  /** Without one, it only deals with null. */
  readonly conversion: Conversion | undefined;
  private readonly graph: Graph;
  private readonly keepsShared: boolean;
  private readonly absent: null | undefined;
  private readonly refusesNull: JavaClass | undefined;

  constructor({ parts }: Type, graph: Graph, references: boolean) {
    this.conversion = parts.conversion;
    this.graph = graph;
    this.keepsShared = references && parts.conversion?.stable !== true;
    this.absent = parts.optional ? undefined : null;
    this.refusesNull = parts.nonNull ? parts.javaClass : undefined;
  }

  toStored(own: unknown): unknown {
    const { conversion } = this;
    if (own === null || own === undefined) {
      if (this.refusesNull && (own === null || this.absent === null)) throw nullRefused(this.refusesNull);
      return null;
    }
    if (conversion === undefined) return own;
    const remembers = this.keepsShared || (this.graph.depth > SUSPECT_DEPTH && conversion.stable !== true);
    return remembers && (typeof own === "object" || conversion.shared)
      ? this.once(conversion, "write", own)
      : conversion.write(own);
  }

  toOwn(given: unknown): unknown {
    const { conversion } = this;
    if (given === null) {
      if (this.refusesNull && this.absent === null) throw nullRefused(this.refusesNull);
      return this.absent;
    }
    if (conversion === undefined) return given;
    const stored = unbox(given);
    return this.keepsShared && typeof stored === "object"
      ? this.once(conversion, "read", stored)
      : conversion.read(stored);
  }

  private once(conversion: Conversion, direction: "read" | "write", value: unknown): unknown {
    this.graph.conversions ??= new Map();
    const results = this.graph.conversions.get(conversion) ?? new Map<unknown, unknown>();
    this.graph.conversions.set(conversion, results);
    if (!results.has(value)) results.set(value, conversion[direction](value));
    return results.get(value);
  }
}
