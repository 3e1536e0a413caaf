import { bringsSerializable } from "../jdk-types.js";
import { ANNOTATIONS, isRelevantAnnotation } from "../kryo-names.js";
import type { Library, LibraryClass } from "../library.js";
import type {
  Annotation,
  ClassModel,
  ClassRef,
  Constant,
  EnumConstantModel,
  FieldModel,
  Visibility,
} from "../model.js";
import { CUSTOM_SERIALIZATION, classRef, qualify } from "../model.js";
import type { Place, Problem } from "../problems.js";
import { anonymousClasses } from "./anonymous.js";
import { classLiteral, evaluate } from "./constants.js";
import { hiddenByLombok, LOMBOK } from "./lombok.js";
import { Scope, type World } from "./scope.js";
import type { ClassSyntax, FieldSyntax, Modifiers, SourceFile } from "./syntax.js";

const KRYO_ANNOTATION_NAMES = new Set(Object.values(ANNOTATIONS).map((name) => name.replace(/.*[.$]/, "")));

/** The classes of a source, with their members and anonymous classes. */
export function classesOf(file: SourceFile, world: World): LibraryClass[] {
  const withMembers = (syntax: ClassSyntax, outer: SourceClass | undefined): LibraryClass[] => {
    const declared = new SourceClass(file, syntax, outer, world);
    return [
      declared,
      ...anonymousClasses(declared.name, syntax.anonymous, declared.body, file.file),
      ...syntax.members.flatMap((member) => withMembers(member, declared)),
    ];
  };
  return file.classes.flatMap((syntax) => withMembers(syntax, undefined));
}

/** A class in a source. Nothing is resolved before it is asked for, since other files may not have been read yet. */
class SourceClass implements LibraryClass {
  readonly name: string;
  readonly isSource = true;
  readonly visibility: Visibility;
  readonly body: Scope;
  private readonly nesting: readonly string[];
  /** The classes whose instances lie around an instance of this one, the nearest first. */
  private readonly enclosing: readonly string[];
  private readonly library: Library;
  private readonly head: Scope;
  private readonly file: SourceFile;
  private readonly syntax: ClassSyntax;
  private readonly problems: Problem[] = [];
  private readonly constants = new Map<string, Constant | undefined>();
  private supertypeNames: readonly string[] | undefined;
  private resolved: ClassModel | undefined;

  constructor(file: SourceFile, syntax: ClassSyntax, outer: SourceClass | undefined, world: World) {
    const { keywords } = syntax;
    const nesting = [...(outer?.nesting ?? []), syntax.name];
    const around = outer?.body ?? new Scope(world, file);
    const isInner = outer !== undefined && syntax.kind === "class" && !keywords.has("static");
    const isPublic = keywords.has("public") || keywords.has("protected");
    this.name = qualify(file.packageName, nesting.join("$"));
    this.nesting = nesting;
    this.enclosing = isInner ? [outer.name, ...outer.enclosing] : [];
    this.library = world.library;
    this.visibility = isPublic ? "public" : keywords.has("private") ? "private" : "package";
    this.head = around.enter({ name: this.name, syntax, inBody: false });
    this.body = around.enter({ name: this.name, syntax, inBody: true });
    this.file = file;
    this.syntax = syntax;
  }

  supertypes(): readonly string[] {
    if (!this.supertypeNames) {
      // Resolving a name can lead back here.
      this.supertypeNames = [];
      const { superclass, interfaces } = this.syntax;
      const spelled = superclass ? [superclass, ...interfaces] : interfaces;
      this.supertypeNames = spelled.map(({ name }) => this.head.className(name));
    }
    return this.supertypeNames;
  }

  declares(field: string): boolean {
    return this.syntax.fields.some(({ name }) => name === field);
  }

  constant(field: string): Constant | undefined {
    if (!this.constants.has(field)) {
      this.constants.set(field, undefined);
      const { initializer, type } = this.syntax.fields.find(({ name }) => name === field) ?? {};
      const isExact = type?.kind !== "primitive" || /^(long|int|short|byte|boolean)$/.test(type.name);
      const value = initializer && isExact ? evaluate(initializer, this.body) : undefined;
      const isLong = type?.kind === "primitive" && type.name === "long";
      this.constants.set(field, isLong && typeof value === "number" ? BigInt(value) : value);
    }
    return this.constants.get(field);
  }

  model(): ClassModel | undefined {
    const { kind } = this.syntax;
    if (kind !== "annotation") this.resolved ??= this.resolve(kind);
    return this.resolved;
  }

