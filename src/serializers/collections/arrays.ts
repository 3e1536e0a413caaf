import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import { COSTS } from "../../graph/memory-guard.js";
import type { Body, BodySource } from "../../graph/plan.js";
import { writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { ArrayClass } from "../../schema/array-class.js";
import { BOOLEAN, type PrimitiveClass, type PrimitiveName, STRING } from "../../schema/primitives.js";
import { rawType } from "../../schema/type.js";
import { elementSlot, keepsArguments, setGenerics } from "../leftovers.js";
import { scalarSlot } from "../scalars.js";
import { countedBody } from "./counted.js";
import { plainElements, slotOf } from "./elements.js";
import { Sequence } from "./sequence.js";

type Bulk = readonly [write: (output: Output, array: never) => void, read: (input: Input, size: number) => unknown];

const BULK: Record<PrimitiveName, Bulk> = {
  // One at a time, as in Java, where a chunk can end between any two.
  boolean: [
    (output, array: boolean[]) => {
      const slot = scalarSlot(BOOLEAN, "fixed");
      for (const flag of array) writeSlot(slot, output, flag);
    },
    (input, size) => input.readBooleans(size),
  ],
  byte: [(output, array) => output.writeBytes(array), (input, size) => input.readBytes(size)],
  short: [(output, array) => output.writeShorts(array), (input, size) => input.readShorts(size)],
  char: [(output, array) => output.writeChars(array), (input, size) => input.readChars(size)],
  int: [(output, array) => output.writeInts(array, 0, undefined, false), (input, size) => input.readInts(size, false)],
  long: [
    (output, array) => output.writeLongs(array, 0, undefined, false),
    (input, size) => input.readLongs(size, false),
  ],
  float: [(output, array) => output.writeFloats(array), (input, size) => input.readFloats(size)],
  double: [(output, array) => output.writeDoubles(array), (input, size) => input.readDoubles(size)],
};

/** The length plus one, then the elements. */
export function arraySource(engine: Engine, array: Declaration, javaClass: ArrayClass): BodySource {
  const create = (): Body =>
    javaClass.primitive ? primitiveArrayBody(engine, javaClass) : objectArrayBody(engine, array, javaClass);
  return { acceptsNull: true, mayBeEmpty: false, leaf: javaClass.primitive ? "array" : undefined, create };
}

function primitiveArrayBody({ graph }: Engine, { component, definition }: ArrayClass): Body {
  const [write, read] = BULK[(component as PrimitiveClass).primitiveName];
  const isPlainArray = definition.valueClass === undefined;
  return {
    write(output, array: ArrayLike<unknown> | null) {
      if (array === null) return output.writeByte(0);
      if (isPlainArray) graph.count(array.length);
      output.writeVarInt(array.length + 1, true);
      write(output, array as never);
    },
    read(input) {
      const size = (input.readVarInt(true) >>> 0) - 1;
      if (size < 0) return null;
      if (isPlainArray) graph.admit(input, size, false);
      graph.spend(isPlainArray ? COSTS.object + size * COSTS.element : COSTS.table);
      return read(input, size);
    },
  };
}

function objectArrayBody(engine: Engine, array: Declaration, javaClass: ArrayClass): Body {
  const { type, generics } = array;
  const { component } = javaClass;
  const { format } = engine.settings;
  // To reflection every array class is final.
  const known = component.final || component instanceof ArrayClass ? component : undefined;
  const declared = type.parts.component ?? rawType(component);
  // Before Kryo 5, an array sets its arguments on the serializer of each element, or once if there is only one.
  const setsGenerics = keepsArguments(engine, javaClass);
  const declaration = { type: declared, generics: setsGenerics ? generics.withSetGenerics(!known) : generics.inside() };
  const elements = plainElements(engine, declaration, known, true);
  let slot = setsGenerics && !known ? elementSlot(engine, array, elements.declaration) : slotOf(engine, elements);
  if (component === STRING && !format.tracksStringArrays) slot = scalarSlot(STRING, "fixed");
  const setOnce = setsGenerics &&
    known &&
    keepsArguments(engine, known) && { type: declared, generics: generics.withSetGenerics(true) };
  const beforeElements = setOnce ? () => setGenerics(engine, component, setOnce) : undefined;
  return countedBody(new Sequence(engine, javaClass, elements), slot, { encodesNull: true, beforeElements });
}
