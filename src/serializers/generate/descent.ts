import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import type { Source } from "./source.js";

/** `graph.descend(written)`, inlined. `cost` is an expression for the estimated bytes. */
export function descentSnippet(source: Source, graph: Graph, written: string, cost = `${COSTS.object}`): string {
  const name = source.bind(graph);
  return `(${name}.allowance -= ${cost}, ++${name}.depth > ${name}.ceiling || ${name}.allowance < 0) && ${name}.checkpoint(${written})`;
}

/**
 * For a body that holds only scalars, and so need not go down a level: whether it has to leave the value to the walker,
 * for a checkpoint. Reading passes the estimated bytes as `cost`.
 */
export function leafSnippet(source: Source, graph: Graph, cost?: string): string {
  const name = source.bind(graph);
  return `${name}.depth >= ${name}.ceiling${cost === undefined ? "" : ` || (${name}.allowance -= ${cost}) < 0`}`;
}
