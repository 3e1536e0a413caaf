// What both directions share: the form of each container, and the ties between values and their nodes.

import { type JavaClass, type Type, traitsOf, ViewClass } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { CONTAINERS, type ContainerForm } from "./containers.js";
import { EXTERNALIZABLE } from "./descriptor.js";
import type { ObjectNode, StreamNode } from "./nodes.js";
import { VIEWS, type ViewForm } from "./views.js";

export function isContainer({ kind }: JavaClass): boolean {
  return kind === "list" || kind === "set" || kind === "map";
}

/** The form of a container, or of the JDK's that it extends. */
export function containerForm(javaClass: JavaClass): ContainerForm | ViewForm | undefined {
  const [parent] = javaClass.supertypes;
  const isJdk = javaClass.name.startsWith("java.");
  return (
    CONTAINERS.get(javaClass.name) ??
    VIEWS.get(javaClass.name) ??
    (parent && !isJdk ? containerForm(parent) : undefined)
  );
}

export function isView(form: ContainerForm | ViewForm): form is ViewForm {
  return "wrapping" in form;
}

/** Whether Java has one empty instance of a class for all to share. Here each place gets its own, which can be filled. */
export function sharesEmptyInstance(javaClass: JavaClass): boolean {
  const { sizes, immutable } = traitsOf(javaClass instanceof ViewClass ? javaClass.viewed : javaClass);
  return sizes?.[1] === 0 || immutable === true;
}

/** The nodes that each value was read from: several, if Java had views of it. */
export const origins = new WeakMap<object, StreamNode[]>();

export function addOrigin(value: object, node: StreamNode): void {
  const nodes = origins.get(value);
  if (nodes) nodes.push(node);
  else origins.set(value, [node]);
}

/** Ties a node and its value to each other. */
export function settle(node: StreamNode, value: unknown, type: Type): void {
  node.value = value;
  node.type = type;
  if (typeof value === "object") addOrigin(value as object, node);
}

/** Refuses data that a class's own code wrote, past the first `known` classes that have any. */
export function refuseExtras({ descriptor, extras }: ObjectNode, known: number): void {
  if (descriptor.flags & EXTERNALIZABLE) throw ownCodeRefused(descriptor.name);
  const index = extras.findIndex((extra, position) => position >= known && extra.length > 0);
  if (index >= 0) throw ownCodeRefused(descriptor.lineage.filter((level) => level.hasExtra)[index].name);
}

export function unsupportedClass(name: string): KryoError {
  return new KryoError(
    "unsupported",
    `${quote(name)} has a serialized form that is not supported here. Store another class, or make the field transient in Java.`,
  );
}

export function ownCodeRefused(name: string): KryoError {
  return new KryoError(
    "unsupported",
    `${quote(name)} has its own writeObject or writeExternal, whose data only Java's class understands. ` +
      "Store another class, or keep this one out of the values that Java's serialization writes.",
  );
}
