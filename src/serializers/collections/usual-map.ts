// Generated code for the commonest map: a plain Map of scalars, in its own order. As it holds nothing that has a
// level of its own, it is never pending.
import type { Engine } from "../../graph/engine.js";
import { COSTS } from "../../graph/memory-guard.js";
import type { Body, Read, Write } from "../../graph/plan.js";
import { peekCountSnippet, SMALL, TAKE_COUNT_SNIPPET, writeCountSnippet } from "../../io/snippets.js";
import { leafSnippet } from "../generate/descent.js";
import { newSource } from "../generate/source.js";
import { type EntryPlan, readEntriesSnippet, writeEntriesSnippet } from "./loops.js";

/** `general` is for every other map. The count is one more than the number of entries. */
export function generateMapWrite(engine: Engine, plan: EntryPlan, general: Body): Write | undefined {
  const source = newSource(engine);
  return source?.compile("writeMap", "output, map", [
    `if (map?.constructor !== Map || ${leafSnippet(source, engine.graph)}) return ${source.bind(general.write)}(output, map);`,
    "const entries = map, count = map.size + 1;",
    writeCountSnippet(undefined),
    `${source.bind(engine.graph)}.count(count - 1);`,
    ...writeEntriesSnippet(source, plan),
  ]);
}

export function generateMapRead(engine: Engine, plan: EntryPlan, general: Body): Read | undefined {
  const source = newSource(engine);
  const cost = `${COSTS.table} + ${2 * COSTS.element} * end`;
  return source?.compile("readMap", "input, number", [
    `const end = ${peekCountSnippet(undefined)} - 1;`,
    `if (end < 0 || end >= ${SMALL - 1} || ${leafSnippet(source, engine.graph, cost)}) return ${source.bind(general.read)}(input, number);`,
    TAKE_COUNT_SNIPPET,
    "const map = new Map();",
    `if (number >= 0) ${source.bind(engine.graph.references)}.announce(number, map);`,
    `${source.bind(engine.graph)}.admit(input, end, false);`,
    "let index = 0;",
    ...readEntriesSnippet(source, plan),
    "return map;",
  ]);
}
