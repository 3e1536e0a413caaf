// Scala's singleton objects, which chill writes as just their class.

import {
  type Constructor,
  checkOptionNames,
  defineClass,
  type Type,
  type TypeLike,
  toType,
} from "../../class-model.js";
import { describe, KryoError } from "../../errors.js";
import { type HostClass, privateClass } from "../support/host-class.js";

const instances = new Map<unknown, object>();

/** Makes a constructor give the one instance of its class, so that reading and copying keep it the only one. */
export function onlyInstance<T extends object>(created: T): T {
  if (!instances.has(created.constructor)) instances.set(created.constructor, Object.freeze(created));
  return instances.get(created.constructor) as T;
}

/** A Scala `object`. There is one instance of each, so compare with `===`. */
export abstract class ScalaObject {
  constructor() {
    // biome-ignore lint/correctness/noConstructorReturn: reading calls the constructor, and must get the same instance.
    return onlyInstance(this);
  }

  /** Its class, for `kryo.register` and for a field that holds only this object. */
  get type(): Type<this, false> {
    return toType(this.constructor as Constructor) as Type<this, false>;
  }

  /** Its name in Scala. */
  toString(): string {
    return this.type.javaClass.simpleName.slice(0, -1);
  }
}

/** The options of `scala.object`. */
export interface ScalaObjectOptions {
  /** Its registration id. */
  id?: number | undefined;
  /** Its traits, from `t.interface`. */
  implements?: readonly TypeLike[] | undefined;
  /** The declared class that it extends, such as a sealed abstract class. Its fields are not written. */
  extends?: TypeLike | undefined;
}

function objectClass(name: string): new () => ScalaObject {
  return Object.defineProperty(class extends ScalaObject {}, "name", { value: name.slice(name.lastIndexOf(".") + 1) });
}

/** Declares a Scala `object` or `case object` by its name in Scala, and returns its one instance. */
export function defineObject(name: string, options: ScalaObjectOptions = {}): ScalaObject {
  checkOptionNames(options, "id implements extends", "scala.object");
  if (typeof name !== "string" || name === "") {
    throw new KryoError("schema", `An object needs its name, such as "com.acme.Cash", not ${describe(name)}.`);
  }
  const valueClass = objectClass(name);
  const supertypes = [...(options.extends ? [options.extends] : []), ...(options.implements ?? [])];
  const binaryName = name.endsWith("$") ? name : `${name}$`;
  defineClass(valueClass, {
    name: binaryName,
    id: options.id,
    implements: supertypes,
    final: true,
    serializer: "field",
  });
  return new valueClass();
}

/** An object of Scala's own library, by its binary name. */
export function libraryObject(name: string): HostClass & { readonly instance: ScalaObject } {
  const valueClass = objectClass(name);
  const javaClass = privateClass(valueClass, { name, final: true });
  return { javaClass, serializer: "field", provision: "fields", instance: new valueClass() };
}
