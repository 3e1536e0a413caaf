import { KryoError } from "../../errors.js";
import type { Format } from "../../format.js";
import type { Input, Output } from "../../io/index.js";
import { type Constructor, JavaClass, type JavaClassDefinition } from "../../schema/java-class.js";
import { registry } from "../../schema/registry.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import { rawType, type Type } from "../../schema/type.js";
import { type Layout, standIn } from "./stand-in.js";

/** The serializer that `new Kryo()` has in a release. Without one, the class goes to the default object serializer. */
export type DefaultSerializer<T> =
  Serializer<T> | Serializer<T | null> | ((format: Format) => Serializer<T> | undefined);

/** What sets a JDK class apart. */
export interface Facts<T>
  extends Pick<JavaClassDefinition, "final" | "abstract" | "holds" | "expects" | "typeParameters" | "registeredAs"> {
  parent?: JavaClass;
  runtimeClass?(value: T): JavaClass;
  /** Its fields, if they hold all of its value. */
  layout?: Layout<T> | undefined;
}

/** A JDK class. `name` leaves out `java.`, and no other prefix. */
export function describeClass<T>(
  name: string,
  valueClass: Constructor<T> | undefined,
  serializer: DefaultSerializer<NoInfer<T>> | undefined,
  { parent, layout, ...facts }: Facts<NoInfer<T>> = {},
): JavaClass {
  const javaName = name.startsWith("sun.") ? name : `java.${name}`;
  const definition: JavaClassDefinition = {
    name: javaName,
    kind: "value",
    valueClass,
    supertypes: () => (parent ? [parent] : []),
    defaultSerializer(format) {
      const found = typeof serializer === "function" ? serializer(format) : serializer;
      return found || layout ? found : refusal(javaName, format);
    },
    ...facts,
  };
  if (layout && valueClass) definition.standIn = standIn(definition, valueClass, layout);
  return new JavaClass(definition);
}

/** Makes a JDK class known to every Kryo. */
export function jdkClass<T>(...facts: Parameters<typeof describeClass<T>>): Type<T, false> {
  return rawType(registry.addBuiltIn(describeClass(...facts)));
}

/** A serializer that is the default in the releases that have its group. */
export function since<T>(
  group: keyof Format["serializers"],
  serializer: Serializer<T>,
): (format: Format) => Serializer<T> | undefined {
  return (format) => (format.serializers[group] ? serializer : undefined);
}

function refusal(name: string, { version }: Format): Serializer<never> {
  const refuse = (): never => {
    throw new KryoError(
      "unsupported",
      `Kryo ${version} has no serializer for ${name}, and cannot restore one from its fields. Register one on both sides.`,
    );
  };
  return { write: refuse, read: refuse };
}

/** A serializer that makes no calls of its own to Kryo. */
export function plain<T>(write: (output: Output, value: T) => void, read: (input: Input) => T): Serializer<T> {
  return { write: (_kryo, output, value) => write(output, value), read: (_kryo, input) => read(input) };
}

/** A string where null has no meaning. */
export function readText(input: Input): string {
  const text = input.readString();
  if (text === null)
    throw new KryoError("malformed", "Expected text, but the data holds null. Check the declared type.");
  return text;
}

/** A long that Kryo 5 always writes as a varint, and earlier releases as the stream is set. */
export function writeTime(kryo: KryoCalls, output: Output, time: bigint, optimizePositive = true): void {
  if (kryo.format.varintTimes) output.writeVarLong(time, optimizePositive);
  else output.writeLong(time, optimizePositive);
}

/** Reads what `writeTime` wrote. */
export function readTime(kryo: KryoCalls, input: Input, optimizePositive = true): bigint {
  return kryo.format.varintTimes ? input.readVarLong(optimizePositive) : input.readLong(optimizePositive);
}
