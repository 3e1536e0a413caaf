const FIRST_CAPACITY = 64;

/** Keeps strings that collide from being prepared in advance. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** Strings with their reference numbers. Unlike a Map it keeps its size between graphs, which makes it much faster. */
export class StringIds {
  /** Pairs of a hash, which is never 0, and a position in `texts`. */
  private table = new Int32Array(2 * FIRST_CAPACITY);
  private texts: string[] = [];
  private ids: number[] = [];
  private count = 0;

  /** The number of an equal string, or `id`, which the string has from now on. */
  add(text: string, id: number): number {
    const { table, texts } = this;
    const hash = hashOf(text);
    const mask = table.length - 2;
    let at = hash & mask;
    for (; table[at] !== 0; at = (at + 2) & mask) {
      if (table[at] === hash && texts[table[at + 1]] === text) return this.ids[table[at + 1]];
    }
    const position = this.count++;
    table[at] = hash;
    table[at + 1] = position;
    texts[position] = text;
    this.ids[position] = id;
    if (this.count * 4 > table.length) this.grow();
    return id;
  }

  /** Forgets all strings, and keeps the room for them if there were about as many as it holds, up to `keptCount`. */
  clear(keptCount: number): void {
    const { table, count } = this;
    if (count === 0) return;
    this.count = 0;
    if (count <= keptCount && (table.length <= 32 * count || table.length === 2 * FIRST_CAPACITY)) {
      table.fill(0);
      this.texts.fill("", 0, count);
    } else {
      this.table = new Int32Array(2 * FIRST_CAPACITY);
      this.texts = [];
      this.ids = [];
    }
  }

  private grow(): void {
    const old = this.table;
    const table = new Int32Array(2 * old.length);
    const mask = table.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let at = old[from] & mask;
      while (table[at] !== 0) at = (at + 2) & mask;
      table[at] = old[from];
      table[at + 1] = old[from + 1];
    }
    this.table = table;
  }
}

function hashOf(text: string): number {
  let hash = SEED;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash | 1;
}
