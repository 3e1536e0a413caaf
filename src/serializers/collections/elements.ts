import type { Converter } from "../../graph/converter.js";
import type { Declaration, MemberBinding } from "../../graph/declaration.js";
import { type Engine, withoutConversion } from "../../graph/engine.js";
import type { Slot } from "../../graph/slot.js";
import type { SlotClasses } from "../../graph/slot-classes.js";
import { ANY, GUESSED } from "../../schema/arguments.js";
import type { JavaClass } from "../../schema/java-class.js";
import type { Type } from "../../schema/type.js";
import { checkedAgainst } from "../misread.js";

/** A container's elements, keys or values. */
export interface Elements {
  /** Their declared type, without its conversion. */
  readonly declaration: Declaration;
  /** Their declared type, with it. */
  readonly ownType: Type;
  readonly classes: SlotClasses;
  /** Their class, if both sides know it. */
  readonly known: JavaClass | undefined;
  readonly nullable: boolean;
  /** Whether their container is the value of a field that this side does not know, or lies directly in one. */
  readonly undeclared: boolean;
  /** Set if they are of a user's own type. Containers convert first, since their bytes depend on the stored classes. */
  readonly converter: Converter | undefined;
}

export type Role = "element" | "key" | "value";

export function elementsOf(engine: Engine, container: Declaration, role: Role, binding: MemberBinding): Elements {
  const index = role === "value" ? 1 : 0;
  const { serializer, nullable } = binding;
  const declared = container.type.args[index] ?? (container.type.parts.guessed ? GUESSED : ANY);
  // Java hands the last argument on to elements and values, whatever its position.
  const inside = container.generics.inside(
    serializer && role === "element" ? undefined : container.generics.args?.at(role === "key" ? 0 : -1),
  );
  const known = serializer ? (binding.type ?? declared).chosenClass : container.generics.finalArgument(index);
  const type = serializer && binding.type && declared.key === ANY.key ? binding.type : declared;
  // Before Kryo 5, members of a known class go straight to their serializer, without a call of setGenerics.
  const generics = known && engine.settings.format.generics === "scoped" ? inside.withSetGenerics(false) : inside;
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
  const declaration = withoutConversion(given);
  const converter = engine.converter(given.type);
  return {
    declaration,
    ownType: given.type,
    classes: engine.classesOf(declaration),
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
