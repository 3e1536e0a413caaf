import { Output, type StreamMode } from "../io/index.js";
import { Slab } from "../io/slab.js";

const FIRST_SIZE = 1024;
/** A buffer up to this size is kept. A larger one is left to the collector, but used again if a value comes first. */
const KEPT_SIZE = 2 ** 20;

/** The Output that `kryo.write` reuses. It gives back the memory that a large value needed. */
export class ScratchOutput {
  /** Where results go under `pooled`. */
  readonly slab: Slab = new Slab();
  private readonly maxSize: number;
  private readonly mode: StreamMode;
  private kept: Output | undefined = undefined;
  private spare: WeakRef<Output> | undefined = undefined;

  constructor(maxSize: number, mode: StreamMode) {
    this.maxSize = maxSize;
    this.mode = mode;
  }

  /** An empty Output, to be passed to {@link giveBack}. */
  take(): Output {
    return this.kept ?? this.spare?.deref() ?? new Output(Math.min(FIRST_SIZE, this.maxSize), this.maxSize, this.mode);
  }

  giveBack(output: Output): void {
    const size = output.getBuffer().length;
    output.reset();
    this.kept = size <= KEPT_SIZE ? output : undefined;
    if (size > KEPT_SIZE) this.spare = new WeakRef(output);
  }
}
