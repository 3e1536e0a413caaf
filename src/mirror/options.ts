import { checkId, checkOptionNames, type SerializerOptions } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { formatOf } from "../format.js";
import { checkSerializer } from "../internal.js";
import { SCALA_VERSIONS } from "./scala/types.js";
import { checkEncoding } from "./source/decode.js";

/** The forms that a `long` can take. */
export const LONG_FORMS = ["bigint", "number", "Long"] as const;

/** What to mirror, and how. Classes are named as Java spells them, with `.` or `$` before a nested one. */
export interface MirrorOptions {
  /** The classes or packages to start from. By default, all that the paths hold. */
  root?: readonly string[] | undefined;
  /** Data. The classes that it names are roots, and so are those that have an `id`. */
  sample?: readonly Uint8Array[] | undefined;
  /** Classes or packages to leave out, unless a field or an `extends` clause needs them. */
  exclude?: readonly string[] | undefined;
  /** Further paths, whose classes are mirrored only when they are reached. */
  classpath?: readonly string[] | undefined;
  /** Registration ids by class. */
  id?: Readonly<Record<string, number>> | undefined;
  /** Stand-ins by class: `null`, `any`, or `module#export` for a type that is declared by hand. */
  type?: Readonly<Record<string, string>> | undefined;
  /** By a class, or by a Java serializer: a built-in kind, its options, or `module#export` for a port. */
  serializer?: Readonly<Record<string, string | SerializerOptions>> | undefined;
  /** What `long` and `Long` become. By default a bigint. */
  long?: (typeof LONG_FORMS)[number] | undefined;
  /** The encoding of sources that have no byte-order mark. */
  encoding?: string | undefined;
  /** Whether reading runs constructors. */
  construct?: boolean | undefined;
  /** Whether to declare transient fields, which Java writes under `setSerializeTransient(true)`. */
  transient?: boolean | undefined;
  /** The release of Java that the application runs on, which chooses among the classes of a multi-release jar. */
  release?: number | undefined;
  /** The version of Scala's library. By default, the one that the case classes show. */
  scala?: (typeof SCALA_VERSIONS)[number] | undefined;
}

const KINDS = ["field", "tagged", "compatible", "version", "record", "bean", "enumName", "default"];

/** The parts of `./money.js#Money`. */
export function parseExport(text: string): { module: string; name: string } | undefined {
  const [, module, name] = /^(.+)#([A-Za-z_$][\w$]*)$/s.exec(text) ?? [];
  return module === undefined || name === undefined ? undefined : { module, name };
}

/** Refuses options of the wrong form before any file is read. */
export function checkOptions(options: MirrorOptions): void {
  checkOptionNames(
    options,
    "root sample exclude classpath id type serializer long encoding construct transient release scala",
    "mirror",
  );
  const refuse = (option: string, value: unknown, wanted: string): never => {
    throw new KryoError("option", `--${option} takes ${wanted}, not ${quote(String(value))}.`);
  };
  if (options.long !== undefined && !LONG_FORMS.includes(options.long)) {
    refuse("long", options.long, LONG_FORMS.join(", "));
  }
  if (options.scala !== undefined && !SCALA_VERSIONS.includes(options.scala)) {
    refuse("scala", options.scala, SCALA_VERSIONS.join(" or "));
  }
  if (options.release !== undefined && !Number.isInteger(options.release)) {
    refuse("release", options.release, "a release of Java such as 17");
  }
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  for (const id of Object.values(options.id ?? {})) checkId(id);
  for (const type of Object.values(options.type ?? {})) {
    const isValid = type === "any" || type === "null" || parseExport(type);
    if (!isValid) refuse("type", type, "`null`, `any` or an export such as ./money.js#Money");
  }
  for (const spec of Object.values(options.serializer ?? {})) {
    const isValid = typeof spec === "string" ? KINDS.includes(spec) || parseExport(spec) : KINDS.includes(spec?.kind);
    const wanted = `${KINDS.join(", ")} or an export such as ./ports.js#MoneySerializer`;
    if (!isValid) refuse("serializer", typeof spec === "string" ? spec : JSON.stringify(spec), wanted);
    if (typeof spec !== "string") checkSerializer(spec, formatOf("skipUnknownTags" in spec ? "4" : "5"));
  }
}

/** A name with dots for its dollars, as sources spell nested classes. */
export function dotted(name: string): string {
  return name.replaceAll("$", ".");
}

/** Whether `given` is the name of a class, in full or by its last parts. */
export function isNamed(name: string, given: string): boolean {
  return `.${dotted(name)}`.endsWith(`.${dotted(given)}`);
}

/** An option that maps classes to values, and knows which of them were never asked for. */
export class ByClass<T> {
  private readonly values: ReadonlyMap<string, T>;
  private readonly used = new Set<string>();

  constructor(values: Readonly<Record<string, T>> = {}) {
    this.values = new Map(Object.entries(values));
  }

  get(name: string): T | undefined {
    const key = this.values.has(name) ? name : dotted(name);
    if (this.values.has(key)) this.used.add(key);
    return this.values.get(key);
  }

  /** Whether `name` is spelled out, or is the binary name that the usual capitals suggest. */
  names(name: string): boolean {
    return this.values.has(name) || (this.values.has(dotted(name)) && /\.\p{Lu}[^.]*$/u.test(name));
  }

  unused(): string[] {
    return [...this.values.keys()].filter((key) => !this.used.has(key));
  }
}
