import { cycleFound } from "./failure.js";

/** Cycles are looked for below this depth. */
export const FIRST_LANDMARK = 20;

/** A serializer may pass its own value on to another, which is no cycle. A real one comes round again. */
const LEAST_DISTANCE = 8;

const SAMPLES = 256;

/** Notices when a write without references meets the same objects again and again. */
export class Repetition {
  /** Whether most of what is being written has been written before. */
  isRife = false;
  /** The ancestors at the depths 2^k + k, which unlike 2^k fall on every part of a short cycle in turn. */
  private readonly landmarks: (object | undefined)[] = [];
  private readonly sampled = new Set<object>();
  private samples = 0;

  /** Finds a cycle by Brent's method. It has to see every level from {@link FIRST_LANDMARK} down. */
  checkCycle(written: object | undefined, depth: number): void {
    let level = 31 - Math.clz32(depth);
    if (depth === 2 ** level + level) this.landmarks[level] = written;
    if (depth < 2 ** level + level + LEAST_DISTANCE) level--;
    if (written !== undefined && this.landmarks[level] === written) throw cycleFound();
  }

  /** Takes one object in a thousand or so, and tells whether repetition has just proved rife. */
  sample(written: object): boolean {
    if (this.isRife) return false;
    this.sampled.add(written);
    if (++this.samples < SAMPLES) return false;
    this.isRife = this.sampled.size < SAMPLES / 2;
    this.sampled.clear();
    this.samples = 0;
    return this.isRife;
  }
}
