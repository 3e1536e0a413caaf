// Calls to slots in generated code. A slot's usual case is written out, since a call site of its own lets the
// JavaScript engine see one class and one callee there.
import { SEEN, UNTRACKED } from "../graph/references.js";
import { type Shortcut, shortcuts } from "../graph/shortcut.js";
import type { Slot } from "../graph/slot.js";
import { takeConstantSnippet, writeConstantSnippet } from "../io/snippets.js";
import { recallClass } from "../schema/memory.js";
import type { Source } from "./source.js";

/** A statement that writes `value` to `output`. */
export function writeSlotSnippet(source: Source, { write }: Slot): string {
  const general = `${source.bind(write)}(output, value);`;
  const shortcut = shortcuts.get(write);
  if (shortcut === undefined) return general;
  const { prefix, tracking, plan, valueClass, mayBeRemembered } = shortcut;
  const isFresh = valueClass && mayBeRemembered ? ` && ${source.bind(recallClass)}(value) === undefined` : "";
  const isUsual = valueClass
    ? `value?.constructor === ${source.bind(valueClass)}${isFresh}`
    : 'typeof value !== "object" && value !== undefined';
  const head = prefix === undefined ? "" : writeConstantSnippet(prefix);
  const ifNew = tracking
    ? `if (${source.bind(tracking.references)}.mark(output, value, ${source.bind(tracking.type)}))`
    : "";
  return `if (${isUsual}) { ${head} ${ifNew} ${source.bind(plan)}.write(output, value); } else ${general}`;
}

/** An expression that reads a value from `input`. It may assign to `id`. */
export function readSlotSnippet(source: Source, { read }: Slot): string {
  const shortcut = shortcuts.get(read);
  if (shortcut === undefined) return `${source.bind(read)}(input)`;
  const { prefix } = shortcut;
  const rest = readInstanceSnippet(source, shortcut);
  return prefix === undefined ? rest : `(${takeConstantSnippet(prefix)} ? ${rest} : ${source.bind(read)}(input))`;
}

function readInstanceSnippet(source: Source, { tracking, plan }: Shortcut): string {
  if (tracking === undefined) return `${source.bind(plan)}.read(input, ${UNTRACKED})`;
  const references = source.bind(tracking.references);
  const opened = `(id = ${references}.open(input, ${source.bind(tracking.type)}, ${tracking.nullable}))`;
  return `(${opened} === ${SEEN} ? ${references}.seen : ${references}.announce(id, ${source.bind(plan)}.read(input, id)))`;
}
