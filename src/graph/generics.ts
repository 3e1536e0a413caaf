// What Java knows of generic arguments while it writes. Where it knows a final class, it leaves that class out of the
// bytes, so its gaps and slips are part of the format: see nested-generics.ts and scoped-generics.ts.
import type { Field } from "../schema/field.js";
import type { JavaClass } from "../schema/java-class.js";

/** A declared type as Java keeps it: a class or a variable, with arguments only if it was written with them. */
export interface KnownType {
  readonly javaClass?: JavaClass | undefined;
  readonly variable?: string | undefined;
  readonly args?: readonly KnownType[] | undefined;
}

/** What Java knows inside one object. */
export interface Scope {
  /** What it passes on to all that the fields hold. */
  readonly generics: Generics;
  /** A field's type as Java sees it here. */
  typeOf(field: Field): KnownType;
  /** What it knows on reaching the value of a field of that type. */
  reaching(type: KnownType): Generics;
}

type Variables = ReadonlyMap<string, JavaClass>;

/** What Java knows on reaching a value. */
export class Generics {
  static readonly NONE: Generics = new Generics(undefined, new Map());

  /** The arguments that the value's field or container declares for it. */
  readonly args: readonly KnownType[] | undefined;
  /** The variables that objects further up have bound. They stay bound all the way down. */
  readonly variables: Variables;
  /**
   * Before Kryo 5: whether Java tells `args` to the value's serializer, which otherwise goes by what it was told last.
   * Undefined where `readClassAndObject` decides.
   */
  readonly told: boolean | undefined;
  /** The variables that were bound when the serializer was told `args`. */
  readonly variablesWhenTold: Variables;
  readonly key: string;

  constructor(
    args: readonly KnownType[] | undefined,
    variables: Variables,
    told?: boolean,
    variablesWhenTold = variables,
  ) {
    this.args = args;
    this.variables = variables;
    this.told = told;
    this.variablesWhenTold = variablesWhenTold;
    this.key = [keyOf(args), told, ...[variables, variablesWhenTold].map(bindingsOf)].join("|");
  }

  resolve({ javaClass, variable }: KnownType): JavaClass | undefined {
    return javaClass ?? this.variables.get(variable ?? "");
  }

  /** The class of an argument, if it is known to be final. */
  finalArgument(index: number): JavaClass | undefined {
    const arg = this.args?.[index];
    const javaClass = arg && this.resolve(arg);
    return javaClass?.final ? javaClass : undefined;
  }

  /** What is known on reaching a member that is declared as `type`, or of which nothing is declared. */
  inside(type?: KnownType): Generics {
    const isSame = type?.args === undefined && this.args === undefined && this.told === undefined;
    return isSame ? this : new Generics(type?.args, this.variables);
  }

  /** The same knowledge, as Java before 5 tells it to a serializer, or does not. */
  telling(told: boolean): Generics {
    return new Generics(told ? this.args : undefined, this.variables, told);
  }

  /** Without what an instance of `javaClass` cannot use, so that more slots share one plan. */
  relevantTo(javaClass: JavaClass): Generics {
    const { kind } = javaClass;
    if (kind === "primitive" || kind === "string" || kind === "enum") return Generics.NONE;
    const usesNoArguments =
      this.told === undefined ? kind === "array" : kind === "object" && javaClass.typeParameters.length === 0;
    return usesNoArguments || (kind === "value" && !javaClass.definition.standIn) ? this.inside() : this;
  }
}

function bindingsOf(variables: Variables): string {
  return [...variables]
    .map(([variable, javaClass]) => `${variable}=${javaClass.uid}`)
    .sort()
    .join();
}

function keyOf(args: readonly KnownType[] | undefined): string {
  return args ? `<${args.map((arg) => `${arg.javaClass?.uid ?? arg.variable}${keyOf(arg.args)}`).join()}>` : "";
}
