import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import type { Source } from "./source.js";

/** `graph.descend(written)`, inlined. `cost` is an expression for the estimated bytes. */
export function descentSnippet(source: Source, graph: Graph, written: string, cost = `${COSTS.object}`): string {
  const name = source.bind(graph);
  return `(${name}.allowance -= ${cost}, ++${name}.depth > ${name}.ceiling || ${name}.allowance < 0) && ${name}.checkpoint(${written})`;
}
