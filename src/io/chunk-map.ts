const NO_ENTRIES = new Int32Array(0);

/** Remembers where joined chunks came from, so that a position in them can be traced to the outer stream. */
export class ChunkMap {
  /** Where the first chunk's bytes are in the outer stream. */
  private origin = 0;
  /** For each further chunk: its position once joined, and how many bytes of chunk sizes came before it. */
  private entries: Int32Array = NO_ENTRIES;
  private count = 0;

  reset(origin: number): void {
    this.origin = origin;
    this.count = 0;
  }

  add(position: number, outerPosition: number): void {
    const index = 2 * this.count++;
    if (index === this.entries.length) this.grow();
    this.entries[index] = position;
    this.entries[index + 1] = outerPosition - this.origin - position;
  }

  outerPosition(position: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[2 * middle] <= position) low = middle + 1;
      else high = middle;
    }
    return this.origin + position + (low === 0 ? 0 : this.entries[2 * low - 1]);
  }

  private grow(): void {
    const entries = new Int32Array(Math.max(this.entries.length * 2, 16));
    entries.set(this.entries);
    this.entries = entries;
  }
}
