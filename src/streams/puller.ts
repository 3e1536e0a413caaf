import { wrongType } from "../io/checks.js";

/** Anything that gives items one after another. A Node.js Readable is an async iterable. */
export type Sequence<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

type Step<T> = { readonly done: true } | { readonly done?: false | undefined; readonly value: T };

/** Takes items from any sequence, and can stop waiting for one without losing it. */
export class Puller<T> {
  private readonly pull: () => Step<T> | Promise<Step<T>>;
  private readonly release: () => unknown;
  private readonly signal: AbortSignal | undefined;
  /** A step that was asked for, and that nobody waits for any more. */
  private pending: Promise<Step<T>> | undefined;
  private interrupt: (() => void) | undefined;
  private readonly onAbort = (): void => this.interrupt?.();

  /** Once `signal` aborts, `next` fails with its reason, also while it waits. */
  constructor(sequence: Sequence<T>, signal?: AbortSignal) {
    const source = Object(sequence);
    if (typeof source.getReader === "function") {
      // Not every browser can iterate over a ReadableStream.
      const reader: ReadableStreamDefaultReader<T> = source.getReader();
      this.pull = () => reader.read();
      this.release = () => reader.cancel(signal?.reason).finally(() => reader.releaseLock());
    } else {
      const open = source[Symbol.asyncIterator] ?? source[Symbol.iterator];
      if (typeof open !== "function") throw wrongType("an iterable, an async iterable or a stream", sequence);
      const iterator: AsyncIterator<T> | Iterator<T> = open.call(source);
      // A Node.js stream's iterator watches for its failure only from the first step on.
      if (typeof source.pipe === "function") source.on?.("error", ignore);
      let hasStarted = false;
      this.pull = () => {
        hasStarted = true;
        return iterator.next();
      };
      this.release = () => {
        // An iterator lets go only between steps, and a pending one may never end. A Node.js stream can be made to.
        if (this.pending || !hasStarted) source.destroy?.();
        const closing = Promise.resolve(iterator.return?.()).catch(ignore);
        return this.pending ? undefined : closing;
      };
    }
    this.signal = signal;
    signal?.addEventListener("abort", this.onAbort);
  }

  /** The next step, or undefined if `performance.now()` reaches `deadline` first. */
  next(deadline?: number): Step<T> | Promise<Step<T> | undefined> {
    const { signal } = this;
    if (signal?.aborted) throw signal.reason;
    const step = this.pending ?? this.pull();
    this.pending = undefined;
    if (!("then" in step) || (deadline === undefined && signal === undefined)) return step;
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        this.pending = step;
        if (signal?.aborted) reject(signal.reason);
        else resolve(undefined);
      };
      const timer =
        deadline === undefined ? undefined : setTimeout(stopWaiting, Math.max(0, deadline - performance.now()));
      this.interrupt = stopWaiting;
      step.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        if (this.interrupt === stopWaiting) this.interrupt = undefined;
      });
      // The sequence itself may have caused the abort.
      if (signal?.aborted) stopWaiting();
    });
  }

  /** Tells the sequence that no more is wanted. A failure to close does not hide what went before. */
  async close(): Promise<void> {
    this.signal?.removeEventListener("abort", this.onAbort);
    await Promise.resolve().then(this.release).catch(ignore);
  }
}

function ignore(): void {}
