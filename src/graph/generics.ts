// Java leaves a value's class out of the bytes when generic arguments tell it that the class is final, as for the
// elements of a List<String>. So the bytes depend on how far each release follows those arguments, mistakes included.
// nested-generics.ts has the rules of Kryo 5, and scoped-generics.ts those of earlier releases.
import type { Field } from "../schema/field.js";
import type { JavaClass } from "../schema/java-class.js";

/** A declared type as Java keeps it: a class or a variable, with arguments only if it was written with them. */
export interface KnownType {
  readonly javaClass?: JavaClass | undefined;
  readonly variable?: string | undefined;
  readonly args?: readonly KnownType[] | undefined;
}

/** The generic arguments that Java has while it writes the fields of one object. */
export interface FieldGenerics {
  /** The variables that stay bound in all that the fields hold. */
  readonly generics: Generics;
  /** A field's type as Java sees it here. */
  typeOf(field: Field): KnownType;
  /** The generics of the value in a field of that type. */
  reaching(type: KnownType): Generics;
}

type Variables = ReadonlyMap<string, JavaClass>;

/** The generic arguments that Java has when it starts on a value. */
export class Generics {
  static readonly NONE: Generics = new Generics(undefined, new Map());

  /** The arguments that the value's field or container declares for it. */
  readonly args: readonly KnownType[] | undefined;
  /** The variables that objects further up have bound. They stay bound all the way down. */
  readonly variables: Variables;
  /**
   * Before Kryo 5: whether Java calls `setGenerics(args)` on the value's serializer. If it does not, the serializer still
   * has the arguments of an earlier call. Undefined where `readClassAndObject` decides.
   */
  readonly setsGenerics: boolean | undefined;
  /** The variables that were bound when `setGenerics` was called. */
  readonly variablesWhenSet: Variables;
  readonly key: string;

  constructor(
    args: readonly KnownType[] | undefined,
    variables: Variables,
    setsGenerics?: boolean,
    variablesWhenSet = variables,
  ) {
    this.args = args;
    this.variables = variables;
    this.setsGenerics = setsGenerics;
    this.variablesWhenSet = variablesWhenSet;
    this.key = [keyOf(args), setsGenerics, ...[variables, variablesWhenSet].map(bindingsOf)].join("|");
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

  /** The generics of an element or field that is declared as `type`, or has no declared type. */
  inside(type?: KnownType): Generics {
    const isSame = type?.args === undefined && this.args === undefined && this.setsGenerics === undefined;
    return isSame ? this : new Generics(type?.args, this.variables);
  }

  /** The same, where Java before 5 does or does not call `setGenerics` on the way. */
  withSetGenerics(setsGenerics: boolean): Generics {
    return new Generics(setsGenerics ? this.args : undefined, this.variables, setsGenerics);
  }

  /** Without what an instance of `javaClass` cannot use, so that more slots share one plan. */
  relevantTo(javaClass: JavaClass): Generics {
    const { kind } = javaClass;
    if (kind === "primitive" || kind === "string" || kind === "enum") return Generics.NONE;
    const usesNoArguments =
      this.setsGenerics === undefined ? kind === "array" : kind === "object" && javaClass.typeParameters.length === 0;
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
