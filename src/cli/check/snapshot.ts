// All that decides the bytes of a set of classes, as plain JSON.

import {
  ArrayClass,
  DeclaredClass,
  EnumClass,
  type Field,
  type JavaClass,
  PrimitiveClass,
  registry,
  type SerializerSpec,
  Type,
  type TypeLike,
  toType,
  UnionClass,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import {
  checkTags,
  classTableOf,
  fieldsFor,
  isBuiltIn,
  resolveOptions,
  serializerOf,
  settingsOf,
  usualSerializer,
} from "../../internal.js";
import type { Kryo } from "../../kryo.js";

/** The layout of the file. */
export const SNAPSHOT_FORMAT = 1;

export interface Snapshot {
  readonly kryoSnapshot: number;
  readonly options: Readonly<Record<string, unknown>>;
  /** By Java name. */
  readonly classes: Readonly<Record<string, ClassRecord>>;
}

export interface ClassRecord {
  readonly id?: number | undefined;
  /** A kind with its unusual settings, as `--default-serializer` takes it, or `custom`. */
  readonly serializer?: string | undefined;
  readonly final?: true | undefined;
  readonly abstract?: true | undefined;
  readonly supertypes?: readonly string[] | undefined;
  readonly constants?: readonly string[] | undefined;
  /** In the order of their names. */
  readonly fields?: readonly FieldRecord[] | undefined;
}

export interface FieldRecord {
  readonly name: string;
  /** As Java spells it. */
  readonly type: string;
  readonly tag?: number | undefined;
  readonly since?: number | undefined;
  readonly deprecated?: true | undefined;
  /** The annotations that change its bytes. */
  readonly encoding?: string | undefined;
  /** The values of its enums by value, and the members of its unions. */
  readonly choices?: readonly string[] | undefined;
  /** The parts of its type that refuse null. */
  readonly nonNull?: readonly string[] | undefined;
}

const byName = (a: { name: string }, b: { name: string }): number => Number(a.name > b.name) - Number(a.name < b.name);

export function takeSnapshot(kryo: Kryo): Snapshot {
  const [table, settings] = [classTableOf(kryo), settingsOf(kryo)];
  const { references, optimizedGenerics, format } = settings;
  const { io, variableLengthEncoding } = kryo.streamOptions;
  // That of a standard stream follows from the release.
  const byteOrder = io === "standard" ? undefined : kryo.streamOptions.byteOrder;
  const options = { version: format.version, references, optimizedGenerics, io, byteOrder, variableLengthEncoding };
  const classes = [...new Set([...registry.declared(), ...table.registered()])].sort(byName);
  const records = classes.map((javaClass) => {
    try {
      return [javaClass.name, recordOf(kryo, javaClass)];
    } catch (error) {
      throw error instanceof KryoError ? new KryoError(error.code, error.reason, { path: javaClass.name }) : error;
    }
  });
  // This drops what is undefined.
  return JSON.parse(JSON.stringify({ kryoSnapshot: SNAPSHOT_FORMAT, options, classes: Object.fromEntries(records) }));
}

function recordOf(kryo: Kryo, javaClass: JavaClass): ClassRecord {
  const [table, settings] = [classTableOf(kryo), settingsOf(kryo)];
  const id = table.idOf(javaClass);
  const chosen = serializerOf(kryo, javaClass);
  if (javaClass.definition.placeholder) return { id };
  if (!registry.withName(javaClass.name).includes(javaClass))
    return { id, serializer: serializerText(kryo, table.serializerOf(javaClass)) };
  if (javaClass instanceof DeclaredClass) checkTags(javaClass);
  const usual = usualSerializer(javaClass, settings);
  const serializer = javaClass.abstract
    ? undefined
    : serializerText(kryo, chosen ?? (javaClass.kind === "object" ? usual : undefined));
  let spec = chosen ?? usual;
  while (typeof spec === "object" && "wrapped" in spec && spec.wrapped) spec = spec.wrapped;
  // Nothing is known of what a user's serializer leaves out.
  const layout = resolveOptions(isBuiltIn(spec) && javaClass.kind === "object" ? spec : "bean", kryo.format);
  const written = javaClass instanceof DeclaredClass ? fieldsFor(javaClass, layout, settings) : [];
  const fields = written.map((field) => fieldRecord(kryo, field, serializer ?? ""));
  const supertypes = [...new Set(ancestorsOf(javaClass))].sort();
  return {
    id,
    serializer,
    final: javaClass.final || undefined,
    abstract: javaClass.abstract || undefined,
    supertypes: supertypes.length > 0 ? supertypes : undefined,
    constants: javaClass instanceof EnumClass ? javaClass.constants.map(({ name }) => name) : undefined,
    fields: javaClass instanceof DeclaredClass && !javaClass.abstract ? fields.sort(byName) : undefined,
  };
}

/** Each with the generic arguments that it is given. */
function ancestorsOf(javaClass: JavaClass): string[] {
  const args = argumentsText(javaClass.superArguments);
  return javaClass.supertypes.flatMap((parent, index) => [
    parent.name + (index === 0 ? args : ""),
    ...ancestorsOf(parent),
  ]);
}

function fieldRecord(kryo: Kryo, field: Field, serializer: string): FieldRecord {
  const { name, owner, tag, since, deprecated, notNull, annexed, bind, bindCollection, bindMap } = field;
  const bound = Object.entries({ ...bind, ...bindCollection, ...bindMap }).filter(([, value]) => value !== undefined);
  const marks = bound.map(([key, value]) => {
    if (/class$/i.test(key)) return `${key}=${typeText(toType(value as TypeLike))}`;
    return `${key}=${/serializer$/i.test(key) ? serializerText(kryo, value as SerializerSpec) : value}`;
  });
  const encoding = [notNull && "notNull", annexed && "annexed", ...marks.sort()].filter(Boolean).join(" ");
  const type = toType(field.type);
  const isPrimitive = type.parts.primitiveIfTagged && serializer.includes("tagged");
  const parts = [...partsOf(type, "the field")];
  const choices = parts.flatMap(([, part]) => choicesOf(part));
  const nonNull = parts.flatMap(([place, part]) => (part.parts.nonNull && !part.parts.primitive ? place : []));
  return {
    name: serializer.includes("extendedFieldNames") ? `${owner.simpleName}.${name}` : name,
    type: typeText(isPrimitive ? new Type({ ...type.parts, primitive: true }) : type),
    tag,
    since: since || undefined,
    deprecated: deprecated || undefined,
    encoding: encoding || undefined,
    choices: choices.length > 0 ? choices : undefined,
    nonNull: nonNull.length > 0 ? nonNull : undefined,
  };
}

/** A type and all those inside it, each with its place. */
function* partsOf(type: Type, place: string): Generator<[string, Type]> {
  const { component } = type.parts;
  const inner = component ? [component] : type.args;
  yield [place, type];
  for (const [index, part] of inner.entries())
    yield* partsOf(part, `the ${inner.length === 1 ? "elements" : index === 0 ? "keys" : "values"} of ${place}`);
}

function choicesOf({ javaClass, parts }: Type): string[] {
  if (javaClass instanceof UnionClass) return [...javaClass.members].map(([label, { name }]) => `${label}=${name}`);
  return parts.conversion?.values?.map((value) => JSON.stringify(value)) ?? [];
}

function typeText({ parts, args }: Type): string {
  const { javaClass, primitive, component, variable, wildcard } = parts;
  let text = javaClass.name + argumentsText(args);
  if (javaClass instanceof ArrayClass) text = component ? `${typeText(component)}[]` : arrayText(javaClass);
  else if (primitive && javaClass instanceof PrimitiveClass) text = javaClass.primitiveName;
  if (variable !== undefined) text = `${variable} extends ${text}`;
  return wildcard ? `? ${wildcard} ${text}` : text;
}

/** As a generic argument, a primitive type stands for its wrapper. */
function argumentsText(args: readonly Type[]): string {
  const texts = args.map((arg) => (arg.parts.primitive ? arg.javaClass.name : typeText(arg)));
  return args.length > 0 ? `<${texts.join(", ")}>` : "";
}

const arrayText = (array: ArrayClass): string => (array.primitive ? array.simpleName : `${array.component.name}[]`);

function serializerText(kryo: Kryo, spec: SerializerSpec | undefined): string | undefined {
  if (spec === undefined) return undefined;
  if (!isBuiltIn(spec))
    return "wrapped" in spec ? `wrapped ${serializerText(kryo, spec.wrapped) ?? "default"}` : "custom";
  const { kind, chunkSize: _anySizeReads, ...settings } = resolveOptions(spec, kryo.format);
  const usual: Record<string, unknown> = resolveOptions(kind, kryo.format);
  const unusual = Object.entries(settings).filter(([name, value]) => value !== usual[name]);
  return [kind, ...unusual.map(([name, on]) => (on ? name : `${name}=false`))].join();
}
