// Plain values forget their Java class: a LinkedList is an Array and a Short is a number. What reading learns about a
// container or an object is kept on it, out of sight, so that writing gives Java the same classes back.
import { builtInName, type JavaClass } from "./java-class.js";
import type { Box, Type } from "./type.js";

/** What was seen of the elements, keys, values or fields of one owner, where no declared type told their class. */
export interface Members {
  /** Whether any came in a Box, and so would change its class even without an edit. */
  readonly hasBoxes?: boolean;
  /** One of them, if they were scalars of one class. */
  common?: Box | undefined;
  /** What they all remembered, if they were containers of one class. */
  nested?: Memory | undefined;
  /** The classes of the scalars in a mixed container that had Boxes, each with whether it came in one. */
  classes?: ReadonlyMap<JavaClass, boolean> | undefined;
  /** Scalars as they were read, some in Boxes: by key or property. */
  byKey?: Map<unknown, unknown> | undefined;
  /** The same for a mixed Array, with undefined for all else. */
  original?: readonly unknown[] | undefined;
}

export function newMembers(hasBoxes: boolean, byKey?: Map<unknown, unknown>): Members {
  return { hasBoxes, common: undefined, nested: undefined, classes: undefined, byKey, original: undefined };
}

/** Several owners may share one, so it is replaced and never changed once its owner has been read. */
export interface Memory {
  readonly javaClass?: JavaClass | undefined;
  /** The class with the generic arguments that it was read with. */
  readonly type?: Type | undefined;
  readonly comparator?: unknown;
  /** What else a container's serializer keeps, such as the enum of an EnumSet. */
  readonly header?: unknown;
  /** The elements of an Array or a Set, or the keys of a Map. */
  readonly keys?: Members | undefined;
  /** The values of a Map, or the fields of an object. */
  readonly values?: Members | undefined;
}

/** Its constructor returns the argument, so that a subclass adds its private field to that. A derived one allocates nothing. */
class Given extends (null as unknown as ObjectConstructor) {
  // @ts-expect-error: it needs no call of super
  // biome-ignore lint/correctness/noUnreachableSuper: it never touches `this`
  constructor(owner: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return owner;
  }
}

/** For runtimes that refuse to add a private field to a frozen object. */
let ofFrozen: WeakMap<object, Memory> | undefined;

/** Most programs never read an unusual container, and are spared a lookup for each one that they write. */
let remembersClasses = false;

/** What the next Stamp holds. */
let stamped: Memory | undefined;

/** A private field is as invisible as an entry in a WeakMap, and costs next to nothing. */
class Stamp extends Given {
  // Adding the field with its value takes two thirds of the time of adding and then assigning it.
  #memory = stamped as Memory;

  static get(owner: object): Memory | undefined {
    return #memory in owner ? owner.#memory : ofFrozen?.get(owner);
  }

