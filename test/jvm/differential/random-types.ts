import * as jdk from "./jdk.js";
import { type ClassModel, type ClassType, isSubclass, type JavaType, typeOf, type Variable } from "./model.js";
import type { Random } from "./random.js";
import type { Features } from "./release.js";

const INTERFACES = [jdk.LIST, jdk.LIST, jdk.LIST, jdk.SET, jdk.MAP, jdk.MAP, jdk.COLLECTION];

/** Makes up types from a model's classes and the type variables in scope. */
export class RandomTypes {
  constructor(
    private readonly random: Random,
    private readonly features: Features,
    private readonly classes: ClassModel[],
    private readonly variables: Variable[] = [],
  ) {}

  field(): JavaType {
    return this.random.chance(22) ? this.random.pick(jdk.PRIMITIVES) : this.reference(0);
  }

  reference(depth: number): JavaType {
    const { random, variables } = this;
    const nesting = Math.max(0, 3 - depth);
    const simple = this.classes.filter(({ params }) => nesting > 0 || params.length === 0);
    return random.weighted<JavaType>(
      [10, () => typeOf(jdk.STRING)],
      [10, () => typeOf(random.pick(jdk.SCALARS))],
      [4, () => typeOf(random.pick([jdk.OBJECT, jdk.OBJECT, jdk.NUMBER]))],
      [variables.length > 0 ? 30 : 0, () => random.pick(variables)],
      [simple.length > 0 ? 28 : 0, () => this.applied(random.pick(simple), depth)],
      [6 * nesting, () => this.applied(random.pick(INTERFACES), depth)],
      [2 * nesting, () => this.applied(random.pick(jdk.NAMED_CONTAINERS), depth)],
      [this.features.modern ? nesting : 0, () => this.applied(jdk.OPTIONAL, depth)],
      [3, () => ({ kind: "array", component: random.pick(jdk.PRIMITIVES) })],
      [3 * nesting, () => ({ kind: "array", component: this.reference(depth + 1) })],
    );
  }

  /** A class with arguments, or now and then raw. */
  applied(model: ClassModel, depth: number, wildcards = true): ClassType {
    if (this.random.chance(6)) return typeOf(model);
    const argument = (param: Variable): JavaType => {
      if (!wildcards || !this.random.chance(14)) return this.argument(param, depth + 1);
      const side = this.random.pick([undefined, "extends", "extends", "super"] as const);
      return { kind: "wildcard", side, bound: side && this.argument(param, depth + 1) };
    };
    return typeOf(model, ...model.params.map(argument));
  }

  /** A type within a parameter's bound. */
  argument({ bound }: Pick<Variable, "bound">, depth: number): JavaType {
    if (!bound) return this.reference(depth);
    const classes = [jdk.NUMBER, ...jdk.SCALARS, ...this.classes].filter(({ params }) => params.length === 0);
    return this.random.pick([
      ...classes.filter((model) => isSubclass(model, bound.class)).map((model) => typeOf(model)),
      ...this.variables.filter((variable) => variable.bound?.class === bound.class),
    ]);
  }
}
