import { defineClass, type Serializer, type TypeLike, t } from "kryo-ts";
import { STRING, WRAPPERS } from "./jdk.js";
import { type ClassModel, type FieldModel, isContainer, isStored, type JavaType, type MemberBinding } from "./model.js";
import { type LookUp, typeNamed } from "./new-kryo.js";

const declared = new Map<string, TypeLike>();

/** Finds what {@link declareClasses} has declared. */
export const lookUp: LookUp = (name) => {
  const type = declared.get(name);
  if (!type) throw new Error(`Nothing stands for ${name}`);
  return type;
};

/** Java's own serializers for the classes that a field can bind. */
const builtInSerializers = new Map<ClassModel | undefined, (modern: boolean) => Serializer>([
  [
    STRING,
    () => ({
      acceptsNull: true,
      write: (_, output, text: string) => output.writeString(text),
      read: (_, input) => input.readString(),
    }),
  ],
  [
    WRAPPERS.int,
    () => ({
      write: (_, output, value: number) => output.writeInt(value, false),
      read: (_, input) => input.readInt(false),
    }),
  ],
  [
    WRAPPERS.long,
    (modern) => ({
      write: (_, output, value: bigint) =>
        modern ? output.writeVarLong(value, false) : output.writeLong(value, false),
      read: (_, input) => (modern ? input.readVarLong(false) : input.readLong(false)),
    }),
  ],
]);

const CONTAINER_TYPES = { "java.util.List": t.list, "java.util.Set": t.set, "java.util.Map": t.map };

/** A type as a user would declare it. */
export function typeFor(type: JavaType): TypeLike {
  switch (type.kind) {
    case "primitive":
      return t[type.name];
    case "array":
      return type.component.kind === "primitive" && type.component.name === "byte"
        ? t.bytes
        : t.array(typeFor(type.component));
    case "variable":
      return t.param(type.name, type.bound && typeFor(type.bound));
    case "wildcard":
      return type.side && type.bound ? t[type.side](typeFor(type.bound)) : t.any;
    default: {
      const args = type.args.map(typeFor);
      const builder = args.length > 0 && CONTAINER_TYPES[type.class.name];
      return builder ? builder(...args) : t.ref(() => typeNamed(type.class.name, lookUp), ...args);
    }
  }
}

const typeOfClass = (model: ClassModel | undefined) => model && t.ref(() => typeNamed(model.name, lookUp));

function fieldDefinition(field: FieldModel, modern: boolean) {
  const {
    name,
    type,
    tag,
    annexed,
    deprecated,
    notNull,
    since,
    optional,
    bind,
    bindMembers: [first, second] = [],
  } = field;
  const member = (role: string, binding: MemberBinding) => ({
    [`${role}Class`]: typeOfClass(binding.class),
    [`${role}Serializer`]: builtInSerializers.get(binding.class)?.(modern),
    [`${role}sCanBeNull`]: binding.canBeNull,
  });
  return {
    public: field.modifiers.includes("public"),
    ...{ name, type: typeFor(type), tag, annexed, deprecated, notNull, since, optional },
    bind: bind && { ...bind, valueClass: typeOfClass(bind.valueClass) },
    bindCollection: first && !second ? member("element", first) : undefined,
    bindMap: second && { ...member("key", first), ...member("value", second) },
  };
}

const ZEROS = { boolean: false, char: "\0", long: 0n };

/** What a field holds until it is set. */
export const zeroOf = ({ type }: FieldModel) => (type.kind === "primitive" ? (ZEROS[type.name] ?? 0) : null);

function declare(model: ClassModel, index: number, modern: boolean): TypeLike {
  const { name, kind, parent, final, abstract, serializer, constants = [], bodies } = model;
  const interfaces = model.interfaces.map((face) => lookUp(face.class.name));
  if (kind === "interface") return t.interface(name, { extends: interfaces });
  if (kind === "enum") return t.enum(name, constants, { bodies, implements: interfaces });
  const typeParameters = model.params.map((param) => param.name);
  const hierarchy = {
    final,
    abstract,
    implements: interfaces,
    typeParameters,
    superArguments: parent?.args.map(typeFor),
  };
  if (parent && isContainer(model)) return t.subclass(typeNamed(parent.class.name, lookUp), name, hierarchy);

  const fields = model.fields.filter(isStored);
  const Base = parent ? lookUp(parent.class.name) : Object;
  const zeros = Object.fromEntries(fields.map((field) => [field.property, zeroOf(field)]));
  class Declared extends Base {
    constructor() {
      super();
      Object.assign(this, zeros);
    }
  }
  return defineClass(Declared, {
    ...hierarchy,
    name,
    serializer: kind === "record" ? kind : serializer,
    construct: index % 2 === 0,
    fields: Object.fromEntries(fields.map((field) => [field.property, fieldDefinition(field, modern)])),
  });
}

/** Declares a package's classes, unless another release with the same sources already has. */
export function declareClasses(classes: ClassModel[], modern: boolean): void {
  classes.forEach((model, index) => {
    if (!declared.has(model.name)) declared.set(model.name, declare(model, index, modern));
  });
}
