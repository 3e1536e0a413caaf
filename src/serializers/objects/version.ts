import { KryoError } from "../../errors.js";
import type { CachedField, ObjectLayout, Owner } from "./layout.js";

/** The class's version, which is its highest `@Since`, then the fields that this version has. */
export function versionLayout({ engine, javaClass, options }: Owner, fields: readonly CachedField[]): ObjectLayout {
  const own = Math.max(0, ...fields.map(({ field }) => field.since ?? 0));
  const offset = engine.settings.format.countsEncodeNull ? 1 : 0;
  return {
    fields,
    headerCode: own + offset,
    readHeader(input) {
      const version = (input.readVarInt(true) >>> 0) - offset;
      if (version < 0) return null;
      if (version === own) return fields;
      // Java reads newer data too, and takes the added fields' bytes for those of others.
      if (version < own && options.compatible) return fields.filter(({ field }) => (field.since ?? 0) <= version);
      const cure = version > own ? "Add the newer fields, with their @Since" : "Set `compatible` to read older data";
      const reason = `The data has version ${version} of ${javaClass.simpleName}, not ${own}. ${cure}.`;
      throw engine.graph.trail.add(new KryoError("unknown-field", reason), javaClass, "");
    },
  };
}
