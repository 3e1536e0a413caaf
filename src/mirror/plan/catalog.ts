import type { SerializerOptions } from "../../class-model.js";
import { bringsSerializable, isJdkClass, type JdkType, jdkContainer, jdkType, plainBase } from "../jdk-types.js";
import { ANNOTATIONS, isKryoClass, kryoName, SERIALIZER_KINDS } from "../kryo-names.js";
import { Library } from "../library.js";
import { type ClassModel, type ClassRef, type FieldModel, mapType, supertypesOf, UNBOUNDED } from "../model.js";
import { ByClass, type MirrorOptions, parseExport } from "../options.js";
import { ENUMERATION } from "../scala/class-facts.js";
import { isOpenScalaType, isScalaBuiltIn, type ScalaType, scalaType } from "../scala/types.js";
import { LOMBOK } from "../source/lombok.js";
import type { World } from "../source/scope.js";
import { type Expression, HOSTS, imported } from "./expression.js";

/** What a class's name leads to. */
export type Target =
  | JdkType
  | ScalaType
  /** A class that is not mirrored, so that only null can stand for it. */
  | { readonly kind: "null" }
  | { readonly kind: "mirrored"; readonly model: ClassModel }
  | { readonly kind: "import"; readonly module: string; readonly name: string };

/** How a class is declared here. A container's values are plain Arrays, Sets or Maps. The last two are Scala's. */
export type Form = "interface" | "enum" | "container" | "class" | "object" | "enumeration";

const LOMBOK_NAMES: ReadonlySet<string> = new Set(Object.values(LOMBOK));

/** All that is known about classes: from the files, the JDK and the options. */
export class Catalog implements World {
  readonly library = new Library();
  readonly options: MirrorOptions;
  readonly ids: ByClass<number>;
  readonly standIns: ByClass<string>;
  readonly serializers: ByClass<string | SerializerOptions>;
  /** The classes that were reached without being needed, and cannot be mirrored. */
  readonly leftOut = new Set<string>();
  /** All that a selected Serializable class extends. Undefined if any class may yet be selected. */
  private readonly serialBases: Set<string> | undefined;
  private shownScalaVersion: string | undefined;

  constructor(options: MirrorOptions, onDemand: boolean) {
    this.options = options;
    this.serialBases = onDemand ? undefined : new Set();
    this.ids = new ByClass(options.id);
    this.standIns = new ByClass(options.type);
    this.serializers = new ByClass(options.serializer);
  }

  isKnown(name: string): boolean {
    const isGiven = this.standIns.names(name) || this.serializers.names(name);
    return isGiven || isJdkClass(name) || LOMBOK_NAMES.has(name) || isKryoClass(name);
  }

  /** Takes in what the declaration of one class needs to know of the others. */
  noteSelected(models: readonly ClassModel[]): void {
    this.shownScalaVersion ??= models.find(({ scala }) => scala?.version)?.scala?.version;
    this.serialBases?.clear();
    for (const { name } of this.serialBases ? models : []) {
      const lineage = this.library.lineage(name);
      if (lineage.some(bringsSerializable)) for (const base of lineage) this.serialBases?.add(base);
    }
  }

  mayBeSerialBase({ name, kind, final }: ClassModel): boolean {
    return this.serialBases?.has(name) ?? (kind === "class" && !final);
  }

  /** Undefined while neither the options nor a class has shown it. */
  get scalaVersion(): string | undefined {
    return this.options.scala ?? this.shownScalaVersion;
  }

  /** `scala212` or `scala213`. */
  get scala(): Expression {
    return imported(this.scalaVersion === "2.12" ? "scala212" : "scala213", HOSTS);
  }

  target(name: string): Target | undefined {
    const standIn = this.standIns.get(name);
    if (standIn !== undefined) {
      const exported = parseExport(standIn);
      if (exported) return { kind: "import", ...exported };
      return { kind: standIn === "null" || this.isFinal(name) ? "null" : "open" };
    }
    if (this.leftOut.has(name)) return { kind: "null" };
    const known =
      jdkType(name) ?? scalaType(name, this.scalaVersion) ?? (isOpenScalaType(name) ? { kind: "open" } : undefined);
    if (known || kryoName(name) || isScalaBuiltIn(name)) return known;
    const model = this.library.model(name);
    // Kotlin compiles the body of an enum's constant as a member class. The enum declares it.
    const isBody = model?.superclass && this.library.model(model.superclass.name)?.kind === "enum";
    return model && !isBody ? { kind: "mirrored", model } : undefined;
  }

  /** Whether the files show that a field of this class goes without its class. */
  isFinal(name: string): boolean {
    const model = this.library.model(name);
    const isPlainEnum = model?.kind === "enum" && model.enumConstants.every(({ body }) => body === undefined);
    return isPlainEnum || model?.final === true || model?.kind === "record";
  }

  /** The model of a class that would be mirrored if it were reached. */
  mirrored(name: string): ClassModel | undefined {
    const target = this.target(name);
    return target?.kind === "mirrored" ? target.model : undefined;
  }

  formOf(model: ClassModel): Form {
    if (model.kind === "interface" || model.kind === "enum") return model.kind;
    if (model.scala?.isObject) return model.superclass?.name === ENUMERATION ? "enumeration" : "object";
    // Kryo writes only the entries of a Collection or Map, unless the class asks for an object serializer.
    return this.containerOf(model) && !this.asksForFields(model) ? "container" : "class";
  }

  /** The fields that the declaration of a class has. They include the transient ones of a base class from the JDK. */
  fieldsOf(model: ClassModel): readonly FieldModel[] {
    if (this.formOf(model) !== "class") return [];
    if (!this.options.transient) return model.fields.filter((field) => !field.transient);
    const inherited = Object.entries(plainBase(model.superclass?.name ?? "") ?? {});
    const facts = { assignable: false, transient: true, synthetic: false, annotations: [], place: model.place };
    return [...inherited.map(([name, type]) => ({ name, type, ...facts })), ...model.fields];
  }

  /** The JDK container that a class extends or implements, with its arguments in terms of the class's parameters. */
  containerOf(model: ClassModel, visited = new Set<ClassModel>()): ClassRef | undefined {
    visited.add(model);
    for (const supertype of supertypesOf(model)) {
      if (jdkContainer(supertype.name)) return supertype;
      const parent = this.mirrored(supertype.name);
      const inherited = parent && !visited.has(parent) ? this.containerOf(parent, visited) : undefined;
      if (!parent || !inherited) continue;
      return mapType(inherited, (named) => {
        if (named.kind === "class") return named;
        return supertype.args[parent.typeParameters.findIndex(({ name }) => name === named.name)] ?? UNBOUNDED;
      }) as ClassRef;
    }
    return undefined;
  }

  /** The mirrored classes above a class, from its superclass up. */
  ancestorsOf(model: ClassModel): ClassModel[] {
    const line = new Set([model]);
    for (const { superclass } of line) {
      const parent = superclass && this.mirrored(superclass.name);
      if (parent) line.add(parent);
    }
    return [...line].slice(1);
  }

  private asksForFields({ name, annotations }: ClassModel): boolean {
    const given = this.serializers.get(name);
    if (given !== undefined) return typeof given !== "string" || !parseExport(given);
    const values = annotations.find((each) => kryoName(each.name) === ANNOTATIONS.defaultSerializer)?.values ?? {};
    return Object.values(values).some(
      (value) =>
        typeof value === "object" && value.kind === "class" && SERIALIZER_KINDS.has(kryoName(value.name) ?? ""),
    );
  }
}
