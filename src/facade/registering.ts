// Which class a call to `register` means, and which classes of a value lack one.
import { KryoError } from "../errors.js";
import type { Format } from "../format.js";
import { describeMissingId, type UnregisteredClass } from "../graph/missing-id.js";
import { fieldsOf } from "../schema/class-fields.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { defineClass } from "../schema/define-class.js";
import type { JavaClass } from "../schema/java-class.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { type TypeLike, toType } from "../schema/type.js";
import { java } from "../serializers/java.js";
import { checkTags } from "../serializers/objects/tagged.js";
import { checkSerializer } from "../serializers/options.js";
import type { Sessions } from "./sessions.js";

/** The class that a type names: `java.List` is the interface, and `t.list(e)` the class of its new values. */
export function namedClassOf(type: TypeLike): JavaClass {
  const { args, javaClass, chosenClass } = toType(type);
  return args.length > 0 ? chosenClass : javaClass;
}

export function registrable(type: TypeLike, serializer: SerializerSpec | undefined, format: Format): JavaClass {
  const javaClass = namedClassOf(type);
  checkSerializer(serializer, format);
  if (!(javaClass instanceof DeclaredClass)) return javaClass;
  if (!javaClass.declared) {
    // Registering stands in for @Serializable, unless nothing of the class would be written.
    if (serializer === undefined && fieldsOf(javaClass).length === 0) {
      throw new KryoError(
        "schema",
        `${javaClass.name} is not declared and has no declared fields. Add @Serializable() and field decorators, or pass a serializer.`,
      );
    }
    defineClass(javaClass.valueClass);
  }
  checkTags(javaClass);
  return javaClass;
}

export function findUnregistered(sessions: Sessions, value: unknown, type: TypeLike | undefined): UnregisteredClass[] {
  const { table, current } = sessions;
  const found = new Set<JavaClass>();
  const onClass = (javaClass: JavaClass): void => {
    if (!table.hasId(javaClass)) found.add(javaClass.definition.registeredAs ?? javaClass);
  };
  const session = sessions.enter(sessions.newSession({ onClass, surveying: true }));
  try {
    session.write(session.root("classAndObject", type), session.scratch.take(), value);
  } catch (error) {
    throw session.writeError(error);
  } finally {
    sessions.end(session, current);
  }
  return [...found].map((javaClass, index) => describeMissingId(javaClass, table.suggestId(index), java));
}
