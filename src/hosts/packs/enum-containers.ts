import {
  Box,
  type Container,
  contentsOf,
  EnumClass,
  enumOf,
  fill,
  JavaClass,
  rawType,
  recallHeader,
  rememberHeader,
  type Serializer,
  Type,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { nested } from "../../internal.js";
import { memberType, present, readSize, startContainer } from "../support/members.js";
import { fromStored, toStored } from "../support/stored.js";

/** The enum of an EnumSet or EnumMap: the declared one, else that of a key, else the one that it was read with. */
function enumIn(container: Container, firstKey: unknown, type: Type): EnumClass {
  const candidates = [
    memberType(type).javaClass,
    firstKey instanceof Box && firstKey.javaClass,
    recallHeader(container),
  ];
  const found = candidates.map((candidate) => candidate instanceof JavaClass && enumOf(candidate)).find(Boolean);
  if (found) return found;
  throw new KryoError(
    "wrong-type",
    "This needs its enum. Declare it as t.set(TheEnum, java.EnumSet) or t.map(TheEnum, value, java.EnumMap).",
  );
}

/** An EnumSet or an EnumMap: the enum, the size, then each ordinal, and in a map its value. */
export const byOrdinals: Serializer<Container> = nested({
  *write(kryo, output, container, type) {
    const isMap = type.javaClass.kind === "map";
    const entries = contentsOf(container, type).map((member) => (isMap ? (member as unknown[]) : [member]));
    const enumClass = enumIn(container, entries[0]?.[0], type);
    const ordinalOf = (key: unknown): number =>
      enumClass.constantOf(toStored(enumClass, key, memberType(type)))?.ordinal as number;
    const sorted = entries.map(([key, value]) => [ordinalOf(key), value] as const).sort(([a], [b]) => a - b);
    kryo.writeClass(output, rawType(enumClass));
    output.writeInt(sorted.length, true);
    for (const [ordinal, value] of sorted) {
      output.writeInt(ordinal, true);
      if (isMap) yield kryo.writeClassAndObject(output, value, memberType(type, 1));
    }
  },
  *read(kryo, input, type) {
    const container = startContainer(kryo, type.javaClass);
    const { javaClass } = present(kryo.readClass(input), "an enum");
    const enumClass = enumOf(javaClass);
    if (!enumClass) throw new KryoError("malformed", `The data names ${javaClass.name}, where an enum belongs.`);
    rememberHeader(container, enumClass);
    const keyOf = fromStored(enumClass, memberType(type));
    const members: unknown[] = [];
    for (const size = readSize(kryo, input); members.length < size; ) {
      const ordinal = input.readInt(true);
      const constant = enumClass.constants[ordinal];
      if (!constant)
        throw new KryoError("out-of-range", `${enumClass.name} has no constant ${ordinal}. Add it to its declaration.`);
      const key = keyOf(constant.value);
      members.push(
        type.javaClass.kind === "map" ? [key, yield kryo.readClassAndObject(input, memberType(type, 1))] : key,
      );
    }
    return fill(container, members, type);
  },
});
