import type { PrimitiveName } from "../../class-model.js";
import { type ClassRef, classRef, OBJECT_REF, type TypeParameter, type TypeRef, UNBOUNDED } from "../model.js";
import { all, dottedName, first, type Node, outermost, ownTokens, tokensOf } from "./cst.js";
import { NO_PARAMETER } from "./records.js";

/** `type` with the brackets of a `dims` node. */
export function withDimensions(type: TypeRef, dims: Node | undefined): TypeRef {
  return ownTokens(dims, "LSquare").reduce<TypeRef>((component) => ({ kind: "array", component }), type);
}

/** Reads an `unannType`: the type of a field or record component. */
export function readFieldType(node: Node | undefined): TypeRef {
  const primitive = first(node, "unannPrimitiveTypeWithOptionalDimsSuffix");
  if (primitive) return withDimensions(readPrimitive(first(primitive, "unannPrimitiveType")), first(primitive, "dims"));
  const reference = first(node, "unannReferenceType");
  const element = readClassType(first(reference, "unannClassOrInterfaceType", "unannClassType"));
  return withDimensions(element, first(reference, "dims"));
}

/** Reads a `classType`. Of `Outer<A>.Inner<B>`, Kryo sees only B. */
export function readClassType(node: Node | undefined): ClassRef {
  const nameOffset = ownTokens(node, "Identifier").at(-1)?.startOffset ?? 0;
  const own = all(node, "typeArguments").find((list) => (ownTokens(list, "Less")[0]?.startOffset ?? 0) > nameOffset);
  return classRef(dottedName(node), all(own, "typeArgumentList", "typeArgument").map(readArgument));
}

/** Reads the `typeParameters` of a class's declaration. */
export function readTypeParameters(declaration: Node): TypeParameter[] {
  const parameters = all(declaration, "typeParameters", "typeParameterList", "typeParameter").map((parameter) => {
    const bound = first(parameter, "typeBound", "classOrInterfaceType", "classType");
    return { name: dottedName(first(parameter, "typeIdentifier")), bound: bound ? readClassType(bound) : OBJECT_REF };
  });
  return parameters.filter(({ name }) => name !== NO_PARAMETER);
}

/** Reads the types after `implements`, or after an interface's `extends`. */
export function readInterfaces(clause: Node | undefined): ClassRef[] {
  return outermost(clause, "classType").map(readClassType);
}

function readPrimitive(node: Node | undefined): TypeRef {
  return { kind: "primitive", name: tokensOf(node).at(-1)?.image as PrimitiveName };
}

function readArgument(node: Node): TypeRef {
  const wildcard = first(node, "wildcard");
  if (!wildcard) return readReference(first(node, "referenceType"));
  const bounds = first(wildcard, "wildcardBounds");
  if (!bounds) return UNBOUNDED;
  const direction = ownTokens(bounds, "Super").length > 0 ? "super" : "extends";
  return { kind: "wildcard", direction, bound: readReference(first(bounds, "referenceType")) };
}

function readReference(node: Node | undefined): TypeRef {
  const primitive = first(node, "primitiveType");
  const element = primitive
    ? readPrimitive(primitive)
    : readClassType(first(node, "classOrInterfaceType", "classType"));
  return withDimensions(element, first(node, "dims"));
}
