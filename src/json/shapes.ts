import {
  ANY,
  ArrayClass,
  type Builder,
  builderOf,
  checkReadable,
  DeclaredClass,
  type Field,
  fieldsOf,
  fieldType,
  type Guard,
  hookOf,
  instanceType,
  type JavaClass,
  JSON_TYPE,
  JSON_VALUE,
  Type,
  toType,
  traitsOf,
} from "../class-model.js";
import { escapeKey } from "./form.js";

/** A field under its key in JSON. */
export interface Member {
  readonly key: string;
  readonly field: Field;
  readonly type: Type;
}

/** The declared types inside the instances of one class, with its generic arguments applied. */
export class Shape {
  readonly javaClass: JavaClass;
  readonly members: ReadonlyMap<string, Member>;
  /** A map's keys and values. */
  readonly first: Type;
  readonly second: Type;
  private readonly positions: readonly Type[] | undefined;
  /** The class with its generic arguments, and its label in a union. */
  readonly type: Type;
  readonly afterRead: ((object: object) => void) | undefined;
  private readonly beforeWrite: ((object: object) => void) | undefined;
  private readonly guard: Guard | undefined;
  private made: Builder | undefined = undefined;

  constructor(type: Type) {
    const { javaClass, args } = type;
    const isPrimitive = javaClass instanceof ArrayClass && javaClass.primitive;
    const component = isPrimitive
      ? new Type({ javaClass: javaClass.component, primitive: true })
      : type.parts.component;
    this.javaClass = javaClass;
    this.type = type;
    this.first = component ?? args[0] ?? ANY;
    this.second = args[1] ?? ANY;
    this.positions = traitsOf(javaClass).positional ? args : undefined;
    const standIn = javaClass.definition.standIn?.();
    const owner = standIn?.inPlace ? standIn.javaClass : javaClass;
    this.members = owner instanceof DeclaredClass ? membersOf(type, owner) : new Map();
    if (!(javaClass instanceof DeclaredClass)) return;
    this.afterRead = hookOf(javaClass, "afterRead");
    this.beforeWrite = hookOf(javaClass, "beforeWrite");
    this.guard = javaClass.plain ? checkReadable(type, []) : undefined;
  }

  /** Readies a user's object for having its fields taken. */
  prepare(object: object): void {
    this.beforeWrite?.(object);
    this.guard?.(object);
  }

  /** The one type of all elements, which a tuple may lack. */
  get elementType(): Type | undefined {
    return this.positions?.length ? undefined : this.first;
  }

  element(index: number): Type {
    if (this.first.javaClass === JSON_VALUE && this.first.parts.exact) return JSON_TYPE;
    return this.positions ? (this.positions[index] ?? ANY) : this.first;
  }

  /** Makes the instances of a user's class as reading bytes would. */
  get builder(): Builder {
    this.made ??= builderOf(this.type);
    return this.made;
  }
}

function membersOf(instance: Type, javaClass: DeclaredClass): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const field of fieldsOf(javaClass)) {
    const name = field.property.replace(/^#/, "");
    const key = escapeKey(members.has(escapeKey(name)) ? `${field.owner.simpleName}.${field.property}` : name);
    const declared = fieldType(instance, field);
    const bound = field.bind?.valueClass && toType(field.bind.valueClass).chosenClass;
    const type = bound ? new Type({ ...declared.parts, implementation: bound }) : declared;
    members.set(key, { key, field, type });
  }
  return members;
}

const bySlot = new WeakMap<Type, Map<JavaClass, Shape>>();
/** Equal types share a shape, or a class that contains itself would get one for each level. */
const byKey = new Map<string, Shape>();

/** The shape of an instance of `actual` where `declared` is declared. */
export function shapeOf(declared: Type, actual: JavaClass): Shape {
  const known = bySlot.get(declared)?.get(actual);
  if (known) return known;
  const type = instanceType(declared, actual);
  const shape = byKey.get(type.key) ?? new Shape(type);
  byKey.set(type.key, shape);
  bySlot.set(declared, (bySlot.get(declared) ?? new Map()).set(actual, shape));
  return shape;
}
