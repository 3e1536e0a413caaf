import { KryoError } from "../errors.js";
import { type Constructor, isPlainObject, JavaClass } from "./java-class.js";
import { type ClassRecord, findRecord } from "./records.js";
import { registry } from "./registry.js";

// Compilers hand standard decorators a metadata object only when this symbol exists.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for("Symbol.metadata");

/** The metadata of the standard decorators on this very class, and not on its base. */
export function ownMetadata(valueClass: object): object | undefined {
  return Object.getOwnPropertyDescriptor(valueClass, Symbol.metadata)?.value;
}

/** A user's class. Until `@Serializable` declares it, it can only be a base class. */
export class DeclaredClass extends JavaClass {
  valueClass: Constructor;
  /** Whether `@Serializable` or `defineClass` has seen it. */
  declared = false;
  /** Whether reading runs its constructor. */
  construct = true;
  /** Builds an instance from the fields that were read, in place of its constructor. */
  create: ((fields: never) => unknown) | undefined = undefined;
  /** For a plain object: whether properties that are not among its fields may be left out. */
  dropsOthers = false;
  /** For a plain object: the properties by which unions tell it from others. */
  readonly unionKeys = new Set<string>();
  /** The definitions of the fields that no decorator recorded, by property. */
  readonly recordedFields = new Map<string, object>();
  /** What its decorators' records are kept under, besides its prototype. */
  readonly recordKeys = new Set<object>();
  /** The class, and the wrappers that other decorators put in its place. */
  readonly constructors: Set<Constructor>;
  private readonly prototype: object;

  constructor(valueClass: Constructor) {
    super({ name: valueClass.name, kind: "object", abstract: true, valueClass, supertypes: () => this.baseClasses() });
    this.valueClass = valueClass;
    this.prototype = valueClass.prototype;
    this.constructors = new Set([valueClass]);
    if (Object.hasOwn(this.prototype, "constructor")) this.constructors.add(this.prototype.constructor as Constructor);
  }

  /** Whether its instances are plain objects, as those of `t.object` are. They cannot tell their class. */
  get plain(): boolean {
    return this.valueClass === Object;
  }

  /** The user's class that it extends. */
  get superclass(): DeclaredClass | undefined {
    const [parent] = this.baseClasses();
    return parent instanceof DeclaredClass ? parent : undefined;
  }

  /** What was said of this very class. Compilers attach the metadata late, so it is looked for each time. */
  get records(): ClassRecord[] {
    const keys = new Set([...[...this.constructors].map(ownMetadata), this.prototype, ...this.recordKeys]);
    return [...keys].flatMap((key) => (key && findRecord(key)) ?? []);
  }

  /** Its superclass, if any: a user's class, or ArrayList for one that extends Array. */
  baseClasses(): JavaClass[] {
    const parent: { constructor: Constructor } | null = Object.getPrototypeOf(this.prototype);
    if (parent === null || Object.getPrototypeOf(parent) === null) return [];
    // What follows `extends` may be a wrapper, which then has the metadata.
    const named = [...this.constructors].map(Object.getPrototypeOf).find((base) => base.prototype === parent);
    return [classOfConstructor(named ?? parent.constructor)];
  }

  /** Takes what a later decorator returned for the class, such as a subclass of it. */
  standFor(wrapper: Constructor): void {
    this.constructors.add(wrapper);
    if (wrapper.prototype === undefined || wrapper.prototype === this.prototype) return;
    registry.claimPrototype(wrapper.prototype, this);
    if (wrapper.prototype instanceof this.valueClass) this.valueClass = this.definition.valueClass = wrapper;
    registry.touch(this);
  }

  override holds(value: unknown): boolean {
    if (this.plain) return isPlainObject(value);
    return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === this.valueClass.prototype;
  }
}

const VAGUE_CONSTRUCTORS = new Map<unknown, string>([
  [String, "t.string"],
  [Number, "t.int, t.double or another numeric type"],
  [Boolean, "t.boolean"],
  [BigInt, "t.long"],
  [Object, "t.object, t.record, t.json or t.any"],
]);

/** The Java class that a JavaScript class stands for. */
export function classOfConstructor(valueClass: Constructor): JavaClass {
  const instead = VAGUE_CONSTRUCTORS.get(valueClass);
  if (instead) throw new KryoError("schema", `${valueClass.name} is too vague a type. Use ${instead}.`);
  const found = classOfPrototype(valueClass.prototype) ?? registry.claimValues(new DeclaredClass(valueClass));
  if (found instanceof DeclaredClass) found.constructors.add(valueClass);
  return found;
}

/** The class of a prototype's direct instances. One that another copy of the package declared is declared here too. */
export function classOfPrototype(prototype: object): JavaClass | undefined {
  const known = registry.withPrototype(prototype);
  const declaration = known ? undefined : findRecord(prototype)?.declaration;
  if (declaration === undefined) return known;
  const adopted = registry.claimValues(new DeclaredClass(declaration[0] as Constructor));
  registry.adopter?.declare(...declaration);
  return adopted;
}
