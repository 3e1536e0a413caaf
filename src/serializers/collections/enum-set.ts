import { KryoError } from "../../errors.js";
import type { Binding } from "../../graph/binding.js";
import { NULL } from "../../graph/class-codes.js";
import type { Engine } from "../../graph/engine.js";
import { UNTRACKED } from "../../graph/references.js";
import type { Codec, Slot } from "../../graph/slot.js";
import { mismatch } from "../../schema/classify.js";
import { type EnumClass, enumOf } from "../../schema/enum-class.js";
import { JavaClass } from "../../schema/java-class.js";
import { recallHeader, rememberHeader } from "../../schema/memory.js";
import { Box, rawType, unbox } from "../../schema/type.js";
import { inNaturalOrder } from "./order.js";
import type { Container, Sequence } from "./sequence.js";

/** The class of the first constant, the size, then each constant with no marker. */
export function enumSetCodec({ settings }: Engine, sequence: Sequence): Codec {
  const { declaration, dispatch } = sequence.elements;
  const { format } = settings;
  const declared = enumOf(declaration.type.javaClass);

  const bareSlot = ({ plan }: Binding, enumClass: EnumClass): Slot => ({
    write: (output, value) => plan.write(output, value),
    read(input) {
      const value = plan.read(input, UNTRACKED);
      if (value === null) throw mismatch(enumClass, value);
      return declared ? value : new Box(enumClass.runtimeClass(value), value);
    },
    boxes: declared === undefined,
    mayBeEmpty: false,
  });

  return {
    write(output, set: Container) {
      const given = sequence.valuesOf(set, false);
      const box = given.find((value) => value instanceof Box);
      const remembered = box?.javaClass ?? recallHeader(set);
      const enumClass = declared ?? (remembered instanceof JavaClass ? enumOf(remembered) : undefined);
      if (enumClass?.constants[0] === undefined) {
        throw new KryoError(
          "wrong-type",
          "An EnumSet needs an enum with constants. Declare it as t.set(TheEnum, java.EnumSet).",
        );
      }
      const values = inNaturalOrder(given.map(unbox), rawType(enumClass), (value) => value);
      const binding = dispatch.ofClass(enumClass.runtimeClass(values[0] ?? enumClass.constants[0].value));
      dispatch.writeClass(output, binding);
      if (format.fieldsFollowStream) output.writeInt(values.length, true);
      else output.writeVarInt(values.length, true);
      sequence.writeAll(output, values, bareSlot(binding, enumClass), set);
    },
    read(input, id) {
      const code = input.readVarInt(true);
      const binding = code === NULL ? undefined : dispatch.readClass(input, code);
      const enumClass = binding && enumOf(binding.javaClass);
      if (!enumClass)
        throw new KryoError("malformed", `An EnumSet names ${binding?.javaClass.name ?? null}, which is no enum.`);
      const size = (format.fieldsFollowStream ? input.readInt(true) : input.readVarInt(true)) >>> 0;
      const set = sequence.create(id, size);
      rememberHeader(set, enumClass);
      return sequence.readAll(input, set, size, bareSlot(binding, enumClass));
    },
  };
}
