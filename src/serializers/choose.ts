import { KryoError, type KryoErrorCode } from "../errors.js";
import type { Engine } from "../graph/engine.js";
import { UNTRACKED } from "../graph/references.js";
import { MemberBindings, type Site } from "../graph/site.js";
import type { CodecSource } from "../graph/slot.js";
import { ArrayClass } from "../schema/array-class.js";
import { fieldsOf } from "../schema/class-fields.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { enumOf } from "../schema/enum-class.js";
import { type JavaClass, type StandIn, writesItself } from "../schema/java-class.js";
import type { Serializer, SerializerClass, SerializerSpec } from "../schema/serializer.js";
import { rawType, uidOf } from "../schema/type.js";
import { arraySource } from "./collections/arrays.js";
import { containerSource } from "./collections/index.js";
import { customSource, SELF, wrappedSource } from "./custom.js";
import { enumNameSource, ordinalSource } from "./enums.js";
import { withLeftovers } from "./leftovers.js";
import { objectSource } from "./objects/index.js";
import { checkSerializer, isBuiltIn, resolveOptions } from "./options.js";
import { scalarSource } from "./scalars.js";

/** The serializer of a site: the one that its slot binds, else its class's, else the usual one for its kind. */
export function codecFor(engine: Engine, site: Site): CodecSource {
  const { serializer, javaClass } = site;
  return withLeftovers(engine, site, (each) =>
    serializer instanceof MemberBindings
      ? containerSource(engine, each, serializer)
      : sourceOf(engine, each, serializer ?? chosenSerializer(engine, javaClass)),
  );
}

/** The serializer that a class has, unless that is just the usual one for its kind. */
export function chosenSerializer({ setup, settings }: Engine, javaClass: JavaClass): SerializerSpec | undefined {
  const chosen = setup.table.serializerOf(javaClass);
  if (chosen !== undefined) return chosen;
  return writesItself(javaClass) ? "self" : javaClass.definition.defaultSerializer?.(settings.format);
}

/** The one instance of a user's serializer class that serves `javaClass`. */
export function instanceOf(engine: Engine, serializerClass: SerializerClass, javaClass: JavaClass): Serializer {
  const create = (): Serializer => new serializerClass(engine.setup.kryo as never, rawType(javaClass));
  return engine.once(`serializer ${uidOf(serializerClass)} ${javaClass.uid}`, create);
}

function sourceOf(engine: Engine, site: Site, given: SerializerSpec | undefined): CodecSource {
  if (given === undefined) return usualSource(engine, site);
  const { javaClass } = site;
  const { format } = engine.settings;
  const spec = typeof given === "function" ? instanceOf(engine, given, javaClass) : given;
  if (!isBuiltIn(spec)) {
    checkSerializer(spec, format);
    if (!("wrapped" in spec)) return customSource(engine, site, spec);
    const own =
      site.serializer === undefined
        ? javaClass.definition.defaultSerializer?.(format)
        : chosenSerializer(engine, javaClass);
    return wrappedSource(engine, spec, sourceOf(engine, site, spec.wrapped ?? (own === given ? undefined : own)));
  }
  const options = resolveOptions(spec, format);
  const enumClass = enumOf(javaClass);
  const { standIn } = javaClass.definition;
  if (options.kind === "self") return customSource(engine, site, SELF);
  if (options.kind === "default") return sourceOf(engine, site, javaClass.definition.defaultSerializer?.(format));
  if (options.kind === "enumName") {
    if (enumClass) return enumNameSource(engine, enumClass);
  } else if (javaClass instanceof DeclaredClass) return objectSource(engine, site, javaClass, options);
  else if (standIn && options.kind === "tagged") {
    return refusing(
      "unsupported",
      `${javaClass.name} has no tags, so Java would lose its value. Register a serializer for it on both sides.`,
    );
  } else if (standIn) return standInSource(engine, site, standIn(), spec);
  throw new KryoError(
    "schema",
    `The ${options.kind} serializer cannot write ${javaClass.name}. Choose another for it.`,
  );
}

function usualSource(engine: Engine, site: Site): CodecSource {
  const { javaClass } = site;
  const { kind } = javaClass;
  const { format, defaultSerializer } = engine.settings;
  const enumClass = enumOf(javaClass);
  if (enumClass) return ordinalSource(enumClass);
  if (javaClass instanceof ArrayClass) return arraySource(engine, site, javaClass);
  if (kind === "primitive" || kind === "string") return scalarSource(javaClass, format);
  if (kind === "list" || kind === "set" || kind === "map") return containerSource(engine, site, undefined);
  if (javaClass instanceof DeclaredClass || javaClass.definition.standIn) {
    const hasTags = javaClass instanceof DeclaredClass && fieldsOf(javaClass).some(({ tag }) => tag !== undefined);
    return sourceOf(engine, site, defaultSerializer ?? (hasTags ? "tagged" : "field"));
  }
  return refusing("wrong-type", `${javaClass.name} has no instances of its own. Name one of its subclasses.`);
}

/** Fails only at the first instance, since a field of such a class may always be null. */
function refusing(code: KryoErrorCode, reason: string): CodecSource {
  return {
    acceptsNull: false,
    mayBeEmpty: false,
    create() {
      throw new KryoError(code, reason);
    },
  };
}

function standInSource(engine: Engine, site: Site, standIn: StandIn, spec: SerializerSpec): CodecSource {
  const { javaClass } = standIn;
  const source = sourceOf(engine, { ...site, javaClass, type: rawType(javaClass).of(...site.type.args) }, spec);
  return {
    ...source,
    create() {
      const codec = source.create();
      return {
        write: (output, value) => codec.write(output, (value === null ? null : standIn.from(value)) as never),
        read(input, id) {
          const object = codec.read(input, standIn.inPlace ? id : UNTRACKED);
          return object === null ? null : standIn.finish(object as never);
        },
      };
    },
  };
}
