// From a class file to the model.
import type { ClassModel, ClassRef, Constant, FieldModel, TypeParameter, Visibility } from "../model.js";
import { CUSTOM_SERIALIZATION, classRef, packageOf, qualify } from "../model.js";
import type { Place, Problem } from "../problems.js";
import { isScala, scalaFactsOf } from "../scala/class-facts.js";
import type { ScalaSignature } from "../scala/signature.js";
import { readAnnotations } from "./annotations.js";
import type { Attributes, ConstantPool } from "./constant-pool.js";
import { damaged } from "./cursor.js";
import { constantsCreatedBy } from "./enum-constants.js";
import { defaultSerialVersion } from "./serial-version.js";
import { Signature } from "./signature.js";
import {
  ABSTRACT,
  ANNOTATION,
  type ClassFile,
  codeOf,
  ENUM,
  FINAL,
  INTERFACE,
  type Member,
  PRIVATE,
  PROTECTED,
  PUBLIC,
  STATIC,
  SYNTHETIC,
  TRANSIENT,
} from "./structure.js";

const MAX_NESTING = 255;

/** Gives nothing for what data cannot hold: synthetic classes, annotations, modules and Scala's static forwarders. */
export function modelOf(
  file: ClassFile,
  path: string,
  scalaSignature: (outermost: string) => ScalaSignature | undefined,
): ClassModel | undefined {
  const { name, superclass, flags, attributes, pool } = file;
  if (flags & (SYNTHETIC | ANNOTATION) || superclass === undefined || /(^|\.)package-info$/.test(name))
    return undefined;
  const kind = kindOf(flags, superclass);
  if (isScala(file) && kind === "class" && !file.methods().some((method) => method.name === "<init>")) return undefined;

  const place = { file: path };
  const { nesting, outermost, scope, declaredFlags } = positionOf(file);
  const { typeParameters, supertypes } = readHead([superclass, ...file.interfaces], file, scope === "anonymous");
  const scalaTypes = isScala(file) ? scalaSignature(outermost.replace(/\$$/, "")) : undefined;
  const fields = kind === "enum" ? [] : file.fields.filter((field) => !(field.flags & STATIC));
  return {
    name,
    nesting,
    scope,
    kind,
    public: (declaredFlags & PUBLIC) !== 0,
    final: kind === "class" && scope !== "anonymous" && (flags & FINAL) !== 0,
    abstract: kind === "class" && (flags & ABSTRACT) !== 0,
    typeParameters,
    superclass: kind === "class" && superclass !== "java.lang.Object" ? supertypes[0] : undefined,
    interfaces: supertypes.slice(1),
    fields: fields.map((member) => {
      const field = toField(member, pool, place);
      return { ...field, type: scalaTypes?.refine(name, field) ?? field.type };
    }),
    annotations: readAnnotations(attributes, pool),
    scala: scalaFactsOf(file),
    serialVersion: () => serialVersionOf(file, kind, declaredFlags),
    place,
    ...(kind === "enum" ? readEnum(file, place) : { enumConstants: [], problems: [] }),
  };
}

export function visibilityOf(file: ClassFile): Visibility {
  const flags = positionOf(file).declaredFlags;
  return flags & (PUBLIC | PROTECTED) ? "public" : flags & PRIVATE ? "private" : "package";
}

/** A class's `static final` whole numbers, booleans and strings. */
export function constantsOf({ fields, pool }: ClassFile): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  for (const { name, descriptor, attributes } of fields) {
    const index = attributes("ConstantValue")?.u2();
    const value = index === undefined ? undefined : pool.value(index);
    if (value !== undefined && descriptor !== "C") constants.set(name, descriptor === "Z" ? value !== 0 : value);
  }
  return constants;
}

function kindOf(flags: number, superName: string): ClassModel["kind"] {
  if (flags & INTERFACE) return "interface";
  return superName === "java.lang.Enum" ? "enum" : superName === "java.lang.Record" ? "record" : "class";
}

interface Position extends Pick<ClassModel, "nesting" | "scope"> {
  readonly outermost: string;
  readonly declaredFlags: number;
}

