// The rules by which a member that is written gets its class from those that were read.
import { describe, KryoError } from "../errors.js";
import { typesMembers } from "./adoption.js";
import { instanceType } from "./arguments.js";
import { findClass, naturalClassOf } from "./classify.js";
import { DeclaredClass } from "./declared-class.js";
import { enumOf } from "./enum-class.js";
import type { JavaClass } from "./java-class.js";
import { bigintOfLong } from "./long-forms.js";
import {
  type Members,
  type Memory,
  newMembers,
  ownMemory,
  recall,
  recallClass,
  rememberQuietly,
} from "./memory-store.js";
import { DOUBLE, FLOAT, isInt, PrimitiveClass } from "./primitives.js";
import { Box, type Type, unbox } from "./type.js";

/** Whether a member, in a Box or not, is something other than an object or null. */
export function isScalar(member: unknown): boolean {
  return typeof unbox(member) !== "object" && member !== undefined;
}

const isContainer = (value: unknown): value is object =>
  Array.isArray(value) || value instanceof Map || value instanceof Set;

/** Whether a member that was just read has a class that it, or one added beside it, would not get by itself. */
export function mayLoseClass(member: unknown): boolean {
  if (typeof member !== "object" || member === null) return typeof member === "number" && !isInt(member);
  return member instanceof Box || (isContainer(member) && ownMemory(member) !== undefined);
}

/** The class of a scalar. That of an enum's constant is the enum, even if the constant has a body. */
function classOf(member: unknown): JavaClass {
  if (!(member instanceof Box)) return naturalClassOf(member) as JavaClass;
  return enumOf(member.javaClass) ?? member.javaClass;
}

/** What the members that were read have in common, or else which classes they mix. */
export function summarize(members: readonly unknown[]): Members {
  let sample: unknown;
  let isMixed = false;
  let hasObjects = false;
  let hasBoxes = false;
  for (const member of members) {
    if (!isScalar(member)) hasObjects ||= member !== null && member !== undefined;
    else if (sample === undefined) sample = member;
    else isMixed ||= classOf(member) !== classOf(sample);
    hasBoxes ||= member instanceof Box;
  }
  const summary: Members = newMembers(hasBoxes);
  if (sample === undefined) summary.nested = sharedMemory(members.filter((member) => member !== null));
  else if (!isMixed && !hasObjects) summary.common = new Box(classOf(sample), unbox(sample));
  else if (hasBoxes) {
    const classes = new Map<JavaClass, boolean>();
    for (const member of members)
      if (isScalar(member) && !classes.get(classOf(member))) classes.set(classOf(member), member instanceof Box);
    summary.classes = classes;
  }
  return summary;
}

/** What containers agree on: their class, and that of the scalars in those that have any. */
function sharedMemory(containers: readonly unknown[]): Memory | undefined {
  if (!containers.every(isContainer)) return undefined;
  const classOfContainer = (container: object): unknown => ownMemory(container)?.javaClass ?? naturalClassOf(container);
  const javaClass = classOfContainer(containers[0] as object) as JavaClass;
  if (containers.some((container) => classOfContainer(container) !== javaClass)) return undefined;
  const shared = (role: "keys" | "values"): Members | undefined => {
    const [common, ...others] = containers.flatMap((container) => {
      const known = ownMemory(container)?.[role]?.common;
      const members = container instanceof Map ? container[role]() : role === "keys" ? (container as unknown[]) : [];
      if (known === undefined) for (const member of members) if (member !== null) return [undefined];
      return known ?? [];
    });
    return common && others.every((other) => other?.javaClass === common.javaClass) ? { common } : undefined;
  };
  const memory = { javaClass, keys: shared("keys"), values: shared("values") };
  // An empty one must not be taken for a new one later: it may be shared, or still be on its way in a cycle.
  if (memory.keys ?? memory.values) for (const container of containers) rememberQuietly(container, {});
  return memory;
}

/** A member of a container that was read with `type` for its members. */
export function asType(type: Type, value: unknown): unknown {
  const { conversion, javaClass } = type.parts;
  if (conversion === undefined && naturalClassOf(value) === javaClass && javaClass.final && isScalar(value))
    return value;
  const stored = conversion ? conversion.write(value) : (bigintOfLong(value) ?? value);
  if (stored === null || stored === undefined || stored instanceof Box) return stored;
  const actual = findClass(type, stored);
  if (actual === undefined) throw misfit(javaClass, value);
  if (typeof stored !== "object" || actual instanceof DeclaredClass || recall(stored)?.type)
    return new Box(actual, stored);
  const inner = instanceType(type, actual);
  return new Box(actual, typesMembers(inner) ? viewOf(stored, { ...recall(stored), type: inner }) : stored);
}

const views = new WeakMap<object, object>();

/** A new container as one with a memory. The container itself gets none, as it may be used elsewhere too. */
function viewOf(container: object, memory: Memory): object {
  const view =
    views.get(container) ??
    new Proxy(container, {
      get(target, key) {
        const found = Reflect.get(target, key);
        return typeof found === "function" && key !== "constructor" && !Object.hasOwn(target, key)
          ? found.bind(target)
          : found;
      },
    });
  views.set(container, view);
  rememberQuietly(view, memory);
  return view;
}

/** A member that is not null. `earlier` is the scalar that was read in its place, if any. */
export function restoreMember(value: unknown, earlier: unknown, members: Members): unknown {
  const { common, nested } = members;
  if (typeof value === "object") {
    const javaClass = nested?.javaClass;
    if (!javaClass?.holds(value) || recallClass(value as object) || naturalClassOf(value) instanceof DeclaredClass)
      return value;
    const lacks = (nested?.keys ?? nested?.values) !== undefined && recall(value as object) === undefined;
    return new Box(javaClass, lacks ? viewOf(value as object, nested as Memory) : value);
  }
  if (Object.is(unbox(earlier), value)) return earlier;
  if (common === undefined) return like(earlier, value) ?? newcomer(value, members);
  if (typeof value !== typeof common.value) return value;
  const fitted = like(common, value);
  if (fitted === undefined) throw misfit(common.javaClass, value);
  return fitted;
}

