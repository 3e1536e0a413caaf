import { KryoError } from "../errors.js";
import { overLimit } from "../internal.js";

/** Yields a child's result, or a {@link Descent} for it, and is given the finished result back. */
export type Steps<Result = unknown, Child = unknown> = Generator<unknown, Result, Child>;

/** A result that needs its children's first. */
export class Descent {
  readonly steps: Steps<unknown, never>;

  constructor(steps: Steps<unknown, never>) {
    this.steps = steps;
  }
}

const PATH_ENDS = 8;

/** Recursion on the heap, which knows where it is. */
export class Walk {
  /** The position in the input to blame for a failure, if not the present one. */
  offset: number | undefined = undefined;
  private readonly maxDepth: number;
  private readonly stack: Steps<unknown, never>[] = [];
  private readonly labels: (string | number)[] = [];

  constructor(maxDepth: number) {
    this.maxDepth = maxDepth;
  }

  /** The result that `first` is or stands for. After a failure, the walk is of no further use. */
  finish(first: unknown): unknown {
    const { stack, labels } = this;
    let result = first;
    for (;;) {
      if (result instanceof Descent) {
        if (stack.length >= this.maxDepth) throw overLimit("nests deeper than", this.maxDepth, "maxDepth");
        stack.push(result.steps);
        labels.push("");
      }
      if (stack.length === 0) return result;
      const step = stack[stack.length - 1].next(result as never);
      result = step.value;
      if (step.done) {
        stack.pop();
        labels.pop();
      }
    }
  }

  /** Names the field or element that the innermost steps have come to. */
  at(label: string | number): void {
    this.labels[this.labels.length - 1] = label;
  }

  /** The error to throw for a failure here. It names this layer, and the way from the embedded value. */
  explain(error: unknown): unknown {
    if (!(error instanceof KryoError)) return error;
    const steps = this.labels.filter((label) => label !== "");
    const spell = (labels: (string | number)[]): string =>
      labels.map((label) => (typeof label === "number" ? `[${label}]` : `.${label.slice(0, 60)}`)).join("");
    const hidden = steps.length - 2 * PATH_ENDS;
    const path =
      hidden > 0
        ? `${spell(steps.slice(0, PATH_ENDS))} … ${hidden} more … ${spell(steps.slice(-PATH_ENDS))}`
        : spell(steps);
    return new KryoError(error.code, `In Java's object stream: ${error.reason}`, {
      path: `stream${path.replace(/[\p{Cc}\p{Cf}]/gu, "?")}`,
      offset: this.offset ?? error.offset,
      cause: error.cause,
    });
  }
}
