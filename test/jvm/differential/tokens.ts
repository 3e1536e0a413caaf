// A case as one line of words, which java/differential reads.
import { classOf, erasedName, type FieldModel, simpleName } from "./model.js";
import type { SerializerSetup, Setup } from "./random-setup.js";
import { isNode, type Leaf, type Value } from "./value.js";

const pairs = (settings: object) => {
  const entries = Object.entries(settings);
  return [entries.length, ...entries.flat()];
};

const counted = <T>(items: T[], words: (item: T) => unknown[]) => [items.length, ...items.flatMap(words)];

const serializerWords = (serializer: SerializerSetup | undefined) => pairs(serializer ?? {});

function setupWords({
  options: { defaultSerializer, context, ...options },
  defaults,
  registrations,
}: Setup): unknown[] {
  return [
    ...pairs(options),
    ...serializerWords(defaultSerializer),
    ...counted(context, (key) => [key]),
    ...counted(defaults, ({ name, serializer }) => [name, ...serializerWords(serializer)]),
    ...counted(registrations, ({ name, id = -1, serializer }) => [name, id, ...serializerWords(serializer)]),
  ];
}

function leafWords({ type, scalar }: Leaf): unknown[] {
  if (type.class.kind === "enum") return ["enum", type.class.name, scalar];
  const text = typeof scalar === "string" ? `x${Buffer.from(scalar, "utf16le").toString("hex")}` : scalar;
  return [simpleName(type.class), Object.is(scalar, -0) ? "-0.0" : text];
}

function valueWords(value: Value, seen: Set<Value>): unknown[] {
  if (!isNode(value)) return value === null ? ["null"] : leafWords(value);
  if (seen.has(value)) return ["same", value.id];
  seen.add(value);
  const { id, type, members, fields, unwritten = [] } = value;
  const head = [classOf(type)?.kind ?? "array", id, erasedName(type), members.length];
  if (!fields) return [...head, ...members.flatMap((member) => valueWords(member, seen))];
  const fieldWords = ([field, member]: [FieldModel, Value]) => [
    field.owner.name,
    field.name,
    ...valueWords(member, seen),
  ];
  return [
    ...head,
    ...fields.flatMap((field, index) => fieldWords([field, members[index]])),
    ...counted(unwritten, fieldWords),
  ];
}

export const lineOf = (setup: Setup, value: Value) => [...setupWords(setup), ...valueWords(value, new Set())].join(" ");
