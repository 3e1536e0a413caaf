// Without references, a shared object is written each time that it is reached, so 41 objects can stand for 2^41.
import { KryoError } from "../errors.js";
import { unbox } from "../schema/type.js";
import type { Body } from "./plan.js";
import type { Slot } from "./slot.js";
import { toStored } from "./walker.js";

export const SHARING_ADVICE = "It shares objects, which are written once only with new Kryo({ references: true }).";

/** A value with more distinct objects than this is large by itself. */
const MOST_OBJECTS = 2 ** 18;

interface Visit {
  readonly children: Iterator<readonly [Slot, unknown]>;
  readonly sizes: Map<unknown, number>;
  readonly value: unknown;
  size: number;
}

/** Refuses a value that is sure to exceed `maxBytes`, without writing it. Each object is visited once for each slot. */
export function checkExpansion(root: Slot, rootValue: unknown, maxBytes: number): void {
  const known = new Map<Slot, Map<unknown, number>>();
  const path: Visit[] = [];
  let objects = 0;

  /** The least bytes that a value takes. One that is met for the first time goes on the path instead. */
  const enter = (slot: Slot, value: unknown): number => {
    const size = slot.mayBeEmpty ? 0 : 1;
    if (typeof value !== "object" || value === null) return size;
    const sizes = known.get(slot) ?? new Map<unknown, number>();
    known.set(slot, sizes);
    if (sizes.has(value)) return sizes.get(value) as number;
    sizes.set(value, size);
    objects++;
    path.push({ children: childrenOf(slot, value)[Symbol.iterator](), sizes, value, size });
    return 0;
  };

  enter(root, rootValue);
  for (let visit = path.at(-1); visit !== undefined && objects < MOST_OBJECTS; visit = path.at(-1)) {
    const next = visit.children.next();
    if (!next.done) visit.size += enter(...next.value);
    else {
      path.pop();
      visit.sizes.set(visit.value, visit.size);
      const parent = path.at(-1);
      if (parent) parent.size += visit.size;
    }
    if (visit.size > maxBytes) {
      throw new KryoError("limit", `The value would take more than ${maxBytes} bytes. ${SHARING_ADVICE}`);
    }
  }
}

function childrenOf(slot: Slot, value: unknown): Iterable<readonly [Slot, unknown]> {
  const stored = toStored(slot, value);
  if (slot.inner) return childrenOf(slot.inner, stored);
  if (stored === null || stored === undefined) return [];
  const body = (slot.only ?? slot.classes?.ofValue(stored))?.plan.body as Body<Slot> | undefined;
  return body?.children?.(unbox(stored) as never) ?? [];
}
