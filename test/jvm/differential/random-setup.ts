import { type ClassModel, type FieldModel, fieldsOf, isStored, isSubclass, type ObjectSerializer } from "./model.js";
import type { Random } from "./random.js";
import { objectSerializers } from "./random-classes.js";
import type { Features } from "./release.js";

/** A serializer with its settings, in the form that kryo-ts takes. */
export interface SerializerSetup {
  kind: ObjectSerializer | "record" | "enumName";
  [setting: string]: string | number | boolean;
}

/** How both sides configure Kryo for one case. An absent option has the release's default. */
export interface Setup {
  options: {
    version: string;
    references?: boolean;
    optimizedGenerics?: boolean;
    registrationRequired: boolean;
    defaultSerializer: SerializerSetup;
    context: string[];
    io?: "bytebuffer" | "unsafe";
    byteOrder?: "big" | "little";
    variableLengthEncoding?: boolean;
  };
  /** Calls of `addDefaultSerializer`. */
  defaults: { name: string; serializer: SerializerSetup }[];
  /** Calls of `register`, in order. */
  registrations: { name: string; id?: number; serializer?: SerializerSetup }[];
}

const withoutUndefined = <T extends object>(object: T): T =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;

/** All but the registrations of JDK classes, which depend on the value: see {@link registerOthers}. */
export function randomSetup(random: Random, version: string, features: Features, classes: ClassModel[]): Setup {
  const { since, modern } = features;
  const sometimes = <T>(percent: number, ...choices: T[]) =>
    random.chance(percent) ? random.pick(choices) : undefined;
  const shadows = classes.some((model) => model.fields.some(({ name, property }) => name !== property));
  // The tagged serializer of 2.23.0 fails on any field without a tag.
  const canTag = version !== "2.23.0" || classes.every(({ fields }) => fields.every(({ tag }) => tag !== undefined));
  const kinds = objectSerializers(features).filter((kind) => canTag || kind !== "tagged");
  const serializer = (): SerializerSetup => {
    const kind = random.pick(["field" as const, ...kinds]);
    const framed = modern && (kind === "tagged" || kind === "compatible");
    const chunked = framed ? sometimes(50, true) : undefined;
    return withoutUndefined({
      kind,
      chunked,
      chunkSize: chunked && sometimes(50, 16, 50, 200),
      readUnknown: framed ? sometimes(60, true, false) : undefined,
      skipUnknownTags: features.annexed && kind === "tagged" ? sometimes(30, true) : undefined,
      compatible: kind === "version" ? sometimes(30, false) : undefined,
      fixedFieldTypes: sometimes(8, true),
      fieldsCanBeNull: sometimes(8, false),
      variableLengthEncoding: modern ? sometimes(15, false) : undefined,
      extendedFieldNames: since("4") ? sometimes(shadows ? 90 : 10, true) : undefined,
    }) as SerializerSetup;
  };
  const ownSerializer = ({ kind }: ClassModel): SerializerSetup | undefined => {
    if (kind === "class") return serializer();
    if (kind === "record" && since("5.2.0")) return { kind, fixedFieldTypes: true };
    return kind === "enum" && since("3.0.3") ? { kind: "enumName" } : undefined;
  };

  const io = since("2.22") ? sometimes(30, "bytebuffer" as const, "unsafe" as const) : undefined;
  // Before Kryo 4, unsafe streams garble their long varints.
  const hasSwitch = modern || io === "bytebuffer" || (io === "unsafe" && since("4"));
  const registrationRequired = random.chance(20);
  const share = registrationRequired ? 100 : random.pick([0, 50, 100]);
  const bases = classes.filter(({ kind }) => kind === "class");
  return {
    options: withoutUndefined({
      version,
      references: sometimes(60, true, false),
      optimizedGenerics: since("4") ? sometimes(35, !modern, !modern, modern) : undefined,
      registrationRequired,
      defaultSerializer: serializer(),
      context: ["audit", "debug"].filter(() => random.chance(50)),
      io,
      byteOrder: io === "bytebuffer" && !modern ? sometimes(50, "big" as const, "little" as const) : undefined,
      variableLengthEncoding: hasSwitch ? sometimes(30, true, false) : undefined,
    }),
    defaults: random.chance(8) ? [{ name: random.pick(bases).name, serializer: { kind: random.pick(kinds) } }] : [],
    registrations: classes
      .filter(() => random.chance(share))
      .map((model) => ({ name: model.name, serializer: random.chance(15) ? ownSerializer(model) : undefined })),
  };
}

/** Registers some or all of the other classes that Java may ask for, and gives some registrations an id. */
export function registerOthers(random: Random, setup: Setup, names: Iterable<string>): void {
  const share = setup.options.registrationRequired ? 100 : random.pick([0, 0, 50]);
  const others = [...names].filter(() => random.chance(share)).map((name) => ({ name }));
  const numbered = random.pick([0, 0, 30, 100]);
  setup.registrations = random.shuffled([...setup.registrations, ...others]).map((registration, index, all) => {
    // Above every id that is given out unasked.
    const id = random.pick([10, 130, 20_000]) + 2 * all.length * random.pick([1, 1, 2]) + index;
    const isFree = !all.some((other) => other.id === id);
    return Object.assign(registration, isFree && random.chance(numbered) ? { id } : {});
  });
}

/** The serializer that Java uses for a user's class. */
export function serializerOf(
  { options, defaults, registrations }: Setup,
  model: ClassModel,
  classes: ClassModel[],
): SerializerSetup {
  const covers = (name: string) => classes.some((base) => base.name === name && isSubclass(model, base));
  return (
    registrations.find(({ name }) => name === model.name)?.serializer ??
    (model.kind === "record" ? { kind: "record" } : undefined) ??
    (model.serializer && { kind: model.serializer }) ??
    defaults.find(({ name }) => covers(name))?.serializer ??
    options.defaultSerializer
  );
}

/** The fields that reach the bytes. */
export function writtenFields({ options }: Setup, model: ClassModel, { kind }: SerializerSetup): FieldModel[] {
  return fieldsOf(model)
    .filter((field) => isStored(field) && (!field.optional || options.context.includes(field.optional)))
    .filter(({ tag, deprecated }) => kind !== "tagged" || (tag !== undefined && !deprecated));
}
