import { JavaOptional, type Type, t } from "kryo-ts";
import type { Case } from "./batch.js";

import * as jdk from "./jdk.js";
import { classOf, erasedName, type JavaType } from "./model.js";
import { type LookUp, typeNamed } from "./new-kryo.js";
import { isNode, type Node, type Value } from "./value.js";

const TYPED_ARRAYS = {
  byte: Uint8Array,
  short: Int16Array,
  int: Int32Array,
  long: BigInt64Array,
  float: Float32Array,
  double: Float64Array,
};

/** What a plain value is written as where nothing is declared. */
const NATURAL = [jdk.STRING, jdk.DATE, jdk.WRAPPERS.int, jdk.WRAPPERS.long, jdk.WRAPPERS.boolean, jdk.OPTIONAL];
const USUAL = [jdk.ARRAY_LIST, jdk.HASH_SET, jdk.HASH_MAP];

const typedArrayOf = ({ type }: Node) =>
  type.kind === "array" && type.component.kind === "primitive" ? TYPED_ARRAYS[type.component.name] : undefined;

/**
 * A case's value in JavaScript, with containers in Java's order. To be `written`, it has a box wherever a user would
 * need one, and values in the fields that Java leaves out. Otherwise it is what reading must give.
 */
export function build({ value: root, orders }: Case, written: boolean, lookUp: LookUp): unknown {
  const built = new Map<Node, unknown>();

  function inSlot(value: Value, declared: JavaType | undefined): unknown {
    if (value === null) return null;
    const model = classOf(value.type);
    const plain = isNode(value)
      ? (built.get(value) ?? fill(value, declared))
      : model === jdk.DATE
        ? new Date(value.scalar as number)
        : value.scalar;
    const isUsers = model?.kind === "class" || model?.kind === "record";
    const isNamed =
      declared?.kind === "primitive" ||
      (declared?.kind !== "wildcard" && declared && erasedName(declared) === erasedName(value.type));
    const isUsual = model && (NATURAL.includes(model) || (USUAL.includes(model) && classOf(declared)?.abstract));
    if (!written || isUsers || isUsual || (isNamed && !hasVariable(declared))) return plain;
    return (t.ref(() => typeNamed(erasedName(value.type), lookUp)) as Type).box(plain);
  }

  function fill(node: Node, declared: JavaType | undefined): unknown {
    const { type, members, fields } = node;
    const start = <T>(empty: T) => {
      // Each slot gets its own stand-in for Java's one empty container.
      if (classOf(type)?.rules?.sizes?.[1] !== 0) built.set(node, empty);
      return empty;
    };
    const Typed = typedArrayOf(node);
    if (Typed) return start(Typed.from(members, (member) => member.scalar));
    if (fields) {
      const object = start(new (lookUp(erasedName(type)))());
      for (const [index, field] of fields.entries()) object[field.property] = inSlot(members[index], field.type);
      for (const [field, leaf] of written ? (node.unwritten ?? []) : []) object[field.property] = leaf.scalar;
      return object;
    }
    // A container in two slots must suit both, and a boxed array says nothing of generic arguments.
    const known =
      node.shared || !declared || (type.kind === "array" && erasedName(type) !== erasedName(declared))
        ? []
        : declared.kind === "array"
          ? [declared.component]
          : classOf(declared)?.jdk
            ? declared.args
            : [];
    const kind = classOf(type)?.kind ?? "list";
    const order = orders[node.id] ?? members.keys();
    if (kind === "optional") return start(new JavaOptional(inSlot(members[0], undefined)));
    const container = start(kind === "list" ? [] : kind === "set" ? new Set() : new Map());
    for (const index of order) {
      if (container instanceof Map)
        container.set(inSlot(members[2 * index], known[0]), inSlot(members[2 * index + 1], known[1]));
      else if (container instanceof Set) container.add(inSlot(members[index], known[0]));
      else
        container.push(
          inSlot(
            members[index],
            type.kind === "array" && type.component.kind === "primitive" ? type.component : known[0],
          ),
        );
    }
    return container;
  }

  return inSlot(root, undefined);
}

const hasVariable = (type: JavaType): boolean =>
  type.kind === "variable" || (type.kind === "array" && hasVariable(type.component));
