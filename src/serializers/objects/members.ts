// The kind of slot that each field of an object gets.
import { KryoError } from "../../errors.js";
import { type Declaration, type MemberBinding, MemberBindings } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import type { KnownType } from "../../graph/generics.js";
import { nullRefused } from "../../graph/null-refused.js";
import { andThen } from "../../graph/pending.js";
import { around, converted, newSlot, type Slot } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import { fieldType, substitute } from "../../schema/arguments.js";
import { ArrayClass, arrayOf } from "../../schema/array-class.js";
import { type Field, fieldLabel } from "../../schema/field.js";
import type { JavaClass } from "../../schema/java-class.js";
import { AS_NUMBER } from "../../schema/long-forms.js";
import { BOOLEAN, STRING } from "../../schema/primitives.js";
import type { SerializerSpec } from "../../schema/serializer.js";
import { Type, type TypeLike, toType } from "../../schema/type.js";
import { settingGenerics } from "../leftovers.js";
import { checkedAgainst, onlyNull } from "../misread.js";
import { isBuiltIn } from "../options.js";
import { NUMBER_LONGS, scalarSlot } from "../scalars.js";
import { orderedFields } from "./fields.js";
import { chunkedSlot, withClass } from "./framing.js";
import type { CachedField, Owner } from "./layout.js";
import { valueCheck } from "./lifecycle.js";

export function cachedFields(owner: Owner): CachedField[] {
  const { engine, javaClass, options } = owner;
  return orderedFields(javaClass, options, engine.settings).map(({ field, name }) => {
    const isAnnexed = options.kind === "tagged" && field.annexed === true && engine.settings.format.annexesTags;
    const isErased = options.kind === "record" || options.kind === "bean";
    const declared = fieldType(owner.type, field);
    const { optional, primitive, primitiveIfTagged } = declared.parts;
    const isOmissible = options.kind === "tagged" && (optional === true || engine.settings.keepUndefined);
    // Being left out says undefined, so null can stay null and a primitive needs no wrapper.
    const type =
      isOmissible && optional
        ? new Type({ ...declared.parts, optional: false, primitive: primitive || primitiveIfTagged })
        : declared;
    const slot = isErased ? componentSlot(owner, field, type) : fieldSlot(owner, field, type);
    const check = valueCheck(owner, type, isOmissible);
    const framed = options.chunked || isAnnexed ? chunkedSlot(slot, options.chunkSize) : slot;
    return { field, name, type, isOmissible, check, slot: engine.labelled(framed, field.property) };
  });
}

function fieldSlot(owner: Owner, field: Field, declared: Type): Slot {
  const { engine, scope, options } = owner;
  const { references, trackStrings, format } = engine.settings;
  const { bind } = field;
  if (declared.parts.primitive) {
    const slot = primitiveSlot(owner, field, declared);
    return options.readUnknown ? withClass(engine, declared.javaClass, slot) : slot;
  }
  const known = scope.typeOf(field);
  const bound = bind?.valueClass && toType(bind.valueClass).chosenClass;
  // Kryo 5's @Bind always says whether null is allowed, and so overrides the other settings.
  const canBeNull = bind?.canBeNull ?? (bind && format.generics === "nested" ? true : undefined);
  const refusesNull = field.notNull === true && canBeNull === undefined;
  // Java has a shortcut for strings that are not tracked, which ignores what the field binds.
  const isPlainString = known.javaClass === STRING && !(references && trackStrings);
  const fixed = options.readUnknown ? undefined : (bound ?? fixedClass(owner, field, known));
  const type = bound
    ? new Type({ ...declared.parts, implementation: bound })
    : checkedAgainst(declared, fixed?.final ? fixed : undefined);
  if (isPlainString && !options.readUnknown) {
    return guarded(converted(scalarSlot(STRING, "fixed"), engine.converter(type)), refusesNull, type);
  }
  const serializer = isPlainString ? undefined : boundSerializer(owner, field);
  const declaration: Declaration = { type, generics: scope.reaching(known), serializer, untracked: isPlainString };
  const slot = fixed
    ? fixedSlot(engine, declaration, fixed, canBeNull ?? (options.fieldsCanBeNull && !refusesNull))
    : guarded(engine.open(declaration), refusesNull, type);
  return settingGenerics(engine, slot, declaration, fixed);
}

