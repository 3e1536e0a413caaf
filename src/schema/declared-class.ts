import { KryoError } from "../errors.js";
import type { RecordedField } from "./field.js";
import { type Constructor, JavaClass } from "./java-class.js";
import { registry } from "./registry.js";

/** A user's class. Until `@Serializable` declares it, it can only be a base class. */
export class DeclaredClass extends JavaClass {
  readonly valueClass: Constructor;
  /** Whether `@Serializable` or `defineClass` has seen it. */
  declared = false;
  /** Whether reading runs its constructor. */
  construct = true;
  /** Its own fields by property, where they were not recorded in the standard decorators' metadata. */
  readonly recordedFields = new Map<string, RecordedField>();

  constructor(valueClass: Constructor) {
    super({ name: valueClass.name, kind: "object", abstract: true, valueClass, supertypes: () => this.baseClasses() });
    this.valueClass = valueClass;
  }

  /** The user's class that it extends. */
  get superclass(): DeclaredClass | undefined {
    const [parent] = this.baseClasses();
    return parent instanceof DeclaredClass ? parent : undefined;
  }

  /** Its superclass, if any: a user's class, or ArrayList for one that extends Array. */
  baseClasses(): JavaClass[] {
    const parent: { constructor: Constructor } | null = Object.getPrototypeOf(this.valueClass.prototype);
    if (parent === null || Object.getPrototypeOf(parent) === null) return [];
    return [classOfConstructor(parent.constructor)];
  }

  override holds(value: unknown): boolean {
    return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === this.valueClass.prototype;
  }
}

const VAGUE_CONSTRUCTORS = new Map<unknown, string>([
  [String, "t.string"],
  [Number, "t.int, t.double or another numeric type"],
  [Boolean, "t.boolean"],
  [BigInt, "t.long"],
  [Object, "t.any"],
]);

/** The Java class that a JavaScript class stands for. */
export function classOfConstructor(valueClass: Constructor): JavaClass {
  const instead = VAGUE_CONSTRUCTORS.get(valueClass);
  if (instead) throw new KryoError("schema", `${valueClass.name} is not a Java type. Use ${instead}.`);
  return registry.withPrototype(valueClass.prototype) ?? registry.claimValues(new DeclaredClass(valueClass));
}
