// Declarations as a source spells them. Until a Scope resolves it, a class's name in a type is dotted text.
import type { ClassModel, ClassRef, TypeParameter, TypeRef } from "../model.js";

/** The tokens of an expression. */
export type Expression = readonly string[];

export interface AnnotationSyntax {
  readonly name: string;
  readonly elements: ReadonlyMap<string, Expression>;
  readonly line: number;
}

export interface Modifiers {
  /** Those that the place implies are included. */
  readonly keywords: ReadonlySet<string>;
  readonly annotations: readonly AnnotationSyntax[];
}

export interface FieldSyntax extends Modifiers {
  readonly name: string;
  readonly type: TypeRef;
  /** Kept for final fields, which may be constants. */
  readonly initializer: Expression | undefined;
  readonly line: number;
}

export interface EnumConstantSyntax {
  readonly name: string;
  readonly hasBody: boolean;
  /** How many anonymous classes its arguments declare. */
  readonly anonymousArguments: number;
  /** Whether one of those lies where javac may reach it after the body, as in a lambda. */
  readonly hasLateArguments: boolean;
  readonly line: number;
}

export interface MethodSyntax extends Modifiers {
  readonly name: string;
  readonly line: number;
}

/** An anonymous class, in the order of the text. */
export interface AnonymousSyntax {
  /** The class after `new`. The body of an enum's constant has none. */
  readonly base: string | undefined;
  /** Whether it shares an expression with another, so that javac may meet them in another order. */
  readonly isCrowded: boolean;
  readonly anonymous: readonly AnonymousSyntax[];
  readonly offset: number;
  readonly line: number;
}

export interface ClassSyntax extends Modifiers {
  readonly name: string;
  readonly kind: ClassModel["kind"] | "annotation";
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: ClassRef | undefined;
  readonly interfaces: readonly ClassRef[];
  readonly fields: readonly FieldSyntax[];
  readonly enumConstants: readonly EnumConstantSyntax[];
  readonly members: readonly ClassSyntax[];
  readonly methods: readonly MethodSyntax[];
  readonly anonymous: readonly AnonymousSyntax[];
  readonly line: number;
}

export interface ImportSyntax {
  /** Without the `.*`. */
  readonly name: string;
  readonly static: boolean;
  readonly wildcard: boolean;
}

export interface SourceFile {
  readonly file: string;
  readonly packageName: string;
  readonly imports: readonly ImportSyntax[];
  readonly classes: readonly ClassSyntax[];
  /** Whether its encoding was assumed. */
  readonly assumedLatin1: boolean;
}
