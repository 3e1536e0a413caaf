import { bigintOfLong, type Conversion, type Type } from "../class-model.js";

/** Applies the conversions of declared types in one direction: once for each object, so that shared ones stay shared. */
export class Conversions {
  private readonly direction: "read" | "write";
  private readonly results = new Map<Conversion, Map<unknown, unknown>>();

  constructor(direction: "read" | "write") {
    this.direction = direction;
  }

  apply({ parts: { conversion } }: Type, value: unknown): unknown {
    if (value === null || value === undefined) return null;
    if (conversion === undefined) return bigintOfLong(value) ?? value;
    if (typeof value !== "object") return conversion[this.direction](value);
    const results = this.results.get(conversion) ?? new Map<unknown, unknown>();
    this.results.set(conversion, results);
    if (!results.has(value)) results.set(value, conversion[this.direction](value));
    return results.get(value);
  }
}
