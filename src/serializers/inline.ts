// Calls to slots in generated code. A slot's usual case is written out, since a call site of its own lets the
// JavaScript engine see one class and one callee there.
import { UNTRACKED } from "../graph/references.js";
import { shortcuts } from "../graph/shortcut.js";
import type { Slot } from "../graph/slot.js";
import { takeConstantSnippet, writeConstantSnippet } from "../io/snippets.js";
import { recallClass } from "../schema/memory.js";
import type { Source } from "./source.js";

/** A statement that writes `value` to `output`. */
export function writeSlotSnippet(source: Source, { write }: Slot): string {
  const general = `${source.bind(write)}(output, value);`;
  const shortcut = shortcuts.get(write);
  if (shortcut === undefined) return general;
  const { prefix, plan, valueClass, mayBeRemembered } = shortcut;
  const isFresh = valueClass && mayBeRemembered ? ` && ${source.bind(recallClass)}(value) === undefined` : "";
  const isUsual = valueClass
    ? `value?.constructor === ${source.bind(valueClass)}${isFresh}`
    : 'typeof value !== "object" && value !== undefined';
  const head = prefix === undefined ? "" : writeConstantSnippet(prefix);
  return `if (${isUsual}) { ${head} ${source.bind(plan)}.write(output, value); } else ${general}`;
}

/** An expression that reads a value from `input`. */
export function readSlotSnippet(source: Source, { read }: Slot): string {
  const shortcut = shortcuts.get(read);
  if (shortcut === undefined) return `${source.bind(read)}(input)`;
  const body = `${source.bind(shortcut.plan)}.read(input, ${UNTRACKED})`;
  return shortcut.prefix === undefined
    ? body
    : `(${takeConstantSnippet(shortcut.prefix)} ? ${body} : ${source.bind(read)}(input))`;
}
