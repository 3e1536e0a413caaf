import { KryoError, quote } from "../../errors.js";
import { keepSkippedField } from "../../graph/skipped.js";
import type { Input } from "../../io/index.js";
import { fieldLabel } from "../../schema/field.js";
import { skipper } from "./framing.js";
import { type Layout, type Member, readMember } from "./layout.js";
import type { Owner } from "./members.js";

/** The fields in the data: ours, or just the names of those that we lack. */
type Header = readonly (Member | string)[];

/** The names of the fields once in each graph, then their values. `serializer` stands for Java's instance. */
export function compatibleLayout(owner: Owner, members: readonly Member[], serializer: object): Layout<Header> {
  const { engine, javaClass, scope, options } = owner;
  const { graph } = engine;
  const byName = new Map(members.map((member) => [member.name, member]));
  const shadow = members.find((member) => byName.get(member.name) !== member);
  if (shadow) {
    const names = `${fieldLabel(shadow.field)} and ${fieldLabel((byName.get(shadow.name) as Member).field)}`;
    throw new KryoError(
      "schema",
      `${names} have one name, so Java mixes them up. Set extendedFieldNames on both sides.`,
    );
  }
  const skip = skipper(engine, scope.generics, options);

  const resolve = (names: readonly string[]): Header =>
    names.length === members.length && members.every(({ name }, index) => name === names[index])
      ? members
      : names.map((name) => byName.get(name) ?? name);

  /** After a blind skip, the names may have gone with it, and what follows be values. */
  const readDoubtfulNames = (input: Input): string[] => {
    const lost = (): KryoError => keepSkippedField(`The field names of ${javaClass.simpleName} may have been in`);
    let names: string[];
    try {
      names = readNames(input);
    } catch (error) {
      throw error instanceof KryoError && error.code !== "truncated" ? lost() : error;
    }
    const arePlausible = names.every((name, index) => NAME.test(name) && name >= (names[index - 1] ?? ""));
    if (arePlausible && (members.length === 0 || names.some((name) => byName.has(name)))) return names;
    throw lost();
  };

  const readFirstHeader = (input: Input): Header => {
    graph.headers ??= new Map();
    const { headers } = graph;
    const names =
      (headers.get(serializer) as string[] | undefined) ?? (graph.skipped ? readDoubtfulNames : readNames)(input);
    const header = resolve(names);
    headers.set(serializer, names).set(members, header);
    return header;
  };

  return {
    members,
    tagged: false,
    usual: members,
    writeHeader(output) {
      graph.headers ??= new Map();
      if (graph.headers.has(serializer)) return;
      graph.headers.set(serializer, members);
      output.writeVarInt(members.length, true);
      for (const { name } of members) output.writeString(name);
    },
    readHeader: (input) => (graph.headers?.get(members) as Header | undefined) ?? readFirstHeader(input),
    readOthers(input, object, header) {
      for (const member of header) {
        if (typeof member !== "string") readMember(graph, javaClass, input, object, member);
        else if (skip) skip(input, quote(member));
        else {
          throw new KryoError(
            "unknown-field",
            `${javaClass.simpleName} has no field ${quote(member)}. Add it. ` +
              "Unknown fields can only be skipped with `chunked` or `readUnknown` on both sides.",
          );
        }
      }
    },
  };
}

const NAME = /^[\p{ID_Start}\p{Sc}_][\p{ID_Continue}\p{Sc}.]*$/u;

/** A class file cannot have more. */
const MAX_FIELDS = 65535;

function readNames(input: Input): string[] {
  const count = input.readVarInt(true) >>> 0;
  if (count > MAX_FIELDS) throw new KryoError("malformed", `A class cannot have ${count} fields.`);
  const names: string[] = [];
  while (names.length < count) {
    const name = input.readString();
    if (!name) throw new KryoError("malformed", "A field has no name.");
    names.push(name);
  }
  return names;
}
