import { KryoError } from "../src/errors.js";
import { fieldsInMetadata } from "../src/schema/class-fields.js";
import { declaredClassOf } from "../src/schema/define-class.js";
import type { FieldAccess, FieldDefinition, RecordedField } from "../src/schema/field.js";
import type { Constructor } from "../src/schema/java-class.js";

type FieldContext = ClassFieldDecoratorContext | ClassAccessorDecoratorContext;
type MetadataReader = { getMetadata?(key: string, target: object, property: string): unknown };

/** A decorator of either standard, which adds `facts` to what is recorded of its field. */
export function recordField(decorator: string, facts: FieldDefinition): (target: unknown, key: unknown) => void {
  return (target, key) => {
    const field =
      typeof key === "object" ? standardField(decorator, key as FieldContext) : legacyField(decorator, target, key);
    if (facts.tag !== undefined && field.tag !== undefined) {
      throw new KryoError("schema", `A field has both @Tag(${facts.tag}) and @Tag(${field.tag}). Keep one.`);
    }
    Object.assign(field, Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== undefined)));
  };
}

function standardField(decorator: string, context: FieldContext): RecordedField {
  const { kind, name, metadata, access } = context;
  if (context.static || typeof name !== "string" || (kind !== "field" && kind !== "accessor")) {
    throw misplaced(decorator, name);
  }
  if (!metadata) {
    throw new KryoError(
      "schema",
      "This compiler gives decorators no metadata. Use TypeScript 5.2 or later, or defineClass.",
    );
  }
  const hidden = context.private || kind === "accessor";
  return entry(fieldsInMetadata(metadata), name, { access: hidden ? (access as FieldAccess) : undefined });
}

function legacyField(decorator: string, prototype: unknown, name: unknown): RecordedField {
  if (typeof prototype !== "object" || prototype === null || typeof name !== "string") throw misplaced(decorator, name);
  const designType = (Reflect as MetadataReader).getMetadata?.("design:type", prototype, name);
  return entry(declaredClassOf(prototype.constructor as Constructor).recordedFields, name, { designType });
}

function entry(fields: Map<string, RecordedField>, property: string, fresh: RecordedField): RecordedField {
  const field = fields.get(property) ?? fresh;
  fields.set(property, field);
  return field;
}

function misplaced(decorator: string, name: unknown): KryoError {
  return new KryoError(
    "schema",
    `@${decorator} belongs on an instance field with a name, which ${String(name)} is not.`,
  );
}
