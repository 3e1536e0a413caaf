import type { PrimitiveName } from "../../class-model.js";
import * as values from "../../values/index.js";
import { type JdkType, jdkContainer, type Shape } from "../jdk-types.js";
import { type ClassModel, type ClassRef, OBJECT_REF, type TypeRef } from "../model.js";
import type { Catalog } from "../plan/catalog.js";
import { HOSTS, member, OBJECT_STREAM } from "../plan/expression.js";
import type { ScalaType } from "../scala/types.js";
import type { Names } from "./names.js";
import { print } from "./print.js";

const PRIMITIVE_TYPES: Readonly<Record<PrimitiveName, readonly [value: string, array: string, zero: string]>> = {
  boolean: ["boolean", "boolean[]", "false"],
  byte: ["number", "Uint8Array", "0"],
  short: ["number", "Int16Array", "0"],
  char: ["string", "string[]", '"\\0"'],
  int: ["number", "Int32Array", "0"],
  long: ["bigint", "BigInt64Array", "0n"],
  float: ["number", "Float32Array", "0"],
  double: ["number", "Float64Array", "0"],
};

const BASIC_TYPES = { string: "string", date: "Date", any: "unknown" } as const;

const VALUE_CLASSES = new Map<unknown, string>(Object.entries(values).map(([name, value]) => [value, name]));

const GENERIC_VALUES: ReadonlySet<unknown> = new Set([values.JavaOptional, values.AtomicReference, values.MapEntry]);

/** The TypeScript types of values, as they are spelled inside one class. */
export class ValueTypes {
  /** Its type parameters, as in `<K = unknown, V = unknown>`. */
  readonly parameters: string;
  private readonly catalog: Catalog;
  private readonly names: Names;
  private readonly variables: ReadonlyMap<string, string>;

  constructor(owner: ClassModel, catalog: Catalog, names: Names) {
    this.catalog = catalog;
    this.names = names;
    this.variables = hasParameters(owner) ? names.typeParameters(owner) : new Map();
    this.parameters = angled([...this.variables.values()].map((name) => `${name} = unknown`));
  }

  /** A field's type, and what Java starts it with. */
  ofField(type: TypeRef): { text: string; zero: string } {
    const text = this.of(type);
    if (type.kind !== "primitive") return { text: text === "unknown" ? text : `${text} | null`, zero: "null" };
    const form = type.name === "long" ? this.catalog.options.long : undefined;
    if (form === "Long") return { text, zero: `${this.names.imported("default", "value", "long")}.ZERO` };
    return { text, zero: form === "number" ? "0" : PRIMITIVE_TYPES[type.name][2] };
  }

  of(type: TypeRef): string {
    switch (type.kind) {
      case "primitive":
        return this.primitive(type.name);
      case "array":
        return type.component.kind === "primitive"
          ? PRIMITIVE_TYPES[type.component.name][1]
          : `${this.of(type.component)}[]`;
      case "variable":
        return this.variables.get(type.name) ?? "unknown";
      case "wildcard":
        return type.direction === "extends" ? this.of(type.bound) : "unknown";
      default:
        return this.ofClass(type);
    }
  }

  /** The values of a class that extends a JDK container. */
  ofContainer(model: ClassModel): string {
    const { name, args } = this.catalog.containerOf(model) as ClassRef;
    const shape = jdkContainer(name)?.shape ?? "list";
    return this.container(shape === "collection" && model.kind !== "interface" ? "list" : shape, args);
  }

  /** The generic arguments of a mirrored class. */
  argumentsOf({ name, args }: ClassRef): string {
    const model = this.catalog.mirrored(name);
    const fit = model && hasParameters(model) && model.typeParameters.length === args.length;
    return fit ? angled(args.map((arg) => this.of(arg))) : "";
  }

  private primitive(name: PrimitiveName): string {
    const form = name === "long" ? this.catalog.options.long : undefined;
    if (form === "Long") return this.names.imported("default", "type", "long");
    return form ?? PRIMITIVE_TYPES[name][0];
  }

  private ofClass(type: ClassRef): string {
    const target = this.catalog.target(type.name);
    if (target?.kind === "mirrored") return this.names.local(type.name) + this.argumentsOf(type);
    if (target?.kind === "import") return this.inferred(this.names.imported(target.name, "value", target.module));
    if (target?.kind === "null") return "never";
    if (target?.kind === "scala") return this.ofScala(target, type.args);
    return target ? this.ofJdk(target, type.args) : "unknown";
  }

  private ofScala({ member: path, arity, shape }: ScalaType, args: readonly TypeRef[]): string {
    if (shape === undefined) return this.inferred(print(member(this.catalog.scala, path), this.names));
    if (shape !== "tuple" && shape !== "Option" && shape !== "Either") return this.container(shape, args);
    const items = Array.from({ length: arity }, (_, at) => this.of(args[at] ?? OBJECT_REF));
    return shape === "tuple" ? `[${items.join(", ")}]` : this.names.imported(shape, "type", HOSTS) + angled(items);
  }

  private ofJdk(type: JdkType, args: readonly TypeRef[]): string {
    if (type.kind === "stream") return this.names.imported(type.valueClass, "type", OBJECT_STREAM);
    if (type.kind === "exception") return this.names.imported("Throwable", "type", OBJECT_STREAM);
    if (type.kind === "open") return "unknown";
    if (type.kind === "basic") return BASIC_TYPES[type.member];
    if (type.kind === "wrapper") return this.primitive(type.primitive);
    if (type.kind === "family" || type.shape) return this.container(type.shape as Shape, args);
    if (type.member === "BigInteger") return "bigint";
    const valueClass = type.member === "MapEntry" ? values.MapEntry : type.javaClass.definition.valueClass;
    if (type.javaClass.kind === "abstract" && !GENERIC_VALUES.has(valueClass)) return "unknown";
    const name = VALUE_CLASSES.get(valueClass);
    if (name === undefined) return this.inferred(`${this.names.imported("java", "value")}.${type.member}`);
    const held = GENERIC_VALUES.has(valueClass) ? args : [];
    return this.names.imported(name, "type") + angled(held.map((arg) => this.of(arg)));
  }

  private container(shape: Shape, args: readonly TypeRef[]): string {
    const [first = "unknown", second = "unknown"] = args.map((arg) => this.of(arg));
    if (shape === "map") return `Map<${first}, ${second}>`;
    return { list: `${first}[]`, set: `Set<${first}>`, collection: `(${first}[] | Set<${first}>)` }[shape];
  }

  private inferred(type: string): string {
    return `${this.names.imported("Infer", "type")}<typeof ${type}>`;
  }
}

/** An interface stands for the union of its classes, whatever their arguments. */
const hasParameters = ({ kind }: ClassModel): boolean => kind === "class" || kind === "record";

const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");
