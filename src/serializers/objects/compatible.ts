import { KryoError, quote } from "../../errors.js";
import { keepSkippedField } from "../../graph/skipped.js";
import type { Input } from "../../io/index.js";
import { fieldLabel } from "../../schema/field.js";
import { skipper } from "./framing.js";
import type { CachedField, DataField, Header, ObjectLayout, Owner } from "./layout.js";

/** The names of the fields once in each graph, then their values. `serializer` stands for Java's instance. */
export function compatibleLayout(owner: Owner, fields: readonly CachedField[], serializer: object): ObjectLayout {
  const { engine, javaClass, scope, options } = owner;
  const { graph } = engine;
  const byName = new Map(fields.map((field) => [field.name, field]));
  const shadow = fields.find((field) => byName.get(field.name) !== field);
  if (shadow) {
    const names = `${fieldLabel(shadow.field)} and ${fieldLabel((byName.get(shadow.name) as CachedField).field)}`;
    throw new KryoError(
      "schema",
      `${names} have one name, so Java mixes them up. Set extendedFieldNames on both sides.`,
    );
  }
  const skip = skipper(engine, scope.generics, options);

  const unknown = (name: string): DataField => {
    if (skip) return skip(quote(name));
    const reason =
      `${javaClass.simpleName} has no field ${quote(name)}. Add it. ` +
      "Unknown fields can only be skipped with `chunked` or `readUnknown` on both sides.";
    throw graph.trail.add(new KryoError("unknown-field", reason), javaClass, "");
  };

  const resolve = (names: readonly string[]): Header =>
    names.length === fields.length && fields.every(({ name }, index) => name === names[index])
      ? fields
      : names.map((name) => byName.get(name) ?? unknown(name));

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
    if (arePlausible && (fields.length === 0 || names.some((name) => byName.has(name)))) return names;
    throw lost();
  };

  const readFirstHeader = (input: Input): Header => {
    const state = graph.state();
    const names =
      (state.get(serializer) as string[] | undefined) ?? (graph.skipped ? readDoubtfulNames : readNames)(input);
    const header = resolve(names);
    state.set(serializer, names).set(fields, header);
    return header;
  };

  return {
    fields,
    writeHeader(output) {
      const state = graph.state();
      if (state.has(serializer)) return;
      state.set(serializer, fields);
      output.writeVarInt(fields.length, true);
      for (const { name } of fields) output.writeString(name);
    },
    readHeader: (input) => (graph.state().get(fields) as Header | undefined) ?? readFirstHeader(input),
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
