import type { Engine } from "../../graph/engine.js";
import type { Site } from "../../graph/site.js";
import type { Codec, CodecSource } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { ArrayClass } from "../../schema/array-class.js";
import { BOOLEAN, type PrimitiveClass, type PrimitiveName, STRING } from "../../schema/primitives.js";
import { rawType } from "../../schema/type.js";
import { elementSlot, keepsArguments, tell } from "../leftovers.js";
import { scalarSlot } from "../scalars.js";
import { countedCodec } from "./counted.js";
import { plainElements, slotOf } from "./elements.js";
import { Sequence } from "./sequence.js";

type Bulk = readonly [write: (output: Output, array: never) => void, read: (input: Input, size: number) => unknown];

const BULK: Record<PrimitiveName, Bulk> = {
  // One at a time, as in Java, where a chunk can end between any two.
  boolean: [
    (output, array: boolean[]) => {
      const { write } = scalarSlot(BOOLEAN, "fixed");
      for (const flag of array) write(output, flag);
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
export function arraySource(engine: Engine, site: Site, javaClass: ArrayClass): CodecSource {
  const create = (): Codec =>
    javaClass.primitive ? primitiveArrayCodec(engine, javaClass) : objectArrayCodec(engine, site, javaClass);
  return { acceptsNull: true, mayBeEmpty: false, create };
}

function primitiveArrayCodec({ graph }: Engine, { component, definition }: ArrayClass): Codec {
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
      return read(input, size);
    },
  };
}

function objectArrayCodec(engine: Engine, site: Site, javaClass: ArrayClass): Codec {
  const { type, generics } = site;
  const { component } = javaClass;
  const { format } = engine.settings;
  // To reflection every array class is final.
  const known = component.final || component instanceof ArrayClass ? component : undefined;
  const declared = type.parts.component ?? rawType(component);
  // Before Kryo 5, an array tells its arguments to the serializer of each element, or once if there is only one.
  const tells = keepsArguments(engine, javaClass);
  const declaration = { type: declared, generics: tells ? generics.telling(!known) : generics.inside() };
  const elements = plainElements(engine, declaration, known, true);
  let slot = tells && !known ? elementSlot(engine, site, elements.declaration) : slotOf(engine, elements);
  if (component === STRING && !format.tracksStringArrays) slot = scalarSlot(STRING, "fixed");
  const told = tells && known && keepsArguments(engine, known) && { type: declared, generics: generics.telling(true) };
  const beforeElements = told ? () => tell(engine, component, told) : undefined;
  return countedCodec(new Sequence(engine, javaClass, elements), slot, { encodesNull: true, beforeElements });
}
