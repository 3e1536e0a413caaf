// Which fields an object serializer writes, and in what order.
import type { Settings } from "../../graph/settings.js";
import { fieldsOf } from "../../schema/class-fields.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import { type Field, isInContext } from "../../schema/field.js";
import type { ResolvedOptions } from "../options.js";

/** The fields that a serializer has, in the order of their declaration. */
export function fieldsFor(javaClass: DeclaredClass, options: ResolvedOptions, { context, format }: Settings): Field[] {
  return fieldsOf(javaClass).filter(
    ({ optional, tag, transient, synthetic }) =>
      isInContext({ optional }, context) &&
      (options.kind !== "tagged" || tag !== undefined) &&
      (!transient ||
        options.kind === "bean" ||
        (options.serializeTransient && (options.kind === "field" || !format.transientsLast))) &&
      !(synthetic && options.ignoreSyntheticFields),
  );
}

/** The same under the names that Java gives them, in wire order. */
export function orderedFields(
  javaClass: DeclaredClass,
  options: ResolvedOptions,
  settings: Settings,
): { field: Field; name: string }[] {
  // Among equal names, a subclass's field comes first.
  const named = fieldsFor(javaClass, options, settings)
    .reverse()
    .map((field) => ({
      field,
      name: options.extendedFieldNames ? `${field.owner.simpleName}.${field.name}` : field.name,
    }));
  if (options.kind === "tagged" && settings.format.ordersByTag)
    return named.sort((a, b) => (a.field.tag as number) - (b.field.tag as number));
  named.sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  if (settings.format.transientsLast && options.kind === "field")
    named.sort((a, b) => Number(a.field.transient === true) - Number(b.field.transient === true));
  return named;
}
