import type { SerializerOptions } from "../../schema/serializer.js";
import { type JdkType, jdkContainer, jdkType } from "../jdk-types.js";
import { ANNOTATIONS, isKryoClass, kryoName, SERIALIZER_KINDS } from "../kryo-names.js";
import { Library } from "../library.js";
import { type ClassModel, type ClassRef, mapType, supertypesOf, UNBOUNDED } from "../model.js";
import { ByClass, type MirrorOptions, parseExport } from "../options.js";
import type { World } from "../source/scope.js";
import { LOMBOK } from "../source/source-class.js";

/** What a class's name leads to. */
export type Target =
  | JdkType
  | { readonly kind: "mirrored"; readonly model: ClassModel }
  | { readonly kind: "import"; readonly module: string; readonly name: string };

/** How a class is declared here. A container's values are plain Arrays, Sets or Maps. */
export type Form = "interface" | "enum" | "container" | "class";

/** Sources name these without an import. Those that have no twin are then reported as the JDK's, not as missing. */
const JAVA_LANG = "Deprecated Error Exception RuntimeException StackTraceElement Thread ThreadLocal Throwable";

const OTHER_KNOWN = new Set([...JAVA_LANG.split(" ").map((name) => `java.lang.${name}`), ...Object.values(LOMBOK)]);

/** All that is known about classes: from the files, the JDK and the options. */
export class Catalog implements World {
  readonly library = new Library();
  readonly options: MirrorOptions;
  readonly ids: ByClass<number>;
  readonly standIns: ByClass<string>;
  readonly serializers: ByClass<string | SerializerOptions>;

  constructor(options: MirrorOptions) {
    this.options = options;
    this.ids = new ByClass(options.id);
    this.standIns = new ByClass(options.type);
    this.serializers = new ByClass(options.serializer);
  }

  isKnown(name: string): boolean {
    const isGiven = this.standIns.names(name) || this.serializers.names(name);
    return isGiven || jdkType(name) !== undefined || OTHER_KNOWN.has(name) || isKryoClass(name);
  }

  target(name: string): Target | undefined {
    const standIn = this.standIns.get(name);
    if (standIn !== undefined) {
      const exported = parseExport(standIn);
      return exported ? { kind: "import", ...exported } : { kind: "open" };
    }
    const model = jdkType(name) || kryoName(name) ? undefined : this.library.model(name);
    // Kotlin compiles the body of an enum's constant as a member class. The enum declares it.
    const isBody = model?.superclass && this.library.model(model.superclass.name)?.kind === "enum";
    return model && !isBody ? { kind: "mirrored", model } : jdkType(name);
  }

  /** The model of a class that would be mirrored if it were reached. */
  mirrored(name: string): ClassModel | undefined {
    const target = this.target(name);
    return target?.kind === "mirrored" ? target.model : undefined;
  }

  formOf(model: ClassModel): Form {
    if (model.kind === "interface" || model.kind === "enum") return model.kind;
    // Kryo writes only the entries of a Collection or Map, unless the class asks for an object serializer.
    return this.containerOf(model) && !this.asksForFields(model) ? "container" : "class";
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
