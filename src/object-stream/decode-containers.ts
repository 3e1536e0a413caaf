// The nodes of collections, maps and their views, to Arrays, Sets and Maps.
import {
  ANY,
  builderOf,
  DeclaredClass,
  instanceType,
  isPlainObject,
  rememberComparator,
  type Type,
  t,
  unbox,
  ViewClass,
} from "../class-model.js";
import type { ContainerForm } from "./containers.js";
import { isLeaf } from "./leaves.js";
import { type Container, fill, kindOf, rememberAs } from "./members.js";
import { ArrayNode, ClassNode, damaged, type ObjectNode, type StreamNode } from "./nodes.js";
import { fingerprint, isOrderKnown, type SortedHeader } from "./order.js";
import { addOrigin, containerForm, isView, refuseExtras, settle, sharesEmptyInstance } from "./shapes.js";
import type { StreamClasses } from "./stream-classes.js";
import { canWrap, type ViewForm, type ViewHeader, wrappedIn } from "./views.js";
import { Descent, type Steps, type Walk } from "./walk.js";

/** What containers need of the decoder. */
export interface Decoding {
  readonly walk: Walk;
  readonly classes: StreamClasses;
  /** Is run once the value under way has been made. */
  readonly whenWhole: (() => void)[];
  /** The value for a place that is declared as `declared`, or the steps to it. */
  member(node: StreamNode | null, declared: Type): unknown;
  /** The same for a node that has its value already. */
  again(node: StreamNode, declared: Type): unknown;
  /** With two types, the nodes are the keys and values of a map. */
  members(nodes: readonly (StreamNode | null)[], types: readonly Type[]): Steps<unknown[]>;
  fields(node: ObjectNode, type: Type, object: object): Steps<void>;
  /** Notes that a value is made from a node, and counts `size` if an earlier one was too. */
  borrow(node: StreamNode, size: number): void;
}

/** `viewed` is the container of a view around this node, which becomes its own. */
export function* decodeContainer(
  decoder: Decoding,
  node: ObjectNode,
  type: Type,
  viewed?: Container,
): Steps<Container> {
  const { javaClass } = type;
  const form = containerForm(javaClass) as ContainerForm | ViewForm;
  refuseExtras(node, form.descriptor.lineage[0].hasExtra ? 1 : 0);
  const isEmptyInstance = sharesEmptyInstance(javaClass) && (isView(form) || form.split(node).members.length === 0);
  const shared = viewed ?? (isView(form) && !isEmptyInstance ? wrappedValue(decoder, node, type) : undefined);
  const container = shared ?? emptyContainer(type);
  // A set behind a Collection is read into an Array, which cannot stand for that set elsewhere.
  const isOwn = node.value === undefined && kindOf(container) === javaClass.kind && !isEmptyInstance;
  if (isOwn) settle(node, container, type);
  else if (isEmptyInstance && shared === undefined) addOrigin(container, node);
  node.type ??= type;
  if (!isEmptyInstance) {
    if (isView(form)) yield* decodeView(decoder, node, type, form, container);
    else yield* decodeMembers(decoder, node, type, form, container);
  }
  if (shared === undefined) rememberAs(container, type, node.header);
  return container;
}

function emptyContainer(type: Type): Container {
  const { javaClass } = type;
  const { kind } = javaClass;
  if (javaClass instanceof ViewClass) return {};
  if (!(javaClass instanceof DeclaredClass)) return kind === "list" ? [] : kind === "set" ? new Set() : new Map();
  const container = builderOf(type).start() as unknown[] | Set<unknown>;
  if (Array.isArray(container)) container.length = 0;
  else container.clear();
  return container;
}

/** The container that a view shares with something inside it that has been read before, if it can. */
function wrappedValue({ classes }: Decoding, view: ObjectNode, { javaClass }: Type): Container | undefined {
  const passed = new Set<ObjectNode>();
  let node = view;
  for (let form = containerForm(javaClass); form && isView(form); ) {
    passed.add(node);
    node = wrappedIn(node, form);
    if (isLeaf(node) || passed.has(node) || !canWrap(form, classes.ofObject(node))) throw damaged(view);
    const value = node.value as Container | undefined;
    if (value && kindOf(value) === javaClass.kind && isPlainObject(value) === javaClass instanceof ViewClass)
      return value;
    form = containerForm(classes.ofObject(node));
  }
  return undefined;
}

function* decodeView(
  decoder: Decoding,
  node: ObjectNode,
  type: Type,
  form: ViewForm,
  container: Container,
): Steps<void> {
  const wrapped = wrappedIn(node, form);
  const javaClass = decoder.classes.ofObject(wrapped);
  const allows = form.checking.map((field) => node.get(field));
  if (!allows.every((item) => item instanceof ClassNode)) throw damaged(node);
  const header: ViewHeader = { javaClass };
  if (allows.length > 0) header.allows = allows.map((item) => item.descriptor.name);
  node.header = header;
  decoder.borrow(node, 1);
  const wrappedType = instanceType(type, javaClass);
  if (wrapped.value !== container) yield new Descent(decodeContainer(decoder, wrapped, wrappedType, container));
  else if (!isPlainObject(container)) decoder.again(wrapped, wrappedType);
  if (wrapped.header !== undefined) header.header = wrapped.header;
  if (wrapped.value !== container && !isPlainObject(container) && !(container instanceof Map))
    node.snapshot = [...(container as unknown[])];
}

function* decodeMembers(
  decoder: Decoding,
  node: ObjectNode,
  type: Type,
  form: ContainerForm,
  container: Container,
): Steps<void> {
  const { walk } = decoder;
  yield* decoder.fields(node, type, container);
  const { members, comparator, enumClass } = form.split(node);
  decoder.borrow(node.fields.find((item) => item instanceof ArrayNode) ?? node, members.length);
  walk.at("comparator");
  const order = comparator ? yield decoder.member(comparator, t.any.exact) : null;
  if (order !== null) rememberComparator(container, order);
  if (form.order === "enum") node.header = decoder.classes.ofEnum(enumClass, node);
  const [keyType = ANY, valueType = ANY] = type.args;
  const width = type.javaClass.kind === "map" ? 2 : 1;
  const values =
    kindOf(container) === "map"
      ? yield* decoder.members(members, [keyType, valueType])
      : yield* decoder.members(
          members.filter((_, index) => index % width === 0),
          [keyType],
        );
  walk.offset = node.offset;
  fill(container, values, type);
  if (form.order !== "comparator" || (order === null && typeof unbox(values[0]) !== "object")) return;
  const keys = members.filter((_, index) => index % width === 0).map((member) => member?.value ?? null);
  if (isOrderKnown(order, keys)) return;
  const header: SortedHeader = { sorted: [] };
  node.header = header;
  // A key may be part of a cycle, and so not be filled yet.
  decoder.whenWhole.push(() => {
    header.sorted = keys.map((key) => fingerprint(key));
  });
}
