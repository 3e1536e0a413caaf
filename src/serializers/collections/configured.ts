// Java's CollectionSerializer and MapSerializer after their setters have been called.
import { KryoError } from "../../errors.js";
import { type MemberBinding, MemberBindings } from "../../graph/declaration.js";
import { substitute } from "../../schema/arguments.js";
import { checkOptionNames } from "../../schema/define-class.js";
import type { BindCollectionOptions, BindMapOptions } from "../../schema/field.js";
import type { Serializer, SerializerSpec } from "../../schema/serializer.js";
import { type TypeLike, toType } from "../../schema/type.js";

function member(type: TypeLike | undefined, serializer: SerializerSpec | undefined, nullable = true): MemberBinding {
  return { type: type && substitute(toType(type)), serializer, nullable };
}

/** Kryo runs it as it runs a field's bindings, so its own two methods are never called. */
abstract class ContainerSerializer extends MemberBindings implements Serializer<unknown> {
  /** Refuses a direct call. Pass the serializer to `kryo.writeObject`. */
  write(): never {
    throw new KryoError("serializer", "Pass this serializer to kryo.writeObject or readObject, and do not call it.");
  }

  /** Refuses a direct call. Pass the serializer to `kryo.readObject`. */
  read(): never {
    return this.write();
  }
}

/** Kryo's `CollectionSerializer`, with the settings of `@BindCollection`, to register for a list or set class. */
export class CollectionSerializer extends ContainerSerializer {
  constructor(options: BindCollectionOptions = {}) {
    checkOptionNames(options, "elementClass elementSerializer elementsCanBeNull", "CollectionSerializer");
    super([member(options.elementClass, options.elementSerializer, options.elementsCanBeNull)]);
  }
}

/** Kryo's `MapSerializer`, with the settings of `@BindMap`, to register for a map class. */
export class MapSerializer extends ContainerSerializer {
  constructor(options: BindMapOptions = {}) {
    const names = "keyClass keySerializer keysCanBeNull valueClass valueSerializer valuesCanBeNull";
    checkOptionNames(options, names, "MapSerializer");
    super([
      member(options.keyClass, options.keySerializer, options.keysCanBeNull),
      member(options.valueClass, options.valueSerializer, options.valuesCanBeNull),
    ]);
  }
}
