import { wrongType } from "../io/checks.js";

/** Anything that gives items one after another. A Node.js Readable is an async iterable. */
export type Sequence<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

type Step<T> = { readonly done: true } | { readonly done?: false | undefined; readonly value: T };

/** Takes items from any sequence, and can stop waiting for one without losing it. */
export class Puller<T> {
  private readonly pull: () => Step<T> | Promise<Step<T>>;
  private readonly release: () => unknown;
  private pending: Promise<Step<T>> | undefined;

  constructor(sequence: Sequence<T>) {
    const source = Object(sequence);
    if (typeof source.getReader === "function") {
      // Not every browser can iterate over a ReadableStream.
      const reader: ReadableStreamDefaultReader<T> = source.getReader();
      this.pull = () => reader.read();
      this.release = () => reader.cancel().finally(() => reader.releaseLock());
      return;
    }
    const open = source[Symbol.asyncIterator] ?? source[Symbol.iterator];
    if (typeof open !== "function") throw wrongType("an iterable, an async iterable or a stream", sequence);
    const iterator: AsyncIterator<T> | Iterator<T> = open.call(source);
    this.pull = () => iterator.next();
    this.release = () => {
      // A Node.js stream's iterator would not let go before its pending read ends.
      if (this.pending) source.destroy?.();
      return iterator.return?.();
    };
  }

  /** The next step, or undefined if `performance.now()` reaches `deadline` first. */
  next(deadline?: number): Step<T> | Promise<Step<T> | undefined> {
    const step = this.pending ?? this.pull();
    this.pending = undefined;
    if (deadline === undefined || !("then" in step)) return step;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => {
          this.pending = step;
          resolve(undefined);
        },
        Math.max(0, deadline - performance.now()),
      );
      step.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  /** Tells the sequence that no more is wanted. A failure to close does not hide what went before. */
  async close(): Promise<void> {
    const closing = Promise.resolve()
      .then(this.release)
      .catch(() => {});
    if (!this.pending) await closing;
  }
}
