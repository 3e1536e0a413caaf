import {
  all,
  childNodes,
  dottedName,
  first,
  type Node,
  nameOf,
  outermost,
  ownTokens,
  type Token,
  tokensOf,
} from "./cst.js";
import type { SourceText } from "./decode.js";
import { readClassType, readFieldType, readInterfaces, readTypeParameters, withDimensions } from "./read-types.js";
import type {
  AnnotationSyntax,
  AnonymousSyntax,
  ClassSyntax,
  EnumConstantSyntax,
  Expression,
  FieldSyntax,
  MethodSyntax,
  Modifiers,
  SourceFile,
} from "./syntax.js";

/** For each rule that declares a class: its kind, and the path to its members. */
const DECLARATIONS: readonly [rule: string, kind: ClassSyntax["kind"], members: string][] = [
  ["normalClassDeclaration", "class", "classBody classBodyDeclaration classMemberDeclaration"],
  ["enumDeclaration", "enum", "enumBody enumBodyDeclarations classBodyDeclaration classMemberDeclaration"],
  ["recordDeclaration", "record", "recordBody recordBodyDeclaration classBodyDeclaration classMemberDeclaration"],
  ["normalInterfaceDeclaration", "interface", "interfaceBody interfaceMemberDeclaration"],
  ["annotationInterfaceDeclaration", "annotation", "annotationInterfaceBody annotationInterfaceMemberDeclaration"],
];

const IMPLIED_IN_INTERFACES = ["public", "static", "final"];

const expressionOf = (node: Node | undefined): Expression => tokensOf(node).map((token) => token.image);

