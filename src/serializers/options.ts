import { describe, KryoError } from "../errors.js";
import type { Feature, Format } from "../format.js";
import { checkOptionNames } from "../schema/define-class.js";
import type { SerializerKind, SerializerOptions, SerializerSpec } from "../schema/serializer.js";

/** A built-in serializer's settings with Java's defaults filled in. */
export type ResolvedOptions = Readonly<Required<SerializerOptions>>;

type Option = Exclude<keyof SerializerOptions, "kind">;
/** Whether a release has something. */
type Offer = (format: Format) => boolean;

const always: Offer = () => true;
const offer =
  (feature: Feature): Offer =>
  ({ offers }) =>
    offers[feature];

const FIELD_OPTIONS = {
  fixedFieldTypes: always,
  fieldsCanBeNull: always,
  variableLengthEncoding: offer("fixedWidthFields"),
  extendedFieldNames: offer("extendedFieldNames"),
  ignoreSyntheticFields: always,
  serializeTransient: offer("serializeTransient"),
};
const FRAMING_OPTIONS = { chunked: offer("framing"), chunkSize: offer("framing"), readUnknown: offer("framing") };

const KINDS: Record<SerializerKind, readonly [Offer, Partial<Record<Option, Offer>>]> = {
  field: [always, FIELD_OPTIONS],
  tagged: [always, { ...FIELD_OPTIONS, ...FRAMING_OPTIONS, skipUnknownTags: ({ annexesTags }) => annexesTags }],
  compatible: [always, { ...FIELD_OPTIONS, ...FRAMING_OPTIONS }],
  version: [offer("versionSerializer"), { ...FIELD_OPTIONS, compatible: always }],
  record: [offer("recordSerializer"), { fixedFieldTypes: ({ opensRecords }) => opensRecords }],
  bean: [always, {}],
  self: [always, {}],
  enumName: [offer("enumNameSerializer"), {}],
  default: [always, {}],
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
  const [isOffered, known] = KINDS[kind];
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  checkOptionNames(Object.fromEntries(given), ["kind", ...Object.keys(known)].join(" "), `The ${kind} serializer`);
  checkOffer(isOffered, format, `no ${kind} serializer`);
  for (const [name, value] of given) {
    checkOffer(known[name as Option] as Offer, format, `no option "${name}" for the ${kind} serializer`);
    const isSize = name === "chunkSize";
    if (isSize ? Number.isInteger(value) && Number(value) > 0 && Number(value) <= 2 ** 30 : typeof value === "boolean")
      continue;
    throw new KryoError(
      "option",
      `${name} is ${describe(value)}. Use ${isSize ? "a whole number of bytes" : "true or false"}.`,
    );
  }
  return {
    kind,
    chunked: kind === "compatible" && format.chunksCompatibleFields,
    chunkSize: 1024,
    readUnknown: kind === "compatible" && !format.chunksCompatibleFields,
    skipUnknownTags: false,
    fixedFieldTypes: kind === "record" && !format.opensRecords,
    fieldsCanBeNull: true,
    variableLengthEncoding: true,
    extendedFieldNames: false,
    ignoreSyntheticFields: true,
    serializeTransient: false,
    compatible: true,
    ...Object.fromEntries(given),
  };
}

function checkOffer(isOffered: Offer, format: Format, lack: string): void {
  if (isOffered(format)) return;
  const { version } = format;
  throw new KryoError("option", `Kryo ${version} has ${lack}. Leave it out, or set the version that Java uses.`);
}
