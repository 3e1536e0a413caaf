import { KryoError } from "../errors.js";
import { type Heap, runtimeHeap } from "./heap.js";
import { type Limits, overLimit } from "./settings.js";

/** Rough sizes in bytes. They pace the looks at the heap, and stand in for it where the runtime does not tell it. */
export const COSTS = { element: 16, object: 64, table: 192 } as const;

/** What one value may be estimated to take where the heap is unknown. */
const BLIND_BUDGET = 2 ** 30;

/** The estimated bytes between two looks: about a thousand objects, or fewer while they prove to be heavy. */
const LONGEST_INTERVAL = 2 ** 16;
export const FIRST_INTERVAL = 2 ** 13;

/** V8 gives up when several collections in a row leave more than 80% of the heap in use. */
const FULL = 0.78;
/** What is alive has to stay this far below that, or every look would collect again. */
const MARGIN = 0.05;

/** Ends a value that would exhaust the heap while there is still room for the error. */
export class MemoryGuard {
  private readonly maxMemory: number | undefined;
  private estimate = 0;
  /** The least that was in use at a look during this value, and what was at the last one. */
  private lowest = Number.POSITIVE_INFINITY;
  private last = 0;

  constructor({ maxMemory }: Limits) {
    this.maxMemory = maxMemory;
  }

  reset(): void {
    this.estimate = 0;
    this.lowest = Number.POSITIVE_INFINITY;
  }

  /** Takes the estimated bytes since the last call, and gives how many may follow before the next. */
  check(spent: number): number {
    if (this.maxMemory === Number.POSITIVE_INFINITY) return LONGEST_INTERVAL;
    const heap = runtimeHeap();
    const budget = this.maxMemory ?? (heap ? Number.POSITIVE_INFINITY : BLIND_BUDGET);
    this.estimate += spent;
    if (this.estimate > budget) throw overLimit("would take more memory than", budget, "maxMemory");
    const interval = Math.min(LONGEST_INTERVAL, 2 * spent);
    return heap ? Math.min(interval, this.look(heap, spent)) : interval;
  }

  private look(heap: Heap, spent: number): number {
    const { limit } = heap;
    const used = heap.used();
    const growth = this.lowest === Number.POSITIVE_INFINITY ? 0 : used - this.last;
    this.last = used;
    this.lowest = Math.min(this.lowest, used);
    // In a process that is nearly full anyway, a value may still take half of what is left.
    const full = Math.max(FULL * limit, (this.lowest + limit) / 2);
    if (used > full) {
      if (heap.collect()) this.last = heap.used();
      if (this.last > full - MARGIN * (limit - this.lowest)) throw doesNotFit(limit);
    }
    // At this rate, the next stretch takes a small part of the room above `full`.
    return growth > 0 ? Math.ceil(((limit - full) / 8) * (spent / growth)) : LONGEST_INTERVAL;
  }
}

function doesNotFit(limit: number): KryoError {
  return new KryoError(
    "limit",
    `The value does not fit into what is left of the heap of ${Math.round(limit / 2 ** 20)} MB. ` +
      "If it is meant to be this large, raise Node's --max-old-space-size.",
  );
}
