// Tuples are Arrays. The compiler has a subclass for each tuple of one or two primitives, which holds them unboxed.

import {
  BOOLEAN,
  CHAR,
  DOUBLE,
  fill,
  INT,
  type Infer,
  type JavaClass,
  type JavaClassDefinition,
  LONG,
  type PrimitiveClass,
  recallElements,
  type Serializer,
  Type,
  type TypeLike,
  t,
  toType,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { nested } from "../../internal.js";
import type { Input, Output } from "../../io/index.js";
import { type HostClass, hostOnly } from "../support/host-class.js";
import { memberType, startContainer } from "../support/members.js";
import { fromStored, toStored } from "../support/stored.js";
import { ScalaContainer } from "./container.js";

export const MAX_ARITY = 22;

function tupleClass(name: string, arity: number, facts: Partial<JavaClassDefinition>): JavaClass {
  const definition = { name, defaultSerializer: hostOnly(name, "chill or Spark host"), ...facts };
  return new ScalaContainer("list", definition, { sizes: [arity, arity], positional: true });
}

const TUPLES = Array.from({ length: MAX_ARITY }, (_, index) =>
  tupleClass(`scala.Tuple${index + 1}`, index + 1, { final: index >= 2 }),
);

export const PAIR = TUPLES[1] as JavaClass;

/** Each position has a type of its own. Where none is declared, they are those that the tuple was read with. */
const elementsOf = (tuple: unknown[], { args }: Type): readonly unknown[] =>
  recallElements(tuple, args.length === 0 ? t.any : undefined);

const boxed: Serializer<unknown[]> = nested({
  *write(kryo, output, tuple, type) {
    const elements = elementsOf(tuple, type);
    for (let index = 0; index < elements.length; index++) {
      yield kryo.writeClassAndObject(output, elements[index], memberType(type, index));
    }
  },
  *read(kryo, input, type) {
    const tuple = startContainer(kryo, type.javaClass) as unknown[];
    const arity = TUPLES.indexOf(type.javaClass) + 1;
    const elements: unknown[] = [];
    while (elements.length < arity)
      elements.push(yield kryo.readClassAndObject(input, memberType(type, elements.length)));
    return fill(tuple, elements, t.any);
  },
});

/** As in Java, an int or a long has a fixed width unless `optimizePositive` is given. */
type Access = [
  write: (output: Output, value: never, optimizePositive?: boolean) => void,
  read: (input: Input, optimizePositive?: boolean) => unknown,
];

const ACCESS = new Map<PrimitiveClass, Access>([
  [LONG, [(to, value, positive) => to.writeLong(value, positive), (from, positive) => from.readLong(positive)]],
  [INT, [(to, value, positive) => to.writeInt(value, positive), (from, positive) => from.readInt(positive)]],
  [DOUBLE, [(to, value) => to.writeDouble(value), (from) => from.readDouble()]],
  [CHAR, [(to, value) => to.writeChar(value), (from) => from.readChar()]],
  [BOOLEAN, [(to, value) => to.writeBoolean(value), (from) => from.readBoolean()]],
]);

/** chill has serializers for the numeric ones. The others go by their fields, where a null precedes each value. */
function unboxed(parts: readonly PrimitiveClass[], asFields: boolean): Serializer<unknown[]> {
  const accesses = parts.map((part) => ACCESS.get(part) as Access);
  const optimizePositive = asFields ? false : undefined;
  return {
    write(_kryo, output, tuple, type) {
      for (const [index, [write]] of accesses.entries()) {
        if (asFields) output.writeByte(0);
        write(output, toStored(parts[index], tuple[index], memberType(type, index)) as never, optimizePositive);
      }
    },
    read(_kryo, input, type) {
      const elements = accesses.map(([, read], index) => {
        if (asFields && input.readByte() !== 0)
          throw new KryoError("malformed", "A tuple of primitives holds an object.");
        return fromStored(parts[index], memberType(type, index))(read(input, optimizePositive));
      });
      return fill([], elements, t.any);
    },
  };
}

const NUMERIC = [LONG, INT, DOUBLE];
const suffixOf = (parts: readonly JavaClass[]): string =>
  parts.map((part) => (part as PrimitiveClass).descriptor).join("");

function specialized(parts: readonly PrimitiveClass[]): HostClass {
  const parent = TUPLES[parts.length - 1] as JavaClass;
  const javaClass: JavaClass = tupleClass(`${parent.name}$mc${suffixOf(parts)}$sp`, parts.length, {
    supertypes: () => [parent],
    holds: (value) => parent.holds(value) && parts.every((part, index) => part.holds((value as unknown[])[index])),
    runtimeClass: (value) => (javaClass.holds(value) ? javaClass : parent),
    expects: `an array of ${parts.map((part) => part.primitiveName).join(", ")}`,
  });
  const asFields = !parts.every((part) => NUMERIC.includes(part));
  return { javaClass, serializer: unboxed(parts, asFields), provision: asFields ? "fields" : "registered" };
}

const PAIRS = [...ACCESS.keys()].flatMap((first) => [...ACCESS.keys()].map((second) => [first, second]));

const SPECIALIZED = new Map(
  [...NUMERIC.map((only) => [only]), ...PAIRS].map((parts) => [suffixOf(parts), specialized(parts)]),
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
    const chosen = isUnboxed ? SPECIALIZED.get(suffixOf(args.map((arg) => arg.javaClass))) : undefined;
    return { javaClass, args, implementation: chosen?.javaClass };
  });
}
