// What both front ends say about Java classes. Names are binary names, such as `com.acme.Order$Line`.
import type { PrimitiveName } from "../class-model.js";
import type { Place, Problem } from "./problems.js";

/** A use of a class, with its generic arguments. */
export interface ClassRef {
  readonly kind: "class";
  readonly name: string;
  readonly args: readonly TypeRef[];
}

/** A use of a type parameter. */
export interface VariableRef {
  readonly kind: "variable";
  readonly name: string;
}

/** A Java type as a declaration spells it. */
export type TypeRef =
  | ClassRef
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  | { readonly kind: "array"; readonly component: TypeRef }
  | VariableRef
  | { readonly kind: "wildcard"; readonly direction: "extends" | "super"; readonly bound: TypeRef };

/** The value of a compile-time constant. */
export type Constant = number | bigint | boolean | string;

/** An annotation with the elements that were spelled out. Those of other types than these are left out. */
export interface Annotation {
  readonly name: string;
  readonly values: Readonly<Record<string, Constant | TypeRef>>;
}

/** A type parameter with its first bound, which is what it erases to. */
export interface TypeParameter {
  readonly name: string;
  readonly bound: TypeRef;
}

/** A field that is not static. */
export interface FieldModel {
  readonly name: string;
  readonly type: TypeRef;
  /** Public and not final. */
  readonly assignable: boolean;
  readonly transient: boolean;
  /** Added by the compiler, as the outer instance of an inner class is. */
  readonly synthetic: boolean;
  readonly annotations: readonly Annotation[];
  readonly place: Place;
}

/** A constant of an enum. */
export interface EnumConstantModel {
  readonly name: string;
  /** What follows the last `$` in the name of its body's class: a number from javac, a name from Kotlin. */
  readonly body?: number | string | undefined;
}

/** Who can name a class. Protected counts as public. */
export type Visibility = "public" | "package" | "private";

/** What is particular to a class that Scala compiled. */
export interface ScalaFacts {
  /** Of the library, where the class shows it. */
  readonly version: "2.12" | "2.13" | undefined;
  /** Whether it is the class of a singleton `object`. */
  readonly isObject: boolean;
  /** The values of an Enumeration, if they could be worked out. */
  readonly values: readonly (readonly [name: string, id: number])[] | undefined;
}

/** A class, interface, enum or record. */
export interface ClassModel {
  readonly name: string;
  /** The simple names of the classes around it, then its own. */
  readonly nesting: readonly string[];
  /** Local classes are those declared inside a method, and their members. */
  readonly scope: "named" | "local" | "anonymous";
  readonly kind: "class" | "interface" | "enum" | "record";
  readonly public: boolean;
  /** Said of plain classes only. */
  readonly final: boolean;
  /** Said of plain classes only. */
  readonly abstract: boolean;
  readonly typeParameters: readonly TypeParameter[];
  /** Absent where it is Object, Enum or Record. */
  readonly superclass: ClassRef | undefined;
  readonly interfaces: readonly ClassRef[];
  readonly fields: readonly FieldModel[];
  readonly enumConstants: readonly EnumConstantModel[];
  readonly annotations: readonly Annotation[];
  readonly scala?: ScalaFacts | undefined;
  /** Its serialVersionUID, unless that cannot be known or the class has one of {@link CUSTOM_SERIALIZATION}. */
  serialVersion(): bigint | undefined;
  readonly place: Place;
  /** What the front end could not work out. It matters only if the class is mirrored. */
  readonly problems: readonly Problem[];
}

/** The members with which a class puts something else than its fields into Java's object stream. */
export const CUSTOM_SERIALIZATION: ReadonlySet<string> = new Set([
  "writeObject",
  "writeReplace",
  "serialPersistentFields",
]);

export function classRef(name: string, args: readonly TypeRef[] = []): ClassRef {
  return { kind: "class", name, args };
}

export const OBJECT_REF: ClassRef = classRef("java.lang.Object");

/** The wildcard `?`, which means `? extends Object`. */
export const UNBOUNDED: TypeRef = { kind: "wildcard", direction: "extends", bound: OBJECT_REF };

export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

export function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

export function supertypesOf({ superclass, interfaces }: ClassModel): readonly ClassRef[] {
  return superclass ? [superclass, ...interfaces] : interfaces;
}

/** A type without its array brackets. */
export function elementOf(type: TypeRef): TypeRef {
  return type.kind === "array" ? elementOf(type.component) : type;
}

/** A type and all types that it is spelled with. */
export function partsOf(type: TypeRef): TypeRef[] {
  if (type.kind === "class") return [type, ...type.args.flatMap(partsOf)];
  if (type.kind === "array") return [type, ...partsOf(type.component)];
  return type.kind === "wildcard" ? [type, ...partsOf(type.bound)] : [type];
}

/** `type` with each of its classes and variables replaced, from the inside out. */
export function mapType(type: TypeRef, replace: (named: ClassRef | VariableRef) => TypeRef): TypeRef {
  switch (type.kind) {
    case "class":
      return replace({ ...type, args: type.args.map((arg) => mapType(arg, replace)) });
    case "variable":
      return replace(type);
    case "array":
      return { ...type, component: mapType(type.component, replace) };
    case "wildcard":
      return { ...type, bound: mapType(type.bound, replace) };
    default:
      return type;
  }
}
