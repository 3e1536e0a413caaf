import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import type { FieldGenerics, Generics } from "../../graph/generics.js";
import { nestedScope } from "../../graph/nested-generics.js";
import type { Body, BodySource } from "../../graph/plan.js";
import { directScope, erasedScope, namedScope } from "../../graph/scoped-generics.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import type { SerializerKind } from "../../schema/serializer.js";
import { toType } from "../../schema/type.js";
import type { ResolvedOptions } from "../options.js";
import { compatibleLayout } from "./compatible.js";
import { fieldsFor } from "./fields.js";
import { generateRead } from "./generate-read.js";
import { generateWrite } from "./generate-write.js";
import { type ObjectLayout, type Owner, objectPlan } from "./layout.js";
import { finishing, preparation } from "./lifecycle.js";
import { cachedFields } from "./members.js";
import { checkTags, taggedLayout } from "./tagged.js";
import { versionLayout } from "./version.js";
import { walkingBody } from "./walk.js";

/** The field, tagged, compatible, version, record or bean serializer of a class. */
export function objectSource(
  engine: Engine,
  { type, generics, serializer }: Declaration,
  javaClass: DeclaredClass,
  options: ResolvedOptions,
): BodySource & { readonly kind: SerializerKind } {
  const { kind } = options;
  const isCounted = kind === "tagged" || kind === "version";
  const isNamed =
    (serializer ?? engine.setup.table.serializerOf(javaClass) ?? engine.settings.defaultSerializer) !== undefined;
  const fields: BodySource = {
    acceptsNull: isCounted && engine.settings.format.countsEncodeNull,
    mayBeEmpty: !isCounted && !hasSolidField(engine, javaClass, options),
    create(): Body {
      checkTags(javaClass);
      const owner = { engine, javaClass, type, scope: scopeOf(engine, generics, javaClass, options), options };
      const layout = layoutOf(owner, serializer);
      const written = layout.fields.map(({ field }) => field);
      const plan = objectPlan(type, engine.graph, layout, () => preparation(owner, written, isNamed));
      const walker = walkingBody(plan);
      return {
        ...walker,
        generateWrite: () => generateWrite(engine, plan, walker),
        generateRead: () => generateRead(engine, plan, walker),
      };
    },
  };
  return { ...fields, kind, create: () => finishing(engine, type, fields) };
}

function scopeOf(
  { settings }: Engine,
  generics: Generics,
  javaClass: DeclaredClass,
  { kind }: ResolvedOptions,
): FieldGenerics {
  const { format, optimizedGenerics } = settings;
  if (kind === "record" || kind === "bean") return erasedScope(generics);
  if (format.generics === "nested") return nestedScope(generics, javaClass, optimizedGenerics);
  if (format.generics === "direct") return directScope();
  return optimizedGenerics ? namedScope(generics, javaClass, kind === "field", format) : erasedScope(generics);
}

function layoutOf(owner: Owner, serializer: Declaration["serializer"]): ObjectLayout {
  const { engine, javaClass, options } = owner;
  const fields = cachedFields(owner);
  if (options.kind === "tagged") return taggedLayout(owner, fields);
  if (options.kind === "version") return versionLayout(owner, fields);
  if (options.kind !== "compatible") return { fields };
  return compatibleLayout(owner, fields, engine.once(`names ${javaClass.uid}`, Object, serializer));
}

/** Whether some field is sure to take a byte, as far as can be told without resolving it. */
function hasSolidField({ settings }: Engine, javaClass: DeclaredClass, options: ResolvedOptions): boolean {
  return fieldsFor(javaClass, options, settings).some(({ type, notNull, bind }) => {
    const isScalar = ["primitive", "string", "enum"].includes(toType(type).javaClass.kind);
    return bind === undefined && (isScalar || (options.fieldsCanBeNull && !notNull));
  });
}
