// Java classes as data. Java source, TypeScript declarations and values are all derived from it.

export type JavaType =
  | { kind: "primitive"; name: string }
  | { kind: "class"; class: ClassModel; args: JavaType[] }
  | { kind: "array"; component: JavaType }
  | { kind: "variable"; name: string; bound?: ClassType }
  | { kind: "wildcard"; side?: "extends" | "super"; bound?: JavaType };

export type ClassType = Extract<JavaType, { kind: "class" }>;
export type ArrayType = Extract<JavaType, { kind: "array" }>;
export type Variable = Extract<JavaType, { kind: "variable" }>;
export type ObjectSerializer = "field" | "tagged" | "compatible" | "version";

/** What `@BindCollection` or `@BindMap` says of elements, keys or values. */
export interface MemberBinding {
  class?: ClassModel;
  canBeNull: boolean;
}

export interface FieldModel {
  name: string;
  /** Its property in TypeScript, which differs where it shadows an inherited field. */
  property: string;
  owner: ClassModel;
  type: JavaType;
  modifiers: string[];
  tag?: number;
  annexed?: boolean;
  deprecated?: boolean;
  notNull?: boolean;
  since?: number;
  optional?: string;
  bind?: {
    valueClass?: ClassModel;
    serializer?: ObjectSerializer;
    canBeNull?: boolean;
    variableLengthEncoding?: boolean;
  };
  bindMembers?: MemberBinding[];
}

export interface ClassModel {
  /** The binary name. */
  name: string;
  kind: "class" | "interface" | "enum" | "record" | "scalar" | "list" | "set" | "map" | "optional";
  jdk?: boolean;
  abstract?: boolean;
  final?: boolean;
  params: Variable[];
  parent?: ClassType;
  interfaces: ClassType[];
  fields: FieldModel[];
  outer?: ClassModel;
  /** Its `@DefaultSerializer`. */
  serializer?: ObjectSerializer;
  constants?: string[];
  /** The constants that have a body. */
  bodies?: string[];
  /** Of a JDK container: what it can hold. */
  rules?: { sorted?: boolean; refusesNull?: boolean; sizes?: [number, number]; since?: string; builtLast?: boolean };
  /** Of a JDK class: its name in `java.*`, where that is not its simple name. */
  alias?: string;
}

export const typeOf = (model: ClassModel, ...args: JavaType[]): ClassType => ({ kind: "class", class: model, args });

export const classOf = (type: JavaType | undefined) => (type?.kind === "class" ? type.class : undefined);

export const simpleName = (model: ClassModel) => model.name.replace(/.*[.$]/, "");

export const isContainer = ({ kind }: ClassModel) => kind === "list" || kind === "set" || kind === "map";

/** All fields, inherited ones first. */
export const fieldsOf = (model: ClassModel): FieldModel[] => [
  ...(model.parent ? fieldsOf(model.parent.class) : []),
  ...model.fields,
];

export const isStored = ({ modifiers }: FieldModel) =>
  !modifiers.includes("static") && !modifiers.includes("transient");

/** A type as Java source. */
export function sourceOf(type: JavaType): string {
  switch (type.kind) {
    case "class":
      return type.class.name.replaceAll("$", ".") + (type.args.length ? `<${type.args.map(sourceOf).join(", ")}>` : "");
    case "array":
      return `${sourceOf(type.component)}[]`;
    case "wildcard":
      return type.bound ? `? ${type.side} ${sourceOf(type.bound)}` : "?";
    default:
      return type.name;
  }
}

/** The erased class, as `java.lang.String[]` or `int`. */
export function erasedName(type: JavaType): string {
  if (type.kind === "class") return type.class.name;
  if (type.kind === "primitive") return type.name;
  if (type.kind === "array") return `${erasedName(type.component)}[]`;
  return type.bound ? erasedName(type.bound) : "java.lang.Object";
}

/** `type`, written inside the class of `instance`, with that instance's arguments put in. */
export function substitute(type: JavaType, instance: ClassType): JavaType {
  switch (type.kind) {
    case "variable":
      return instance.args[instance.class.params.findIndex(({ name }) => name === type.name)] ?? unknownFor(type);
    case "class":
      return { ...type, args: type.args.map((arg) => substitute(arg, instance)) };
    case "array":
      return { ...type, component: substitute(type.component, instance) };
    case "wildcard":
      return { ...type, bound: type.bound && substitute(type.bound, instance) };
    default:
      return type;
  }
}

const unknownFor = ({ bound }: Variable): JavaType => ({ kind: "wildcard", side: "extends", bound });

/** `instance` seen as one of its supertypes, if it is one. */
export function viewAs(instance: ClassType, ancestor: ClassModel): ClassType | undefined {
  if (instance.class === ancestor) return instance;
  const { parent, interfaces } = instance.class;
  return [...(parent ? [parent] : []), ...interfaces]
    .map((above) => viewAs(substitute(above, instance) as ClassType, ancestor))
    .find(Boolean);
}

export const isSubclass = (model: ClassModel, ancestor: ClassModel) =>
  ancestor.name === "java.lang.Object" || viewAs(typeOf(model), ancestor) !== undefined;