/** `new Type(…) { … }`, without a diamond or a lambda, whose types javac infers later. */
function isPlainAnonymousClass(node: Node): boolean {
  const [, head] = /^(new [^{]*)\{.*\}$/s.exec(expressionOf(node).join(" ")) ?? [];
  return head !== undefined && !/< >|->/.test(head);
}

/** Takes from a syntax tree the declarations that can bear on Kryo's bytes. */
export class DeclarationReader {
  private readonly source: SourceText;

  constructor(source: SourceText) {
    this.source = source;
  }

  read(root: Node, file: string): SourceFile {
    const unit = first(root, "ordinaryCompilationUnit");
    const imports = all(unit, "importDeclaration").map((node) => ({
      name: dottedName(first(node, "packageOrTypeName")),
      static: ownTokens(node, "Static").length > 0,
      wildcard: ownTokens(node, "Star").length > 0,
    }));
    return {
      file,
      packageName: dottedName(first(unit, "packageDeclaration")),
      imports,
      classes: all(unit, "typeDeclaration").flatMap((node) => this.classesIn(node, [])),
      assumedLatin1: this.source.assumedLatin1,
    };
  }

  private classesIn(member: Node, implied: readonly string[]): ClassSyntax[] {
    const outer = first(member, "classDeclaration") ?? first(member, "interfaceDeclaration");
    return DECLARATIONS.flatMap(([rule, kind, path]) =>
      all(outer, rule).map((node) => {
        const modifiers = this.modifiers([...all(outer, "classModifier"), ...all(outer, "interfaceModifier")], implied);
        return { ...modifiers, ...this.declaration(node, kind, all(node, ...path.split(" "))) };
      }),
    );
  }

  private declaration(node: Node, kind: ClassSyntax["kind"], members: Node[]): Omit<ClassSyntax, keyof Modifiers> {
    const [name] = tokensOf(first(node, "typeIdentifier"));
    const superclass = first(node, "classExtends", "classType");
    const implied = kind === "interface" || kind === "annotation" ? IMPLIED_IN_INTERFACES : [];
    const components = all(node, "recordHeader", "recordComponentList", "recordComponent");
    return {
      name: nameOf(name),
      kind,
      typeParameters: readTypeParameters(node),
      superclass: superclass && readClassType(superclass),
      interfaces: readInterfaces(first(node, "classImplements") ?? first(node, "interfaceExtends")),
      fields: [
        ...components.map((component) => this.component(component)),
        ...members.flatMap((member) => this.fields(member, implied)),
      ],
      enumConstants: all(node, "enumBody", "enumConstantList", "enumConstant").map((constant) =>
        this.constant(constant),
      ),
      members: members.flatMap((member) => this.classesIn(member, implied.slice(0, 2))),
      methods: members.flatMap((member) => all(member, "methodDeclaration")).map((method) => this.method(method)),
      anonymous: this.anonymousIn(node),
      line: this.lineOf(name),
    };
  }

  private method(node: Node): MethodSyntax {
    const [name] = ownTokens(first(node, "methodHeader", "methodDeclarator"), "Identifier");
    return { ...this.modifiers(all(node, "methodModifier")), name: nameOf(name), line: this.lineOf(name) };
  }

  /** The anonymous classes below a node, without those of the classes that are declared there. */
  private anonymousIn(node: Node): AnonymousSyntax[] {
    const found = childNodes(node).flatMap((child): AnonymousSyntax[] => {
      if (child.name === "classDeclaration" || child.name === "interfaceDeclaration") return [];
      if (child.name !== "classBody" || node.name === "normalClassDeclaration") return this.anonymousIn(child);
      const base = dottedName(first(node, "classOrInterfaceTypeToInstantiate")) || undefined;
      const { location } = child;
      return [
        {
          base,
          isCrowded: false,
          anonymous: this.anonymousIn(child),
          offset: location.startOffset,
          line: this.lineOf(location),
        },
      ];
    });
    found.sort((a, b) => a.offset - b.offset);
    const isOneExpression = /^(expression|argumentList|enumConstant|basicForStatement)$/.test(node.name);
    return isOneExpression && found.length > 1 ? found.map((each) => ({ ...each, isCrowded: true })) : found;
  }

  private fields(member: Node, implied: readonly string[]): FieldSyntax[] {
    const node = first(member, "fieldDeclaration") ?? first(member, "constantDeclaration");
    const modifiers = this.modifiers([...all(node, "fieldModifier"), ...all(node, "constantModifier")], implied);
    return all(node, "variableDeclaratorList", "variableDeclarator").map((declarator) => {
      const id = first(declarator, "variableDeclaratorId");
      const [name] = tokensOf(id);
      const type = withDimensions(readFieldType(first(node, "unannType")), first(id, "dims"));
      const initializer = modifiers.keywords.has("final") ? first(declarator, "variableInitializer") : undefined;
      return {
        ...modifiers,
        name: nameOf(name),
        type,
        initializer: initializer && expressionOf(initializer),
        line: this.lineOf(name),
      };
    });
  }

  private component(node: Node): FieldSyntax {
    const variadic = first(node, "variableArityRecordComponent");
    const [name] = ownTokens(variadic ?? node, "Identifier");
    const type = readFieldType(first(node, "unannType"));
    return {
      ...this.modifiers(all(node, "recordComponentModifier")),
      name: nameOf(name),
      type: variadic ? { kind: "array", component: type } : type,
      initializer: undefined,
      line: this.lineOf(name),
    };
  }

  private constant(node: Node): EnumConstantSyntax {
    const [name] = ownTokens(node, "Identifier");
    const args = first(node, "argumentList");
    const local = outermost(args, "localClassDeclaration").flatMap((declared) => outermost(declared, "classBody"));
    const anonymousArguments = outermost(args, "classBody").filter((body) => !local.includes(body)).length;
    return {
      name: nameOf(name),
      hasBody: first(node, "classBody") !== undefined,
      anonymousArguments,
      hasLateArguments: anonymousArguments > all(args, "expression").filter(isPlainAnonymousClass).length,
      line: this.lineOf(name),
    };
  }

  private modifiers(nodes: readonly Node[], implied: readonly string[] = []): Modifiers {
    const keywords = nodes.filter((node) => !first(node, "annotation")).flatMap(expressionOf);
    return {
      keywords: new Set([...implied, ...keywords]),
      annotations: nodes.flatMap((node) => all(node, "annotation")).map((node) => this.annotation(node)),
    };
  }

  private annotation(node: Node): AnnotationSyntax {
    const named = all(node, "elementValuePairList", "elementValuePair");
    const elements = new Map(named.map((pair) => [dottedName(pair), expressionOf(first(pair, "elementValue"))]));
    for (const only of all(node, "elementValue")) elements.set("value", expressionOf(only));
    return { name: dottedName(first(node, "typeName")), elements, line: this.lineOf(ownTokens(node, "At")[0]) };
  }

  private lineOf(token: Pick<Token, "startLine"> | undefined): number {
    return this.source.lineInFile(token?.startLine ?? 1);
  }
}