  /** `later` is added instead if the owner has a type already: a shared value keeps the one that it was first read with. */
  static add(owner: object, facts: Memory, later: Memory = facts): void {
    if (facts.javaClass !== undefined) remembersClasses = true;
    if (#memory in owner) owner.#memory = { ...owner.#memory, ...(owner.#memory.type ? later : facts) };
    else {
      try {
        stamped = facts;
        new Stamp(owner);
      } catch {
        ofFrozen ??= new WeakMap();
        ofFrozen.set(owner, { ...ofFrozen.get(owner), ...facts });
      }
      stamped = undefined;
    }
  }
}

/** A function that gives the owner. Proxies pass it on, where they would hide a private field or wrap an object. */
const OWNER = Symbol("kryo-ts");
const IMMER_STATE = Symbol.for("immer-state");

interface Proxied {
  [OWNER]?(): object;
  /** Immer's production build calls the base `t`. */
  [IMMER_STATE]?: { base_?: object; t?: object };
  __v_raw?: object;
}

/** The object behind a proxy or a draft, or the object itself. */
export function unproxied(value: object): object {
  const state = (value as Proxied)[IMMER_STATE];
  const inner = state ? (state.base_ ?? state.t) : (value as Proxied).__v_raw;
  return typeof inner === "object" && inner !== null ? unproxied(inner) : ((value as Proxied)[OWNER]?.() ?? value);
}

/** The memory of an object that was just read, and so is no proxy. */
export const ownMemory: (owner: object) => Memory | undefined = Stamp.get;

export function recall(owner: object): Memory | undefined {
  const own = Stamp.get(owner);
  if (own !== undefined) return own;
  const inner = unproxied(owner);
  return inner === owner ? undefined : Stamp.get(inner);
}

export function recallClass(value: object): JavaClass | undefined {
  return remembersClasses ? recall(value)?.javaClass : undefined;
}

/** Adds to a memory. That is enough for what only repeats the declared type of the field that holds the owner. */
export const rememberQuietly: (owner: object, facts: Memory, later?: Memory) => void = Stamp.add;

/** Adds to a memory, and lets any proxy reach it. */
export function remember(owner: object, facts: Memory, later?: Memory): void {
  const inner = unproxied(owner);
  rememberQuietly(inner, facts, later);
  exposeMemory(inner);
}

/** Lets any proxy reach a value's memory. A hidden property takes ten times as long to add as a small list to read. */
export function exposeMemory(value: unknown): void {
  if (typeof value !== "object" || value === null || Stamp.get(value) === undefined || OWNER in value) return;
  hide(value, OWNER, () => value);
  if (value.constructor === Map || value.constructor === Set) hide(value, "forEach", forEachAndFollow);
}

function hide(owner: object, key: PropertyKey, value: unknown): void {
  Reflect.defineProperty(owner, key, { value, writable: true, configurable: true });
}

type Keyed = Map<unknown, unknown>;

/** MobX replaces a Map or a Set by an imitation, which it fills with `forEach` and returns from the callback. */
function forEachAndFollow(this: Keyed, visit: (...entry: unknown[]) => unknown, thisArgument?: unknown): void {
  let result: unknown;
  Object.getPrototypeOf(this).forEach.call(this, (...entry: unknown[]) => {
    result = visit.apply(thisArgument, entry);
  });
  const isImitation = builtInName(result) === builtInName(this) && !(result instanceof this.constructor);
  if (isImitation) withClassesOf(result as Keyed, this);
}

/** Gives a copy all that is remembered of its original. */
export function copyMemory(original: object, copy: object): void {
  const memory = recall(original);
  if (memory === undefined) return;
  const byKey = memory.values?.byKey;
  const keys = byKey && copy instanceof Map && copy.size === (original as Keyed).size ? [...copy.keys()] : [];
  remember(copy, memory);
  if (keys.every((key) => typeof key !== "object" || (original as Keyed).has(key))) return;
  // A deep copy of a Map has copies of its keys, in the same order.
  const earlier = [...(original as Keyed).keys()].map((key, index) => [keys[index], byKey?.get(key)] as const);
  remember(copy, { values: { ...(memory.values as Members), byKey: new Map(earlier) } });
}

/**
 * Gives a copy the Java classes that were remembered when its original was read, and returns the copy. Use it after a
 * spread, `filter`, `structuredClone`, Immer's `produce` or MobX's `observable`. Containers inside are matched by key,
 * or by index while an Array has kept its length.
 */
export function withClassesOf<T extends object>(copy: T, original: object): T {
  const done = new Set<unknown>();
  const pending: [unknown, unknown][] = [[copy, original]];
  for (const [to, from] of pending as [object, object][]) {
    const isAlike = typeof to === "object" && to !== null && builtInName(to) === builtInName(from);
    if (!isAlike || to === from || done.has(to) || ArrayBuffer.isView(to)) continue;
    done.add(to);
    if (recall(to) === undefined) copyMemory(from, to);
    if (Array.isArray(to)) {
      const earlier = from as unknown[];
      const shared = new Set(earlier);
      if (to.length !== earlier.length) continue;
      for (const [index, each] of to.entries()) if (!shared.has(each)) pending.push([each, earlier[index]]);
    } else if (builtInName(to) === "Map") {
      for (const [key, value] of from as Keyed) pending.push([(to as Keyed).get(key), value]);
    } else for (const [key, value] of Object.entries(from)) pending.push([Reflect.get(to, key), value]);
  }
  return copy;
}
