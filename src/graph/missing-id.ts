import { ArrayClass } from "../schema/array-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { PrimitiveClass, STRING } from "../schema/primitives.js";
import { rawType, Type } from "../schema/type.js";

/** A class that has no id, with the line that gives it one. */
export interface UnregisteredClass {
  /** Java's binary name. */
  name: string;
  type: Type;
  /** Such as `kryo.register(Order, 20);`. */
  line: string;
}

/** The public `java` namespace, to name JDK classes as a user would. */
export type Namespace = Readonly<Record<string, unknown>>;

export function describeMissingId(javaClass: JavaClass, id: number, java: Namespace): UnregisteredClass {
  const owner = javaClass.definition.registeredAs ?? javaClass;
  return { name: owner.name, type: rawType(owner), line: `kryo.register(${expression(owner, java)}, ${id});` };
}

function expression(javaClass: JavaClass, java: Namespace): string {
  if (javaClass instanceof DeclaredClass) return javaClass.plain ? javaClass.simpleName : javaClass.valueClass.name;
  if (javaClass instanceof PrimitiveClass) return `t.boxed(t.${javaClass.primitiveName})`;
  if (javaClass instanceof ArrayClass) {
    const { component, primitive } = javaClass;
    return `t.array(${primitive && component instanceof PrimitiveClass ? `t.${component.primitiveName}` : expression(component, java)})`;
  }
  if (javaClass === STRING) return "t.string";
  const key = Object.keys(java).find((name) => java[name] instanceof Type && java[name].javaClass === javaClass);
  return key === undefined ? javaClass.simpleName : `java.${key}`;
}
