import {
  type ClassDefinition,
  type Constructor,
  declaredClassOf,
  declaredFacts,
  type JavaClass,
  type JavaClassDefinition,
  type Serializer,
  type SerializerSpec,
  Type,
} from "../../class-model.js";
import { refusal } from "./unsupported.js";

/**
 * How a host gives a class its serializer, which matters when the application registers the class first:
 * - `fields`: the JVM writes its fields, unless the application says otherwise.
 * - `registered`: the host replaces whatever serializer the class has.
 * - `default`: it is a default serializer, which comes too late for a class that is already registered.
 */
export type Provision = "fields" | "registered" | "default";

/** A class that only some hosts know. An abstract one has no serializer. */
export interface HostClass {
  readonly javaClass: JavaClass;
  readonly serializer?: SerializerSpec | undefined;
  readonly provision?: Provision | undefined;
  /** The layout of its fields, for when a default serializer comes too late. Without one, the class is then refused. */
  readonly byFields?: Serializer | undefined;
}

/** The serializer of a host's class on any Kryo that the host has not given it one. */
export function hostOnly(name: string, hostKind: string): () => Serializer<never> {
  return () =>
    refusal(
      `${name} has no serializer on this Kryo. Create the Kryo with a ${hostKind}, and leave the class out of ` +
        "your own registrations on both sides, since the JVM then writes its private fields.",
    );
}

/** What a host's class declares. Without `defaultSerializer`, other Kryos refuse it as one of chill's. */
type PrivateDefinition = ClassDefinition & Pick<JavaClassDefinition, "name" | "expects" | "defaultSerializer">;

/** Like `defineClass`, but no Kryo learns of the class until a host registers it. */
export function privateClass(valueClass: Constructor, definition: PrivateDefinition): JavaClass {
  const {
    name,
    expects,
    fields = {},
    defaultSerializer = hostOnly(name, "chill or Spark host"),
    ...options
  } = definition;
  const javaClass = declaredClassOf(valueClass);
  const facts = declaredFacts(name, options, () => javaClass.baseClasses());
  javaClass.definition = { ...facts, kind: "object", valueClass, expects, defaultSerializer };
  javaClass.declared = true;
  for (const [property, field] of Object.entries(fields)) {
    javaClass.recordedFields.set(
      property,
      field instanceof Type || typeof field === "function" ? { type: field } : field,
    );
  }
  return javaClass;
}
