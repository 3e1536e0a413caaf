import { KryoError, type KryoErrorCode } from "../errors.js";
import type { Format } from "../format.js";
import type { ClassTable } from "../graph/class-table.js";
import { type Declaration, MemberBindings } from "../graph/declaration.js";
import type { Engine } from "../graph/engine.js";
import { andThen } from "../graph/pending.js";
import type { BodySource } from "../graph/plan.js";
import { UNTRACKED } from "../graph/references.js";
import type { Settings } from "../graph/settings.js";
import { ArrayClass } from "../schema/array-class.js";
import { fieldsOf } from "../schema/class-fields.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { enumOf } from "../schema/enum-class.js";
import { type JavaClass, type StandIn, writesItself } from "../schema/java-class.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { rawType } from "../schema/type.js";
import { arraySource } from "./collections/arrays.js";
import { containerSource } from "./collections/index.js";
import { customSource, SELF, wrappedSource } from "./custom.js";
import { enumNameSource, ordinalSource } from "./enums.js";
import { withLeftovers } from "./leftovers.js";
import { objectSource } from "./objects/index.js";
import { keepingFields } from "./objects/lifecycle.js";
import { checkSerializer, isBuiltIn, resolveOptions } from "./options.js";
import { isViewed, viewSource } from "./plain/view.js";
import { scalarSource } from "./scalars.js";

/** The serializer of a class in a slot: the one that its slot binds, else its class's, else the usual one for its kind. */
export function bodyFor(engine: Engine, declaration: Declaration): BodySource {
  const sourceFor = (each: Declaration): BodySource => classSource(engine, each);
  return isViewed(declaration.type) ? viewSource(engine, declaration, sourceFor) : sourceFor(declaration);
}

function classSource(engine: Engine, declaration: Declaration): BodySource {
  const { javaClass } = declaration.type;
  const { serializer } = declaration;
  return withLeftovers(engine, declaration, (each) =>
    sourceOf(engine, each, serializer ?? chosenSerializer(engine.setup.table, javaClass, engine.settings.format)),
  );
}

/** The serializer that a class has, unless that is just the usual one for its kind. */
export function chosenSerializer(table: ClassTable, javaClass: JavaClass, format: Format): SerializerSpec | undefined {
  const chosen = table.serializerOf(javaClass);
  if (chosen !== undefined) return chosen;
  return writesItself(javaClass) ? "self" : javaClass.definition.defaultSerializer?.(format);
}

/** The serializer of an object's fields where none is chosen. */
export function usualSerializer(javaClass: JavaClass, { defaultSerializer }: Settings): SerializerSpec {
  const hasTags = javaClass instanceof DeclaredClass && fieldsOf(javaClass).some(({ tag }) => tag !== undefined);
  return defaultSerializer ?? (hasTags ? "tagged" : "field");
}

function sourceOf(engine: Engine, declaration: Declaration, given: Declaration["serializer"]): BodySource {
  if (given === undefined) return usualSource(engine, declaration);
  if (given instanceof MemberBindings) return containerSource(engine, declaration, given);
  const { javaClass } = declaration.type;
  const { format } = engine.settings;
  const spec = typeof given === "function" ? engine.setup.table.instanceOf(given, javaClass, engine.setup.kryo) : given;
  if (!isBuiltIn(spec)) {
    checkSerializer(spec, format);
    if (!("wrapped" in spec)) return customSource(engine, declaration, spec);
    const own =
      declaration.serializer === undefined
        ? javaClass.definition.defaultSerializer?.(format)
        : chosenSerializer(engine.setup.table, javaClass, engine.settings.format);
    return wrappedSource(
      engine,
      spec,
      sourceOf(engine, declaration, spec.wrapped ?? (own === given ? undefined : own)),
    );
  }
  const options = resolveOptions(spec, format);
  const enumClass = enumOf(javaClass);
  const { standIn } = javaClass.definition;
  if (options.kind === "self") return customSource(engine, declaration, SELF);
  if (options.kind === "default")
    return sourceOf(engine, declaration, javaClass.definition.defaultSerializer?.(format));
  if (options.kind === "enumName") {
    if (enumClass) return enumNameSource(engine, enumClass);
  } else if (javaClass instanceof DeclaredClass) return objectSource(engine, declaration, javaClass, options);
  else if (standIn && options.kind === "tagged") {
    return refusing(
      "unsupported",
      `${javaClass.name} has no tags, so Java would lose its value. Register a serializer for it on both sides.`,
    );
  } else if (standIn) return standInSource(engine, declaration, standIn(), spec);
  throw new KryoError(
    "schema",
    `The ${options.kind} serializer cannot write ${javaClass.name}. Choose another for it.`,
  );
}

function usualSource(engine: Engine, declaration: Declaration): BodySource {
  const { javaClass } = declaration.type;
  const { kind } = javaClass;
  const { format } = engine.settings;
  const enumClass = enumOf(javaClass);
  if (enumClass) return ordinalSource(enumClass);
  if (javaClass instanceof ArrayClass) return arraySource(engine, declaration, javaClass);
  if (kind === "primitive" || kind === "string") return scalarSource(javaClass, format);
  if (kind === "list" || kind === "set" || kind === "map") {
    const source = containerSource(engine, declaration, undefined);
    return javaClass instanceof DeclaredClass ? keepingFields(engine, javaClass, source) : source;
  }
  if (javaClass instanceof DeclaredClass || javaClass.definition.standIn)
    return sourceOf(engine, declaration, usualSerializer(javaClass, engine.settings));
  return refusing("wrong-type", `${javaClass.name} has no instances of its own. Name one of its subclasses.`);
}

/** Fails only at the first instance, since a field of such a class may always be null. */
function refusing(code: KryoErrorCode, reason: string): BodySource {
  return {
    acceptsNull: false,
    mayBeEmpty: false,
    create() {
      throw new KryoError(code, reason);
    },
  };
}

function standInSource(engine: Engine, declaration: Declaration, standIn: StandIn, spec: SerializerSpec): BodySource {
  const source = sourceOf(
    engine,
    { ...declaration, type: rawType(standIn.javaClass).of(...declaration.type.args) },
    spec,
  );
  const finish = (object: object | null, id: number): unknown =>
    engine.graph.references.announce(id, object && standIn.finish(object as never));
  return {
    ...source,
    create() {
      const plan = engine.newPlan(source);
      return {
        write: (output, value) => plan.write(output, value === null ? null : standIn.from(value)),
        read: (input, id) => andThen(plan.read(input, standIn.inPlace ? id : UNTRACKED), finish, id),
      };
    },
  };
}
