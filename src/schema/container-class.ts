import type { Format } from "../format.js";
import { type Constructor, isInstance, JavaClass, type JavaClassDefinition } from "./java-class.js";
import { registry } from "./registry.js";

export type ContainerKind = "list" | "set" | "map";

/** How a JDK container differs from an ArrayList, HashSet or HashMap on the wire. */
export interface ContainerTraits {
  /** `sized` is the usual one. `empty` and `singleton` have no size, and `enumSet` names its enum. */
  readonly layout?: "sized" | "empty" | "singleton" | "enumSet";
  /** A comparator, or null, precedes the elements. */
  readonly comparator?: boolean;
  /** Java iterates over it in the order of its elements or keys. */
  readonly sorted?: boolean;
  /** Java refuses to put null into it. */
  readonly refusesNull?: boolean;
  /** Made by `List.of` and its kin, whose serializers write no null markers. */
  readonly immutable?: boolean;
  /** Each element has a generic argument of its own, as in a tuple. */
  readonly positional?: boolean;
  /** The group of serializers that brought its own. A release without that writes it as any collection or map. */
  readonly since?: keyof Format["serializers"];
  /** The least and the most entries that it can have. */
  readonly sizes?: readonly [number, number];
}

type ContainerDefinition = Omit<JavaClassDefinition, "kind">;

const VALUE_CLASSES: Record<ContainerKind, Constructor> = { list: Array, set: Set, map: Map };

/** A Java collection or map whose values are plain Arrays, Sets or Maps. */
export class ContainerClass extends JavaClass {
  readonly traits: ContainerTraits;

  constructor(kind: ContainerKind, definition: ContainerDefinition, given: ContainerTraits = {}) {
    // Kryo takes Kotlin's empty containers for ordinary ones, but can add nothing to them, however they are declared.
    const traits: ContainerTraits = /^kotlin\.collections\.Empty/.test(definition.name) ? { sizes: [0, 0] } : given;
    const valueClass = VALUE_CLASSES[kind];
    const choosy = traits.sizes !== undefined || traits.refusesNull === true;
    const [least, most] = traits.sizes ?? [];
    const size = most === undefined ? "" : ` of size ${least === most ? most : `${least} to ${most}`}`;
    super({
      kind,
      valueClass,
      holds: choosy ? (value) => isInstance(value, valueClass) && fits(value as Container, traits) : undefined,
      expects: `${kind === "list" ? "an array" : `a ${valueClass.name}`}${size}${traits.refusesNull ? " without null" : ""}`,
      ...definition,
    });
    this.traits = traits;
  }
}

type Container = unknown[] | Set<unknown> | Map<unknown, unknown>;

function fits(container: Container, { sizes, refusesNull }: ContainerTraits): boolean {
  const size = Array.isArray(container) ? container.length : container.size;
  if (sizes && (size < sizes[0] || size > sizes[1])) return false;
  if (!refusesNull) return true;
  const hasNull = (values: Iterable<unknown>): boolean =>
    [...values].some((value) => value === null || value === undefined);
  return !hasNull(container.values()) && (Array.isArray(container) || !hasNull(container.keys()));
}

/** The traits that decide a container's bytes in a release. */
export function traitsIn(javaClass: JavaClass, { serializers }: Format): ContainerTraits {
  const traits = traitsOf(javaClass);
  return traits.since === undefined || serializers[traits.since] ? traits : { sorted: traits.sorted === true };
}

/** The traits of a container, or of the JDK container that a user's class extends. */
export function traitsOf(javaClass: JavaClass): ContainerTraits {
  const [parent] = javaClass.supertypes;
  return javaClass instanceof ContainerClass ? javaClass.traits : parent ? traitsOf(parent) : {};
}

export const COLLECTION: JavaClass = registry.addBuiltIn(
  new JavaClass({ name: "java.util.Collection", kind: "abstract", expects: "an array or a Set" }),
);

const root = (kind: ContainerKind, name: string, supertypes: JavaClass[]): ContainerClass =>
  new ContainerClass(kind, { name: `java.util.${name}`, abstract: true, supertypes: () => supertypes });

/** Everything that reads as an Array counts as a List here, queues too. */
export const LIST: ContainerClass = root("list", "List", [COLLECTION]);
export const SET: ContainerClass = root("set", "Set", [COLLECTION]);
export const MAP: ContainerClass = root("map", "Map", []);

/** Adds a JDK container below `parent`. `name` is relative to `java.util`. */
export function jdkContainer(
  parent: ContainerClass,
  name: string,
  traits: ContainerTraits = {},
  definition: Partial<ContainerDefinition> = {},
): ContainerClass {
  const whole = { name: `java.util.${name}`, supertypes: () => [parent], ...definition };
  return registry.addBuiltIn(new ContainerClass(parent.kind as ContainerKind, whole, traits));
}

// These three come first, so that they claim plain Arrays, Sets and Maps.
export const ARRAY_LIST: ContainerClass = jdkContainer(LIST, "ArrayList");
export const HASH_SET: ContainerClass = jdkContainer(SET, "HashSet");
export const HASH_MAP: ContainerClass = jdkContainer(MAP, "HashMap");
for (const container of [LIST, SET, MAP]) registry.addBuiltIn(container);
