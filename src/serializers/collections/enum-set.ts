import { KryoError } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { Body } from "../../graph/plan.js";
import { UNTRACKED } from "../../graph/references.js";
import type { Registration } from "../../graph/registration.js";
import { type Bare, newSlot } from "../../graph/slot.js";
import { mismatch } from "../../schema/classify.js";
import { type EnumClass, enumOf } from "../../schema/enum-class.js";
import { JavaClass } from "../../schema/java-class.js";
import { recallHeader, rememberHeader } from "../../schema/memory.js";
import { Box, rawType, unbox } from "../../schema/type.js";
import { ElementRun } from "./element-run.js";
import { inNaturalOrder } from "./order.js";
import type { Container, Sequence } from "./sequence.js";

/** The class of the first constant, the size, then each constant with no marker. */
export function enumSetBody({ settings, graph }: Engine, sequence: Sequence): Body {
  const { declaration, classes } = sequence.elements;
  const { format } = settings;
  const declared = enumOf(declaration.type.javaClass);
  const runs = new Map<Registration, ElementRun>();

  function runOf(registration: Registration, enumClass: EnumClass): ElementRun {
    const run = runs.get(registration) ?? newRun(registration, enumClass);
    runs.set(registration, run);
    return run;
  }

  function newRun({ plan }: Registration, enumClass: EnumClass): ElementRun {
    const bare: Bare = {
      write: (output, value) => graph.settle(plan.write(output, value)),
      read(input) {
        const value = graph.settle(plan.read(input, UNTRACKED));
        if (value === null) throw mismatch(enumClass, value);
        return declared ? value : new Box(enumClass.runtimeClass(value), value);
      },
    };
    return new ElementRun(sequence, newSlot({ bare, boxes: declared === undefined }));
  }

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
      const registration = classes.ofClass(enumClass.runtimeClass(values[0] ?? enumClass.constants[0].value));
      classes.writeClass(output, registration);
      if (format.fieldsFollowStream) output.writeInt(values.length, true);
      else output.writeVarInt(values.length, true);
      return runOf(registration, enumClass).writeAll(output, values, set);
    },
    read(input, id) {
      const registration = classes.readClass(input);
      const enumClass = registration && enumOf(registration.javaClass);
      if (!enumClass)
        throw new KryoError("malformed", `An EnumSet names ${registration?.javaClass.name ?? null}, which is no enum.`);
      const size = (format.fieldsFollowStream ? input.readInt(true) : input.readVarInt(true)) >>> 0;
      const set = sequence.create(id, size);
      rememberHeader(set, enumClass);
      return runOf(registration, enumClass).readAll(input, set, size);
    },
  };
}
