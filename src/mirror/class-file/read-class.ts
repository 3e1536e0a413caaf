import { KryoError } from "../../errors.js";
import type { ClassModel, ClassRef, Constant, FieldModel, TypeParameter, Visibility } from "../model.js";
import { classRef, packageOf, qualify } from "../model.js";
import type { Place, Problem } from "../problems.js";
import { readAnnotations } from "./annotations.js";
import { type Attributes, ConstantPool } from "./constant-pool.js";
import { Cursor, damaged } from "./cursor.js";
import { constantsCreatedBy } from "./enum-constants.js";
import { Signature } from "./signature.js";

const MAGIC = 0xcafebabe;

const PUBLIC = 0x1;
const PRIVATE = 0x2;
const PROTECTED = 0x4;
const STATIC = 0x8;
const FINAL = 0x10;
const TRANSIENT = 0x80;
const INTERFACE = 0x200;
const ABSTRACT = 0x400;
const SYNTHETIC = 0x1000;
const ANNOTATION = 0x2000;
const ENUM = 0x4000;
const MODULE = 0x8000;

const MAX_NESTING = 255;

/** A class file's model, with what sources that refer to it need to know. */
export interface CompiledClass {
  readonly model: ClassModel;
  readonly visibility: Visibility;
  /** Its `static final` ints, booleans and strings. */
  readonly constants: ReadonlyMap<string, Constant>;
}

interface Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

/**
 * Reads a class file of any Java version, and throws only `KryoError`. Gives nothing for what data cannot sensibly
 * name: anonymous, local and synthetic classes, annotations and modules.
 */
export function readClassFile(bytes: Uint8Array, file = "class file"): CompiledClass | undefined {
  const cursor = new Cursor(bytes);
  if (bytes.length < 4 || cursor.u4() !== MAGIC) {
    throw new KryoError("malformed", "This is not a class file: it does not begin with CAFEBABE.");
  }
  cursor.take(4);
  const pool = new ConstantPool(cursor);
  const flags = cursor.u2();
  const name = pool.className(cursor.u2());
  const superIndex = cursor.u2();
  if (flags & (SYNTHETIC | ANNOTATION | MODULE) || superIndex === 0 || /(^|\.)package-info$/.test(name))
    return undefined;
  const superName = pool.className(superIndex);
  const erased = [superName, ...cursor.list(() => pool.className(cursor.u2()))];
  const fields = cursor.list(() => readMember(cursor, pool));
  const kind = kindOf(flags, superName);
  const methods = kind === "enum" ? cursor.list(() => readMember(cursor, pool)) : skipMembers(cursor);
  const attributes = pool.attributes(cursor);
  const position = readPosition(name, attributes, pool);
  if (!position) return undefined;

  const place = { file };
  const { typeParameters, supertypes } = readHead(erased, attributes, pool);
  const isStored = (field: Member): boolean => kind !== "enum" && !(field.flags & (STATIC | TRANSIENT | SYNTHETIC));
  const model: ClassModel = {
    name,
    nesting: position.nesting,
    kind,
    public: ((position.flags ?? flags) & PUBLIC) !== 0,
    final: kind === "class" && (flags & FINAL) !== 0,
    abstract: kind === "class" && (flags & ABSTRACT) !== 0,
    typeParameters,
    superclass: kind === "class" && superName !== "java.lang.Object" ? supertypes[0] : undefined,
    interfaces: supertypes.slice(1),
    fields: fields.filter(isStored).map((field) => toField(field, pool, place)),
    annotations: readAnnotations(attributes, pool),
    place,
    ...(kind === "enum"
      ? readEnum({ name, flags, fields, methods }, pool, place)
      : { enumConstants: [], problems: [] }),
  };
  return { model, visibility: visibilityOf(position.flags ?? flags), constants: constantsOf(fields, pool) };
}

function readMember(cursor: Cursor, pool: ConstantPool): Member {
  return {
    flags: cursor.u2(),
    name: pool.text(cursor.u2()),
    descriptor: pool.text(cursor.u2()),
    attributes: pool.attributes(cursor),
  };
}

function skipMembers(cursor: Cursor): Member[] {
  for (let members = cursor.u2(); members > 0; members--) {
    cursor.skip(6);
    for (let attributes = cursor.u2(); attributes > 0; attributes--) {
      cursor.skip(2);
      cursor.skip(cursor.u4());
    }
  }
  return [];
}

