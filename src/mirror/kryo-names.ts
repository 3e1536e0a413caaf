// Kryo's own classes as users' code names them. Names here are relative to Kryo's package.
import type { SerializerKind } from "../class-model.js";

/** The usual package and that of the `kryo5` artifact, also below the prefix of a shaded copy. */
const OWN_PACKAGE = /^(?:.*\.)?esotericsoftware\.kryo(?:\.kryo5|5)?\.(.+)$/;
/** A package that may be a shaded copy, or the application's own. */
const SIMILAR_PACKAGE = /^(?:.*?\.)?(shaded?\.)?kryo(?:\.kryo5|5)?\.(.+)$/;
/** Names that an application would hardly give to a class of its own. */
const DISTINCTIVE = /^(serializers\.|SerializerFactory\$|KryoSerializable$)/;

export const DEPRECATED = "java.lang.Deprecated";

export const ANNOTATIONS = {
  tag: "serializers.TaggedFieldSerializer$Tag",
  since: "serializers.VersionFieldSerializer$Since",
  optional: "serializers.FieldSerializer$Optional",
  optionals: "serializers.FieldSerializer$Optionals",
  notNull: "serializers.FieldSerializer$NotNull",
  notNullBefore5: "NotNull",
  bind: "serializers.FieldSerializer$Bind",
  bindCollection: "serializers.CollectionSerializer$BindCollection",
  bindMap: "serializers.MapSerializer$BindMap",
  defaultSerializer: "DefaultSerializer",
} as const;

export const SELF_WRITING = "KryoSerializable";

/** The serializers and factories that have a twin here. */
export const SERIALIZER_KINDS: ReadonlyMap<string, SerializerKind> = new Map([
  ["serializers.FieldSerializer", "field"],
  ["serializers.TaggedFieldSerializer", "tagged"],
  ["serializers.CompatibleFieldSerializer", "compatible"],
  ["serializers.VersionFieldSerializer", "version"],
  ["serializers.RecordSerializer", "record"],
  ["serializers.EnumNameSerializer", "enumName"],
  ["SerializerFactory$FieldSerializerFactory", "field"],
  ["SerializerFactory$TaggedFieldSerializerFactory", "tagged"],
  ["SerializerFactory$CompatibleFieldSerializerFactory", "compatible"],
  ["SerializerFactory$VersionFieldSerializerFactory", "version"],
]);

/** What an annotation's element holds when it names no serializer, or only the usual way to make one. */
export const NO_SERIALIZER: ReadonlySet<string> = new Set([
  "Serializer",
  "SerializerFactory",
  "SerializerFactory$ReflectionSerializerFactory",
]);

const OTHER_NAMES = `${SELF_WRITING} KryoCopyable Kryo serializers.JavaSerializer serializers.BeanSerializer
  serializers.ExternalizableSerializer serializers.ImmutableSerializer serializers.DefaultSerializers
  serializers.DefaultArraySerializers serializers.CollectionSerializer serializers.MapSerializer`.split(/\s+/);

const KNOWN = new Set<string>([
  ...Object.values(ANNOTATIONS),
  ...SERIALIZER_KINDS.keys(),
  ...NO_SERIALIZER,
  ...OTHER_NAMES,
]);

const BUILT_IN_SERIALIZER = /^serializers\.(?:Default(?:Array)?Serializers\$(\w+)|(Collection|Map))Serializer$/;

/** The name of a class within Kryo's package, if it is in there. */
export function kryoName(name: string): string | undefined {
  if (!name.includes("kryo")) return undefined;
  const [, shaded, relative = ""] = SIMILAR_PACKAGE.exec(name) ?? [];
  const isCopy = (shaded || DISTINCTIVE.test(relative)) && (KNOWN.has(relative) || BUILT_IN_SERIALIZER.test(relative));
  return OWN_PACKAGE.exec(name)?.[1] ?? (isCopy ? relative : undefined);
}

/** What a serializer that comes with Kryo is for, such as `String` or `IntArray`. */
export function builtInSubject(name: string): string | undefined {
  const [, nested, container] = BUILT_IN_SERIALIZER.exec(kryoName(name) ?? "") ?? [];
  return nested ?? container;
}

/** Whether Kryo has a class of this name, as far as DTOs use them. */
export function isKryoClass(name: string): boolean {
  return KNOWN.has(kryoName(name) ?? "") || builtInSubject(name) !== undefined;
}

/** Whether an annotation can change what Kryo writes. */
export function isRelevantAnnotation(name: string): boolean {
  return name === DEPRECATED || Object.values<string>(ANNOTATIONS).includes(kryoName(name) ?? "");
}
