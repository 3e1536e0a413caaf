import { type Adopter, adopterOf } from "../schema/adoption.js";
import { ContainerClass } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { ensureLabel } from "../schema/define-object.js";
import { type EnumClass, enumOf } from "../schema/enum-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { remember } from "../schema/memory-store.js";
import { Box, type Type } from "../schema/type.js";
import type { ClassLabel } from "./class-resolver.js";
import type { Declaration } from "./declaration.js";
import type { Plan } from "./plan.js";
import type { References } from "./references.js";
import type { Settings } from "./settings.js";

/** Like Java's Registration, a class with its id and its serializer, but as one slot has them. */
export class Registration {
  readonly javaClass: JavaClass;
  /** The class with the generic arguments that the slot declares for it. */
  readonly type: Type;
  readonly plan: Plan;
  /** Whether it is a user's class, which an instance shows by its prototype. */
  readonly isDeclared: boolean;
  /** Set if its instances take reference numbers. */
  readonly references: References | undefined;
  /** Set if a value that is read here has to remember its class, as a LinkedList must. It may give a Box. */
  readonly keepClass: Adopter | undefined;
  /** Whether an instance is told from others by something else than itself. */
  readonly hasOtherIdentity: boolean;
  /** What is written for the class, once that has been needed. */
  label: ClassLabel | undefined = undefined;
  private readonly enumClass: EnumClass | undefined;
  private readonly declaredConstructor: unknown;

  constructor(slot: Declaration, type: Type, plan: Plan, settings: Settings, references: References) {
    const { javaClass } = type;
    const { kind } = javaClass;
    this.javaClass = javaClass;
    this.type = type;
    this.plan = plan;
    this.isDeclared = javaClass instanceof DeclaredClass && !javaClass.plain;
    this.declaredConstructor = javaClass instanceof DeclaredClass ? javaClass.valueClass : undefined;
    this.enumClass = enumOf(javaClass);
    const isOnlyInstance = javaClass instanceof ContainerClass && javaClass.traits.sizes?.[1] === 0;
    this.hasOtherIdentity = this.enumClass !== undefined || isOnlyInstance;
    const isTrackable = kind !== "primitive" && (kind !== "enum" || settings.format.tracksEnums);
    this.references = settings.references && isTrackable && !slot.untracked ? references : undefined;
    this.keepClass = keeperOf(slot.type, type, settings.references);
  }

  /** A quick test that a value can go to the plan as it is. It may say no wrongly. */
  plainlyHolds(value: NonNullable<unknown>): boolean {
    return typeof value === "object"
      ? this.declaredConstructor !== undefined && value.constructor === this.declaredConstructor
      : this.plan.leaf === "scalar";
  }

  /** What tells this instance from others. An enum's constant differs from its name, and Java has one empty list. */
  identityOf(value: unknown): unknown {
    if (!this.hasOtherIdentity) return value;
    return this.enumClass === undefined ? this.javaClass : this.enumClass.constantOf(value);
  }
}

/** A plain object or a JSON value cannot tell its class, so it keeps any that its slot would not choose. */
function keeperOf(declared: Type, type: Type, references: boolean): Adopter | undefined {
  const { javaClass } = type;
  const { choose } = declared.javaClass.definition;
  // It may have been read before, where it needed no label.
  if (type.parts.label) return references ? (read) => read && ensureLabel(type, read) : undefined;
  const isPlain = javaClass instanceof DeclaredClass && javaClass.plain;
  if (!choose && !(isPlain && declared.javaClass !== javaClass)) return adopterOf(declared, type);
  return (read) => {
    if (read === null || choose?.(read) === javaClass) return read;
    if (typeof read !== "object") return new Box(javaClass, read);
    remember(read, { javaClass });
    return read;
  };
}
