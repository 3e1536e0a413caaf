import { type Engine, serializerKey } from "../../graph/engine.js";
import type { Scope } from "../../graph/generics.js";
import { nestedScope } from "../../graph/nested-generics.js";
import { directScope, erasedScope, namedScope } from "../../graph/scoped-generics.js";
import type { Site } from "../../graph/site.js";
import type { Codec, CodecSource } from "../../graph/slot.js";
import { fieldsOf } from "../../schema/class-fields.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import type { SerializerKind } from "../../schema/serializer.js";
import { toType } from "../../schema/type.js";
import type { ResolvedOptions } from "../options.js";
import { compatibleLayout } from "./compatible.js";
import { type Layout, plainLayout } from "./layout.js";
import { type Owner, resolveMembers } from "./members.js";
import { objectCodec } from "./run.js";
import { checkTags, taggedLayout } from "./tagged.js";
import { versionLayout } from "./version.js";

/** The field, tagged, compatible, version or record serializer of a class. */
export function objectSource(
  engine: Engine,
  site: Site,
  javaClass: DeclaredClass,
  options: ResolvedOptions,
): CodecSource & { readonly kind: SerializerKind } {
  const { kind } = options;
  const { format } = engine.settings;
  const isCounted = kind === "tagged" || kind === "version";
  return {
    kind,
    acceptsNull: isCounted && format.countsEncodeNull,
    mayBeEmpty: !isCounted && !hasSolidField(engine, javaClass, options),
    create(): Codec {
      checkTags(javaClass);
      const scope = scopeOf(engine, site, javaClass, options);
      const owner: Owner = { engine, javaClass, type: site.type, scope, options };
      return objectCodec(engine, { javaClass, graph: engine.graph, layout: layoutOf(owner, site) });
    },
  };
}

function scopeOf({ settings }: Engine, { generics }: Site, javaClass: DeclaredClass, { kind }: ResolvedOptions): Scope {
  const { format, optimizedGenerics } = settings;
  if (kind === "record") return erasedScope(generics);
  if (format.generics === "nested") return nestedScope(generics, javaClass, optimizedGenerics);
  if (format.generics === "direct") return directScope();
  return optimizedGenerics ? namedScope(generics, javaClass, kind === "field", format) : erasedScope(generics);
}

function layoutOf(owner: Owner, { serializer }: Site): Layout {
  const { engine, javaClass, options } = owner;
  const members = resolveMembers(owner);
  if (options.kind === "tagged") return taggedLayout(owner, members);
  if (options.kind === "version") return versionLayout(owner, members);
  if (options.kind !== "compatible") return plainLayout(members);
  return compatibleLayout(owner, members, engine.once(`names ${javaClass.uid} ${serializerKey(serializer)}`, Object));
}

/** Whether some field is sure to take a byte, as far as can be told without resolving it. */
function hasSolidField({ settings }: Engine, javaClass: DeclaredClass, options: ResolvedOptions): boolean {
  return fieldsOf(javaClass).some(({ type, optional, notNull, bind }) => {
    const isScalar = ["primitive", "string", "enum"].includes(toType(type).javaClass.kind) && bind === undefined;
    const isMarked = options.fieldsCanBeNull && !notNull && bind === undefined;
    return (optional === undefined || settings.context.includes(optional)) && (isScalar || isMarked);
  });
}
