// Recursion without the call stack, which a chain of a thousand objects in lists would overflow.
import { MemoryGuard, overLimit, type Settings } from "../internal.js";

/** About how many bytes a member takes, and how many may be taken before the first look at the heap. */
const STEP_COST = 32;
const FIRST_INTERVAL = 2 ** 15;

/** Yields the result for each child, or a {@link Nested} for it, and is given the finished result back. */
export type Steps<Result, Child = unknown> = Generator<unknown, Result, Child>;

/** A result that needs its children's first. */
export class Nested {
  readonly steps: Steps<unknown, never>;

  constructor(steps: Steps<unknown, never>) {
    this.steps = steps;
  }
}

/** The result that `first` is, or stands for. A failure is thrown through each level, as in a recursion. */
export function finish(first: unknown, limits: Settings["limits"]): unknown {
  const { maxDepth } = limits;
  const memory = new MemoryGuard(limits);
  let interval = FIRST_INTERVAL;
  let spent = 0;
  const stack: Steps<unknown, never>[] = [];
  let result = first;
  let failed = false;
  for (;;) {
    if (result instanceof Nested) {
      failed = stack.length > maxDepth;
      if (!failed) stack.push(result.steps);
      result = failed ? overLimit("nests deeper than", maxDepth, "maxDepth") : undefined;
    }
    const steps = stack.at(-1);
    if (steps === undefined && failed) throw result;
    if (steps === undefined) return result;
    try {
      spent += STEP_COST;
      if (spent > interval && !failed) [interval, spent] = [memory.check(spent), 0];
      const step: IteratorResult<unknown> = failed ? steps.throw(result) : steps.next(result as never);
      if (step.done) stack.pop();
      result = step.value;
      failed = false;
    } catch (error) {
      stack.pop();
      result = error;
      failed = true;
    }
  }
}