/** A scalar in the class of another, if it fits. */
function like(model: unknown, value: unknown): unknown {
  const javaClass = model === undefined ? undefined : classOf(model);
  if (javaClass === undefined || !fits(javaClass, value)) return undefined;
  return javaClass === naturalClassOf(value) ? value : new Box(javaClass.runtimeClass(value), value);
}

function fits(javaClass: JavaClass, value: unknown): boolean {
  return javaClass.holds(value) && (javaClass !== FLOAT || Object.is(Math.fround(value as number), value));
}

/**
 * A scalar that is new to a mixed container. It has its natural class, unless the container suggests another. Among
 * members of that natural class, only these do: a Double or an enum, as nobody would think of boxing 4 or "PAID", and
 * the class of a member that is `gone`, which this one may have replaced.
 */
function newcomer(value: unknown, { classes }: Members, gone?: ReadonlySet<JavaClass>): unknown {
  const natural = naturalClassOf(value) as JavaClass;
  for (const [other, wasBoxed] of classes ?? []) {
    const isRival = wasBoxed && other !== natural && fits(other, value);
    if (isRival && (other === DOUBLE || other.kind === "enum" || gone?.has(other) || !classes?.has(natural)))
      throw inDoubt(value, natural, other);
  }
  return value;
}

const MINUS_ZERO = Symbol();

const keyOf = (member: unknown): unknown => (Object.is(unbox(member), -0) ? MINUS_ZERO : unbox(member));

function isUnchanged(list: readonly unknown[], original: readonly unknown[]): boolean {
  for (let index = 0; index < list.length; index++) {
    const element = list[index];
    if (!Object.is(typeof element === "object" ? undefined : element, unbox(original[index]))) return false;
  }
  return true;
}

/** The elements of a mixed Array. Its edits are unknown, so a scalar is found by its place or else by its value. */
export function restoreList(list: readonly unknown[], members: Members): readonly unknown[] {
  const { original = [] } = members;
  const isSameLength = list.length === original.length;
  if (isSameLength && isUnchanged(list, original))
    return members.hasBoxes ? list.map((element, index) => original[index] ?? element) : list;
  const isPlain = (index: number): boolean => typeof list[index] !== "object" && list[index] !== undefined;
  const stayed = (index: number): boolean => isPlain(index) && Object.is(list[index], unbox(original[index]));
  const restored = Array.from(list, (element, index) => (stayed(index) ? original[index] : element));
  const changed = [...restored.keys()].filter((index) => isPlain(index) && !stayed(index));

  // For each value: one that was read, one of another class if there was any, and how many have left their place.
  const read = new Map<unknown, { member: unknown; twin?: unknown; left: number }>();
  original.forEach((member, index) => {
    if (member === undefined) return;
    const entry = read.get(keyOf(member)) ?? { member, left: 0 };
    read.set(keyOf(member), entry);
    if (classOf(member) !== classOf(entry.member)) entry.twin = member;
    if (!stayed(index)) entry.left++;
  });
  for (const index of restored.keys()) {
    const entry = isPlain(index) ? read.get(keyOf(list[index])) : undefined;
    if (entry?.twin !== undefined && (entry.left > 0 || !stayed(index)))
      throw inDoubt(list[index], classOf(entry.member), classOf(entry.twin));
  }
  const moved = changed.map((index) => {
    const entry = read.get(keyOf(list[index]));
    return entry && entry.left-- > 0 ? entry.member : undefined;
  });
  const hasNew = moved.includes(undefined);
  const hasMoved = moved.some((member) => member !== undefined);
  const gone = new Set(
    [...read.values()].flatMap(({ member, left }) => (left > 0 && member instanceof Box ? classOf(member) : [])),
  );
  changed.forEach((index, at) => {
    const value = list[index];
    const assigned = isSameLength && hasNew ? like(original[index], value) : undefined;
    const found = moved[at] ?? (hasMoved ? undefined : assigned) ?? newcomer(value, members, gone);
    if (assigned !== undefined && classOf(assigned) !== classOf(found))
      throw inDoubt(value, classOf(found), classOf(assigned));
    restored[index] = found;
  });
  return restored;
}

function boxCall(javaClass: JavaClass): string {
  const { simpleName, kind } = javaClass;
  const type =
    javaClass instanceof PrimitiveClass ? `t.${javaClass.primitiveName}` : kind === "string" ? "t.string" : "";
  return `${type || (javaClass.name.startsWith("java.") ? `java.${simpleName}` : simpleName)}.box(value)`;
}

function inDoubt(value: unknown, one: JavaClass, other: JavaClass): KryoError {
  return new KryoError(
    "wrong-type",
    `This container was read with members of several classes, and ${describe(value)} could be meant as ` +
      `${one.simpleName} or as ${other.simpleName}. Put ${boxCall(one)} or ${boxCall(other)} in its place.`,
  );
}

function misfit(javaClass: JavaClass, value: unknown): KryoError {
  const natural = isScalar(value) && naturalClassOf(value);
  const cure = javaClass === FLOAT ? "Round it with Math.fround" : "Pass a value that fits";
  return new KryoError(
    "wrong-type",
    `This container was read with members of the class ${javaClass.simpleName}, which cannot hold ${describe(value)}. ` +
      `${cure}, or if Java takes other classes there, a box${natural ? ` such as ${boxCall(natural)}` : ""}.`,
  );
}
