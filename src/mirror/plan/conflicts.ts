// The paths may hold a class more than once: as a source and a stale class file, or for several releases of Java.
import { DEPRECATED } from "../kryo-names.js";
import type { ClassModel } from "../model.js";
import { releaseOf } from "../packaging.js";
import { compareText, type Problem } from "../problems.js";
import type { Catalog } from "./catalog.js";

/** Says so if the copies of a class disagree. */
export function conflictsOf(model: ClassModel, catalog: Catalog): Problem[] {
  const { library, options } = catalog;
  const [first, ...copies] = library.copiesOf(model.name);
  const other = copies
    .find((copy) => {
      // A source does not show what the compiler adds.
      const isMixed = copy.isSource !== first?.isSource;
      if (isMixed && model.scope !== "named") return false;
      return essence(copy.model(), catalog, isMixed) !== essence(model, catalog, isMixed);
    })
    ?.model();
  if (!other) return [];
  const { place } = model;
  const differs = `${model.name} is declared differently in ${other.place.file}.`;
  if (options.release === undefined && releaseOf(other.place.file) > 0) {
    return [{ place, message: `${differs} Say which Java the application runs on, as in --release 17.` }];
  }
  if (library.isInput(model.name)) return [{ place, message: `${differs} Give only one of them.` }];
  return [
    { place, message: `${differs} The first is taken. If Java loads the other, give it as a path.`, warning: true },
  ];
}

function essence(model: ClassModel | undefined, catalog: Catalog, dropsSynthetic: boolean): string {
  const fields = model && catalog.fieldsOf(model).filter(({ synthetic }) => !(synthetic && dropsSynthetic));
  return JSON.stringify({ ...model, fields }, (key, value) => {
    if (key === "place" || key === "problems") return undefined;
    if (typeof value === "bigint") return `${value}`;
    // Of @Deprecated, and of the order of keys, the front ends keep different things.
    if (value?.name === DEPRECATED) return value.name;
    return value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b)))
      : value;
  });
}