function kindOf(flags: number, superName: string): ClassModel["kind"] {
  if (flags & INTERFACE) return "interface";
  return superName === "java.lang.Enum" ? "enum" : superName === "java.lang.Record" ? "record" : "class";
}

function visibilityOf(flags: number): Visibility {
  return flags & (PUBLIC | PROTECTED) ? "public" : flags & PRIVATE ? "private" : "package";
}

/** Where a class stands among the classes around it, or nothing if it or one of those is local or anonymous. */
function readPosition(
  name: string,
  attributes: Attributes,
  pool: ConstantPool,
): { nesting: string[]; flags?: number | undefined } | undefined {
  const cursor = attributes.get("InnerClasses");
  const members = new Map(
    cursor?.list(() => [pool.className(cursor.u2()), { outer: cursor.u2(), name: cursor.u2(), flags: cursor.u2() }]),
  );
  const nesting: string[] = [];
  let outermost = name;
  for (let member = members.get(name); member; member = members.get(outermost)) {
    if (member.outer === 0 || member.name === 0) return undefined;
    if (nesting.unshift(pool.text(member.name)) > MAX_NESTING) throw damaged("a class is declared inside itself");
    outermost = pool.className(member.outer);
  }
  const withoutPackage = (binaryName: string): string => binaryName.slice(binaryName.lastIndexOf(".") + 1);
  nesting.unshift(withoutPackage(outermost));
  // Obfuscators and Scala leave names that are not made of their parts.
  const consistent = qualify(packageOf(name), nesting.join("$")) === name;
  return { nesting: consistent ? nesting : [withoutPackage(name)], flags: members.get(name)?.flags };
}

function signatureOf(attributes: Attributes, pool: ConstantPool): Signature | undefined {
  const index = attributes.get("Signature")?.u2();
  return index === undefined ? undefined : new Signature(pool.text(index));
}

function readHead(
  erased: readonly string[],
  attributes: Attributes,
  pool: ConstantPool,
): { typeParameters: TypeParameter[]; supertypes: ClassRef[] } {
  const head = signatureOf(attributes, pool)?.classHead();
  const generic = new Map(head?.supertypes.map((supertype) => [supertype.name, supertype]));
  return {
    typeParameters: head?.typeParameters ?? [],
    supertypes: erased.map((name) => generic.get(name) ?? classRef(name)),
  };
}

function toField({ flags, name, descriptor, attributes }: Member, pool: ConstantPool, place: Place): FieldModel {
  const type = (signatureOf(attributes, pool) ?? new Signature(descriptor)).fieldType();
  const assignable = (flags & (PUBLIC | FINAL)) === PUBLIC;
  return { name, type, assignable, annotations: readAnnotations(attributes, pool), place };
}

function constantsOf(fields: readonly Member[], pool: ConstantPool): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  for (const { name, descriptor, attributes } of fields) {
    const index = attributes.get("ConstantValue")?.u2();
    const value = index === undefined ? undefined : pool.value(index);
    if (value !== undefined && descriptor !== "C") constants.set(name, descriptor === "Z" ? value !== 0 : value);
  }
  return constants;
}

function readEnum(
  { name, flags, fields, methods }: { name: string; flags: number; fields: Member[]; methods: Member[] },
  pool: ConstantPool,
  place: Place,
): Pick<ClassModel, "enumConstants" | "problems"> {
  const declared = fields.filter((field) => field.flags & ENUM).map((field) => ({ name: field.name }));
  const code = methods.find((method) => method.name === "<clinit>")?.attributes.get("Code");
  code?.take(4);
  const created = code ? constantsCreatedBy(code.take(code.u4()), name, pool) : [];
  const enumConstants = created.length >= declared.length ? created : declared;
  // A constant with a body is the only reason for an enum not to be final.
  const explained = enumConstants.some((constant) => "body" in constant) !== Boolean(flags & FINAL);
  const message = `The compiler of ${name} hid which constants have a body. Declare it by hand, and name it with --type.`;
  const problems: Problem[] = explained ? [] : [{ place, message }];
  return { enumConstants, problems };
}
