// What Spring's cache abstraction adds to an application's own keys and values.

import { JavaClass, rawType, registry, type Serializer, t } from "../../class-model.js";
import type { Kryo } from "../../kryo.js";
import { privateClass } from "../support/host-class.js";

/** Write one of these to cache a null, which Spring tells apart from a miss. It is read as `null`, under any type. */
export class NullValue {
  declare protected readonly nominal: "NullValue";
}

/** The key that Spring makes for a cached method that has no parameter, or more than one. */
export class SimpleKey {
  /** The method's arguments. Each must have its Java class, as any key must. */
  params: unknown[];

  constructor(...params: unknown[]) {
    this.params = params;
  }
}

/** It stands for null, and so fits wherever a value is expected. */
class NullClass extends JavaClass {
  override isAssignableTo(): boolean {
    return true;
  }
}

const nullValue = registry.claimValues(
  new NullClass({ name: "org.redisson.spring.cache.NullValue", kind: "value", valueClass: NullValue }),
);

const noFields: Serializer<null> = { write() {}, read: () => null };

const simpleKey = privateClass(SimpleKey, {
  name: "org.springframework.cache.interceptor.SimpleKey",
  fields: { params: t.array(t.any) },
  defaultSerializer: () => "field",
});

/** Makes both classes known by name, unless the application has declared them itself. Gives those that it added. */
export function addSpringCache(kryo: Kryo): JavaClass[] {
  const added = [nullValue, simpleKey].filter(({ name }) => registry.withName(name).length === 0);
  for (const javaClass of added) kryo.registerByName(rawType(javaClass), javaClass === nullValue ? noFields : "field");
  return added;
}
