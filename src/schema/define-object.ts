// Plain objects as classes: t.object and t.union.
import { KryoError, quote } from "../errors.js";
import { DeclaredClass } from "./declared-class.js";
import { checkOptionNames, type DeclarationOptions, declare } from "./define-class.js";
import { type FieldDefinition, put } from "./field.js";
import { isPlainObject, JavaClass, OBJECT } from "./java-class.js";
import { captureOrigin } from "./origin.js";
import { type Infer, rawType, Type, type TypeLike, toType } from "./type.js";

/** The fields of `t.object` by property: a type, or all that the field decorators can say. */
export type ObjectFields = Readonly<Record<string, TypeLike | (FieldDefinition & { type: TypeLike })>>;

type TypeOfField<F> = F extends TypeLike ? F : F extends { type: infer L } ? L : never;
type OptionalKeys<F> = { [K in keyof F]: TypeOfField<F[K]> extends { "~optional": true } ? K : never }[keyof F];
type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The plain object that has these fields. */
export type ObjectOf<F> = Flat<
  { -readonly [K in Exclude<keyof F, OptionalKeys<F>>]: Infer<TypeOfField<F[K]>> } & {
    -readonly [K in OptionalKeys<F>]?: Infer<TypeOfField<F[K]>>;
  }
>;

/** The union of these objects, each with its label under `Key`. */
export type UnionOf<Key extends string, M> = {
  [L in keyof M & string]: Flat<Record<Key, L> & Omit<Infer<M[L]>, Key>>;
}[keyof M & string];

/** The options of `t.object`, for objects of the type `T`. */
export interface ObjectOptions<F = ObjectFields, T = ObjectOf<F>> extends DeclarationOptions {
  /** The name that stands for it in the bytes, unless it has an `id`. With Java, the class's binary name. */
  name: string;
  /** Its fields by property: a type, or an object such as `{ tag: 1, type: t.int }`. */
  fields: F;
  /** Whether Java's class is `final`. This changes the bytes of every field that is declared as it. */
  final?: boolean | undefined;
  /** The names of its type parameters, which fields use through `t.param`. */
  typeParameters?: readonly string[] | undefined;
  /** For Java's own serialization: the `serialVersionUID` of Java's class. */
  serialVersionUID?: bigint | undefined;
  /** Leaves out properties that are not among the fields, which are otherwise refused. */
  dropOthers?: boolean | undefined;
  /** Makes the value from the fields that were read. */
  create?(fields: T): T;
  /** Runs for each object that was read. */
  afterRead?(object: T): void;
  /** Runs for each object before it is written. */
  beforeWrite?(object: T): void;
}

/** A field for each property of `T`. */
export type FieldsOf<T> = {
  [K in keyof T]-?: FieldOf<T[K]> | (FieldDefinition & { type: FieldOf<T[K]> });
};
type FieldOf<V> = { readonly "~types": { value: V } } | (abstract new (...args: never[]) => V);

const OBJECT_OPTIONS =
  "name id fields serializer final implements typeParameters serialVersionUID construct dropOthers create afterRead beforeWrite";

export function defineObject<const F extends ObjectFields>(options: ObjectOptions<F>): Type<ObjectOf<F>, false>;
export function defineObject<T extends object>(options: ObjectOptions<FieldsOf<T>, T>): Type<T, false>;
export function defineObject(given: object): Type {
  const options = given as ObjectOptions<ObjectFields, object>;
  checkOptionNames(options, OBJECT_OPTIONS, "t.object");
  const javaClass = new DeclaredClass(Object);
  declare(javaClass, { ...options, name: options.name ?? "", construct: false }, captureOrigin());
  javaClass.dropsOthers = options.dropOthers === true;
  Object.assign(javaClass.definition, { expects: "a plain object", repeat: (t: Builders) => t.object(options) });
  return rawType(javaClass);
}

type Builders = Record<"object" | "union", (...args: unknown[]) => Type>;

/** What a union is declared as. To Java it is Object, or any interface that the members implement. */
export class UnionClass extends JavaClass {
  readonly key: string;
  readonly members: ReadonlyMap<string, DeclaredClass>;
  /** The reverse of `members`. */
  readonly labels: ReadonlyMap<JavaClass, string>;

  constructor(key: string, members: ReadonlyMap<string, DeclaredClass>) {
    super({
      name: OBJECT.name,
      kind: "abstract",
      expects: `a plain object whose ${key} is one of ${[...members.keys()].map(quote).join(", ")}`,
      choose: (value) => (isPlainObject(value) ? members.get(value[key] as string) : undefined),
      admits: (javaClass) => this.labelOf(javaClass) !== undefined,
    });
    this.key = key;
    this.members = members;
    for (const member of members.values()) member.unionKeys.add(key);
    this.labels = new Map([...members].map(([label, member]) => [member, label]));
  }

  override get simpleName(): string {
    return [...this.members.values()].map(({ simpleName }) => simpleName).join(" | ");
  }

  labelOf(javaClass: JavaClass): string | undefined {
    return this.labels.get(javaClass) ?? [...this.labels].find(([member]) => member.newest === javaClass)?.[1];
  }
}

/** Gives a member of a union its label, which it lacks if it was first read as its own type. */
export function ensureLabel({ parts: { label } }: Type, object: object): object {
  if (label && !Object.hasOwn(object, label[0])) put(object, ...label);
  return object;
}

export function defineUnion<const Key extends string, const M extends Readonly<Record<string, Type<object>>>>(
  key: Key,
  members: M,
): Type<UnionOf<Key, M>, false> {
  if (typeof key !== "string" || !isPlainObject(members)) {
    throw new KryoError("schema", 't.union takes a key and its members, as in t.union("kind", { circle: Circle }).');
  }
  for (const member of Object.values(members)) {
    if (member?.isSimple) (member.javaClass as DeclaredClass).unionKeys?.add(key);
  }
  return new Type(() => {
    const classes = Object.entries(members).map(([label, member]): [string, DeclaredClass] => {
      const { javaClass } = toType(member);
      if (javaClass instanceof DeclaredClass && javaClass.plain) return [label, javaClass];
      const cure = "Use t.object. Classes need no union: declare their base class.";
      throw new KryoError("schema", `The union's ${quote(label)} is ${javaClass.simpleName}. ${cure}`);
    });
    const javaClass = new UnionClass(key, new Map(classes));
    if (javaClass.labels.size < classes.length) {
      throw new KryoError("schema", `Two labels of ${javaClass.simpleName} have one type. Give each its own t.object.`);
    }
    javaClass.definition.repeat = (t: Builders) => t.union(key, members);
    return { javaClass };
  });
}
