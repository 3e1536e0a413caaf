import type { Infer, Type } from "../src/schema/type.js";

type Nullable<T> = T | null | undefined;

/** What may be written as a `T`: containers may be read-only and may hold null. */
type Writable<T> = T extends (infer E)[]
  ? readonly Nullable<Writable<E>>[]
  : T extends Map<infer K, infer V>
    ? ReadonlyMap<Nullable<Writable<K>>, Nullable<Writable<V>>>
    : T extends Set<infer E>
      ? ReadonlySet<Nullable<Writable<E>>>
      : T;

type Allowed<L> = L extends Type<infer T, true> ? Writable<T> : Nullable<Writable<Infer<L>>>;

/** Stands in a compiler's message when a field's type does not match its decorator's. */
interface Mismatch<FieldType, DecoratorType> {
  "The field's type does not match its Kryo type": { field: FieldType; kryo: DecoratorType };
}

type Compare<FieldType, L> = [FieldType] extends [Allowed<L>] ? unknown : Mismatch<FieldType, Allowed<L>>;

/** Standard decorators find the field's type in their context, and legacy ones in the class, if it is public. */
type Check<Target, Key, L> = Key extends { access: { get(object: never): infer FieldType } }
  ? Compare<FieldType, L>
  : Key extends keyof Target
    ? Compare<Target[Key], L>
    : unknown;

/** A field decorator of either standard that checks the field's type against `L` at compile time. */
export type TypedFieldDecorator<L> = <Target, const Key>(
  target: Target,
  key: Key & Check<Target, Key, L>,
  accessor?: PropertyDescriptor,
) => void;

/** A field decorator of either standard. */
export type FieldDecorator = (target: unknown, key: unknown, accessor?: PropertyDescriptor) => void;

/** A method decorator of either standard. */
export type HookDecorator = (target: unknown, key: unknown, method?: PropertyDescriptor) => void;