/** Where a class stands among the classes around it. */
function positionOf({ name, flags, attributes, pool }: ClassFile): Position {
  const cursor = attributes("InnerClasses");
  const members = new Map(
    cursor?.list(() => [pool.className(cursor.u2()), { outer: cursor.u2(), name: cursor.u2(), flags: cursor.u2() }]),
  );
  const withoutPackage = (binaryName: string): string => binaryName.slice(binaryName.lastIndexOf(".") + 1);
  const own = members.get(name);
  const declaredFlags = own?.flags ?? flags;
  const nesting: string[] = [];
  let outermost = name;
  for (let member = own; member; member = members.get(outermost)) {
    if (member.outer === 0 || member.name === 0) {
      const scope = own?.name === 0 ? "anonymous" : "local";
      return { nesting: [withoutPackage(name)], outermost, scope, declaredFlags };
    }
    if (nesting.unshift(pool.text(member.name)) > MAX_NESTING) throw damaged("a class is declared inside itself");
    outermost = pool.className(member.outer);
  }
  nesting.unshift(withoutPackage(outermost));
  // Obfuscators and Scala leave names that are not made of their parts.
  const consistent = qualify(packageOf(name), nesting.join("$")) === name;
  return { nesting: consistent ? nesting : [withoutPackage(name)], outermost, scope: "named", declaredFlags };
}

function signatureOf(attributes: Attributes, pool: ConstantPool): Signature | undefined {
  const index = attributes("Signature")?.u2();
  return index === undefined ? undefined : new Signature(pool.text(index));
}

/** An anonymous class goes without generic arguments, which may be a method's variables and which a source may omit. */
function readHead(
  erased: readonly string[],
  { attributes, pool }: ClassFile,
  isAnonymous: boolean,
): { typeParameters: TypeParameter[]; supertypes: ClassRef[] } {
  const head = isAnonymous ? undefined : signatureOf(attributes, pool)?.classHead();
  const generic = new Map(head?.supertypes.map((supertype) => [supertype.name, supertype]));
  return {
    typeParameters: head?.typeParameters ?? [],
    supertypes: erased.map((name) => generic.get(name) ?? classRef(name)),
  };
}

function toField({ flags, name, descriptor, attributes }: Member, pool: ConstantPool, place: Place): FieldModel {
  return {
    name,
    type: (signatureOf(attributes, pool) ?? new Signature(descriptor)).fieldType(),
    assignable: (flags & (PUBLIC | FINAL)) === PUBLIC,
    transient: (flags & TRANSIENT) !== 0,
    // Before Java 5 an attribute said so.
    synthetic: (flags & SYNTHETIC) !== 0 || attributes("Synthetic") !== undefined,
    annotations: readAnnotations(attributes, pool),
    place,
  };
}

function serialVersionOf(file: ClassFile, kind: ClassModel["kind"], declaredFlags: number): bigint | undefined {
  const takesOver = ({ name, descriptor }: Member): boolean =>
    CUSTOM_SERIALIZATION.has(name) && /^(\[|\(\)|\(Ljava\/io\/ObjectOutputStream;\))/.test(descriptor);
  if (file.fields.some(takesOver) || file.methods().some(takesOver)) return undefined;
  const isDeclared = file.fields.some(
    ({ name, flags }) => name === "serialVersionUID" && flags & STATIC && flags & FINAL,
  );
  if (!isDeclared) return kind === "record" ? undefined : defaultSerialVersion(file, declaredFlags);
  const value = constantsOf(file).get("serialVersionUID");
  return typeof value === "bigint" || typeof value === "number" ? BigInt(value) : undefined;
}

function readEnum(file: ClassFile, place: Place): Pick<ClassModel, "enumConstants" | "problems"> {
  const { name, flags, fields, pool } = file;
  const declared = fields.filter((field) => field.flags & ENUM).map((field) => ({ name: field.name }));
  const created = constantsCreatedBy(codeOf(file.methods().find((method) => method.name === "<clinit>")), name, pool);
  const enumConstants = created.length >= declared.length ? created : declared;
  // A constant with a body is the only reason for an enum not to be final.
  const explained = enumConstants.some((constant) => "body" in constant) !== Boolean(flags & FINAL);
  const message = `The compiler of ${name} hid which constants have a body. Declare it by hand, and name it with --type.`;
  const problems: Problem[] = explained ? [] : [{ place, message }];
  return { enumConstants, problems };
}
