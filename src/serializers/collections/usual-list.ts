// Generated code for the commonest list: an Array whose elements all have their declared class, and none is null.
// Most lists are short, so that what surrounds their elements would otherwise take most of the time.
import type { Engine } from "../../graph/engine.js";
import { COSTS } from "../../graph/memory-guard.js";
import { PENDING } from "../../graph/pending.js";
import type { Body, Read, Write } from "../../graph/plan.js";
import type { Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import {
  type Put,
  peekCountSnippet,
  SMALL,
  shortListSnippet,
  TAKE_COUNT_SNIPPET,
  takeConstantSnippet,
  writeConstantSnippet,
  writeCountSnippet,
} from "../../io/snippets.js";
import { descentSnippet, leafSnippet } from "../generate/descent.js";
import { mayBePending, readSlotSnippet, scalarPieces, usualTest, writeSlotSnippet } from "../generate/slots.js";
import { newSource } from "../generate/source.js";
import type { ElementRun } from "./element-run.js";

/** What stands before the elements of such a list. The count is one more than their number. */
export interface UsualList {
  readonly run: ElementRun;
  /** The closed slot of the elements. */
  readonly slot: Slot;
  /** The flag that comes with the count, if any does. */
  readonly flag: boolean | undefined;
  /** Set if the elements' class follows the count. */
  readonly writeClass: ((output: Output) => void) | undefined;
  /** Reads what follows the count, and gives the run that this calls for. */
  readonly readRun: (input: Input, flag: boolean, size: number) => ElementRun;
  /** For every other list. */
  readonly general: Body;
}

export function generateListWrite(
  engine: Engine,
  { run, slot, flag, writeClass, general }: UsualList,
): Write | undefined {
  const source = newSource(engine);
  const isUsual = source && slot.only && usualTest(source, slot, slot.only);
  if (!isUsual) return undefined;
  const graph = source.bind(engine.graph);
  const other = `return ${source.bind(general.write)}(output, list);`;
  const leaf = !mayBePending(slot);
  const [, scalar] = (!writeClass && scalarPieces(source, slot, "value")) || [];
  return source.compile("writeList", "output, list", [
    `if (!Array.isArray(list)${leaf ? ` || ${leafSnippet(source, engine.graph)}` : ""}) ${other}`,
    "const { length } = list, count = length + 1;",
    `if (length === 0) { ${writeConstantSnippet(1)} return; }`,
    scalar ? shortListSnippet(scalar as Put, flag, `${graph}.count(length); return;`) : "",
    `for (let index = 0; index < length; index++) { value = list[index]; if (!(${isUsual})) ${other} }`,
    writeCountSnippet(flag),
    writeClass ? `${source.bind(writeClass)}(output);` : "",
    `${graph}.count(length);`,
    leaf
      ? ""
      : `if (${descentSnippet(source, engine.graph, "list")}) return ${source.bind(run)}.postponeWrite(output, list, list);`,
    "let index = 0;",
    `try { for (; index < length; index++) { value = list[index]; ${writeSlotSnippet(source, slot, "break;")} } }`,
    `catch (error) { throw ${source.bind(run.sequence.failed)}(error, index, list); }`,
    leaf
      ? ""
      : `if (index < length) return ${source.bind(run)}.suspendWrite(output, list, index, list); ${graph}.depth--;`,
  ]);
}

export function generateListRead(
  engine: Engine,
  { run, slot, flag, writeClass, readRun, general }: UsualList,
): Read | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const graph = source.bind(engine.graph);
  const references = source.bind(engine.graph.references);
  const cost = `${COSTS.object} + ${COSTS.element} * size`;
  const leaf = !mayBePending(slot);
  return source.compile("readList", "input, id", [
    `if (${takeConstantSnippet(1)}) { ${graph}.spend(${COSTS.object}); return ${references}.announce(id, []); }`,
    `const size = ${peekCountSnippet(flag)} - 1;`,
    `if (size < 1 || size >= ${SMALL - 1}${leaf ? ` || ${leafSnippet(source, engine.graph, cost)}` : ""}) return ${source.bind(general.read)}(input, id);`,
    TAKE_COUNT_SNIPPET,
    "const list = new Array(size);",
    `if (id >= 0) ${references}.announce(id, list);`,
    writeClass ? `const run = ${source.bind(readRun)}(input, ${flag}, size);` : "",
    writeClass ? `if (run !== ${source.bind(run)}) return run.readAll(input, list, size);` : "",
    `${graph}.admit(input, size, false);`,
    leaf
      ? ""
      : `if (${descentSnippet(source, engine.graph, "undefined", cost)}) return ${source.bind(run)}.postponeRead(input, list, size);`,
    "let index = 0;",
    "try { for (; index < size; index++) {",
    `value = ${readSlotSnippet(source, slot)};`,
    leaf ? "" : `if (value === ${source.bind(PENDING)}) break;`,
    "list[index] = value;",
    `} } catch (error) { throw ${source.bind(run.sequence.failed)}(error, index); }`,
    leaf ? "" : `if (index < size) return ${source.bind(run)}.suspendRead(input, list, index, size); ${graph}.depth--;`,
    "return list;",
  ]);
}
