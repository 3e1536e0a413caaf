import { KryoError } from "../../errors.js";
import type { Format } from "../../format.js";
import { fieldsOf } from "../../schema/class-fields.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import { type Field, fieldLabel } from "../../schema/field.js";
import { skipper } from "./framing.js";
import type { CachedField, ObjectLayout, Owner } from "./layout.js";

/** Refuses a tag that is used twice anywhere in a hierarchy. */
export function checkTags(javaClass: DeclaredClass): void {
  const byTag = new Map<number, Field>();
  for (const field of fieldsOf(javaClass)) {
    if (field.tag === undefined) continue;
    const twin = byTag.get(field.tag);
    if (twin) {
      throw new KryoError(
        "schema",
        `${fieldLabel(twin)} and ${fieldLabel(field)} both have tag ${field.tag}. Give the newer one a tag that was never used.`,
      );
    }
    byTag.set(field.tag, field);
  }
}

/** The number of fields, then each after its tag. */
export function taggedLayout({ engine, javaClass, scope, options }: Owner, all: readonly CachedField[]): ObjectLayout {
  const { format } = engine.settings;
  const fields = all.filter(({ field }) => !field.deprecated);
  const byTag = new Map(all.map((each) => [each.field.tag, each]));
  const offset = format.countsEncodeNull ? 1 : 0;
  const skip = skipper(engine, scope.generics, options);
  return {
    fields,
    headerCode: fields.length + offset,
    readHeader(input) {
      const count = (input.readVarInt(true) >>> 0) - offset;
      return count < 0 ? null : count;
    },
    withTag(tag) {
      const found = byTag.get(tag) ?? skip?.(`tag ${tag}`);
      if (found === undefined) throw unknownTag(javaClass, tag, format);
      return found;
    },
  };
}

function unknownTag({ simpleName }: DeclaredClass, tag: number, { countsEncodeNull, annexesTags }: Format): KryoError {
  const options = annexesTags ? "`annexed` tags and `skipUnknownTags`" : "`chunked` or `readUnknown` on both sides";
  const skipping =
    countsEncodeNull || annexesTags ? `can only be skipped with ${options}` : "cannot be skipped before Kryo 4.0.1";
  return new KryoError(
    "unknown-field",
    `${simpleName} has no field with tag ${tag}. Add it, as @Deprecated if it is not wanted. Unknown tags ${skipping}.`,
  );
}
