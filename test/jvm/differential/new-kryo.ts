import { java, Kryo, type TypeLike, t } from "kryo-ts";
import { jdkClassesOf, WRAPPERS } from "./jdk.js";
import { simpleName } from "./model.js";
import type { Setup } from "./random-setup.js";
import { featuresOf } from "./release.js";

/** Finds the class or enum that stands for a generated Java class. */
export type LookUp = (binaryName: string) => TypeLike;

const jdkTypes = new Map<string, TypeLike>([
  ...jdkClassesOf(featuresOf("5")).map((model) => [model.name, java[model.alias ?? simpleName(model)]] as const),
  ...["Collection", "List", "Set", "Map"].map((name) => [`java.util.${name}`, java[name]] as const),
  ...Object.entries(WRAPPERS).flatMap(([name, wrapper]) => [
    [name, t[name]] as const,
    [wrapper.name, t.boxed(t[name])] as const,
  ]),
  ["java.lang.Object", t.any],
  ["java.lang.Number", java.Number],
  ["java.lang.String", t.string],
  ["java.util.Date", t.date],
]);

/** The type with an erased name such as `int[]` or `java.util.ArrayList`. */
export function typeNamed(name: string, lookUp: LookUp): TypeLike {
  return name.endsWith("[]") ? t.array(typeNamed(name.slice(0, -2), lookUp)) : (jdkTypes.get(name) ?? lookUp(name));
}

/** The twin of the Kryo that Java used for a case. */
export function newKryoFor({ options, defaults, registrations }: Setup, lookUp: LookUp, extraOptions = {}): Kryo {
  const kryo = new Kryo({ ...options, ...extraOptions });
  for (const { name, serializer } of defaults) kryo.addDefaultSerializer(lookUp(name), serializer);
  for (const { name, id, serializer } of registrations) kryo.register(typeNamed(name, lookUp), id, serializer);
  return kryo;
}