/** Java makes an instance of the very class that a slot is fixed to, so an abstract one needs a user's serializer. */
function fixedSlot(engine: Engine, declaration: Declaration, fixed: JavaClass, nullable: boolean): Slot {
  const { type, generics, serializer = engine.setup.table.serializerOf(fixed) } = declaration;
  const isUsers = serializer !== undefined && !(serializer instanceof MemberBindings) && !isBuiltIn(serializer);
  if (!fixed.abstract || isUsers || fixed.definition.defaultSerializer)
    return engine.closed(declaration, fixed, nullable);
  const reason =
    `Java cannot read a field whose type is fixed to ${fixed.name}. ` +
    "Declare a concrete class on both sides, or do without fixedFieldTypes, which records have in Kryo 5.1.";
  // Null is the same byte whatever the class.
  return engine.closed({ type: onlyNull(type, reason), generics }, BOOLEAN, nullable);
}

function primitiveSlot({ engine, options }: Owner, { bind }: Field, type: Type): Slot {
  const { parts } = type;
  const variable = bind ? bind.variableLengthEncoding !== false : options.variableLengthEncoding;
  const width = engine.settings.format.fieldsFollowStream ? "stream" : variable ? "variable" : "fixed";
  if (parts.conversion === AS_NUMBER) return NUMBER_LONGS[width];
  return converted(scalarSlot(parts.javaClass, width), engine.converter(type));
}

/** The class that a field's values all have, and that is therefore not written. */
function fixedClass({ engine, scope, options }: Owner, field: Field, known: KnownType): JavaClass | undefined {
  const erased = toType(field.type).javaClass;
  const declared = known.javaClass ?? erased;
  if (declared.final || options.fixedFieldTypes) return declared;
  const resolved = scope.generics.resolve(known);
  if (!resolved?.final) return undefined;
  return erased instanceof ArrayClass && engine.settings.format.resolvesArrays ? arrayOf(resolved) : resolved;
}

/** Records and beans go by the erased types of their components, and know no annotations. */
function componentSlot({ engine, scope, options }: Owner, field: Field, type: Type): Slot {
  const declaration = { type, generics: scope.generics };
  const erased = toType(field.type).javaClass;
  // A bean's primitive has a null marker, although it cannot be null.
  if (type.parts.primitive && options.kind === "bean")
    return neverNull(engine.closed(declaration, erased, true), erased);
  if (erased.final) return engine.closed(declaration, erased, !type.parts.primitive);
  return options.fixedFieldTypes ? fixedSlot(engine, declaration, erased, true) : engine.open(declaration);
}

/** Java lets null into some fields that are `@NotNull`. Refusing it changes no byte. */
function guarded(slot: Slot, refusesNull: boolean, { javaClass }: Type): Slot {
  return refusesNull ? newSlot({ ...slot, refusesNull: javaClass }) : slot;
}

function neverNull(slot: Slot, javaClass: JavaClass): Slot {
  const check = (value: unknown): unknown => {
    if (value === null || value === undefined) throw nullRefused(javaClass);
    return value;
  };
  return around(slot, {
    write: (output, value) => writeSlot(slot, output, check(value)),
    read: (input) => andThen(readSlot(slot, input), check, undefined),
  });
}

/** Java makes a serializer for each field that binds one, which matters to those that keep state in the graph. */
function boundSerializer({ engine, javaClass }: Owner, field: Field): Declaration["serializer"] {
  const { bind, bindCollection: list, bindMap: map } = field;
  const choices = [bind?.serializer, list, map].filter((choice) => choice !== undefined);
  if (choices.length === 0) return undefined;
  if (choices.length > 1) {
    throw new KryoError("schema", `${fieldLabel(field)} binds more than one serializer. Keep one, as Java requires.`);
  }
  return engine.once(`bound ${field.owner.uid} ${javaClass.uid} ${field.property}`, () => {
    if (list) return new MemberBindings([member(list.elementClass, list.elementSerializer, list.elementsCanBeNull)]);
    if (!map) return ownCopy(bind?.serializer);
    return new MemberBindings([
      member(map.keyClass, map.keySerializer, map.keysCanBeNull),
      member(map.valueClass, map.valueSerializer, map.valuesCanBeNull),
    ]);
  });
}

function member(type: TypeLike | undefined, serializer: SerializerSpec | undefined, nullable = true): MemberBinding {
  return { type: type && substitute(toType(type)), serializer: ownCopy(serializer), nullable };
}

function ownCopy(spec: SerializerSpec | undefined): SerializerSpec | undefined {
  if (spec === undefined || !isBuiltIn(spec)) return spec;
  return typeof spec === "string" ? { kind: spec } : { ...spec };
}
