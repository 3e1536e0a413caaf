import { ANNOTATIONS, isRelevantAnnotation } from "../kryo-names.js";
import type { LibraryClass } from "../library.js";
import type { Annotation, ClassModel, ClassRef, Constant, EnumConstantModel, Visibility } from "../model.js";
import { qualify } from "../model.js";
import type { Place, Problem } from "../problems.js";
import { classLiteral, evaluate } from "./constants.js";
import { Scope, type World } from "./scope.js";
import type { ClassSyntax, FieldSyntax, Modifiers, SourceFile } from "./syntax.js";

/** Lombok's annotations that change what Kryo sees. */
export const LOMBOK = {
  value: "lombok.Value",
  nonFinal: "lombok.experimental.NonFinal",
  getter: "lombok.Getter",
} as const;

const KRYO_ANNOTATION_NAMES = new Set(Object.values(ANNOTATIONS).map((name) => name.replace(/.*[.$]/, "")));

/** The classes of a source, members included. */
export function classesOf(file: SourceFile, world: World): LibraryClass[] {
  const withMembers = (syntax: ClassSyntax, outer: readonly string[], scope: Scope): SourceClass[] => {
    const declared = new SourceClass(file, syntax, [...outer, syntax.name], scope);
    return [declared, ...syntax.members.flatMap((member) => withMembers(member, declared.nesting, declared.body))];
  };
  return file.classes.flatMap((syntax) => withMembers(syntax, [], new Scope(world, file)));
}

/** A class in a source. Nothing is resolved before it is asked for, since other files may not have been read yet. */
class SourceClass implements LibraryClass {
  readonly name: string;
  readonly nesting: readonly string[];
  readonly visibility: Visibility;
  readonly body: Scope;
  private readonly head: Scope;
  private readonly file: SourceFile;
  private readonly syntax: ClassSyntax;
  private readonly problems: Problem[] = [];
  private readonly constants = new Map<string, Constant | undefined>();
  private supertypeNames: readonly string[] | undefined;
  private resolved: ClassModel | undefined;

  constructor(file: SourceFile, syntax: ClassSyntax, nesting: readonly string[], around: Scope) {
    const { keywords } = syntax;
    const isPublic = keywords.has("public") || keywords.has("protected");
    this.name = qualify(file.packageName, nesting.join("$"));
    this.nesting = nesting;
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
      const isExact = type?.kind !== "primitive" || /^(int|short|byte|boolean)$/.test(type.name);
      this.constants.set(field, initializer && isExact ? evaluate(initializer, this.body) : undefined);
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
    const isStored = ({ keywords }: FieldSyntax): boolean => !keywords.has("static") && !keywords.has("transient");
    const fields = kind === "enum" ? [] : syntax.fields.filter(isStored);
    const marks = syntax.annotations.map(({ name }) => head.className(name));
    const isLombokValue = marks.includes(LOMBOK.value) && !marks.includes(LOMBOK.nonFinal);
    for (const field of fields) this.checkLazyGetter(field);
    this.checkEncoding([{ name: this.name, line: syntax.line }, ...fields, ...syntax.enumConstants]);
    return {
      name: this.name,
      nesting: this.nesting,
      kind,
      public: syntax.keywords.has("public"),
      final: kind === "class" && (syntax.keywords.has("final") || isLombokValue),
      abstract: kind === "class" && syntax.keywords.has("abstract"),
      typeParameters: syntax.typeParameters.map(({ name, bound }) => ({ name, bound: head.resolve(bound) })),
      superclass: superclass?.name === "java.lang.Object" ? undefined : superclass,
      interfaces: syntax.interfaces.map((type) => head.resolve(type) as ClassRef),
      fields: fields.map((field) => ({
        name: field.name,
        type: body.resolve(field.type),
        assignable: field.keywords.has("public") && !field.keywords.has("final") && !marks.includes(LOMBOK.value),
        annotations: this.annotations(field, body),
        place: this.at(field.line),
      })),
      enumConstants: this.enumConstants(),
      annotations: this.annotations(syntax, head),
      place: this.at(syntax.line),
      problems: this.problems,
    };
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

  private checkLazyGetter({ name, annotations, line }: FieldSyntax): void {
    const getter = annotations.find((annotation) => this.body.className(annotation.name) === LOMBOK.getter);
    if (!getter?.elements.has("lazy")) return;
    const message = `Lombok changes the type of ${name} for its lazy getter. Mirror the class files.`;
    this.problems.push({ place: this.at(line), message });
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
