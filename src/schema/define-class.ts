import { describe, KryoError, quote } from "../errors.js";
import type { ClassFacts } from "./class-facts.js";
import { summaryOfFields } from "./class-fields.js";
import { classOfConstructor, DeclaredClass } from "./declared-class.js";
import type { FieldDefinition } from "./field.js";
import type { Constructor, JavaClass } from "./java-class.js";
import { captureOrigin, type Origin } from "./origin.js";
import { recordOf } from "./records.js";
import { registry } from "./registry.js";
import { isForRecords, type SerializerSpec } from "./serializer.js";
import { isTypeLike, type TypeLike, toType } from "./type.js";

/** What classes, enums and subclasses of containers can all declare. */
export interface DeclarationOptions {
  /** Its registration id. Without one it is written by name. */
  id?: number | undefined;
  /** Its own serializer. As in Java, subclasses do not inherit it, except for `"self"`. */
  serializer?: SerializerSpec | undefined;
  /** Its interfaces, from `t.interface`. Only those that a field is declared as matter. */
  implements?: readonly TypeLike[] | undefined;
}

/** What a class can declare of its place among Java's types. */
export interface HierarchyOptions extends DeclarationOptions {
  /** Whether Java's class is `final`. This changes the bytes of every field that is declared as it. */
  final?: boolean | undefined;
  /** Whether Java's class is `abstract`, so that data can never make an instance of it. */
  abstract?: boolean | undefined;
  /** The names of its type parameters, which fields use through `t.param`. */
  typeParameters?: readonly string[] | undefined;
  /** The generic arguments that it gives its superclass. */
  superArguments?: readonly TypeLike[] | undefined;
  /** For Java's own serialization: its `serialVersionUID`, or null for a base class that is not Serializable. */
  serialVersionUID?: bigint | null | undefined;
}

/** The options of a class, apart from its fields. */
export interface ClassOptions extends HierarchyOptions {
  /**
   * The name that stands for it in the bytes, unless it has an `id`. With Java, the binary name, such as
   * `com.acme.Order$Line`. By default the class's own name, which minifiers change.
   */
  name?: string | undefined;
  /** When false, reading skips the constructor, and absent fields get Java's zero values. */
  construct?: boolean | undefined;
  /** For a class that extends Array, Set or Map: the JDK container that Java's class extends. */
  extends?: TypeLike | undefined;
  /** Builds an instance from its fields by property, where reading cannot construct an empty one and fill it. */
  // biome-ignore lint/suspicious/noExplicitAny: the values go straight to a constructor's typed parameters.
  create?(fields: Record<string, any>): object;
  /** As `@AfterRead`: runs for each instance that was read. */
  // biome-ignore lint/suspicious/noExplicitAny: a decorator's options cannot know their class.
  afterRead?(object: any): void;
  /** As `@BeforeWrite`: runs for each instance before it is written. */
  // biome-ignore lint/suspicious/noExplicitAny: a decorator's options cannot know their class.
  beforeWrite?(object: any): void;
}

/** The options of `@Serializable` and `defineClass`. */
export interface ClassDefinition extends ClassOptions {
  /** Its own fields by property: a type, or all that the field decorators can say. */
  fields?: Readonly<Record<string, TypeLike | FieldDefinition>> | undefined;
}

const CLASS_OPTIONS =
  "name id serializer final abstract construct implements extends typeParameters superArguments serialVersionUID fields create afterRead beforeWrite";
const FIELD_OPTIONS =
  "type tag name annexed public deprecated notNull since optional transient synthetic bind bindCollection bindMap";

/** The largest id whose code on the wire, two higher, is still a positive int. */
const MAX_ID = 2 ** 31 - 3;

/** Refuses a misspelt option, which would otherwise change the bytes without a word. */
export function checkOptionNames(options: object, known: string, subject: string): void {
  if (typeof options !== "object" || options === null) {
    throw new KryoError("option", `${subject} takes an object of options, not ${describe(options)}.`);
  }
  const names = known.split(" ");
  const stray = Object.keys(options).find((name) => !names.includes(name));
  if (stray !== undefined) {
    throw new KryoError("option", `${subject} has no option ${quote(stray)}. It takes ${names.join(", ")}.`);
  }
}

