import type { SerializerSpec } from "../schema/serializer.js";
import type { Type } from "../schema/type.js";
import type { Generics } from "./generics.js";

/** All that decides the bytes of a slot, or those of one class in it. */
export interface Declaration {
  /** The declared type, without variables. For a plan, the instance's class with its generic arguments. */
  readonly type: Type;
  /** How much of the arguments Java knows at this point. */
  readonly generics: Generics;
  /** The serializer that a field binds or a call passes, in place of the class's own. */
  readonly serializer?: SerializerSpec | MemberBindings | undefined;
  /** Whether its instances take no reference numbers although references are on. */
  readonly untracked?: boolean | undefined;
}

/** What a field fixes about the elements, keys or values of its container. */
export interface MemberBinding {
  readonly type?: Type | undefined;
  readonly serializer?: SerializerSpec | undefined;
  readonly nullable: boolean;
}

/** The plain collection or map serializer as `@BindCollection` or `@BindMap` sets it up. */
export class MemberBindings {
  /** The elements, or the keys and the values. */
  readonly members: readonly MemberBinding[];

  constructor(members: readonly MemberBinding[]) {
    this.members = members;
  }
}
