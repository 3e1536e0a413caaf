import { describe, KryoError } from "../errors.js";
import type { Format } from "../format.js";
import { checkOptionNames } from "../schema/define-class.js";
import type { SerializerKind, SerializerOptions, SerializerSpec } from "../schema/serializer.js";

/** A built-in serializer's settings with Java's defaults filled in. */
export type ResolvedOptions = Readonly<Required<SerializerOptions>>;

type Option = Exclude<keyof SerializerOptions, "kind">;
/** The first release that has something, and the first that has it no more. */
type Span = readonly [since: number, until?: number];

const ALWAYS: Span = [0];
const KRYO_5: Span = [50000];

const FIELD_OPTIONS = {
  fixedFieldTypes: ALWAYS,
  fieldsCanBeNull: ALWAYS,
  variableLengthEncoding: KRYO_5,
  extendedFieldNames: [40000],
} as const;
const FRAMING_OPTIONS = { chunked: KRYO_5, chunkSize: KRYO_5, readUnknown: KRYO_5 };

const KINDS: Record<SerializerKind, readonly [Span, Partial<Record<Option, Span>>]> = {
  field: [ALWAYS, FIELD_OPTIONS],
  tagged: [ALWAYS, { ...FIELD_OPTIONS, ...FRAMING_OPTIONS, skipUnknownTags: [40001, 50000] }],
  compatible: [ALWAYS, { ...FIELD_OPTIONS, ...FRAMING_OPTIONS }],
  version: [[30001], { ...FIELD_OPTIONS, compatible: ALWAYS }],
  record: [[50100], { fixedFieldTypes: [50200] }],
  self: [ALWAYS, {}],
  enumName: [[30003], {}],
  default: [ALWAYS, {}],
};

/** Whether a serializer is named by its kind, and is not a user's. */
export function isBuiltIn(spec: SerializerSpec): spec is SerializerKind | SerializerOptions {
  return (
    typeof spec === "string" || (typeof spec === "object" && spec !== null && !("write" in spec || "wrapped" in spec))
  );
}

/** Refuses what is no serializer, and a kind or option that the release lacks. */
export function checkSerializer(spec: SerializerSpec | undefined, format: Format): void {
  if (spec === undefined || typeof spec === "function") return;
  if (isBuiltIn(spec)) return void resolveOptions(spec, format);
  if (typeof spec === "object" && spec !== null && ("wrapped" in spec || typeof spec.read === "function")) return;
  throw new KryoError(
    "option",
    `A serializer is a kind such as "tagged", or has write and read; not ${describe(spec)}.`,
  );
}

const byKind = new Map<string, ResolvedOptions>();

export function resolveOptions(spec: SerializerKind | SerializerOptions, format: Format): ResolvedOptions {
  if (typeof spec !== "string") return checkedOptions(spec, format);
  const key = `${spec} ${format.version}`;
  const options = byKind.get(key) ?? checkedOptions({ kind: spec }, format);
  byKind.set(key, options);
  return options;
}

function checkedOptions({ kind, ...rest }: SerializerOptions, format: Format): ResolvedOptions {
  if (!Object.hasOwn(KINDS, kind)) {
    throw new KryoError(
      "option",
      `The serializer's kind is ${describe(kind)}. Use one of ${Object.keys(KINDS).join(", ")}.`,
    );
  }
  const [span, known] = KINDS[kind];
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  checkOptionNames(Object.fromEntries(given), ["kind", ...Object.keys(known)].join(" "), `The ${kind} serializer`);
  checkSpan(span, format, `no ${kind} serializer`);
  for (const [name, value] of given) {
    checkSpan(known[name as Option] as Span, format, `no option "${name}" for the ${kind} serializer`);
    const isSize = name === "chunkSize";
    if (isSize ? Number.isInteger(value) && Number(value) > 0 && Number(value) <= 2 ** 30 : typeof value === "boolean")
      continue;
    throw new KryoError(
      "option",
      `${name} is ${describe(value)}. Use ${isSize ? "a whole number of bytes" : "true or false"}.`,
    );
  }
  const modern = format.release >= KRYO_5[0];
  return {
    kind,
    chunked: kind === "compatible" && !modern,
    chunkSize: 1024,
    readUnknown: kind === "compatible" && modern,
    skipUnknownTags: false,
    fixedFieldTypes: kind === "record" && !format.opensRecords,
    fieldsCanBeNull: true,
    variableLengthEncoding: true,
    extendedFieldNames: false,
    compatible: true,
    ...Object.fromEntries(given),
  };
}

function checkSpan([since, until = Number.POSITIVE_INFINITY]: Span, { release, version }: Format, lack: string): void {
  if (release >= since && release < until) return;
  throw new KryoError("option", `Kryo ${version} has ${lack}. Leave it out, or set the version that Java uses.`);
}
