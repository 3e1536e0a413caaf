import { rawType, type Serializer, type SerializerSpec, Type } from "../../class-model.js";
import { quote } from "../../errors.js";
import type { Kryo, Registrar } from "../../kryo.js";
import { OpaqueClass, refusal } from "../support/unsupported.js";

/** One serializer of a library. As a registrar, it makes the `register` calls that the library makes for it. */
export interface PackEntry {
  (kryo: Kryo): void;
  /** Sets the serializer without giving out ids, as `addDefaultSerializer` does in Java. */
  readonly byName: Registrar;
}

/** A class and its serializer. Without one, the class keeps the serializer that it has. */
export type Row = readonly [type: Type, serializer?: SerializerSpec];

/** `unnumbered` are the classes that go by name inside those of `rows`. */
export function packEntry(rows: readonly Row[], unnumbered: readonly Row[] = []): PackEntry {
  const byName = (kryo: Kryo, chosen: readonly Row[]): void => {
    for (const [type, serializer] of chosen) if (serializer) kryo.registerByName(type, serializer);
  };
  const register: Registrar = (kryo) => {
    for (const [type, serializer] of rows) kryo.register(type, undefined, serializer);
    byName(
      kryo,
      unnumbered.filter(([type]) => !kryo.isRegistered(type)),
    );
  };
  return Object.assign(register, { byName: (kryo: Kryo) => byName(kryo, [...rows, ...unnumbered]) });
}

/** An entry for one class. */
export const single = (type: Type, serializer?: SerializerSpec): PackEntry => packEntry([[type, serializer]]);

/** A class whose serializer is not ported. It only takes its id. */
export function idOnly(name: string, cure: string): Row {
  const serializer = refusal(`${quote(name)} cannot be read or written here. ${cure}`);
  return [rawType(new OpaqueClass(name, serializer)), serializer];
}

/** The serializer of a pack's class on a Kryo that does not use the pack. */
export const packOnly =
  (name: string): (() => Serializer<never>) =>
  () =>
    refusal(`${name} has no serializer on this Kryo. Pass its entry of kryoSerializers() to kryo.use.`);
