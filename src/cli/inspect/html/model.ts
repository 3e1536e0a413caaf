import type { Column, Facts } from "./data.js";

/** The nodes, each by its index in the order of the bytes. */
export interface Model extends Facts {
  readonly length: number;
  /** Those of each layer. */
  readonly bytes: readonly Uint8Array[];
  get(column: Column | "offset" | "end" | "parent" | "after", node: number): number;
  labelOf(node: number): string;
  typeOf(node: number): string;
  textOf(node: number): string;
  /** The innermost node that holds a byte of a layer, or -1. */
  nodeAt(layer: number, offset: number): number;
  /** The nodes whose field, class or text has these words, or that are the field `Class.field`. */
  search(words: string): number[];
}

/** Runs in the page: unpacks the data. */
export async function loadModel(): Promise<Model> {
  const unpack = (script: Element): Promise<ArrayBuffer> => {
    const binary = atob(script.textContent ?? "");
    const packed = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) packed[index] = binary.charCodeAt(index);
    script.remove();
    return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  };
  const parts = await Promise.all(Array.from(document.querySelectorAll('script[type="application/gzip"]'), unpack));
  const facts: Facts = JSON.parse(new TextDecoder().decode(parts.shift()));
  const text = new TextDecoder().decode(parts.shift());
  const given = Object.fromEntries(facts.columns.map((name) => [name, new Int32Array(parts.shift() as ArrayBuffer)]));
  const { length } = given.depth as Int32Array;
  const column = (): Int32Array => new Int32Array(length + 1);
  const columns = {
    ...given,
    offset: column(),
    end: column(),
    parent: column(),
    after: column().fill(length),
    line: column(),
  };
  const get = (name: Column | keyof typeof columns, node: number): number =>
    (columns as Record<string, Int32Array>)[name]?.[node] as number;

  const { depth, step, size } = given as Record<Column, Int32Array>;
  const { offset, end, parent, after, line } = columns;
  for (let node = 0, start = 0; node < length; node++) {
    start += step[node] as number;
    offset[node] = start;
    end[node] = size[node] === -1 ? Math.max(start, facts.failure?.offset ?? 0) : start + (size[node] as number);
    let above = node - 1;
    for (; above >= 0 && (depth[above] as number) >= (depth[node] as number); above = parent[above] as number)
      after[above] = node;
    parent[node] = above;
    line[node + 1] = text.indexOf("\n", line[node]) + 1;
  }

  const nameOf = (index: number): string => (index < 0 ? `[${~index}]` : (facts.names[index] as string));
  const { label, type, layer } = given as Record<Column, Int32Array>;
  return {
    ...facts,
    length,
    bytes: parts.map((part) => new Uint8Array(part)),
    get,
    labelOf: (node) => nameOf(get("label", node)),
    typeOf: (node) => nameOf(get("type", node)),
    textOf: (node) => text.slice(line[node], get("line", node + 1) - 1),
    nodeAt(inLayer, at) {
      let node = length - 1;
      while (node >= 0 && !((offset[node] as number) <= at && at < (end[node] as number) && layer[node] === inLayer))
        node--;
      return node;
    },
    search(words) {
      const pattern = new RegExp(words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
      const named = facts.names.map((name) => name.search(pattern) >= 0);
      const [, owner = "", field] = /^(.+?)\.([^.]+)$/.exec(words) ?? [];
      const fieldName = facts.names.indexOf(field ?? "");
      const owns = facts.names.map(
        (name) => name === owner || name.endsWith(`.${owner}`) || name.endsWith(`$${owner}`),
      );
      const hits: number[] = [];
      let match = pattern.exec(text);
      for (let node = 0; node < length; node++) {
        const isInText = match !== null && match.index < (line[node + 1] as number);
        const isField = fieldName > 0 && label[node] === fieldName && owns[type[parent[node] as number] as number];
        if (isInText || isField || named[Math.max(0, label[node] as number)] || named[type[node] as number])
          hits.push(node);
        if (!isInText) continue;
        pattern.lastIndex = line[node + 1] as number;
        match = pattern.exec(text);
      }
      return hits;
    },
  };
}
