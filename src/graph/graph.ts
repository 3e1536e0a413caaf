import type { Input } from "../io/index.js";
import { ClassNames } from "./class-names.js";
import { Trail } from "./failure.js";
import { Generics } from "./generics.js";
import { COSTS, FIRST_INTERVAL, MemoryGuard } from "./memory-guard.js";
import type { ReadObserver } from "./observer.js";
import { andThen, PENDING, postpone, runFrames } from "./pending.js";
import { References, UNTRACKED } from "./references.js";
import { FIRST_LANDMARK, Repetition } from "./repetition.js";
import { type Limits, overLimit, type Settings } from "./settings.js";
import { ON_SKIP, SkippedData } from "./skipped.js";

/** How many levels go on the call stack before they move to the heap. Tests lower it. */
export const stack = { levels: 200 };

/** A write makes no values, so it can only fill the heap with frames. */
const LEAST_WATCHED_WRITE_DEPTH = 4096;

/** All that lasts as long as one value is being written, read or copied. */
export class Graph {
  readonly references: References;
  readonly names = new ClassNames();
  readonly trail = new Trail();
  depth = 0;
  /** Down to this depth, going down needs no {@link checkpoint}. */
  ceiling = 0;
  /** The estimated bytes that may be taken before the next checkpoint. */
  allowance = FIRST_INTERVAL;
  /** What users' serializers keep for this graph. */
  context: Map<unknown, unknown> | undefined = undefined;
  skipped: SkippedData | undefined = undefined;
  /** How many bytes have been inflated, or unwrapped otherwise. */
  unwrapped = 0;
  /** What Java knows of generics inside the user's serializer that is running. */
  serializerGenerics: Generics = Generics.NONE;
  /** The reference number of the instance that this serializer is reading. */
  serializerId: number = UNTRACKED;
  /** What has to wait until the value has been read whole. */
  whenWhole: (() => void)[] | undefined = undefined;
  repetition: Repetition | undefined = undefined;
  /** Called once a write without references mostly repeats itself. */
  onRepetition: () => void = () => {};
  /** What each conversion has made of each value. Only with references may that outlast the value. */
  conversions: Map<unknown, Map<unknown, unknown>> | undefined = undefined;
  private serializerState: Map<unknown, unknown> | undefined = undefined;
  private isWriting = false;
  /** The depth at which the call stack counts as full. */
  private stackEnd = 0;
  private interval = FIRST_INTERVAL;
  private elementsLeft = 0;
  private emptyElements = 0;
  private readonly limits: Limits;
  /** The limit as a small integer, which compares faster than Infinity. */
  private readonly maxDepth: number;
  private readonly tracksReferences: boolean;
  private readonly memory: MemoryGuard;

  constructor({ limits, references }: Settings, observer: ReadObserver | undefined) {
    this.references = new References(observer);
    this.limits = limits;
    this.maxDepth = Math.min(limits.maxDepth, 2 ** 30 - 1) | 0;
    this.tracksReferences = references;
    this.memory = new MemoryGuard(limits);
    this.endValue();
  }

  /** Gives the next value its own depth and limits. */
  endValue(): void {
    if (this.allowance !== FIRST_INTERVAL || this.interval !== FIRST_INTERVAL) this.memory.reset();
    this.allowance = this.interval = FIRST_INTERVAL;
    this.depth = 0;
    this.isWriting = false;
    this.stackEnd = stack.levels;
    this.ceiling = Math.min(this.maxDepth, stack.levels);
    this.elementsLeft = this.limits.maxElements;
    this.emptyElements = 0;
    this.unwrapped = 0;
    this.serializerGenerics = Generics.NONE;
    this.serializerId = UNTRACKED;
    this.whenWhole = undefined;
    if (!this.tracksReferences) this.conversions = undefined;
    this.repetition = undefined;
  }

  /** Java's `reset`: forgets the instances, names and headers that have been met. */
  reset(): void {
    this.references.reset();
    this.names.reset();
    this.serializerState = undefined;
    this.conversions = undefined;
    this.context = undefined;
    this.skipped = undefined;
  }

  /** A way back to what has been read so far, for when the next value fails. */
  mark(): () => void {
    const restores = [this.references.markRead(), this.names.mark()];
    const [state, context] = [this.serializerState, this.context].map((map) => map && new Map(map));
    return () => {
      for (const restore of restores) restore();
      this.serializerState = state;
      this.context = context;
    };
  }

