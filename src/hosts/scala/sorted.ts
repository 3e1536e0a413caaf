// Sorted sets and maps, which chill writes with their Ordering, and immutable bit sets.

import {
  type Container,
  contentsOf,
  fill,
  findClass,
  INT,
  OBJECT,
  PrimitiveClass,
  recallHeader,
  rememberHeader,
  type Serializer,
  STRING,
  type Type,
  t,
  unbox,
} from "../../class-model.js";
import { describe, KryoError } from "../../errors.js";
import { nested } from "../../internal.js";
import { type HostClass, privateClass } from "../support/host-class.js";
import { memberType, present, readSize, startContainer } from "../support/members.js";
import { fromStored, toStored } from "../support/stored.js";
import { scalaNameOf } from "./hierarchy.js";
import { libraryObject, type ScalaObject } from "./objects.js";
import { readElements, writeElements } from "./traversable.js";

const ORDERED = "Byte Short Int Long Float Double Boolean Char String BigInt BigDecimal".split(" ");
const FLOATING = ["DeprecatedFloatOrdering", "DeprecatedDoubleOrdering"];
const EXPLICIT = ["Float$TotalOrdering", "Float$IeeeOrdering", "Double$TotalOrdering", "Double$IeeeOrdering"];

const ORDERINGS = new Map(
  [...ORDERED, ...FLOATING, ...EXPLICIT].map((name) => [name, libraryObject(`scala.math.Ordering$${name}$`)]),
);

class Reverse {
  outer: unknown = null;
}

export const ORDERING_CLASSES: readonly HostClass[] = [
  ...ORDERINGS.values(),
  {
    javaClass: privateClass(Reverse, { name: "scala.math.Ordering$Reverse", final: true, fields: { outer: t.any } }),
    serializer: "field",
    provision: "fields",
  },
];

/** The Ordering that the compiler finds for keys of a type, if it is one that JavaScript's `<` agrees with. */
function naturalOrdering(key: Type, sample: unknown, is213: boolean): ScalaObject | undefined {
  const javaClass = key.javaClass === OBJECT ? findClass(key, sample) : key.javaClass;
  if (javaClass === STRING) return ORDERINGS.get("String")?.instance;
  if (!(javaClass instanceof PrimitiveClass)) return undefined;
  const name = scalaNameOf(javaClass);
  return ((is213 && ORDERINGS.get(`Deprecated${name}Ordering`)) || ORDERINGS.get(name))?.instance;
}

export function sortedSerializer(is213: boolean): Serializer<Container> {
  return nested({
    *write(kryo, output, container, type) {
      const members = contentsOf(container, type);
      const keyOf = (member: unknown): unknown => (type.javaClass.kind === "map" ? (member as unknown[])?.[0] : member);
      const natural = naturalOrdering(memberType(type), keyOf(members[0]), is213);
      // A JDK container leaves its Comparator in the same place, so an Ordering has a key.
      const ordering = (recallHeader(container) as { ordering?: unknown } | null | undefined)?.ordering ?? natural;
      if (ordering === undefined) {
        throw new KryoError(
          "wrong-type",
          `A new ${type.javaClass.simpleName} needs keys that are primitives or strings, since no Ordering is known for ` +
            `${describe(unbox(keyOf(members[0])))}. Add to one that was read, or use an unsorted type.`,
        );
      }
      // The JVM sorts again as it reads, so this order only serves to give the same bytes.
      const ascending = (a: unknown, b: unknown): number =>
        (unbox(keyOf(a)) as number) < (unbox(keyOf(b)) as number) ? -1 : 1;
      output.writeInt(members.length, true);
      yield kryo.writeClassAndObject(output, ordering);
      yield* writeElements(kryo, output, ordering === natural ? members.toSorted(ascending) : members, type);
    },
    *read(kryo, input, type) {
      const size = readSize(kryo, input);
      const container = startContainer(kryo, type.javaClass);
      rememberHeader(container, { ordering: present(yield kryo.readClassAndObject(input), "an Ordering") });
      return yield* readElements(kryo, input, size, container, type);
    },
  });
}

/** The size, the highest bit, then each bit's distance from the one before. */
export const bitSetSerializer: Serializer<Set<unknown>> = {
  write(_kryo, output, set, type) {
    const bits = Int32Array.from(set, (bit) => toStored(INT, bit, memberType(type)) as number).sort();
    if (bits[0] < 0) throw new KryoError("out-of-range", `A BitSet cannot hold ${bits[0]}. Use a Set.`);
    output.writeInt(bits.length, true);
    if (bits.length > 0) output.writeInt(bits[bits.length - 1], true);
    for (const [index, bit] of bits.entries()) output.writeInt(bit - (bits[index - 1] ?? 0), true);
  },
  read(kryo, input, type) {
    const size = readSize(kryo, input);
    const highest = size > 0 ? input.readInt(true) : 0;
    const convert = fromStored(INT, memberType(type));
    const bits: unknown[] = [];
    for (let bit = 0; bits.length < size; bits.push(convert(bit))) {
      const distance = input.readInt(true);
      bit += distance;
      if (distance < 0 || bit > highest) throw new KryoError("malformed", `Bit ${bit} is outside its BitSet.`);
    }
    return fill(new Set(), bits, type);
  },
};
