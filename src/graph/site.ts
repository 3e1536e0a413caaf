import type { JavaClass } from "../schema/java-class.js";
import type { SerializerSpec } from "../schema/serializer.js";
import type { Type } from "../schema/type.js";
import type { Generics } from "./generics.js";

/** A place where instances of one class are met, with all that decides their bytes. Each has one plan. */
export interface Site {
  readonly javaClass: JavaClass;
  /** The class with its declared arguments, which say what its members' values are. */
  readonly type: Type;
  readonly generics: Generics;
  /** The serializer that the slot binds, if any. */
  readonly serializer: SerializerSpec | MemberBindings | undefined;
}

/** How a slot is declared. */
export interface Declaration {
  /** Its type, without variables. */
  readonly type: Type;
  readonly generics: Generics;
  readonly serializer?: SerializerSpec | MemberBindings | undefined;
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
