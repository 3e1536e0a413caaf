import { naturalClassOf, preferredClassOf } from "../schema/classify.js";
import { ContainerClass } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { type EnumClass, enumOf } from "../schema/enum-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { rememberClass } from "../schema/memory.js";
import { registry } from "../schema/registry.js";
import { Box, type Type } from "../schema/type.js";
import type { Settings } from "./settings.js";
import type { Plan, Slot } from "./slot.js";

/** One class in one slot. */
export class Binding {
  readonly javaClass: JavaClass;
  /** The class with the arguments that the slot declares for it. */
  readonly type: Type;
  readonly plan: Plan;
  /** Whether it is a user's class, which its instances tell by themselves. */
  readonly isDeclared: boolean;
  /** Whether its instances take reference numbers. */
  readonly tracked: boolean;
  /** Whether a value that is read here may be written as another class, unless {@link adopt} sees it. */
  readonly unusual: boolean;
  /** What is written for the class, or 0 until that is first needed. */
  code = 0;
  /** The closed slots for its class, without and with null, once they are needed. */
  readonly slots: [Slot | undefined, Slot | undefined] = [undefined, undefined];
  private readonly enumClass: EnumClass | undefined;
  /** Whether its class is always empty, so that Java has just one instance. */
  private readonly isOnlyInstance: boolean;
  private readonly preferred: JavaClass | undefined;

  constructor(declared: Type, type: Type, plan: Plan, { references, format }: Settings) {
    const { javaClass } = type;
    this.javaClass = javaClass;
    this.type = type;
    this.plan = plan;
    this.isDeclared = javaClass instanceof DeclaredClass;
    this.enumClass = enumOf(javaClass);
    this.isOnlyInstance = javaClass instanceof ContainerClass && javaClass.traits.sizes?.[1] === 0;
    this.tracked = references && javaClass.kind !== "primitive" && (javaClass.kind !== "enum" || format.tracksEnums);
    this.preferred = preferredClassOf(declared);
    const chosenAnyway = this.preferred === undefined ? false : this.preferred === (this.enumClass ?? javaClass);
    const isScalar = javaClass.kind === "primitive" || javaClass.kind === "string" || javaClass.kind === "enum";
    const isNatural = isDecidedByConstructor(javaClass) && (chosenAnyway || this.preferred === undefined);
    // With references on, the value may turn up again in a slot that would choose differently.
    const isSettled = chosenAnyway && (isScalar || (!references && javaClass.definition.runtimeClass === undefined));
    this.unusual = !(this.isDeclared || isNatural || isSettled);
  }

  /** What tells this instance from others. An enum's constant must differ from the string that names it. */
  identityOf(value: unknown): unknown {
    return this.enumClass !== undefined
      ? this.enumClass.constantOf(value)
      : this.isOnlyInstance
        ? this.javaClass
        : value;
  }

  /** Makes sure that a value that was just read keeps its class: by remembering it, or in a Box. */
  adopt(read: unknown): unknown {
    if (read === null) return null;
    // Here an empty container can be filled, so each slot gets its own.
    const value = this.isOnlyInstance ? new (this.javaClass.definition.valueClass as new () => object)() : read;
    const isNatural = naturalClassOf(value)?.runtimeClass(value) === this.javaClass;
    if (typeof value !== "object") {
      return isNatural || this.preferred === this.javaClass
        ? value
        : new Box(this.javaClass.runtimeClass(value), value);
    }
    const preferred = this.preferred?.holds(value) ? this.preferred.runtimeClass(value) : this.javaClass;
    if (!isNatural || preferred !== this.javaClass) rememberClass(value, this.javaClass);
    return value;
  }
}

/** Whether all direct instances of a class's `valueClass` are written as it, when nothing else is known of them. */
export function isDecidedByConstructor(javaClass: JavaClass): boolean {
  const { valueClass, runtimeClass, holds } = javaClass.definition;
  return !!valueClass && !runtimeClass && !holds && registry.withPrototype(valueClass.prototype) === javaClass;
}
