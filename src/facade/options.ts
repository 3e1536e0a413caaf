import { describe, KryoError } from "../errors.js";
import type { CompiledCode, Limits, Settings } from "../graph/settings.js";
import type { StreamMode, StreamOptions } from "../io/index.js";
import { checkOptionNames } from "../schema/define-class.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { checkSerializer } from "../serializers/options.js";

/** How a Kryo is set up. Each option must agree with the Java side, except `jit` and `limits`. */
export interface KryoOptions extends StreamOptions {
  /** Whether shared objects and cycles are kept. The default is that of the release: off in 5, on before. */
  readonly references?: boolean | undefined;
  /** Whether a class without an id is refused, instead of written by name. Default false. */
  readonly registrationRequired?: boolean | undefined;
  /** For classes that name none. By default tagged if the class has a `@Tag`, and field otherwise. */
  readonly defaultSerializer?: SerializerSpec | undefined;
  /** Whether final generic arguments spare elements their class. The default is that of the release. */
  readonly optimizedGenerics?: boolean | undefined;
  /** When false, no code is generated, as a content security policy may require. Default true. */
  readonly jit?: boolean | undefined;
  /** Whether every tagged field behaves as if it were `t.optional`, so that `undefined` stays apart from null. */
  readonly keepUndefined?: boolean | undefined;
  /** Whether to refuse, with the code `schema`, what is allowed but loses data or differs from Java. Default false. */
  readonly strict?: boolean | undefined;
  /** Whether hashed Sets and Maps are written in Java's order, not in that of their insertion. Default false. */
  readonly hashOrder?: boolean | undefined;
  /** False matches a Java side that turned references on after it registered its classes. Default true. */
  readonly trackStrings?: boolean | undefined;
  /** Whether small results are views of a shared slab, as Node's Buffers are. None is overwritten. Default false. */
  readonly pooled?: boolean | undefined;
  /** When false, references, class names and the graph context last from value to value, until `reset`. Default true. */
  readonly autoReset?: boolean | undefined;
  /** What `kryo-ts compile` wrote, for generated code without `eval`. It turns `jit` off, unless that is given. */
  readonly compiled?: CompiledCode | undefined;
  /** The keys that switch `@Optional` fields on. */
  readonly context?: readonly string[] | undefined;
  /** Bounds on one value. */
  readonly limits?: Readonly<Partial<Limits>> | undefined;
}

const OPTIONS =
  "version references registrationRequired defaultSerializer optimizedGenerics io byteOrder variableLengthEncoding jit " +
  "keepUndefined strict hashOrder trackStrings pooled autoReset compiled context limits";

const DEFAULT_LIMITS: Limits = {
  maxDepth: Number.POSITIVE_INFINITY,
  maxBytes: 2 ** 30,
  maxElements: 2 ** 24,
  maxEmptyElements: 2 ** 20,
};

export function checkKryoOptions(options: KryoOptions): void {
  checkOptionNames(options, OPTIONS, "Kryo");
}

export function resolveSettings(options: KryoOptions, { format }: StreamMode): Settings {
  const { defaultSerializer, compiled, context = [] } = options;
  if (compiled !== undefined && typeof compiled?.functions !== "object") {
    throw new KryoError(
      "option",
      `compiled is ${describe(compiled)}. Pass the default export of what kryo-ts compile wrote.`,
    );
  }
  checkSerializer(defaultSerializer, format);
  if (defaultSerializer === "default" || (defaultSerializer as { kind?: string } | undefined)?.kind === "default") {
    throw new KryoError("option", 'defaultSerializer cannot be "default". Leave it out.');
  }
  if (!Array.isArray(context)) throw new KryoError("option", `context is ${describe(context)}. Use a list of keys.`);
  const flag = (name: keyof KryoOptions, usual: boolean): boolean => {
    const value = options[name] ?? usual;
    if (typeof value === "boolean") return value;
    throw new KryoError("option", `${name} is ${describe(value)}. Use true or false.`);
  };
  const optimizedGenerics = flag("optimizedGenerics", format.optimizedGenerics);
  if (!optimizedGenerics && !format.offers.genericsSwitch) {
    throw new KryoError(
      "option",
      `Kryo ${format.version} has no optimizedGenerics: false. Leave it out, or check version.`,
    );
  }
  return {
    format,
    references: flag("references", format.references),
    registrationRequired: flag("registrationRequired", false),
    optimizedGenerics,
    defaultSerializer,
    jit: flag("jit", compiled === undefined),
    compiled,
    autoReset: flag("autoReset", true),
    keepUndefined: flag("keepUndefined", false),
    strict: flag("strict", false),
    hashOrder: flag("hashOrder", false),
    trackStrings: flag("trackStrings", true),
    pooled: flag("pooled", false),
    context: [...context],
    limits: resolveLimits(options.limits ?? {}),
  };
}

function resolveLimits(given: Readonly<Partial<Limits>>): Readonly<Limits> {
  checkOptionNames(given, `${Object.keys(DEFAULT_LIMITS).join(" ")} maxMemory`, "limits");
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!(value >= 0 && (Number.isInteger(value) || value === Number.POSITIVE_INFINITY))) {
      throw new KryoError("option", `limits.${name} is ${describe(value)}. Use a whole number.`);
    }
    limits[name as keyof Limits] = value;
  }
  return Object.freeze(limits);
}