  startWriting(): void {
    this.isWriting = true;
    this.rebase();
  }

  /** What the built-in serializers keep for this graph, such as the field names that have been written. */
  state(): Map<unknown, unknown> {
    this.serializerState ??= new Map();
    return this.serializerState;
  }

  /**
   * Goes one level down, into `written` if that is being written. Tells whether the call stack is full, so that the
   * caller has to postpone its work. The caller lowers `depth` again when that is done.
   */
  descend(written?: object): boolean {
    this.allowance -= COSTS.object;
    return (++this.depth > this.ceiling || this.allowance < 0) && this.checkpoint(written);
  }

  /** Does `work` one level down. Unlike {@link descend} it needs a closure, so it is for rare values. */
  below(work: () => unknown, written?: object): unknown {
    return andThen(this.descend(written) ? postpone(work) : work(), ascend, this);
  }

  /** The rest of {@link descend}, which is rarely needed. */
  checkpoint(written: object | undefined): boolean {
    const { depth, limits } = this;
    if (depth > limits.maxDepth) throw overLimit("nests deeper than", limits.maxDepth, "maxDepth");
    if (this.isWriting && !this.tracksReferences) this.watchRepetition(written);
    if (this.allowance < 0) this.checkMemory();
    return depth > this.stackEnd;
  }

  /** Notes that the call stack is empty at this depth. */
  rebase(): void {
    this.setStackEnd(this.depth + stack.levels);
  }

  /** The finished result of a call that may have returned PENDING. */
  settle(result: unknown): unknown {
    if (result !== PENDING) return result;
    const { stackEnd } = this;
    try {
      return runFrames(this);
    } finally {
      this.setStackEnd(stackEnd);
    }
  }

  /** Notes about how many bytes reading is going to take. */
  spend(bytes: number): void {
    this.allowance -= bytes;
    if (this.allowance < 0) this.checkMemory();
  }

  /** Counts elements that are about to be written, so that nothing is written that could not be read back. */
  count(elements: number): void {
    this.elementsLeft -= elements;
    if (this.elementsLeft < 0) throw overLimit("has more elements than", this.limits.maxElements, "maxElements");
  }

  /** Checks the size of the whole value. */
  checkBytes(size: number): void {
    if (size > this.limits.maxBytes) throw overLimit("takes more bytes than", this.limits.maxBytes, "maxBytes");
  }

  /** Counts values that take no bytes, since the size of the data does not bound them. */
  countEmpty(values: number): void {
    const { maxEmptyElements } = this.limits;
    this.emptyElements += values;
    if (this.emptyElements > maxEmptyElements) {
      throw overLimit("has more elements without bytes than", maxEmptyElements, "maxEmptyElements");
    }
  }

  /** Checks the size that the data declares for a container, before anything is allocated for it. */
  admit(input: Input, elements: number, mayBeEmpty: boolean): void {
    input.require(mayBeEmpty && elements > 0 ? 0 : elements);
    this.count(elements);
  }

  /** Notes bytes that were skipped unread, after `instancesBefore` instances. */
  skip(bytes: Uint8Array, instancesBefore: number): void {
    for (const state of this.context?.values() ?? []) Object(state)[ON_SKIP]?.(bytes);
    this.skipped ??= new SkippedData();
    if (this.skipped.add(bytes)) this.references.trusted = Math.min(this.references.trusted, instancesBefore);
  }

  private setStackEnd(stackEnd: number): void {
    const checked = this.isWriting && !this.tracksReferences && stackEnd >= FIRST_LANDMARK;
    const ceiling = checked ? FIRST_LANDMARK - 1 : stackEnd;
    this.stackEnd = stackEnd;
    this.ceiling = Math.min(this.maxDepth, ceiling);
  }

  private watchRepetition(written: object | undefined): void {
    this.repetition ??= new Repetition();
    if (this.depth >= FIRST_LANDMARK) this.repetition.checkCycle(written, this.depth);
    if (this.allowance < 0 && written !== undefined && this.repetition.sample(written)) this.onRepetition();
  }

  private checkMemory(): void {
    const isWatched = !this.isWriting || this.depth > LEAST_WATCHED_WRITE_DEPTH;
    this.interval = isWatched ? this.memory.check(this.interval - this.allowance) : 8 * FIRST_INTERVAL;
    this.allowance = this.interval;
  }
}

function ascend(result: unknown, graph: Graph): unknown {
  graph.depth--;
  return result;
}
