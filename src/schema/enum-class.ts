import { KryoError, quote } from "../errors.js";
import { JavaClass, type JavaClassDefinition } from "./java-class.js";
import { registry } from "./registry.js";

/** One constant. With references on before Kryo 5, it is also the identity of its value. */
export interface EnumConstant {
  readonly name: string;
  readonly ordinal: number;
  /** Its value here: its name, or what a TypeScript enum gives it. */
  readonly value: unknown;
  /** The enum, or the class of the constant's body. */
  readonly javaClass: JavaClass;
}

/** The constants that have a body: in order, or each with what follows the `$` in the name of its class. */
export type EnumBodies = readonly string[] | Readonly<Record<string, number | string>>;

type EnumDefinition = Pick<JavaClassDefinition, "name" | "id" | "serializer" | "supertypes">;

export const ENUM: JavaClass = registry.addBuiltIn(new JavaClass({ name: "java.lang.Enum", kind: "abstract" }));

/** A Java enum. */
export class EnumClass extends JavaClass {
  readonly constants: readonly EnumConstant[];
  private readonly byValue: ReadonlyMap<unknown, EnumConstant>;

  constructor(
    definition: EnumDefinition,
    values: readonly (readonly [name: string, value: unknown])[],
    bodies: EnumBodies = [],
  ) {
    const numbers = new Map<string, number | string>(
      Array.isArray(bodies) ? bodies.map((name, index) => [name, index + 1]) : Object.entries(bodies),
    );
    const shown = values.slice(0, 8).map(([, value]) => (typeof value === "string" ? quote(value) : value));
    super({
      ...definition,
      kind: "enum",
      final: numbers.size === 0,
      supertypes: () => [ENUM, ...(definition.supertypes?.() ?? [])],
      holds: (value) => this.byValue.has(value),
      runtimeClass: (value) => this.byValue.get(value)?.javaClass ?? this,
      expects: `one of ${shown.join(", ")}${values.length > shown.length ? ", …" : ""}`,
    });
    this.constants = values.map(([name, value], ordinal) => {
      const number = numbers.get(name);
      return { name, value, ordinal, javaClass: number === undefined ? this : this.bodyClass(number, value) };
    });
    this.byValue = new Map(this.constants.map((constant) => [constant.value, constant]));
    if (this.byValue.size !== values.length) {
      throw new KryoError("schema", `Two constants of ${this.name} have the same value. Give each its own.`);
    }
    const stray = [...numbers.keys()].find((body) => !values.some(([name]) => name === body));
    if (stray !== undefined) {
      throw new KryoError("schema", `${this.name} has no constant ${quote(stray)}. Take it out of \`bodies\`.`);
    }
  }

  constantOf(value: unknown): EnumConstant | undefined {
    return this.byValue.get(value);
  }

  private bodyClass(number: number | string, value: unknown): JavaClass {
    return new JavaClass({
      name: `${this.name}$${number}`,
      kind: "enum",
      supertypes: () => [this],
      registeredAs: this,
      holds: (other) => other === value,
    });
  }
}

/** The enum that a class is, or whose constant's body it is. */
export function enumOf(javaClass: JavaClass): EnumClass | undefined {
  const owner = javaClass.definition.registeredAs ?? javaClass;
  return owner instanceof EnumClass ? owner : undefined;
}
