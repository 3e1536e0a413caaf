import { KryoError } from "../errors.js";
import type { Format } from "../format.js";
import type { SerializerSpec } from "../schema/serializer.js";

/** Bounds on one value, so that bad input cannot exhaust the stack or the heap. */
export interface Limits {
  /** How deeply objects and containers may nest. By default only memory bounds it. */
  maxDepth: number;
  /** The most bytes that one value may take. Default 1 GiB. */
  maxBytes: number;
  /** The most elements in all lists, sets, maps and arrays of one value, typed arrays apart. Default 2^24. */
  maxElements: number;
  /** The most elements and fields that take no bytes, as the nulls of an all-null list do. Default 2^20. */
  maxEmptyElements: number;
  /**
   * The most memory that one value may take once it is read, by a rough estimate. By default it is what is left of the
   * heap in Node and Deno, and 1 GiB elsewhere.
   */
  maxMemory?: number;
}

/** Makes one generated function from the values that it closes over. */
export type Factory = (values: unknown[]) => unknown;

/** The default export of a module that `kryo-ts compile` wrote. */
export interface CompiledCode {
  /** The generated functions, by a fingerprint of their text. */
  readonly functions: Readonly<Record<string, readonly Factory[]>>;
}

/** The options of a Kryo, checked and with their defaults filled in. */
export interface Settings {
  readonly format: Format;
  readonly references: boolean;
  readonly registrationRequired: boolean;
  readonly optimizedGenerics: boolean;
  readonly defaultSerializer: SerializerSpec | undefined;
  readonly jit: boolean;
  readonly compiled: CompiledCode | undefined;
  readonly autoReset: boolean;
  readonly keepUndefined: boolean;
  readonly strict: boolean;
  readonly hashOrder: boolean;
  readonly trackStrings: boolean;
  readonly pooled: boolean;
  /** The keys that switch `@Optional` fields on. */
  readonly context: readonly string[];
  readonly limits: Readonly<Limits>;
}

/** The advice for bytes that make no sense, most often because the two sides are set up differently. */
export function checkSettingsAdvice({ format, references }: Settings): string {
  return (
    `Check that the writer agrees with this reader on the version (${format.version}), on references ` +
    `(${references ? "on" : "off"}), on the serializer, on class ids and their order, and on which classes are final.`
  );
}

export function overLimit(problem: string, limit: number, option: keyof Limits): KryoError {
  return new KryoError(
    "limit",
    `The value ${problem} the limit of ${limit}. If it is meant to, raise limits.${option}.`,
  );
}
