// Tuples are Arrays. The compiler has a subclass for each tuple of one or two primitives, which holds them unboxed.
import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import { ContainerClass } from "../../schema/container-class.js";
import type { JavaClass } from "../../schema/java-class.js";
import { recallElements } from "../../schema/memory.js";
import { BOOLEAN, CHAR, DOUBLE, INT, LONG, type PrimitiveClass } from "../../schema/primitives.js";
import type { Serializer } from "../../schema/serializer.js";
import { type Infer, Type, type TypeLike, toType } from "../../schema/type.js";
import { type HostClass, hostOnly } from "../support/host-class.js";
import { fill, memberType, startContainer } from "../support/members.js";
import { fromPrimitive, toPrimitive } from "./primitives.js";

export const MAX_ARITY = 22;

function tupleClass(name: string, arity: number, parent?: JavaClass, holds?: (value: unknown) => boolean): JavaClass {
  const definition = {
    name,
    final: arity > 2,
    supertypes: () => (parent ? [parent] : []),
    defaultSerializer: hostOnly(name, "chill or Spark host"),
    ...(parent && { holds, runtimeClass: (value: unknown) => (holds?.(value) ? created : parent) }),
  };
  const created: JavaClass = new ContainerClass("list", definition, { sizes: [arity, arity], positional: true });
  return created;
}

const TUPLES = Array.from({ length: MAX_ARITY }, (_, index) => tupleClass(`scala.Tuple${index + 1}`, index + 1));

export const PAIR = TUPLES[1] as JavaClass;

const boxed: Serializer<unknown[]> = {
  write(kryo, output, tuple, type) {
    const elements = recallElements(tuple);
    for (let index = 0; index < elements.length; index++) {
      kryo.writeClassAndObject(output, elements[index], memberType(type, index));
    }
  },
  read(kryo, input, type) {
    const tuple = startContainer(kryo, type.javaClass) as unknown[];
    const arity = TUPLES.indexOf(type.javaClass) + 1;
    const elements: unknown[] = [];
    while (elements.length < arity) elements.push(kryo.readClassAndObject(input, memberType(type, elements.length)));
    return fill(tuple, elements);
  },
};

/** `asField` follows the stream's variable-length switch, as an object's field does. */
type Access = [
  write: (output: Output, value: never, asField: boolean) => void,
  read: (input: Input, asField: boolean) => unknown,
];

const ACCESS = new Map<PrimitiveClass, Access>([
  [
    LONG,
    [
      (to, value, asField) => to.writeLong(value, asField ? false : undefined),
      (from, asField) => from.readLong(asField ? false : undefined),
    ],
  ],
  [
    INT,
    [
      (to, value, asField) => to.writeInt(value, asField ? false : undefined),
      (from, asField) => from.readInt(asField ? false : undefined),
    ],
  ],
  [DOUBLE, [(to, value) => to.writeDouble(value), (from) => from.readDouble()]],
  [CHAR, [(to, value) => to.writeChar(value), (from) => from.readChar()]],
  [BOOLEAN, [(to, value) => to.writeBoolean(value), (from) => from.readBoolean()]],
]);

/** chill has serializers for the numeric ones. The others go by their fields, where each boxed twin is null. */
function unboxed(parts: readonly PrimitiveClass[], asFields: boolean): Serializer<unknown[]> {
  const accesses = parts.map((part) => ACCESS.get(part) as Access);
  return {
    write(_kryo, output, tuple, type) {
      for (const [index, [write]] of accesses.entries()) {
        if (asFields) output.writeByte(0);
        write(output, toPrimitive(parts[index], tuple[index], memberType(type, index)) as never, asFields);
      }
    },
    read(kryo, input, type) {
      const elements = accesses.map(([, read], index) => {
        if (asFields) kryo.readClassAndObject(input);
        return fromPrimitive(parts[index], memberType(type, index))(read(input, asFields));
      });
      return fill([], elements);
    },
  };
}

const NUMERIC = [LONG, INT, DOUBLE];
const suffixOf = (parts: readonly JavaClass[]): string =>
  parts.map((part) => (part as PrimitiveClass).descriptor).join("");

const SPECIALIZED = new Map(
  [...NUMERIC.map((only) => [only]), ...[...ACCESS.keys()].flatMap((a) => [...ACCESS.keys()].map((b) => [a, b]))].map(
    (parts) => {
      const parent = TUPLES[parts.length - 1] as JavaClass;
      const holds = (value: unknown): boolean =>
        parent.holds(value) && parts.every((part, index) => part.holds((value as unknown[])[index]));
      const javaClass = tupleClass(`${parent.name}$mc${suffixOf(parts)}$sp`, parts.length, parent, holds);
      const asFields = !parts.every((part) => NUMERIC.includes(part));
      const entry: HostClass = {
        javaClass,
        serializer: unboxed(parts, asFields),
        provision: asFields ? "fields" : "registered",
      };
      return [suffixOf(parts), entry];
    },
  ),
);

/** In the order of chill's registrations. */
export const TUPLE_CLASSES: readonly HostClass[] = [
  ...TUPLES.map((javaClass): HostClass => ({ javaClass, serializer: boxed, provision: "registered" })),
  ...SPECIALIZED.values(),
];

/** A tuple of 1 to 22 elements, as an Array. */
export function tupleType<const E extends readonly TypeLike[]>(
  ...elements: E
): Type<{ -readonly [K in keyof E]: Infer<E[K]> }, false> {
  const javaClass = TUPLES[elements.length - 1];
  if (javaClass === undefined) {
    throw new KryoError("schema", `A tuple has 1 to ${MAX_ARITY} elements, not ${elements.length}.`);
  }
  return new Type(() => {
    const args = elements.map(toType);
    const isUnboxed = args.every(({ parts }) => parts.primitive && !parts.conversion);
    const specialized = isUnboxed ? SPECIALIZED.get(suffixOf(args.map((arg) => arg.javaClass))) : undefined;
    return { javaClass, args, implementation: specialized?.javaClass };
  });
}
