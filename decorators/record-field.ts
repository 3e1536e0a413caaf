import { KryoError } from "../src/errors.js";
import { ownMetadata } from "../src/schema/declared-class.js";
import { declaredClassOf } from "../src/schema/define-class.js";
import type { FieldAccess, FieldDefinition, RecordedField } from "../src/schema/field.js";
import type { HookKind } from "../src/schema/hooks.js";
import type { Constructor } from "../src/schema/java-class.js";
import { type ClassRecord, findRecord, recordOf } from "../src/schema/records.js";
import { registry } from "../src/schema/registry.js";

type Decorator = (target: unknown, key: unknown, index?: unknown) => void;
type MetadataReader = { getMetadata?(key: string, target: object, property: string): unknown };

/** The metadata of the class that standard decorators saw last. */
let latestMetadata: object | undefined;

/** A decorator of either standard, which adds `facts` to what is recorded of its field. */
export function recordField(decorator: string, facts: FieldDefinition): Decorator {
  return (target, key, index) => {
    if (typeof index === "number") {
      const cure = "Declare parameter properties on the class: @Serializable({ fields: { count: t.int } }).";
      throw new KryoError("schema", `@${decorator} cannot learn the name of a parameter. ${cure}`);
    }
    const context = typeof key === "object" ? (key as ClassMemberDecoratorContext) : undefined;
    const name = context ? context.name : key;
    if (typeof name !== "string" || context?.kind === "method") throw misplaced(decorator, "field with a name", name);
    const { fields } = ownerOf(target, context) ?? {};
    if (fields === undefined) throw misplaced(decorator, "field with a name", name);
    const field: RecordedField = fields.get(name) ?? {
      access: context?.private || context?.kind === "accessor" ? (context.access as FieldAccess) : undefined,
      designType: context
        ? undefined
        : (Reflect as MetadataReader).getMetadata?.("design:type", target as object, name),
    };
    if (facts.tag !== undefined && field.tag !== undefined) {
      throw new KryoError("schema", `A field has both @Tag(${facts.tag}) and @Tag(${field.tag}). Keep one.`);
    }
    const given = Object.entries(facts).filter(([, fact]) => fact !== undefined);
    fields.set(name, { ...field, ...Object.fromEntries(given) });
  };
}

/** A decorator of either standard, which makes its method a hook. */
export function recordHook(decorator: string, kind: HookKind): Decorator {
  return (target, key, descriptor) => {
    const context = typeof key === "object" ? (key as ClassMethodDecoratorContext) : undefined;
    const name = (context ? context.name : key) as string;
    const isMethod = context ? context.kind === "method" : (descriptor as PropertyDescriptor | undefined)?.value;
    const record = isMethod ? ownerOf(target, context) : undefined;
    if (record === undefined) throw misplaced(decorator, "method", name);
    // A subclass may override a public method, but has private ones of its own.
    record[kind].set(context?.private ? context : name, (object: Record<string, () => unknown>) =>
      (context?.private ? context.access.get(object) : object[name])?.call(object),
    );
  };
}

/** The record of the class that a member belongs to, unless the member is static. */
function ownerOf(prototype: unknown, context: ClassMemberDecoratorContext | undefined): ClassRecord | undefined {
  if (context === undefined) {
    if (typeof prototype !== "object" || prototype === null) return undefined;
    const javaClass = declaredClassOf(prototype.constructor as Constructor);
    // Decorators may be applied by hand, to a class that is in use.
    registry.touch(javaClass);
    return recordOf(prototype);
  }
  if (!context.metadata) {
    const reason = "This compiler gives decorators no metadata. Use TypeScript 5.2 or later, or defineClass.";
    throw new KryoError("schema", reason);
  }
  latestMetadata = context.metadata;
  return context.static ? undefined : recordOf(context.metadata);
}

/**
 * The metadata of the class that is being decorated, which the compiler attaches only afterwards, and perhaps to a
 * wrapper. A user's decorator may not pass the context on: then it is the latest, if that fits the class's source.
 */
export function metadataOf(target: Constructor, context: ClassDecoratorContext | undefined): object | undefined {
  const latest = latestMetadata;
  latestMetadata = undefined;
  if (context || latest === undefined || ownMetadata(target)) return context?.metadata;
  const words = new Set(`${target}`.match(/[\p{ID_Continue}$]+/gu));
  const names = [...(findRecord(latest)?.fields.keys() ?? [])];
  const hasSameBase = Object.getPrototypeOf(latest) === (target[Symbol.metadata] ?? null);
  return hasSameBase && names.length > 0 && names.every((name) => words.has(name.replace("#", "")))
    ? latest
    : undefined;
}

function misplaced(decorator: string, place: string, name: unknown): KryoError {
  return new KryoError("schema", `@${decorator} belongs on an instance ${place}, which ${String(name)} is not.`);
}
