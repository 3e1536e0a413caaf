import type { Format } from "../../format.js";
import { PRIMITIVES, PrimitiveClass, VOID } from "../../schema/primitives.js";
import type { Serializer } from "../../schema/serializer.js";
import type { Type } from "../../schema/type.js";
import { ClassLiteral } from "../../values/index.js";
import { jdkClass, plain } from "./jdk-class.js";

/** `java.lang.Void`, which is only ever null. It shares the id of `void`. */
export const voidType: Type<null, false> = jdkClass<null>(
  "lang.Void",
  undefined,
  plain(
    () => {},
    () => null,
  ),
  { final: true, expects: "null", registeredAs: VOID },
);

const isFlagged = ({ flagsPrimitives }: Format, isShared: boolean): boolean =>
  flagsPrimitives === "all" || (flagsPrimitives === "primitives" && isShared);

// A primitive and its wrapper share an id, so a flag tells them apart. Without one, Java reads both as the primitive.
const serializer: Serializer<ClassLiteral | null> = {
  acceptsNull: true,
  write(kryo, output, value) {
    const name = value ? value.text : null;
    const shared = PRIMITIVES.find((primitive) => primitive.name === name || primitive.primitiveName === name);
    const isPrimitive = name === VOID.name || name === shared?.primitiveName;
    kryo.writeClass(output, shared?.name ?? name);
    if (isFlagged(kryo.format, shared !== undefined || isPrimitive)) output.writeBoolean(isPrimitive);
  },
  read(kryo, input) {
    const javaClass = kryo.readClass(input)?.javaClass;
    const shared = javaClass instanceof PrimitiveClass;
    const flagged = isFlagged(kryo.format, shared || javaClass === VOID);
    const isPrimitive = !flagged || input.readBoolean();
    if (javaClass === VOID && !isPrimitive) return new ClassLiteral(voidType.javaClass.name);
    return javaClass ? new ClassLiteral(shared && isPrimitive ? javaClass.primitiveName : javaClass.name) : null;
  },
};

/** `java.lang.Class`. */
export const classType: Type<ClassLiteral, false> = jdkClass("lang.Class", ClassLiteral, serializer, { final: true });
