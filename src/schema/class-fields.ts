import { describe, KryoError } from "../errors.js";
import { DATE_TYPE } from "./date.js";
import { classOfPrototype, DeclaredClass } from "./declared-class.js";
import { type Field, type FieldAccess, fieldLabel, put, type RecordedField } from "./field.js";
import type { Constructor } from "./java-class.js";
import { BOOLEAN, DOUBLE, isInt, LONG, STRING } from "./primitives.js";
import { registry } from "./registry.js";
import { rawType, Type, type TypeLike, toType } from "./type.js";

interface Resolved {
  revision: number;
  metadata: unknown;
  readonly inherited: readonly Field[];
  readonly recorded: readonly [string, RecordedField][];
  readonly fields: readonly Field[];
}

const cache = new WeakMap<DeclaredClass, Resolved>();
const NO_FIELDS: readonly Field[] = [];

/** All fields of a class in the order of their declaration, those of its base classes first. */
export function fieldsOf(javaClass: DeclaredClass): readonly Field[] {
  const cached = cache.get(javaClass);
  const metadata = javaClass.valueClass[Symbol.metadata];
  if (cached?.revision === registry.revision && cached.metadata === metadata) return cached.fields;
  const { superclass, records, recordedFields } = javaClass;
  const inherited = superclass ? fieldsOf(superclass) : NO_FIELDS;
  const recorded = [...new Map([...records.flatMap(({ fields }) => [...fields]), ...recordedFields])];
  const isUnchanged =
    cached?.inherited === inherited &&
    cached.recorded.length === recorded.length &&
    cached.recorded.every(([, field], index) => field === recorded[index]?.[1]);
  const fields = isUnchanged ? cached.fields : joined(inherited, ownFields(javaClass, recorded));
  cache.set(javaClass, { revision: registry.revision, metadata, inherited, recorded, fields });
  return fields;
}

function joined(inherited: readonly Field[], own: readonly Field[]): Field[] {
  for (const field of own) {
    const twin = inherited.find(({ property }) => property === field.property && !property.startsWith("#"));
    if (twin) {
      throw new KryoError(
        "schema",
        `${fieldLabel(field)} and ${fieldLabel(twin)} are one property. Decorate it once, or if Java's subclass ` +
          `shadows the field, give it another property and the option { name: "${twin.name}" }.`,
      );
    }
  }
  return [...inherited, ...own];
}

/** Keeps clear of what all objects inherit, such as `__proto__`, whose setter would change the prototype. */
const ownAccess = (property: string): FieldAccess => ({
  get: (object) => Object.getOwnPropertyDescriptor(object, property)?.value,
  set: (object, value) => put(object, property, value),
});

function ownFields(owner: DeclaredClass, recorded: Resolved["recorded"]): Field[] {
  const { simpleName } = owner;
  return recorded.map(([property, field]) => {
    const label = `${simpleName}.${property}`;
    for (const number of [field.tag, field.since]) {
      if (number !== undefined && !isInt(number)) {
        throw new KryoError("schema", `The tag or version of ${label} is ${describe(number)}. Use a whole number.`);
      }
    }
    return Object.assign({}, field, {
      owner,
      property,
      name: field.name ?? (property.startsWith("#") ? property.slice(1) : property),
      type: field.type === undefined ? inferredType(field, label) : labelled(field.type, label),
      access:
        property === "__proto__" || (owner.plain && property in Object.prototype) ? ownAccess(property) : field.access,
    });
  });
}

/** A type that names its field if it turns out to be wrong, which is known only at its first use. */
function labelled(declared: TypeLike, label: string): Type {
  if (declared instanceof Type && declared.isSimple) return declared;
  return new Type(() => {
    try {
      const type = toType(declared);
      // The key resolves the generic arguments too.
      void type.key;
      return type.parts;
    } catch (error) {
      const reason =
        error instanceof KryoError ? error.reason : `${error}. Use the class only after its module has loaded.`;
      throw new KryoError("schema", `The type of ${label} is wrong. ${reason}`, { cause: error });
    }
  });
}

/** What tells the fields of two classes apart, by names alone. */
export function summaryOfFields(javaClass: DeclaredClass): unknown {
  const summary = ({ javaClass, args, parts }: Type): unknown => [javaClass.name, parts.primitive, args.map(summary)];
  return fieldsOf(javaClass).map(({ property, tag, type }) => [property, tag, summary(toType(type))]);
}

const INFERRED = new Map<unknown, Type>([
  [Number, new Type({ javaClass: DOUBLE, primitive: true })],
  [Boolean, new Type({ javaClass: BOOLEAN, primitive: true })],
  [BigInt, new Type({ javaClass: LONG, primitive: true })],
  [String, rawType(STRING)],
  [Date, DATE_TYPE],
]);

const SUGGESTED = new Map<unknown, string>([
  [Array, "t.list(t.string)"],
  [Set, "t.set(t.string)"],
  [Map, "t.map(t.string, t.int)"],
]);

function inferredType({ designType, tag }: RecordedField, label: string): Type {
  const simple = INFERRED.get(designType);
  if (simple) return simple;
  const prototype: object | undefined = (designType as Constructor | undefined)?.prototype;
  const known = prototype && !SUGGESTED.has(designType) ? classOfPrototype(prototype) : undefined;
  if (known && (!(known instanceof DeclaredClass) || known.declared)) return rawType(known);
  const example = SUGGESTED.get(designType) ?? "t.string";
  throw new KryoError(
    "schema",
    `${label} has no type. Give it one, as in ${tag === undefined ? `@Field(${example})` : `@Tag(${tag}, ${example})`}; ` +
      "a number is t.double, and a class t.ref(() => TheClass).",
  );
}
