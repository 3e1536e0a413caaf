import { bringsSerializable, jdkType } from "../jdk-types.js";
import type { ClassModel } from "../model.js";
import type { Catalog } from "./catalog.js";

/**
 * What Java's object stream needs to know in order to write new instances: the serialVersionUID, or null for a base
 * class that is not Serializable. Undefined where they cannot be written, or nothing calls for it.
 */
export function serialVersionOf(model: ClassModel, catalog: Catalog): bigint | null | undefined {
  const { library } = catalog;
  const lineage = library.lineage(model.name);
  if (lineage.includes("java.io.Externalizable") || model.scope === "anonymous") return undefined;
  if (lineage.some(bringsSerializable)) {
    if (catalog.formOf(model) !== "container") return model.serialVersion();
    // A container's values have no place for fields of its own. Most are Serializable only by inheritance.
    const isMeant =
      library.get(model.name)?.declares("serialVersionUID") && model.fields.every((field) => field.transient);
    return isMeant ? model.serialVersion() : undefined;
  }
  const isCertain = lineage.every((name) => library.get(name) || jdkType(name) || catalog.target(name));
  return isCertain && catalog.mayBeSerialBase(model) ? null : undefined;
}