export function checkId(id: number): void {
  if (!Number.isInteger(id) || id < 0 || id > MAX_ID) {
    throw new KryoError("schema", `A class id is a whole number from 0 to ${MAX_ID}, not ${describe(id)}.`);
  }
}

/** The facts that a declaration gives about a class below `bases`. */
export function declaredFacts(name: string, options: HierarchyOptions, bases: () => readonly JavaClass[]): ClassFacts {
  const { id, serializer, final, abstract, typeParameters, superArguments = [], implements: interfaces = [] } = options;
  if (typeof name !== "string" || name === "") {
    throw new KryoError("schema", `A type needs a name, such as "com.acme.Order", not ${describe(name)}.`);
  }
  if (id !== undefined) checkId(id);
  return {
    name,
    id,
    serializer,
    final,
    abstract,
    typeParameters,
    serialVersionUID: options.serialVersionUID,
    superArguments: () => superArguments.map(toType),
    supertypes: () => [...bases(), ...interfaces.map((type) => toType(type).javaClass)],
  };
}

/** The record of a user's class, declared or not. */
export function declaredClassOf(valueClass: Constructor): DeclaredClass {
  const javaClass =
    typeof valueClass === "function" && valueClass.prototype ? classOfConstructor(valueClass) : undefined;
  if (javaClass instanceof DeclaredClass) return javaClass;
  throw new KryoError(
    "schema",
    `Only a class of your own can be declared, not ${javaClass?.name ?? describe(valueClass)}.`,
  );
}

/** Declares a class without decorators. Returns the class. */
export function defineClass<C extends Constructor>(valueClass: C, definition: ClassDefinition = {}): C {
  declareClass(valueClass, definition, captureOrigin());
  return valueClass;
}

/** `metadata` is that of the class's standard decorators, while they run. */
export function declareClass(
  valueClass: Constructor,
  definition: ClassDefinition,
  origin: Origin,
  metadata?: object,
): DeclaredClass {
  const javaClass = declaredClassOf(valueClass);
  checkOptionNames(definition, CLASS_OPTIONS, valueClass.name || "A class");
  if (javaClass.declared) {
    throw new KryoError("schema", `${javaClass.name} is declared twice. Keep one @Serializable or defineClass.`);
  }
  const named = { ...definition, name: definition.name ?? valueClass.name };
  if (metadata) javaClass.recordKeys.add(metadata);
  declare(javaClass, named, origin);
  recordOf(valueClass.prototype).declaration = [valueClass, named];
  return javaClass;
}

/** Gives a class all that its definition says, and makes it known to every Kryo. */
export function declare(
  javaClass: DeclaredClass,
  definition: ClassDefinition & { name: string },
  origin: Origin,
): void {
  const { valueClass } = javaClass;
  const { name, serializer, construct = true, fields = {} } = definition;
  const container = definition.extends;
  const bases = (): JavaClass[] => (container ? [toType(container).javaClass] : javaClass.baseClasses());
  const facts = declaredFacts(name, isForRecords(serializer) ? { ...definition, final: true } : definition, bases);

  for (const [property, field] of Object.entries(fields)) {
    const recorded = isTypeLike(field) ? { type: field } : field;
    checkOptionNames(recorded, FIELD_OPTIONS, `The field ${property}`);
    javaClass.recordedFields.set(property, { ...recorded });
  }
  const containerKind = (
    [
      [Array, "list"],
      [Set, "set"],
      [Map, "map"],
    ] as const
  ).find(([base]) => valueClass.prototype instanceof base);
  for (const option of ["create", "afterRead", "beforeWrite"] as const) {
    const code = definition[option];
    if (code === undefined) continue;
    if (typeof code !== "function" || containerKind) {
      throw new KryoError("option", `${option} of ${name} takes a function, on a class that is no Array, Set or Map.`);
    }
    if (option === "create") javaClass.create = code;
    else recordOf(javaClass)[option].set(javaClass, code);
  }
  javaClass.recordKeys.add(javaClass);
  javaClass.definition = { ...facts, kind: containerKind?.[1] ?? "object", valueClass };
  javaClass.construct = construct;
  javaClass.declared = true;
  registry.declare(javaClass, { origin, summary: () => [`${valueClass}`, summaryOfFields(javaClass)] });
}
