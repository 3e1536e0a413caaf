import { Transform, TransformationType, type TransformFnParams } from "class-transformer";
import {
  BOOLEAN,
  BYTE,
  CHAR,
  type Constructor,
  DeclaredClass,
  declaredClassOf,
  type Field,
  fieldsOf,
  INT,
  rawType,
  registry,
  SHORT,
  STRING,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import { type Member, shapeOf } from "../json/shapes.js";
import { fieldFromPlain, fieldToPlain } from "./convert.js";
import { OwnDecorators } from "./own-decorators.js";

const ALREADY_PLAIN = [BOOLEAN, BYTE, CHAR, INT, SHORT, STRING];

const bridged = new WeakSet<DeclaredClass>();

/**
 * Makes `instanceToPlain` and `plainToInstance` work on every class that is declared so far, and on any that is passed.
 * Call it again after loading more. A field with a `@Transform` or `@Type` of your own is left to that.
 */
export function enableClassTransformer(...classes: Constructor[]): void {
  for (const javaClass of [...classes.map(declaredClassOf), ...registry.declared()]) {
    if (javaClass instanceof DeclaredClass) bridgeClass(javaClass);
  }
}

function bridgeClass(javaClass: DeclaredClass): void {
  if (bridged.has(javaClass)) return;
  if (javaClass.superclass) bridgeClass(javaClass.superclass);
  const isOwn = (field: Field): boolean => field.owner === javaClass && field.access === undefined;
  const members = fieldsOf(javaClass).some(isOwn) ? shapeOf(rawType(javaClass), javaClass).members.values() : [];
  for (const member of members) {
    const { javaClass: declared, conversion } = member.type.parts;
    if (isOwn(member.field) && (conversion || !ALREADY_PLAIN.includes(declared))) bridgeField(member);
  }
  bridged.add(javaClass);
}

function bridgeField(member: Member): void {
  const { owner, property } = member.field;
  const own = new OwnDecorators(owner.valueClass, property);
  const transform = (params: TransformFnParams): unknown => {
    const { value, type } = params;
    if (own.isProbing(params)) return own.answer(params);
    if (value === null || value === undefined || type === TransformationType.CLASS_TO_CLASS) return value;
    if (own.applyTo(params)) return value;
    try {
      return type === TransformationType.CLASS_TO_PLAIN ? fieldToPlain(member, params) : fieldFromPlain(member, params);
    } catch (error) {
      if (!(error instanceof KryoError)) throw error;
      if (type === TransformationType.PLAIN_TO_CLASS && isValidated(owner.valueClass, property)) return value;
      throw within(`${owner.simpleName}.${property}`, error);
    }
  };
  Transform(transform)(owner.valueClass.prototype, property);
}

interface Validations {
  getTargetValidationMetadatas(target: Constructor): { propertyName: string }[];
}

/** Whether class-validator checks a property. A bad request is then its to answer, as it is without the bridge. */
function isValidated(target: Constructor, property: string): boolean {
  // It keeps its decorators here, so it need not be imported.
  const validations: Validations | undefined = Reflect.get(globalThis, "classValidatorMetadataStorage");
  return (
    validations?.getTargetValidationMetadatas(target).some(({ propertyName }) => propertyName === property) ?? false
  );
}

/** The error with the field in front of its path, whose parts each start with a class's name. */
function within(label: string, { code, reason, path, cause }: KryoError): KryoError {
  return new KryoError(code, reason, { path: label + path.replace(/(^| > )[^.[]*(\[\])*/g, ""), cause });
}
