// Arrays, Sets and Maps, to the nodes of collections, maps and their views.

import {
  ANY,
  Box,
  DeclaredClass,
  type EnumClass,
  enumOf,
  hashCodeOf,
  instanceType,
  JavaClass,
  rawType,
  recallComparator,
  type Type,
  unbox,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import { JavaValue } from "../values/index.js";
import { type ContainerForm, LIST_WITH_NULLS } from "./containers.js";
import type { Conversions } from "./conversions.js";
import { type Container, membersOf, sizeOf } from "./members.js";
import { type ClassNode, Deferred, type Item, ObjectNode, type Reference, type StreamNode } from "./nodes.js";
import { comparison, keptOrder, sortedPositions, unknownOrder } from "./order.js";
import { containerForm, isView, origins } from "./shapes.js";
import { canWrap, isViewHeader, type ViewForm } from "./views.js";

/** What containers need of the encoder. `previous` is what a place held when it was read. */
export interface Encoding {
  readonly conversions: Conversions;
  readonly hashOrder: boolean;
  member(value: unknown, declared: Type, previous: Item | undefined): Deferred;
  /** The same for a value that has passed through its type's conversion. */
  nodeOf(stored: unknown, declared: Type, previous: Item | undefined): StreamNode | null;
  instance(value: object, type: Type, origin: StreamNode | undefined, header: unknown): StreamNode;
  literal(className: string): ClassNode;
}

/** A container on its way into a stream. */
export interface Written {
  readonly container: Container;
  readonly type: Type;
  /** The node that it was read from, and what it remembers. */
  readonly origin: ObjectNode | undefined;
  readonly header: unknown;
}

/** Fills the node of a container, which has the fields of its origin so far. */
export function encodeContainer(
  encoder: Encoding,
  node: ObjectNode,
  form: ContainerForm | ViewForm,
  written: Written,
): void {
  if (written.origin === undefined) node.set(form.newFields?.() ?? {});
  if (isView(form)) encodeView(encoder, node, form, written);
  else encodeMembers(encoder, node, form, written);
}

/** Whether a key is what its place held when it was read. The node of a shared empty container has no one value. */
function isStill(place: StreamNode | null, key: unknown): boolean {
  if (place === null || key === null) return place === key;
  if (place.value === undefined) return origins.get(key as object)?.includes(place) === true;
  return Object.is(place.value, key) || (key instanceof JavaValue && key.equals(place.value));
}

function encodeMembers(encoder: Encoding, node: ObjectNode, form: ContainerForm, written: Written): void {
  const { container, type, origin, header } = written;
  const width = type.javaClass.kind === "map" ? 2 : 1;
  const earlier = origin && form.split(origin);
  const places = earlier?.members ?? [];
  const [declaredKey = ANY, valueType = ANY] = type.args;
  const { keys: ownKeys, values } = membersOf(container, type);
  const keys = Array.from(ownKeys, (key) => encoder.conversions.apply(declaredKey, key));
  const enumClass = form.order === "enum" ? enumClassOf(declaredKey, keys, header) : undefined;
  const keyType = enumClass ? rawType(enumClass) : declaredKey;
  const comparator = enumClass ? undefined : recallComparator(container);
  const hasSameKeys =
    earlier !== undefined &&
    places.length === keys.length * width &&
    keys.every((key, index) => isStill(places[index * width], unbox(key)));

  let positions = [...keys.keys()];
  // Keys that are the same and cannot change are still in order.
  if (
    form.order &&
    keys.length > 1 &&
    !(hasSameKeys && keys.every((key) => typeof unbox(key) !== "object" || key === null))
  ) {
    const compare = comparison(comparator, keys, keyType);
    if (compare) positions = sortedPositions(keys, compare);
    else if (!enumClass && !keptOrder(keys, header)) throw unknownOrder(comparator);
  } else if (form.buckets && encoder.hashOrder && !hasSameKeys) {
    const mask = form.buckets(keys.length) - 1;
    const hashes = keys.map((key) => hashCodeOf(key, keyType) ?? Number.NaN);
    const bucketOf = (position: number): number => (hashes[position] ^ (hashes[position] >>> 16)) & mask;
    if (!hashes.includes(Number.NaN)) positions.sort((a, b) => bucketOf(a) - bucketOf(b));
  }

  const members: Reference[] = [];
  for (const position of positions) {
    const [keyPlace, valuePlace] = [places[members.length], places[members.length + 1]];
    members.push(new Deferred(() => encoder.nodeOf(keys[position], keyType, keyPlace)));
    if (values) members.push(encoder.member(values[position], valueType, valuePlace));
    // A set that is made of a map has one value for all its keys.
    else if (width === 2) members.push(hasSameKeys ? valuePlace : encoder.member(true, ANY, undefined));
  }
  const contents = {
    members,
    comparator: encoder.member(comparator, ANY, earlier?.comparator),
    enumClass: enumClass && encoder.literal(enumClass.name),
  };
  form.join(node, contents, hasSameKeys ? origin : undefined);
}

function enumClassOf(declared: Type, keys: readonly unknown[], header: unknown): EnumClass {
  const box = keys.find((key) => key instanceof Box);
  const candidates = [declared.javaClass, box?.javaClass, header];
  const enumClass = candidates.map((each) => (each instanceof JavaClass ? enumOf(each) : undefined)).find(Boolean);
  if (enumClass) return enumClass;
  const cure = "Declare it, as in java.EnumMap.of(TheEnum, t.string).";
  throw new KryoError("wrong-type", `An EnumSet or EnumMap needs its enum. ${cure}`);
}

function encodeView(encoder: Encoding, node: ObjectNode, form: ViewForm, written: Written): void {
  const { container, type, origin, header } = written;
  const remembered = isViewHeader(header) ? header : undefined;
  const earlier = origin?.get<ObjectNode>(form.wrapping[0]);
  const isKept =
    remembered !== undefined &&
    canWrap(form, remembered.javaClass) &&
    containerForm(remembered.javaClass) !== undefined &&
    ((earlier?.value === container && stillHolds(earlier, container)) || couldHold(remembered.javaClass, container));
  const wrappedType = instanceType(type, isKept ? remembered.javaClass : form.usual);
  const wrapped = new Deferred(() =>
    encoder.instance(container, wrappedType, isKept ? earlier : undefined, isKept ? remembered.header : undefined),
  );
  if (!isUntouched(written)) for (const field of form.wrapping) node.set({ [field]: wrapped });
  for (const [index, field] of origin ? [] : form.checking.entries()) {
    const allowed = Array.isArray(remembered?.allows) ? remembered.allows[index] : undefined;
    node.set({
      [field]: encoder.literal(typeof allowed === "string" ? allowed : (type.args[index] ?? ANY).javaClass.name),
    });
  }
  const has = (name: string): boolean => form.descriptor.fields.some((field) => field.name === name);
  if (has("mutex") && (origin === undefined || origin.get("mutex") === origin)) node.set({ mutex: node });
  // What a set of a map's keys gives each new key.
  if (has("value") && origin === undefined) node.set({ value: encoder.member(true, ANY, undefined) });
}

/** Whether a view that could not share its value with what it wraps may still point to the node of that. */
function isUntouched({ container, type, origin }: Written): boolean {
  const snapshot = origin?.snapshot;
  if (snapshot?.length !== sizeOf(container) || type.args[0]?.parts.conversion) return false;
  return [...(container as unknown[])].every((member, index) => Object.is(member, snapshot[index]));
}

/** Whether the class that a value was read as can hold what it has become. */
export function stillHolds(node: StreamNode, value: unknown): boolean {
  const isImmutable = node instanceof ObjectNode && node.descriptor.name === "java.util.CollSer";
  return (isImmutable && node.get<number>("tag") === LIST_WITH_NULLS) || (node.type as Type).javaClass.holds(value);
}

/** Like `holds`, also for a class of another kind than the container, such as the set behind a Collection. */
function couldHold(javaClass: JavaClass, container: Container): boolean {
  if (javaClass.holds(container)) return true;
  if (javaClass instanceof DeclaredClass) return false;
  const { keys, values } = membersOf(container, ANY);
  const entries = (): [unknown, unknown][] => keys.map((key, index) => [key, values ? values[index] : true]);
  const other = javaClass.kind === "list" ? [...keys] : javaClass.kind === "set" ? new Set(keys) : new Map(entries());
  return sizeOf(other) === keys.length && javaClass.holds(other);
}
