import { KryoError } from "../../errors.js";
import { type Layout, type Member, readMember } from "./layout.js";
import type { Owner } from "./members.js";

/** The class's version, which is its highest `@Since`, then the fields that this version has. */
export function versionLayout({ engine, javaClass, options }: Owner, members: readonly Member[]): Layout<number> {
  const own = Math.max(0, ...members.map(({ field }) => field.since ?? 0));
  const offset = engine.settings.format.countsEncodeNull ? 1 : 0;
  return {
    members,
    tagged: false,
    usual: own,
    headerCode: own + offset,
    writeHeader: (output) => output.writeVarInt(own + offset, true),
    readHeader(input) {
      const version = (input.readVarInt(true) >>> 0) - offset;
      return version < 0 ? null : version;
    },
    readOthers(input, object, version) {
      // Java reads newer data too, and takes the added fields' bytes for those of others.
      if (version > own || !options.compatible) {
        const cure = version > own ? "Add the newer fields, with their @Since" : "Set `compatible` to read older data";
        throw new KryoError(
          "unknown-field",
          `The data has version ${version} of ${javaClass.simpleName}, not ${own}. ${cure}.`,
        );
      }
      for (const member of members) {
        if ((member.field.since ?? 0) <= version) readMember(engine.graph, javaClass, input, object, member);
      }
    },
  };
}