  private resolve(kind: ClassModel["kind"]): ClassModel {
    const { syntax, head, body } = this;
    const superclass = syntax.superclass && (head.resolve(syntax.superclass) as ClassRef);
    const fields = kind === "enum" ? [] : syntax.fields.filter(({ keywords }) => !keywords.has("static"));
    const marks = syntax.annotations.map(({ name }) => head.className(name));
    const isLombokValue = marks.includes(LOMBOK.value) && !marks.includes(LOMBOK.nonFinal);
    for (const { line, ...problem } of hiddenByLombok(syntax, body)) {
      this.problems.push({ place: this.at(line), aboutFields: true, ...problem });
    }
    this.checkEncoding([{ name: this.name, line: syntax.line }, ...fields, ...syntax.enumConstants]);
    return {
      name: this.name,
      nesting: this.nesting,
      scope: "named",
      kind,
      public: syntax.keywords.has("public"),
      final: kind === "class" && (syntax.keywords.has("final") || isLombokValue),
      abstract: kind === "class" && syntax.keywords.has("abstract"),
      typeParameters: syntax.typeParameters.map(({ name, bound }) => ({ name, bound: head.resolve(bound) })),
      superclass: superclass?.name === "java.lang.Object" ? undefined : superclass,
      interfaces: syntax.interfaces.map((type) => head.resolve(type) as ClassRef),
      fields: [...fields.map((field) => this.field(field, marks.includes(LOMBOK.value))), ...this.outerInstance()],
      enumConstants: this.enumConstants(),
      annotations: this.annotations(syntax, head),
      serialVersion: () => this.serialVersion(),
      place: this.at(syntax.line),
      problems: this.problems,
    };
  }

  private field(field: FieldSyntax, madeFinal: boolean): FieldModel {
    const { name, type, keywords, line } = field;
    return {
      name,
      type: this.body.resolve(type),
      assignable: keywords.has("public") && !keywords.has("final") && !madeFinal,
      transient: keywords.has("transient"),
      synthetic: false,
      annotations: this.annotations(field, this.body),
      place: this.at(line),
    };
  }

  /** The field that javac gives an inner class. */
  private outerInstance(): FieldModel[] {
    const [outer] = this.enclosing;
    if (outer === undefined) return [];
    let name = `this$${this.enclosing.length - 1}`;
    while (this.declares(name)) name += "$";
    const place = this.at(this.syntax.line);
    if (!this.library.lineage(this.name).some(bringsSerializable)) {
      const message = `${this.name} is taken to have the field ${name} for its outer instance, which javac 18 and later drop if it is unused. That matters where synthetic fields are written, as by chill and Spark: then mirror the class files.`;
      this.problems.push({ place, message, warning: true, aboutFields: true });
    }
    return [
      { name, type: classRef(outer), assignable: false, transient: false, synthetic: true, annotations: [], place },
    ];
  }

  /** The one that Java computes depends on what the compiler adds, so only a declared one is known. */
  private serialVersion(): bigint | undefined {
    const { fields, methods } = this.syntax;
    if ([...fields, ...methods].some(({ name }) => CUSTOM_SERIALIZATION.has(name))) return undefined;
    const isStatic = fields.some(({ name, keywords }) => name === "serialVersionUID" && keywords.has("static"));
    const value = isStatic ? this.constant("serialVersionUID") : undefined;
    return typeof value === "bigint" ? value : undefined;
  }

  /** javac numbers anonymous classes as it meets them, those in a constant's arguments before its body. */
  private enumConstants(): EnumConstantModel[] {
    let count = 0;
    return this.syntax.enumConstants.map(({ name, hasBody, anonymousArguments, hasLateArguments, line }) => {
      const message = `Only javac knows the name that it gives the body of ${name}. Mirror the class files.`;
      if (hasBody && hasLateArguments) this.problems.push({ place: this.at(line), message });
      count += anonymousArguments;
      return hasBody ? { name, body: ++count } : { name };
    });
  }

  private annotations({ annotations }: Modifiers, scope: Scope): Annotation[] {
    return annotations.flatMap(({ name: spelled, elements, line }) => {
      const name = scope.className(spelled);
      if (KRYO_ANNOTATION_NAMES.has(name)) {
        const message = `Cannot tell where @${name} comes from, so it is not taken for Kryo's. If it is, import it.`;
        this.problems.push({ place: this.at(line), message, warning: true });
      }
      if (!isRelevantAnnotation(name)) return [];
      const values = [...elements].flatMap(([key, expression]) => {
        const value = classLiteral(expression, scope) ?? evaluate(expression, scope);
        if (value !== undefined) return [[key, value] as const];
        if (name.startsWith("java.")) return [];
        const message =
          `Cannot work out \`${expression.join("")}\` in @${spelled}. ` +
          "Add the file that declares its constants, or mirror the class files.";
        this.problems.push({ place: this.at(line), message });
        return [];
      });
      return [{ name, values: Object.fromEntries(values) }];
    });
  }

  /** Names can go into the bytes, so a wrong guess at their letters matters. */
  private checkEncoding(named: readonly { name: string; line: number }[]): void {
    const doubtful = this.file.assumedLatin1 ? named.find(({ name }) => /[^ -~]/.test(name)) : undefined;
    if (!doubtful) return;
    const message = `The file is not UTF-8. As Latin-1 it has the name ${doubtful.name}. If that is wrong, give --encoding.`;
    this.problems.push({ place: this.at(doubtful.line), message, warning: true });
  }

  private at(line: number): Place {
    return { file: this.file.file, line };
  }
}
