import type { Dispatch } from "../../graph/dispatch.js";
import type { Converter, Engine } from "../../graph/engine.js";
import type { Declaration, MemberBinding, Site } from "../../graph/site.js";
import type { Slot } from "../../graph/slot.js";
import { ANY, GUESSED } from "../../schema/arguments.js";
import type { JavaClass } from "../../schema/java-class.js";
import { Type } from "../../schema/type.js";
import { checkedAgainst } from "../misread.js";

/** A container's elements, keys or values. */
export interface Elements {
  /** Their declared type, without its conversion. */
  readonly declaration: Declaration;
  readonly dispatch: Dispatch;
  /** Their class, if both sides know it. */
  readonly known: JavaClass | undefined;
  readonly nullable: boolean;
  /** Whether their container is the value of a field that this side does not know, or lies directly in one. */
  readonly undeclared: boolean;
  /** Set if they are of a user's own type. Containers convert first, since their bytes depend on the stored classes. */
  readonly converter: Converter | undefined;
}

export type Role = "element" | "key" | "value";

export function elementsOf(engine: Engine, site: Site, role: Role, binding: MemberBinding): Elements {
  const index = role === "value" ? 1 : 0;
  const { serializer, nullable } = binding;
  const declared = site.type.args[index] ?? (site.type.parts.guessed ? GUESSED : ANY);
  // Java hands the last argument on to elements and values, whatever its position.
  const inside = site.generics.inside(
    serializer && role === "element" ? undefined : site.generics.args?.at(role === "key" ? 0 : -1),
  );
  const known = serializer ? (binding.type ?? declared).chosenClass : site.generics.finalArgument(index);
  const type = serializer && binding.type && declared.key === ANY.key ? binding.type : declared;
  // Before Kryo 5, members of a known class go straight to their serializer, which is told nothing.
  const generics = known && engine.settings.format.generics === "scoped" ? inside.telling(false) : inside;
  return plainElements(
    engine,
    { type: serializer ? type : checkedAgainst(type, known), generics, serializer },
    known,
    nullable,
  );
}

export function plainElements(
  engine: Engine,
  given: Declaration,
  known: JavaClass | undefined,
  nullable: boolean,
): Elements {
  const { conversion } = given.type.parts;
  const declaration = conversion ? { ...given, type: new Type({ ...given.type.parts, conversion: undefined }) } : given;
  const converter = conversion && engine.converter(conversion);
  return {
    declaration,
    dispatch: engine.dispatch(declaration),
    known,
    nullable,
    converter,
    undeclared: given.type.parts.guessed === true,
  };
}

/** The slot of elements that each carry their own markers. */
export function slotOf(engine: Engine, { declaration, known, nullable }: Elements): Slot {
  return known ? engine.closed(declaration, known, nullable) : engine.open(declaration);
}
