// Descriptors for the classes of this side, and how a stream's descriptors match them.

import {
  ArrayClass,
  DeclaredClass,
  enumOf,
  type Field,
  fieldLabel,
  fieldsOf,
  isForRecords,
  isLong,
  type JavaClass,
  type PrimitiveClass,
  toType,
} from "../class-model.js";
import { describe, KryoError, quote } from "../errors.js";
import { arrayUid } from "./array-uid.js";
import { ClassDescriptor, type FieldDescriptor, IS_ENUM, isPrimitive, SERIALIZABLE } from "./descriptor.js";
import { JDK_DESCRIPTORS } from "./jdk-descriptors.js";

/** Descriptors by the name of their class. */
export type Descriptors = ReadonlyMap<string, ClassDescriptor>;

const ENUM = new ClassDescriptor("java.lang.Enum", 0n, SERIALIZABLE | IS_ENUM, [], null);

export function enumDescriptor(name: string): ClassDescriptor {
  return new ClassDescriptor(name, 0n, ENUM.flags, [], ENUM);
}

/** Arrays of the JDK's classes, which are few and turn up in every BigDecimal and exception. */
const commonArrays = new Map<string, ClassDescriptor>();

export function arrayDescriptor(name: string): ClassDescriptor {
  const descriptor = commonArrays.get(name) ?? new ClassDescriptor(name, arrayUid(name), SERIALIZABLE, [], null);
  if (/^\[(.|Ljava\.lang\.(Object|String|Enum|StackTraceElement);)$/.test(name)) commonArrays.set(name, descriptor);
  return descriptor;
}

/** For a `Class` value. Java checks nothing of a class that the stream calls not serializable. */
export function literalDescriptor(name: string, javaClass: JavaClass | undefined, known: Descriptors): ClassDescriptor {
  if (name[0] === "[") return arrayDescriptor(name);
  if (javaClass && enumOf(javaClass)) return enumDescriptor(name);
  if (typeof javaClass?.definition.serialVersionUID === "bigint") return classDescriptor(javaClass, known);
  return known.get(name) ?? JDK_DESCRIPTORS.get(name) ?? new ClassDescriptor(name, 0n, 0, [], null);
}

/** For a new instance. What the stream already says of a class wins, since its reader accepts that for sure. */
export function classDescriptor(javaClass: JavaClass, known: Descriptors): ClassDescriptor {
  const { name, definition } = javaClass;
  const described = known.get(name) ?? JDK_DESCRIPTORS.get(name);
  if (described) return described;
  const isRecord = isForRecords(definition.serializer);
  const uid = definition.serialVersionUID ?? (isRecord ? 0n : undefined);
  if (uid === undefined) {
    throw new KryoError(
      "schema",
      `A new ${quote(name)} needs the serialVersionUID of Java's class. Declare the class with that option, as ` +
        "`kryo-ts mirror` does from class files; Java's `serialver` prints it. A base class that is not Serializable takes null.",
    );
  }
  if (!isLong(uid)) {
    throw new KryoError("schema", `The serialVersionUID of ${name} is ${describe(uid)}. Use a bigint, such as 1n.`);
  }
  let base = superclassOf(javaClass);
  // Java does not miss a class that has nothing to write.
  const isSilent = (each: JavaClass): boolean =>
    each.definition.serialVersionUID === undefined && each instanceof DeclaredClass && ownFields(each).length === 0;
  while (base && !known.has(base.name) && !JDK_DESCRIPTORS.has(base.name) && isSilent(base)) base = superclassOf(base);
  const parent = base && base.definition.serialVersionUID !== null ? classDescriptor(base, known) : null;
  const fields = ownFields(javaClass).map((field) => fieldDescriptor(field));
  return new ClassDescriptor(name, uid, SERIALIZABLE, inJavasOrder(fields), parent);
}

function superclassOf({ supertypes: [first] }: JavaClass): JavaClass | undefined {
  return first?.kind === "abstract" ? undefined : first;
}

function ownFields(javaClass: JavaClass): Field[] {
  return javaClass instanceof DeclaredClass
    ? fieldsOf(javaClass).filter(({ owner, transient }) => owner === javaClass && !transient)
    : [];
}

export function fieldDescriptor(field: Field): FieldDescriptor {
  const { javaClass, primitive } = toType(field.type).parts;
  const signature = javaClass instanceof ArrayClass ? javaClass.name : `L${javaClass.name};`;
  const type = primitive ? (javaClass as PrimitiveClass).descriptor : signature.replaceAll(".", "/");
  return { name: field.name, type, owner: field.owner.name };
}

function inJavasOrder(fields: FieldDescriptor[]): FieldDescriptor[] {
  return fields.sort((a, b) => +isPrimitive(b) - +isPrimitive(a) || (a.name < b.name ? -1 : 1));
}

/** A descriptor with fields that the class has gained since the data was written. */
export function withFields(descriptor: ClassDescriptor, added: readonly Field[]): ClassDescriptor {
  const stray = added.find(({ owner }) => !descriptor.extends(owner.name));
  if (stray) {
    throw new KryoError(
      "schema",
      `${fieldLabel(stray)} would be lost, as the stream has no class ${quote(stray.owner.name)}. Check that name, or ` +
        "give the class `serialVersionUID: null` if it is not Serializable.",
    );
  }
  return descriptor.lineage.reduce<ClassDescriptor | null>((parent, { name, uid, flags, ownFields: fields }) => {
    const gained = added.filter(({ owner }) => owner.name === name).map(fieldDescriptor);
    return new ClassDescriptor(name, uid, flags, inJavasOrder([...fields, ...gained]), parent);
  }, null) as ClassDescriptor;
}

/** Which declared field each field of a descriptor is. */
export interface FieldMatch {
  /** In the order of the descriptor's `fields`. Undefined for one that is not declared. */
  readonly fields: readonly (Field | undefined)[];
  /** The declared fields that Java would write, but the descriptor lacks. */
  readonly absent: readonly Field[];
}

const matches = new WeakMap<ClassDescriptor, FieldMatch & { declared: readonly Field[] }>();

export function matchFields(descriptor: ClassDescriptor, javaClass: DeclaredClass): FieldMatch {
  const declared = fieldsOf(javaClass);
  const cached = matches.get(descriptor);
  if (cached?.declared === declared) return cached;
  const left = new Set(declared.filter(({ transient }) => !transient));
  const claim = ({ name, owner }: FieldDescriptor, anyOwner: boolean): Field | undefined => {
    const found = declared.find(
      (each) => each.name === name && left.has(each) && (anyOwner || each.owner.name === owner),
    );
    if (found) left.delete(found);
    return found;
  };
  // A declaration may list inherited fields as its own, since Kryo's bytes are the same.
  const exact = descriptor.fields.map((field) => claim(field, false));
  const fields = descriptor.fields.map(
    (field, index) => exact[index] ?? (javaClass.kind === "object" ? claim(field, true) : undefined),
  );
  for (const [index, field] of fields.entries()) if (field) checkFieldType(descriptor.fields[index], field);
  const match = {
    declared,
    fields,
    absent: [...left].filter(({ owner }) => owner.definition.serialVersionUID !== null),
  };
  matches.set(descriptor, match);
  return match;
}

function checkFieldType(described: FieldDescriptor, field: Field): void {
  const own = fieldDescriptor(field);
  if (own.type === described.type || !(isPrimitive(own) || isPrimitive(described))) return;
  throw new KryoError(
    "wrong-type",
    `The stream gives ${fieldLabel(field)} the type ${quote(described.type)}, not ${quote(own.type)}. Declare it as Java does.`,
  );
}

const checked = new WeakSet<ClassDescriptor>();

/** Refuses a JDK class that is not laid out as in the table, so that its fields can be taken on trust. */
export function checkJdkForm(descriptor: ClassDescriptor): void {
  if (checked.has(descriptor)) return;
  const outline = ({ lineage, fields }: ClassDescriptor): string =>
    JSON.stringify([lineage.map(({ name }) => name), lineage[0].flags, fields.map(({ name, type }) => name + type[0])]);
  const expected = JDK_DESCRIPTORS.get(descriptor.name);
  if (expected === undefined || outline(expected) !== outline(descriptor)) {
    throw new KryoError("malformed", `${quote(descriptor.name)} is described otherwise than Java 8 to 25 describe it.`);
  }
  checked.add(descriptor);
}
