import { JavaClass, type Serializer, type SerializerSpec } from "../../class-model.js";
import { KryoError } from "../../errors.js";

/** A serializer that refuses every value. */
export function refusal(reason: string): Serializer<never> {
  const refuse = (): never => {
    throw new KryoError("unsupported", reason);
  };
  return { write: refuse, read: refuse };
}

/** A class that is only known by its name. It fits any slot, so that the failure is its serializer's, which says why. */
export class OpaqueClass extends JavaClass {
  constructor(name: string, serializer: SerializerSpec) {
    super({ name, kind: "value", serializer });
  }

  override isAssignableTo(): boolean {
    return true;
  }
}
