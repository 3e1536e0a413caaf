import { arrayNamed, type JavaClass, rawType, registry, type Type, type TypeLike, toType } from "../../class-model.js";
import { KryoError, quote } from "../../errors.js";
import { classTableOf } from "../../internal.js";
import type { Kryo } from "../../kryo.js";
import type { HostSettings } from "../host.js";
import { OpaqueClass, refusal } from "./unsupported.js";

/** Turns the Java names that a host or an application registers into classes: always the same one for a name. */
export class ClassFinder {
  private readonly known: Map<string, JavaClass>;

  /** `own` are the host's classes, which no other Kryo knows. */
  constructor(own: Iterable<JavaClass> = []) {
    this.known = new Map(Array.from(own, (javaClass) => [javaClass.name, javaClass]));
  }

  typeOf(given: TypeLike | string): TypeLike {
    return typeof given === "string" ? this.named(given) : given;
  }

  named(name: string): Type {
    return rawType(this.find(name));
  }

  /** Registers classes in order, then runs a registrar. */
  register(kryo: Kryo, { classes = [], register }: HostSettings): void {
    for (const given of classes) giveId(kryo, toType(this.typeOf(given)));
    register?.(kryo);
  }

  private find(name: string): JavaClass {
    const found =
      this.known.get(name) ??
      arrayNamed(name, (element) => this.find(element)) ??
      declared(name) ??
      registry.builtIn(name) ??
      new OpaqueClass(name, refusal(`${quote(name)} is registered, but no class here has that name. ${CURE}`));
    this.known.set(name, found);
    return found;
  }
}

/** A host makes its classes known by name first, which Java does not, so a strict Kryo must be told that this is meant. */
function giveId(kryo: Kryo, type: Type): void {
  const table = classTableOf(kryo);
  const { javaClass } = type;
  const isOnlyNamed = table.isRegistered(javaClass) && !table.hasId(javaClass);
  kryo.register(type, undefined, isOnlyNamed ? (table.serializerOf(javaClass) ?? "default") : undefined);
}

const CURE = "Declare a class of that name before the Kryo is created, or convert the value on the JVM.";

function declared(name: string): JavaClass | undefined {
  const [first, second] = registry.withName(name);
  if (second)
    throw new KryoError("schema", `Two classes claim ${quote(name)}. Pass the right one instead of its name.`);
  return first;
}

/** The words of `list`, each after `prefix`. */
export const names = (prefix: string, list: string): string[] =>
  list
    .trim()
    .split(/\s+/)
    .map((name) => prefix + name);

/** Classes in the order of their Java names, for a host that sorts what the application registers. */
export function sortedByName(classes: readonly (TypeLike | string)[]): (TypeLike | string)[] {
  const nameOf = (given: TypeLike | string): string =>
    typeof given === "string" ? given : toType(given).javaClass.name;
  return classes.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}
