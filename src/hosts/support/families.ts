// Container types whose class depends on the value, as Scala's `List` is `Nil` or `::`.
import { type Infer, JavaClass, Type, type TypeLike, toType } from "../../class-model.js";

/** Builds the type of a list from that of its elements. */
export type ListType = <E extends TypeLike>(element: E) => Type<Infer<E>[], false>;
/** Builds the type of a set from that of its elements. */
export type SetType = <E extends TypeLike>(element: E) => Type<Set<Infer<E>>, false>;
/** Builds the type of a map from those of its keys and values. */
export type MapType = <K extends TypeLike, V extends TypeLike>(
  key: K,
  value: V,
) => Type<Map<Infer<K>, Infer<V>>, false>;

/** The builder of a declared class. `choose` gives the class of new values from the element type. */
export function declaring<Builder>(
  javaClass: JavaClass,
  choose?: JavaClass | ((element: Type) => JavaClass | undefined),
): Builder {
  return ((...given: TypeLike[]) =>
    new Type(() => {
      const args = given.map(toType);
      return { javaClass, args, implementation: typeof choose === "function" ? choose(args[0]) : choose };
    })) as Builder;
}

/** Sends a new value of `head` to the first of `members` that holds it, and so a changed one that has outgrown its own. */
export function chooseAmong(head: JavaClass, members: readonly JavaClass[]): void {
  head.definition.runtimeClass = (value) => members.find((member) => member.holds(value))?.runtimeClass(value) ?? head;
  for (const member of members) {
    member.definition.runtimeClass ??= (value) => (member.holds(value) ? member : head.runtimeClass(value));
  }
}
