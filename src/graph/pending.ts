// How a graph gets deeper than the call stack. Writing and reading recurse as usual for a few hundred levels. Then a
// body returns PENDING in place of its result, and each caller leaves a frame with what it still has to do and returns
// PENDING too. `runFrames`, at the bottom of the stack, resumes those frames from the heap.

/** In place of a result: the work goes on later. Whoever gets it adds a frame if it has more to do, and returns it. */
export const PENDING: unique symbol = Symbol("pending");

/** The rest of a call that got {@link PENDING}. */
export interface Frame {
  /** Goes on with the result that was pending. It may itself return PENDING. */
  resume(result: unknown): unknown;
  /** Called in place of `resume` when an error passes through. */
  abandon?(error: unknown): void;
  /** Called in place of `abandon` by a frame that can catch the error. */
  recover?(error: unknown): unknown;
}

/** The frames of the stack that is unwinding right now, innermost first. Empty at any other time. */
const unwound: Frame[] = [];

/** Starts to unwind the stack, and has `work` done once that is empty. */
export function postpone(work: () => unknown): typeof PENDING {
  unwound.length = 0;
  return suspend({ resume: work });
}

/** Adds the frame of a caller that got PENDING. */
export function suspend(frame: Frame): typeof PENDING {
  unwound.push(frame);
  return PENDING;
}

/** `next(result, a, b)`, now or when the result is there. It takes arguments so that callers need no closure. */
export function andThen<A, B>(result: unknown, next: (result: never, a: A, b: B) => unknown, a: A, b?: B): unknown {
  return result === PENDING ? suspend(new Call(next, a, b as B)) : next(result as never, a, b as B);
}

class Call<A, B> implements Frame {
  private readonly next: (result: never, a: A, b: B) => unknown;
  private readonly a: A;
  private readonly b: B;

  constructor(next: (result: never, a: A, b: B) => unknown, a: A, b: B) {
    this.next = next;
    this.a = a;
    this.b = b;
  }

  resume(result: unknown): unknown {
    return this.next(result as never, this.a, this.b);
  }
}

/** Code that yields whatever may be pending, and is given the finished result back. */
// biome-ignore lint/suspicious/noExplicitAny: each yield has the type of what it yields, which TypeScript cannot say
export type Steps<Result = unknown> = Generator<unknown, Result, any>;

/** Runs steps to their result, or until one is pending. */
export function runSteps(steps: Steps, first: IteratorResult<unknown> = steps.next()): unknown {
  let step = first;
  while (!step.done && step.value !== PENDING) step = steps.next(step.value);
  return step.done ? step.value : suspend(new StepsFrame(steps));
}

class StepsFrame implements Frame {
  private readonly steps: Steps;

  constructor(steps: Steps) {
    this.steps = steps;
  }

  resume(result: unknown): unknown {
    return runSteps(this.steps, this.steps.next(result));
  }

  recover(error: unknown): unknown {
    return runSteps(this.steps, this.steps.throw(error));
  }
}

/** Finishes the work that just returned PENDING. `stack` is told whenever a frame starts on an empty stack. */
export function runFrames(stack: { rebase(): void }): unknown {
  const frames: Frame[] = [];
  let result: unknown = PENDING;
  let failed = false;
  for (;;) {
    if (result === PENDING) while (unwound.length > 0) frames.push(unwound.pop() as Frame);
    const frame = frames.pop();
    if (frame === undefined) break;
    try {
      stack.rebase();
      if (!failed) result = frame.resume(result);
      else if (frame.recover) {
        result = frame.recover(result);
        failed = false;
      } else frame.abandon?.(result);
    } catch (error) {
      result = error;
      failed = true;
    }
  }
  if (failed) throw result;
  return result;
}
