// What `inspect` found, as lines for a terminal.
import { describeLayers, describeNode, oneLine } from "./describe.js";
import type { Examination } from "./examine.js";
import { nodesOf } from "./tree.js";

/** Deeper levels are numbered instead of indented further. */
const MOST_INDENTS = 24;

/** With `all`, long strings and arrays are shown in full. */
export function* reportLines(examination: Examination, all: boolean): Generator<string> {
  for (const { name, text } of describeLayers(examination)) yield `Envelope ${name}: ${text}`;
  const width = `${examination.bytes.length}`.length;
  for (const tree of examination.trees) {
    for (const [node, depth] of nodesOf(tree)) {
      const indent = "  ".repeat(Math.min(depth, MOST_INDENTS)) + (depth > MOST_INDENTS ? `(${depth}) ` : "");
      const { label, className, content } = describeNode(node, all);
      const reference = node.id === undefined ? "" : `#${node.id}`;
      const parts = node.isBackReference ? [`-> ${reference}`, className, content] : [className, reference, content];
      const text = (label && `${label}: `) + parts.filter(Boolean).join(" ");
      yield `${`${node.offset}`.padStart(width)}  ${indent}${oneLine(text)}`;
    }
  }
}
