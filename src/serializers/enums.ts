import { KryoError, quote } from "../errors.js";
import type { Engine } from "../graph/engine.js";
import { Generics } from "../graph/generics.js";
import type { Body, BodySource } from "../graph/plan.js";
import { readSlot, writeSlot } from "../graph/walker.js";
import { choiceText } from "../io/unrolled.js";
import { mismatch } from "../schema/classify.js";
import type { EnumClass, EnumConstant } from "../schema/enum-class.js";
import { STRING } from "../schema/primitives.js";
import { rawType } from "../schema/type.js";
import { scalarSlot } from "./scalars.js";

function constantFor(enumClass: EnumClass, value: unknown): EnumConstant {
  const constant = enumClass.constantOf(value);
  if (constant === undefined) throw mismatch(enumClass, value);
  return constant;
}

function missing(enumClass: EnumClass, constant: string): KryoError {
  return new KryoError(
    "out-of-range",
    `${enumClass.name} has no constant ${constant}. List all of Java's constants in t.enum, in Java's order.`,
  );
}

/** An enum as its ordinal plus one. */
export function ordinalSource(enumClass: EnumClass): BodySource {
  const values = [null, ...enumClass.constants.map(({ value }) => value)];
  const body: Body = {
    write: (output, value) => output.writeVarInt(value === null ? 0 : constantFor(enumClass, value).ordinal + 1, true),
    read(input) {
      const code = input.readVarInt(true);
      const value = values[code];
      if (value === undefined) throw missing(enumClass, `with ordinal ${code - 1}`);
      return value;
    },
    unrolled: choiceText(values),
  };
  return { acceptsNull: true, mayBeEmpty: false, leaf: "scalar", create: () => body };
}

/** An enum as its constant's name. */
export function enumNameSource(engine: Engine, enumClass: EnumClass): BodySource {
  const names = engine.settings.format.tracksEnumNames
    ? engine.closed({ type: rawType(STRING), generics: Generics.NONE }, STRING, false)
    : scalarSlot(STRING, "fixed");
  const values = new Map(enumClass.constants.map(({ name, value }) => [name, value]));
  const body: Body = {
    write: (output, value) => writeSlot(names, output, constantFor(enumClass, value).name),
    read(input) {
      const name = (readSlot(names, input) as string | null) ?? "";
      if (!values.has(name)) throw missing(enumClass, quote(name));
      return values.get(name);
    },
  };
  return { acceptsNull: false, mayBeEmpty: false, leaf: "scalar", create: () => body };
}
