// A library's base class may have been decorated by its own copy of this package. Its types are rebuilt for this one.
import { KryoError } from "../errors.js";
import { type ArrayClass, arrayOf } from "./array-class.js";
import { DATE_TYPE } from "./date.js";
import { classOfConstructor } from "./declared-class.js";
import { defineClass } from "./define-class.js";
import type { Constructor, JavaClass } from "./java-class.js";
import { plainMap } from "./json-class.js";
import { registry } from "./registry.js";
import { Type, toType } from "./type.js";

/** Lets this copy, whose `t` is given, use the types and classes of others. */
export function adoptOtherCopies(t: object): void {
  const adopted = new WeakMap<object, unknown>();
  const once = <T>(foreign: object, adopt: () => T): T => {
    if (!adopted.has(foreign)) adopted.set(foreign, adopt());
    return adopted.get(foreign) as T;
  };

  function adoptClass(foreign: JavaClass): JavaClass {
    const { repeat, valueClass } = foreign.definition;
    const { component, primitive } = foreign as ArrayClass;
    if (component) return arrayOf(adoptClass(component), primitive);
    if (!repeat && "viewed" in foreign) return plainMap(adoptClass(foreign.viewed as JavaClass));
    if (repeat) return once(foreign, () => (repeat(t as never) as Type).javaClass);
    const found =
      "recordKeys" in foreign ? classOfConstructor(valueClass as Constructor) : registry.builtIn(foreign.name);
    if (found) return found;
    throw new KryoError("schema", `${foreign.name} comes from another copy of kryo-ts. Keep one, as with npm dedupe.`);
  }

  function adoptType({ parts }: Type): Type {
    const { implementation, args, component, conversion } = parts;
    const javaClass = adoptClass(parts.javaClass);
    // The conversions of t.date look for the classes of their own copy.
    const isDate = javaClass === DATE_TYPE.javaClass && conversion?.stable;
    const date =
      `${conversion?.read}` === `${DATE_TYPE.orDistant.parts.conversion?.read}` ? DATE_TYPE.orDistant : DATE_TYPE;
    return new Type({
      ...parts,
      javaClass,
      implementation: implementation && adoptClass(implementation),
      args: args?.map(toType),
      component: component && toType(component),
      conversion: isDate ? date.parts.conversion : conversion,
    });
  }

  registry.adopter = {
    type: (foreign) => once(foreign, () => new Type(() => adoptType(foreign as Type).parts)),
    declare: (valueClass, definition) => defineClass(valueClass as Constructor, definition),
  };
}
