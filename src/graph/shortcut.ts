import type { Constructor } from "../schema/java-class.js";
import type { Type } from "../schema/type.js";
import type { References } from "./references.js";
import type { Plan } from "./slot.js";

/** A slot's usual case, which generated code may take without calling the slot: at most one constant, any reference marker, then a plan. */
export interface Shortcut {
  /** A null marker or a class's code. */
  readonly prefix: number | undefined;
  /** Set if instances take reference numbers. */
  readonly tracking: { readonly references: References; readonly type: Type; readonly nullable: boolean } | undefined;
  readonly plan: Plan;
  /** It serves the direct instances of this class; without one, all values but objects and undefined. */
  readonly valueClass: Constructor | undefined;
  /** Whether it serves only those instances that have no remembered class. */
  readonly mayBeRemembered: boolean;
}

/** By a slot's `write` or `read`, so that a slot which wraps one of them has no shortcut past itself. */
export const shortcuts: WeakMap<object, Shortcut> = new WeakMap();
